import { headersByTarget, inputsWithoutHeaders, listHeaders, type MissingHeaders } from '../../src/fixes/index.js';
import type { Report, Rule } from '../../src/lint/rule.js';
import { extensionOf, listOf, placeKey, spanOfAction, type Model, type Step } from '../../src/model/index.js';

/** What each report is about, so that one fix can mend all the objects of a make rule. */
const subjects = new WeakMap<Report, { readonly model: Model; readonly gap: MissingHeaders }>();

/** More than this is no list that anyone types in. */
const LONGEST_LIST = 12;

/** What must change first, since the recipe would hand the headers to the compiler. */
function preparation(step: Step): string {
  if (!step.passesOn) return '';
  const better = inputsWithoutHeaders(step, undefined) ?? '$(filter-out %.h %.hpp,$^)';
  const { job, command, sources } = step;
  if (!job.rule.isBuiltIn)
    return `change \`${step.passesOn}\` to \`${better}\` in the recipe, to keep headers from the compiler; then `;
  const recipe = job.lineOf(command).written.text.replace('$^', () => better);
  const pattern = `%: %${extensionOf(sources[0]?.path ?? '')}`;
  return `add a rule \`${pattern}\` with the recipe \`${recipe}\`, as the built-in one would pass headers to the compiler; then `;
}

/** Every missing header, or the one change that covers them all. */
function advice(model: Model, gaps: readonly MissingHeaders[]): string {
  const { lists, needs } = model.toolchain;
  const missing = headersByTarget(model, gaps);
  const [first, second] = missing;
  if (!first) return '';
  const spell = (paths: readonly string[]): string => paths.map((path) => model.spelling.ofPath(path)).join(' ');
  const units = missing.map(({ unit }) => unit);
  const headers = missing.flatMap((each) => each.headers);
  const isShort = headers.length <= LONGEST_LIST && missing.length <= LONGEST_LIST / 3;
  const made = [...new Set(headers)].filter((name) => model.build.graph.find(name)?.actions.length);
  const { like, action, target } = first.unit;
  const start = preparation(like);
  const isListable = isShort && !units.some((unit) => needs.hidesHeaders(unit));
  if (!isListable && made.length === 0 && units.every((unit) => needs.suitsDepfiles(unit))) {
    const flags = action.rule.isBuiltIn ? '`CPPFLAGS += -MMD -MP`' : '`-MMD -MP` to the compile command,';
    return `${start}add ${flags} and \`-include ${lists.depfilesOf(units)}\` at the end of the makefile, and rebuild once from clean`;
  }
  const written = headers.filter((name) => !made.includes(name));
  const all =
    isShort || written.length === 0
      ? spell([...new Set(headers)])
      : `${lists.wildcardOf(written)} ${spell(made)}`.trim();
  if (!second && action.rule.kind === 'explicit' && action.rule.targets.join() === target.name)
    return `${start}add \`${all}\` to the prerequisites of \`${spell([target.name])}\``;
  const names = units.map((unit) => unit.target.name);
  const lines = isShort
    ? missing.map((each) => `${spell([each.unit.target.name])}: ${spell(each.headers)}`)
    : [`${lists.variableOf(names) ?? spell(names)}: ${all}`];
  return `${start}add ${lines.map((line) => `\`${line}\``).join(' and ')} at the end of the makefile`;
}

export default {
  id: 'missing-header-dependency',
  group: 'toolchain',
  severity: 'warning',
  summary: 'an object does not depend on a project header that its source includes',
  explanation: `make does not read \`#include\` lines. Unless the header is a prerequisite, editing it recompiles
nothing, and the program mixes objects built from the old header and the new one until someone runs \`make clean\`.

List the header on the object, or let the compiler keep the lists: add \`-MMD -MP\` to the compile and
\`-include $(OBJECTS:.o=.d)\` at the end of the makefile. If the recipe compiles \`$^\`, change that to \`$<\` first.

Headers that other headers include count too, and so do those under an \`#ifndef\` of a name that nothing defines. Each
make rule gets one finding.

The rule is silent for system headers, for an \`#include\` in a comment or under an \`#if\` that the compiler's flags do
not decide, and when \`.d\` files or a \`depend\` target supply the lists. If the makefile includes a file that cannot
be read, only the objects whose headers are listed by hand are checked.`,
  example: {
    wrong: 'main.o: main.c\n\t$(CC) -c -o $@ $<\n',
    right: 'main.o: main.c util.h\n\t$(CC) -c -o $@ $<\n',
    files: { 'main.c': '#include "util.h"\n', 'util.h': 'int util(void);\n' },
  },
  fix: 'unsafe',
  looksAt: 'default-pass',
  check({ model, report }) {
    const { units, needs } = model.toolchain;
    for (const unit of units.all) {
      const missing = needs.untrackedHeaders(unit);
      const [first] = missing;
      // A target that ignores even its source is another rule's business.
      if (!first || !needs.isRebuiltFor(unit, unit.path)) continue;
      const otherwise = needs.learnsOf(unit, first.path);
      if (otherwise.value) continue;
      const { target, action } = unit;
      const certain = missing.map(({ path }) => path);
      const gap = { unit, headers: [...certain, ...needs.possibleHeaders(unit)] };
      const via = first.by === unit.path ? '' : ` (through \`${first.by}\`)`;
      const found: Report = {
        at: spanOfAction(target, action),
        restsOn: [otherwise],
        corroboration: needs.keepsOwnList(unit),
        message: `\`${unit.path}\` includes ${listOf(certain)}${via}, but \`${target.name}\` is not rebuilt when that changes`,
        harm: needs.isBuiltAfresh(unit) ? 'none-that-matters' : undefined,
        help: advice(model, [gap]),
        fix: listHeaders(model, [gap]),
        about: [target.name],
        rootCause: action.rule.isBuiltIn ? action.rule : placeKey(action.rule.span),
      };
      subjects.set(found, { model, gap });
      report(found);
    }
  },
  merge(reports) {
    const [first] = reports;
    const merged = reports.flatMap((each) => subjects.get(each) ?? []);
    const about = [...new Set(merged.map(({ gap }) => gap.unit.target.name))];
    const others = about.length > 1 ? `; the same goes for ${listOf(about.slice(1))}` : '';
    const gaps = merged.map(({ gap }) => gap);
    const model = merged[0]?.model;
    const harm = reports.every((each) => each.harm) ? first.harm : undefined;
    const mend = model && { help: advice(model, gaps), fix: listHeaders(model, gaps) };
    return { ...first, message: first.message + others, about, harm, ...mend };
  },
} satisfies Rule;
