import { replace } from '../../src/fixes/index.js';
import type { Report, Rule } from '../../src/lint/rule.js';
import { recipeTopic, scriptLinesOf, textOf, type Typographic } from '../../src/model/index.js';

function messageOf({ kind, at }: Typographic): string {
  if (kind === 'space') return 'this is a no-break or other special space, which does not separate words';
  return kind === 'dash'
    ? `\`${textOf(at)}\` is a typographic dash, so the program does not see an option`
    : `\`${textOf(at)}\` is a curly quote, which quotes nothing`;
}

function helpFor({ kind, plain }: Typographic): string {
  if (kind === 'space') return 'replace it with a plain space';
  return plain === undefined
    ? 'replace it with `-` or `--`, whichever the option takes'
    : `replace it with \`${plain}\``;
}

function reportOn(found: Typographic, about: readonly string[] = []): Report {
  const { at, kind, plain } = found;
  const changes = plain === undefined ? [] : [replace(at, plain)];
  return {
    at,
    message: messageOf(found),
    help: helpFor(found),
    about,
    rootCause: kind,
    fix: { title: 'Write the plain character', changes, suitsEveryUse: true },
  };
}

export default {
  id: 'typographic-character',
  group: 'shell',
  severity: 'error',
  summary: 'a pasted no-break space, Unicode dash or curly quote stands where the ASCII one is needed',
  explanation: `Slides, PDF files and web pages turn \`-\` into a dash, \`"\` into curly quotes and spaces into no-break
spaces. They look right when pasted, but to make and the shell they are letters: an option becomes a file name ("No such
file or directory"), and a whole command becomes one word ("command not found").

Type the plain character. The fix does so, except for a dash that may stand for either \`-\` or \`--\`.

The rule is silent in messages and comments, inside plain quotes, and in the names of files that exist.`,
  example: {
    wrong: 'app: app.c\n\t$(CC) \u2013o app app.c\n',
    right: 'app: app.c\n\t$(CC) -o app app.c\n',
    files: { 'app.c': 'int main(void) { return 0; }\n' },
  },
  fix: 'safe',
  looksAt: 'each-recipe',
  silences: [
    'missing-file',
    'syntax-error',
    'shell-syntax-error',
    'unknown-command',
    'unknown-function',
    'no-rule-to-make',
    'undefined-variable',
    'missing-output-flag',
    'writes-outside-target',
    'compile-mode-mismatch',
    'missing-prerequisite',
    'fragile-clean',
  ],
  check({ model: { jobs, shell }, newSources, report }) {
    const inLines = jobs.flatMap(scriptLinesOf).flatMap((line) => {
      const { name } = line.job.target;
      return shell.typographyInLine(line).map((found) => reportOn(found, [recipeTopic(name), name]));
    });
    const inText = newSources.flatMap((source) => shell.typographyInText(source)).map((found) => reportOn(found));
    for (const each of [...inText, ...inLines].sort((a, b) => a.at.start - b.at.start)) report(each);
  },
} satisfies Rule;
