import { listHeaders, type MissingHeaders } from '../../src/fixes/index.js';
import type { Report, Rule } from '../../src/lint/rule.js';
import { listOf, placeKey, spanOfAction, type Model } from '../../src/model/index.js';

/** What each report is about, so that one fix can mend all the objects of a make rule. */
const subjects = new WeakMap<Report, { readonly model: Model; readonly gap: MissingHeaders }>();

export default {
  id: 'missing-header-dependency',
  group: 'toolchain',
  severity: 'warning',
  summary: 'an object does not depend on a project header that its source includes',
  explanation: `make does not read \`#include\` lines. Unless the header is a prerequisite, editing it recompiles
nothing, and the program mixes objects built from the old header and the new one until someone runs \`make clean\`.

List the header on the object, or let the compiler keep the lists: add \`-MMD -MP\` to the compile and
\`-include $(OBJECTS:.o=.d)\` at the end of the makefile.

Headers that other headers include count too. System headers, includes in comments, and includes under an \`#if\` that
the command line does not decide are left out. The rule is silent when depfiles or a \`depend\` target supply the lists,
and it reports each make rule once. Where an include cannot be read, it judges only the objects whose headers are listed
by hand.`,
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
      const gap = { unit, headers: missing.map(({ path }) => path) };
      const via = first.by === unit.path ? '' : ` (through \`${first.by}\`)`;
      const found: Report = {
        at: spanOfAction(target, action),
        restsOn: [otherwise],
        corroboration: needs.keepsOwnList(unit),
        message: `\`${unit.path}\` includes ${listOf(gap.headers)}${via}, but \`${target.name}\` is not rebuilt when that changes`,
        help: `add \`${target.name}: ${first.path}\`, or compile with \`-MMD -MP\` and \`-include\` the \`.d\` files`,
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
    return { ...first, message: first.message + others, about, fix: merged[0] && listHeaders(merged[0].model, gaps) };
  },
} satisfies Rule;
