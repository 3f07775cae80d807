import type { Rule } from '../../src/lint/rule.js';
import {
  fileKind,
  isLinkable,
  listOf,
  spanOfPrerequisite,
  type Edge,
  type Job,
  type Model,
  type Unit,
} from '../../src/model/index.js';

const handsOnHeader = ({ commands }: Job): boolean =>
  commands.some(({ reads }) => reads.some(({ path }) => fileKind(path) === 'header'));

/** The objects are recompiled after all, so listing the headers again does no harm, unless the linker is handed them. */
function isListedOnObjects(job: Job, headers: readonly Edge[]): boolean {
  if (handsOnHeader(job)) return false;
  const objects = job.action.prerequisites.filter(({ to }) => fileKind(to.name) === 'object' && to.actions.length > 0);
  const listsAll = ({ to: object }: Edge): boolean =>
    headers.every((header) => object.prerequisites.some(({ to, isOrderOnly }) => to === header.to && !isOrderOnly));
  return objects.length > 0 && objects.every(listsAll);
}

/** The objects that lack some of the headers, each with those. Undefined unless all the objects' sources are known. */
function lacking({ build, toolchain }: Model, job: Job, headers: readonly Edge[]): [Unit, string[]][] | undefined {
  const { units, needs } = toolchain;
  const parts = job.action.prerequisites.filter(({ to }) => isLinkable(fileKind(to.name)));
  const sources = units.inside(parts.map(({ to }) => build.canonical(to.name)));
  if (!units.areAllKnown(sources)) return undefined;
  return sources.value.flatMap((unit): [Unit, string[]][] => {
    const lacked = headers.filter(({ to }) => needs.mayMiss(unit, build.canonical(to.path)));
    return lacked.length > 0 ? [[unit, lacked.map(({ to }) => to.name)]] : [];
  });
}

function advice({ spelling, toolchain }: Model, gaps: readonly [Unit, string[]][] | undefined): string {
  if (!gaps) return 'list each header on the objects whose sources include it, and take it off this rule';
  if (gaps.length === 0) return 'take the headers off this rule; no object lacks them';
  const spell = (paths: readonly string[]): string => [...new Set(paths)].map((it) => spelling.ofPath(it)).join(' ');
  const objects = gaps.map(([{ target }]) => target.name);
  const line = `${(objects.length > 1 && toolchain.lists.variableOf(objects)) || spell(objects)}: ${spell(gaps.flatMap(([, names]) => names))}`;
  const passesOn = gaps.map(([{ like }]) => like.passesOn).find(Boolean);
  return `take the headers off this rule, and add \`${line}\` below it${passesOn ? `; change \`${passesOn}\` to \`$<\` where they are compiled` : ''}`;
}

export default {
  id: 'link-depends-on-header',
  group: 'toolchain',
  severity: 'warning',
  summary: 'a header is a prerequisite of the link instead of the objects',
  explanation: `Headers are read when a source is compiled, not when objects are linked or archived. With the header on
the link, editing it links the same stale objects again, and the change seems to have been built when it was not. If
the recipe uses \`$^\`, the header is also handed to the linker.

List the header on the objects whose sources include it, or let the compiler track headers with \`-MMD\`.

The rule is silent when the step compiles too, when the recipe does something else with the header, when every object
lists the header too, and for generated and order-only headers.`,
  example: {
    wrong: 'app: main.o util.h\n\t$(CC) -o $@ main.o\n',
    right: 'app: main.o\n\t$(CC) -o $@ main.o\n\nmain.o: util.h\n',
    files: { 'main.c': '#include "util.h"\n', 'util.h': 'int util(void);\n' },
  },
  looksAt: 'every-branch',
  check({ model, report }) {
    const { jobs, toolchain } = model;
    for (const job of jobs) {
      const headers = job.action.prerequisites.filter(
        ({ to, isOrderOnly, isExtra }) =>
          !isOrderOnly && !isExtra && to.actions.length === 0 && fileKind(to.name) === 'header',
      );
      const [first] = headers;
      const onlyLinks = first && toolchain.needs.onlyLinks(job);
      if (!first || !onlyLinks?.value || isListedOnObjects(job, headers)) continue;
      const gaps = lacking(model, job, headers);
      report({
        at: spanOfPrerequisite(first),
        restsOn: [onlyLinks],
        message: `\`${job.target.name}\` only joins objects, so listing ${listOf(headers.map(({ to }) => to.name))} here recompiles nothing`,
        harm: gaps?.length === 0 && !handsOnHeader(job) ? 'none-that-matters' : undefined,
        help: advice(model, gaps),
        about: [job.target.name],
      });
    }
  },
} satisfies Rule;
