import type { MakeRule } from '../../src/eval/database.js';
import { placeKey } from '../../src/eval/origin.js';
import { spanOfPrerequisite, type Edge } from '../../src/graph/target.js';
import type { Rule } from '../../src/lint/rule.js';
import { listOf } from '../../src/common/wording.js';
import type { Build } from '../../src/model/build.js';
import { fileKind, isCFamily } from '../../src/model/programs/file-kinds.js';
import type { Job } from '../../src/recipe/job.js';
import { compiledBy, stepsOf, Toolchain, writesTarget } from '../../src/model/toolchain/toolchain.js';

/** The sources and objects that a compile or link lists, and that it neither passes on nor includes. */
function unusedEdges(build: Build, job: Job): Edge[] {
  const steps = stepsOf(job);
  const step = steps.find(writesTarget);
  if (!step || job.target.isPhony || job.target.isSymbolic || !job.isModelled) return [];
  const read = new Set(job.commands.flatMap(({ reads }) => reads.map(({ path }) => path)));
  const isCode = (name: string): boolean =>
    isCFamily(fileKind(name)) || (step.call.mode === 'link' && fileKind(name) === 'object');
  const pathOf = ({ to }: Edge): string => build.canonical(build.graph.pathOf(to));
  const unused = job.action.prerequisites.filter(
    (edge) => !edge.isOrderOnly && isCode(edge.to.name) && !read.has(pathOf(edge)),
  );
  if (unused.length === 0) return [];
  const toolchain = Toolchain.of(build);
  const included = new Set(
    steps.flatMap(compiledBy).flatMap((unit) => toolchain.includedBy(unit).map(({ path }) => path)),
  );
  return unused.filter((edge) => !included.has(pathOf(edge)));
}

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
  check({ build, report }) {
    const byRule = new Map<MakeRule | string, { job: Job; edges: Edge[] }[]>();
    for (const job of new Set(Toolchain.of(build).steps.map((step) => step.job))) {
      const unused = unusedEdges(build, job);
      for (const rule of new Set(unused.map((edge) => edge.rule))) {
        const key = rule.span.source.path === undefined ? placeKey(rule.span) : rule;
        byRule.set(key, [...(byRule.get(key) ?? []), { job, edges: unused.filter((edge) => edge.rule === rule) }]);
      }
    }
    for (const [first, ...others] of byRule.values()) {
      // It is a whole list given to each only if what one target ignores is what another is made from.
      const read = new Set(
        others.flatMap(({ job }) => job.commands.flatMap(({ reads }) => reads.map(({ path }) => path))),
      );
      const edge = first?.edges.find(({ to }) => read.has(build.canonical(build.graph.pathOf(to))));
      if (!first || !edge) continue;
      const isObject = fileKind(first.job.output) === 'object';
      report({
        at: spanOfPrerequisite(edge),
        message: `\`${first.job.target.name}\` depends on ${listOf(first.edges.map(({ to }) => to.name))}, which it does not use, so one edit rebuilds every target of this rule`,
        help: `give each target its own file with a pattern, as in \`${isObject ? '$(OBJECTS): %.o: %.c' : '$(PROGRAMS): %: %.o'}\``,
        about: [first.job.target.name],
      });
    }
  },
} satisfies Rule;
