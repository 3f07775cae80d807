import type { Rule } from '../../src/lint/rule.js';
import { fileKind, listOf, spanOfPrerequisite, type Edge, type Job } from '../../src/model/index.js';

/** The objects are recompiled after all, so listing the headers again does no harm, unless the linker is handed them. */
function isListedOnObjects({ action, commands }: Job, headers: readonly Edge[]): boolean {
  if (commands.some(({ reads }) => reads.some(({ path }) => fileKind(path) === 'header'))) return false;
  const objects = action.prerequisites.filter(({ to }) => fileKind(to.name) === 'object' && to.actions.length > 0);
  const listsAll = ({ to: object }: Edge): boolean =>
    headers.every((header) => object.prerequisites.some(({ to, isOrderOnly }) => to === header.to && !isOrderOnly));
  return objects.length > 0 && objects.every(listsAll);
}

export default {
  id: 'link-depends-on-header',
  group: 'toolchain',
  severity: 'warning',
  summary: 'a step that only links lists a header',
  explanation: `Headers are read when a source is compiled, not when objects are linked or archived. With the header
on the link, editing it joins the same stale objects again, and the change seems to have been built when it was not. If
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
  check({ model: { jobs, toolchain }, report }) {
    for (const job of jobs) {
      const headers = job.action.prerequisites.filter(
        ({ to, isOrderOnly, isExtra }) =>
          !isOrderOnly && !isExtra && to.actions.length === 0 && fileKind(to.name) === 'header',
      );
      const [first] = headers;
      const onlyLinks = first && toolchain.needs.onlyLinks(job);
      if (!first || !onlyLinks?.value || isListedOnObjects(job, headers)) continue;
      report({
        at: spanOfPrerequisite(first),
        restsOn: [onlyLinks],
        message: `\`${job.target.name}\` only joins objects, so listing ${listOf(headers.map(({ to }) => to.name))} here recompiles nothing`,
        help: 'list each header on the objects whose sources include it, and take it off this rule',
        about: [job.target.name],
      });
    }
  },
} satisfies Rule;
