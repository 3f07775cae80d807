import type { Rule } from '../../src/lint/rule.js';
import { hasHole, spanOfPrerequisite, type Target } from '../../src/model/index.js';

const NAMES_SHOWN = 8;

function describe(path: readonly Target[]): string {
  const names = [...path, ...path.slice(0, 1)].map(({ name }) => `\`${name}\``);
  if (names.length > NAMES_SHOWN) names.splice(NAMES_SHOWN / 2, names.length - NAMES_SHOWN, '…');
  return names.join(' → ');
}

export default {
  id: 'circular-dependency',
  group: 'graph',
  severity: 'warning',
  summary: 'a target depends on itself, so make drops a prerequisite',
  explanation: `When targets depend on each other in a cycle, make prints "Circular … dependency dropped" and carries on
without one of them. Which one depends on the goal, so a step may run before its input exists, and \`$<\` and \`$^\`
lose a name.

Remove the prerequisite that is not really needed. A list from \`$(wildcard)\` often includes the target itself, or the
program that generates it: \`$(filter-out …)\` fixes that. Rules in branches that exclude each other form no cycle.`,
  example: {
    wrong: 'copy.txt: notes.txt copy.txt\n\tcp notes.txt $@\n',
    right: 'copy.txt: notes.txt\n\tcp notes.txt $@\n',
    files: { 'notes.txt': 'hello\n' },
  },
  looksAt: 'every-branch',
  check({ model, report }) {
    const reported = new Set<Target>();
    for (const cycle of model.build.cycles) {
      const { from, edge } = cycle;
      if (reported.has(from) || reported.has(edge.to)) continue;
      const path = cycle.path();
      if (path.some((target) => hasHole(target.name) || reported.has(target))) continue;
      const links = path.flatMap(
        ({ prerequisites }, index) => prerequisites.find(({ to }) => to === path[index + 1]) ?? [],
      );
      const [written, ...others] = [edge, ...links].filter(({ rule }) => !rule.isBuiltIn);
      if (!written) continue;
      for (const target of path) reported.add(target);
      const last = from.name;
      report({
        at: spanOfPrerequisite(written),
        message:
          path.length === 1
            ? `\`${last}\` depends on itself, so make drops that prerequisite`
            : `these targets depend on each other in a cycle, so make builds \`${last}\` without \`${edge.to.name}\`: ${describe(path)}`,
        help:
          path.length === 1
            ? `take \`${last}\` out of its own prerequisites`
            : 'remove the prerequisite that is not really needed',
        related: others
          .slice(0, NAMES_SHOWN)
          .map((link) => ({ at: spanOfPrerequisite(link), message: `\`${link.to.name}\` is listed here` })),
        about: path.map(({ name }) => name),
      });
    }
  },
} satisfies Rule;
