import type { Rule } from '../../src/lint/rule.js';
import { fileKind, groupBy, listOf, placeKey, spanOfPrerequisite } from '../../src/model/index.js';

export default {
  id: 'coarse-prerequisites',
  group: 'toolchain',
  severity: 'info',
  summary: 'every object depends on every source, or every program on every object',
  explanation: `\`$(OBJECTS): $(SOURCES)\` does not pair the two lists: each object gets all the sources, so one edit
recompiles everything. The same holds for \`$(PROGRAMS): $(OBJECTS)\` when each program links only its own.

Pair them with a static pattern rule: \`$(OBJECTS): %.o: %.c\`, or \`$(PROGRAMS): %: %.o\`.

The rule is silent when the recipe uses the files, and for a unity build, whose sources include each other.`,
  example: {
    wrong: '.PHONY: all\nall: a.o b.o\n\na.o b.o: a.c b.c\n\t$(CC) -c $(@:.o=.c) -o $@\n',
    right: '.PHONY: all\nall: a.o b.o\n\na.o b.o: %.o: %.c\n\t$(CC) -c $< -o $@\n',
    files: { 'a.c': 'int a;\n', 'b.c': 'int b;\n' },
  },
  looksAt: 'every-branch',
  check({ model: { build, toolchain }, report }) {
    const suspects = [...new Set(toolchain.steps.map(({ job }) => job))].flatMap((job) => {
      const unused = toolchain.needs.unusedBy(job);
      return [...groupBy(unused.value, ({ rule }) => rule)].map(([rule, edges]) => ({ job, unused, rule, edges }));
    });
    const lines = groupBy(suspects, ({ rule }) => (rule.span.source.path === undefined ? placeKey(rule.span) : rule));
    for (const [{ job, unused, edges }, ...others] of lines.values()) {
      // It is a whole list given to each only if what one target ignores is what another is made from.
      const read = new Set(
        others.flatMap((it) => it.job.commands.flatMap(({ reads }) => reads.map(({ path }) => path))),
      );
      const edge = edges.find(({ to }) => read.has(build.canonical(build.graph.pathOf(to))));
      if (!edge) continue;
      const example = fileKind(job.output) === 'object' ? '$(OBJECTS): %.o: %.c' : '$(PROGRAMS): %: %.o';
      report({
        at: spanOfPrerequisite(edge),
        restsOn: [unused],
        message: `\`${job.target.name}\` depends on ${listOf(edges.map(({ to }) => to.name))}, which it does not use, so one edit rebuilds every target of this rule`,
        help: `give each target its own file with a pattern, as in \`${example}\``,
        about: [job.target.name],
      });
    }
  },
} satisfies Rule;
