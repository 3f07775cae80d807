import type { Report, Rule } from '../../src/lint/rule.js';
import {
  baseName,
  groupBy,
  listOf,
  placeKey,
  spanOfPrerequisite,
  textOf,
  withoutExtension,
  type Job,
  type Model,
  type Step,
} from '../../src/model/index.js';

/** The rule line with a pattern that pairs the job's target with a file like `own`. */
function paired({ toolchain }: Model, { rule, target }: Job, own: string): string {
  const pattern = toolchain.lists.patternOf(target.name, own);
  return rule.kind === 'pattern' ? pattern : `${textOf(rule.targetsSpan).trim()}: ${pattern}`;
}

/** Each program of a rule is linked with the `main` of the others too. */
function everyMain(model: Model, link: Step): Report | undefined {
  const { job } = link;
  const stem = withoutExtension(baseName(job.output));
  const isShared = link.isLink && (job.rule.targets.length > 1 || job.action.stem !== undefined);
  const mains = isShared && link.call.inputs.length > 1 ? model.toolchain.links.mainsIn(link) : [];
  const own = mains.find(({ path }) => withoutExtension(baseName(path)) === stem);
  if (!own || mains.every(({ path }) => path === own.path) || link.has('allows-duplicates')) return undefined;
  return {
    at: job.rule.prerequisitesSpan,
    message: `\`${job.target.name}\` is linked from ${listOf(mains.map(({ path }) => path))}, each of which has a \`main\``,
    help: `give each program its own file with \`${paired(model, job, own.target === job.target ? own.path : own.target.name)}\`, add the files that all share, and link \`$^\``,
    about: [job.target.name],
  };
}

export default {
  id: 'coarse-prerequisites',
  group: 'toolchain',
  severity: 'info',
  summary: 'every object depends on every source, or every program on every object',
  explanation: `\`$(OBJECTS): $(SOURCES)\` does not pair the two lists: each object gets all the sources, so one edit
recompiles everything. The same holds for \`$(PROGRAMS): $(OBJECTS)\` when each program links only its own, or
links them all and so gets several \`main\` functions.

Pair them with a static pattern rule: \`$(OBJECTS): %.o: %.c\`, or \`$(PROGRAMS): %: %.o\`.

The rule is silent when the recipe uses the files, and for a unity build, whose sources include each other.`,
  example: {
    wrong: '.PHONY: all\nall: a.o b.o\n\na.o b.o: a.c b.c\n\t$(CC) -c $(@:.o=.c) -o $@\n',
    right: '.PHONY: all\nall: a.o b.o\n\na.o b.o: %.o: %.c\n\t$(CC) -c $< -o $@\n',
    files: { 'a.c': 'int a;\n', 'b.c': 'int b;\n' },
  },
  looksAt: 'every-branch',
  check({ model, report }) {
    const { build, toolchain } = model;
    toolchain.steps.flatMap((step) => everyMain(model, step) ?? []).forEach(report);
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
      report({
        at: spanOfPrerequisite(edge),
        restsOn: [unused],
        message: `\`${job.target.name}\` depends on ${listOf(edges.map(({ to }) => to.name))}, which it does not use, so one edit rebuilds every target of this rule`,
        help: `give each target its own file with a pattern: \`${paired(model, job, edge.to.name)}\``,
        about: [job.target.name],
      });
    }
  },
} satisfies Rule;
