import { replace } from '../../src/fixes/index.js';
import type { Report, Rule } from '../../src/lint/rule.js';
import type { Continuation } from '../../src/model/index.js';

function describe({ line, at, swallowed, isInComment }: Continuation): Pick<Report, 'message' | 'help' | 'fix'> {
  const { source, end } = line.span;
  const { text } = source;
  if (!swallowed) {
    const message = 'whitespace follows this `\\`, so it does not continue the line';
    if (text.slice(at + 1, end).trim() !== '')
      return { message, help: 'move the comment above the statement; `\\` must end its line' };
    const changes = [replace({ source, start: at + 1, end }, '')];
    return {
      message,
      help: 'delete the whitespace; `\\` must end its line',
      fix: { title: 'Delete the whitespace', changes },
    };
  }
  let start = at;
  while (start > 0 && ' \t'.includes(text.charAt(start - 1))) start--;
  const next = text.slice(at + 2, text.indexOf('\n', at + 2) >>> 0).trim();
  const whole = isInComment ? 'comment' : line.statement.kind === 'recipe' ? 'command' : 'list';
  const isInsideList = next.startsWith('if') && swallowed === 'directive' && !isInComment;
  return {
    message: `this \`\\\` makes the ${swallowed} \`${next.length > 60 ? `${next.slice(0, 60)}…` : next}\` part of the ${whole} above it`,
    help: isInsideList
      ? `a conditional cannot stand inside a ${whole}; end it first, and add the rest with \`+=\``
      : `delete the \`\\\` that ends the ${whole}`,
    ...(!isInsideList && {
      fix: { title: 'Delete the backslash', changes: [replace({ source, start, end: at + 1 }, '')] },
    }),
  };
}

export default {
  id: 'runaway-continuation',
  group: 'syntax',
  severity: 'warning',
  summary: 'a trailing backslash swallows the next statement, or a space after it breaks the line continuation',
  explanation: `A \`\\\` at the end of a line joins the next line to it, whatever that line is, and does so in comments
too. One left after the last word of a list turns the assignment or rule below into more words of the list. The
opposite mistake is a space after the \`\\\`: you cannot see it, and the line is no longer continued.

Delete the stray \`\\\`, or the space after it. The rule is silent when a blank line or a comment follows, and for words
such as \`CC=gcc\` that belong to their list.`,
  example: {
    wrong: 'CFLAGS = \\\n\t-Wall \\\nLDLIBS = -lm\n\nhello: hello.o\n',
    right: 'CFLAGS = \\\n\t-Wall\nLDLIBS = -lm\n\nhello: hello.o\n',
    files: { 'hello.c': 'int main(void) { return 0; }\n' },
  },
  fix: 'unsafe',
  // The text is the same in each pass, but the syntax errors that follow from it are not.
  looksAt: 'every-branch',
  silences: ['unlinked-source', 'missing-file', 'syntax-error'],
  check({ model, report }) {
    for (const source of model.build.database.sources) {
      for (const slip of model.text.badContinuationsIn(source)) {
        report({
          at: { source, start: slip.at, end: slip.at + 1 },
          about: model.text.topicsOf(slip),
          ...describe(slip),
        });
      }
    }
  },
} satisfies Rule;
