import { namesOf } from '../../src/eval/mentions.js';
import type { Build } from '../../src/model/build.js';
import { hasHole } from '../../src/eval/hole.js';
import type { Problem, ProblemKind } from '../../src/eval/problem.js';
import { textOf, type Source, type Span } from '../../src/eval/source.js';
import { groupBy } from '../../src/common/group-by.js';
import { asOneFinding } from '../../src/lint/merging.js';
import type { Report, Rule } from '../../src/lint/rule.js';

const HELP: Partial<Record<ProblemKind, string>> = {
  'missing-separator': 'make stops with "missing separator"; a rule needs a `:`, an assignment a `=`, a command a tab',
  'recipe-before-target':
    'put a rule line right above it (an assignment or `include` ends a rule), or take the tab away',
  'unterminated-reference': 'add the closing bracket; `$(` ends with `)` and `${` with `}`',
  'bad-conditional': 'write `ifeq (a,b)` or `ifdef NAME`, at most one plain `else`, and one `endif` for each',
  'bad-define': 'end the block with `endef` on a line of its own, with no tab before it',
  'bad-assignment': 'put a name before the operator; a computed name must not expand to nothing',
  'bad-arguments': 'part the arguments with commas, and check their order',
  'bad-rule': 'make stops here; a rule reads `targets: prerequisites`',
  'bad-encoding': 'save the file as UTF-8',
};

function helpFor({ kind, span }: Problem): string | undefined {
  const written = textOf(span).trimStart();
  const keyword = /^(?:else\s+)?(ifn?eq)[("']/.exec(written)?.[1];
  if (keyword) return `put a space after \`${keyword}\``;
  const isMacroLine =
    /^\$[({](?:call|foreach)\s/.test(written) && (kind === 'bad-rule' || kind === 'missing-separator');
  return isMacroLine ? 'text of several lines is read as makefile lines only inside `$(eval …)`' : HELP[kind];
}

/** An indented `$(error …)` stops make as was meant, and unknown text may hold the missing `endef`. */
function isBeyondJudging({ kind, span }: Problem): boolean {
  if (kind === 'recipe-before-target') return /^\s*(?:@?echo )?\$[({]error\s/.test(textOf(span));
  return kind === 'bad-define' && hasHole(span.source.text);
}

/** A lost `endif` shows up far from its cause, so a file's conditionals are one topic. */
export function conditionalsOf({ path }: Source): string {
  return `the conditionals of ${path}`;
}

/** `$(BOARD) := y` has a name as soon as the caller gives the setting. */
function namedBySettings({ database, isCalled }: Build): Set<Span> {
  if (!database.problems.some(({ kind }) => kind === 'bad-assignment')) return new Set();
  const settings = [...database.facts.unsetReads].filter(([name]) => isCalled || namesOf(database).tested.has(name));
  return new Set(settings.flatMap(([, reads]) => reads.map(({ occasion }) => occasion.statement)));
}

export default {
  id: 'syntax-error',
  group: 'syntax',
  severity: 'error',
  summary: 'make stops while reading the makefile or expanding a recipe',
  explanation: `make gives up at the first line that it cannot read, and builds nothing. The usual causes are a
rule without its colon, a \`$(\` that is never closed, a conditional without \`endif\`, a \`define\` without \`endef\`, a
recipe line with no rule above it, \`:\` and \`::\` rules for one target, a function with too few arguments, and a file
saved as UTF-16.

Every branch and every \`$(eval …)\` template is checked. A deliberate \`$(error …)\` is not reported.`,
  example: {
    wrong: 'hello hello.c\n\t$(CC) -o $@ $<\n',
    right: 'hello: hello.c\n\t$(CC) -o $@ $<\n',
    files: { 'hello.c': 'int main(void) { return 0; }\n' },
  },
  looksAt: 'every-branch',
  check({ build, report }) {
    const inRecipes = build.jobs.flatMap(({ problem, target }) => (problem && !target.isSymbolic ? [problem] : []));
    const reports: Report[] = [];
    const unopened = new Set<Source>();
    const awaitingNames = namedBySettings(build);
    for (const problem of [...build.database.problems, ...inRecipes]) {
      // After `ifeq(`, which opens nothing, its `else` and `endif` are no further mistakes.
      if (problem.kind === 'bad-conditional' && unopened.has(problem.span.source)) continue;
      if (/^\s*ifn?eq[("']/.test(textOf(problem.span))) unopened.add(problem.span.source);
      const isAwaitingName = problem.kind === 'bad-assignment' && awaitingNames.has(problem.span);
      const help = isBeyondJudging(problem) || isAwaitingName ? undefined : helpFor(problem);
      const related = problem.others.map((at) => ({ at, message: 'the other rule' }));
      const about = problem.kind === 'bad-conditional' ? [conditionalsOf(problem.span.source)] : [];
      if (help && problem.kind in HELP)
        reports.push({ at: problem.span, message: problem.message, help, related, about });
    }
    // Many lines with one fault have one cause, such as the markers in a file that is there to be filled in.
    for (const alike of groupBy(reports, ({ at, message }) => `${at.source.path} ${message}`).values())
      (alike.length > 2 && alike[0].at.source.path ? asOneFinding(alike) : alike).forEach(report);
  },
} satisfies Rule;
