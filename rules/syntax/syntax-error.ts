import type { Rule } from '../../src/lint/rule.js';
import { groupBy, type ProblemKind, type Stop } from '../../src/model/index.js';

const HELP: Partial<Record<ProblemKind, string>> = {
  'missing-separator': 'make stops with "missing separator"; a rule needs a `:`, an assignment a `=`, a command a tab',
  'recipe-before-target':
    'put a rule line right above it (an assignment or `include` ends a rule), or take the tab away',
  'unterminated-reference': 'add the closing bracket; `$(` ends with `)` and `${` with `}`',
  'bad-conditional': 'write `ifeq (a,b)` or `ifdef NAME`, at most one plain `else`, and one `endif` for each',
  'bad-define': 'end the block with `endef` on a line of its own, with no tab before it',
  'bad-assignment': 'put a name before the operator; a computed name must not expand to nothing',
  'bad-arguments': 'separate the arguments with commas, and check their order',
  'bad-rule': 'make stops here; a rule reads `targets: prerequisites`',
  'bad-encoding': 'save the file as UTF-8',
};

function helpFor({ problem, gluedKeyword, isMacroLine }: Stop): string {
  if (gluedKeyword) return `put a space after \`${gluedKeyword}\``;
  return isMacroLine
    ? 'text of several lines is read as makefile lines only inside `$(eval …)`'
    : (HELP[problem.kind] ?? '');
}

export default {
  id: 'syntax-error',
  group: 'syntax',
  severity: 'error',
  summary: 'make stops while reading the makefile or expanding a recipe',
  explanation: `make gives up at the first line that it cannot read, and builds nothing. These are the usual errors:

- "missing separator": a rule lacks its colon, or \`ifeq\` the space after it. For a recipe line that starts with spaces,
  see \`spaces-for-tab\`.
- "recipe commences before first target": a line starts with a tab, and has no rule above it.
- "unterminated variable reference", "unterminated call to function": a \`$(\` is never closed.
- "missing 'endif'", "extraneous 'endif'", "invalid syntax in conditional": a conditional is incomplete.
- "missing 'endef', unterminated 'define'": a \`define\` is never closed.
- "target file … has both : and :: entries": one target has both kinds of rule.
- "target pattern contains no '%'": a rule line has a second colon.
- "insufficient number of arguments": a function call lacks a comma.

A file that is saved as UTF-16 is reported too. Every branch and every \`$(eval …)\` template is checked. A deliberate
\`$(error …)\` is not reported.`,
  example: {
    wrong: 'hello hello.c\n\t$(CC) -o $@ $<\n',
    right: 'hello: hello.c\n\t$(CC) -o $@ $<\n',
    files: { 'hello.c': 'int main(void) { return 0; }\n' },
  },
  looksAt: 'every-branch',
  check({ model, report }) {
    const stops = model.text.stops.filter(({ value }) => value.problem.kind in HELP);
    const faults = groupBy(stops, ({ value: { problem } }) => `${problem.span.source.path} ${problem.message}`);
    for (const alike of faults.values()) {
      for (const stop of alike) {
        const { span, message, others } = stop.value.problem;
        report({
          at: span,
          restsOn: [stop],
          message,
          help: helpFor(stop.value),
          related: others.map((at) => ({ at, message: 'the other rule' })),
          about: stop.value.topics,
          // Many lines with one fault have one cause, such as the markers in a file that is there to be filled in.
          rootCause: alike.length > 2 && span.source.path ? alike : undefined,
        });
      }
    }
  },
} satisfies Rule;
