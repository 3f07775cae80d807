import type { Report, Rule } from '../../src/lint/rule.js';
import { listOf, type Unmade } from '../../src/model/index.js';

/** Why make finds no way to the file, as a clause, and the help. */
function explain({
  file: { name },
  mistakenFor,
  closest,
  near,
  nearSource,
  isSlip,
}: Unmade): [why: string, help: string] {
  if (mistakenFor === 'flag') return ['', 'flags belong in the recipe; list only files here'];
  if (mistakenFor === 'pattern')
    return ['', '`%` is a wildcard only when the target has one too; list the files, as in `$(SOURCES:.c=.o)`'];
  if (mistakenFor === 'reference')
    return ['', 'write one `$`, or put `.SECONDEXPANSION:` above the rule to have it expanded later'];
  if (mistakenFor === 'glob')
    return [
      '; a wildcard that matches nothing stays as it is',
      `correct the pattern, or write \`$(wildcard ${name})\` if there may be no such file`,
    ];
  const hint = near && isSlip ? `did you mean \`${near}\`?` : undefined;
  const nearest = near ? `; the nearest name is \`${near}\`` : '';
  if (!closest) return ['', hint ?? `correct the name, add the file, or write a rule that makes it${nearest}`];
  const [source] = closest.absent;
  const rule = `the ${closest.rule.isBuiltIn ? 'built-in ' : ''}rule \`${closest.shape}\``;
  if (!source) return [`; ${rule} is for other names`, 'make the name and the pattern agree on the directory'];
  const lead =
    nearSource &&
    `\`${nearSource}\` exists: correct the name, or write a pattern rule that leads from it to \`${name}\``;
  return [
    `; ${rule} would need \`${source}\`, which does not exist`,
    lead ?? hint ?? `correct the name or the pattern, or add \`${source}\`${nearest}`,
  ];
}

function describe(unmade: Unmade): Pick<Report, 'at' | 'message' | 'help' | 'related'> {
  const { file, by, at, closest, near } = unmade;
  const [why, help] = explain(unmade);
  const related =
    closest?.rule.isBuiltIn === false ? [{ at: closest.rule.span, message: 'this rule comes closest' }] : [];
  const [own] = file.rules;
  if (!by) {
    const message = `plain \`make\` stops: the default goal \`${file.name}\` has no rule`;
    return { at, message, help: near ? `did you mean \`${near}\`?` : 'name one of the targets of this makefile' };
  }
  if (!own)
    return {
      at,
      message: `\`${by.name}\` needs \`${file.name}\`, which does not exist and which no rule makes${why}`,
      help,
      related,
    };
  return {
    at: own.targetsSpan,
    message: `nothing makes \`${file.name}\`: its rule has no recipe${why || ', and no pattern rule applies'}`,
    help: `give the rule a recipe that writes \`$@\`${closest ? ', or write a pattern rule that fits' : ''}`,
    related: [{ at, message: 'needed here' }, ...related],
  };
}

export default {
  id: 'no-rule-to-make',
  group: 'graph',
  severity: 'error',
  summary: 'a needed file does not exist and no rule makes it',
  explanation: `make stops with "No rule to make target" when a prerequisite is neither on disk nor made by an explicit,
pattern or built-in rule. It does not say which pattern rule it gave up on; this finding does. The usual causes are a
typo in the name, and a list of objects whose directory or suffix does not fit the pattern rule.

A rule with no recipe satisfies make but writes nothing, so it is reported when a command goes on to read the file.

The rule is silent when \`.DEFAULT\` or a match-anything rule (\`%:\`) applies, when a command or script that may run
first names the file, for the output of a configure step or an absent submodule, and for a makefile that has none of
its sources beside it. Where an unreadable include or an unknown program could supply the file, only a likely typo is
reported.`,
  example: {
    wrong: 'hello: helo.c\n\t$(CC) -o $@ $<\n',
    right: 'hello: hello.c\n\t$(CC) -o $@ $<\n',
    files: { 'hello.c': 'int main(void) { return 0; }\n' },
  },
  looksAt: 'every-branch',
  silences: ['missing-file'],
  check({ model: { files, roles, unseen }, report }) {
    for (const unmade of files.unmade) {
      const { file, path, sources } = unmade;
      const there = files.before(path, file, unmade);
      const sourcesThere = sources.map((source) => files.before(source, file, { isProduct: true }));
      if (there.value || sourcesThere.some(({ value }) => value)) continue;
      report({
        ...describe(unmade),
        restsOn: [unmade.isAskedFor, unseen.ruleFor(file.name, 'this-pass'), there, ...sourcesThere],
        corroboration: unmade.isSlip,
        harm: roles.isForUsualGoal(file) ? undefined : 'needs-a-trigger',
        about: [file.name, path],
        rootCause: unmade.list,
      });
    }
  },
  merge: ([first, ...others]) => ({
    ...first,
    message: `${first.message}; nor can make find ${listOf(others.map(({ about = [] }) => about[0] ?? ''))}`,
    about: [first, ...others].flatMap(({ about = [] }) => about),
  }),
} satisfies Rule;
