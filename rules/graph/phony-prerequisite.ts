import { spellPrerequisites } from '../../src/fixes/index.js';
import type { Rule } from '../../src/lint/rule.js';
import { extensionOf, groupBy, spanOfPrerequisite, type Model, type Target } from '../../src/model/index.js';

function helpFor(model: Model, { name, actions, prerequisites }: Target): string {
  if (extensionOf(name) !== '') return `take \`${name}\` out of \`.PHONY\` if it is a file, or write \`| ${name}\``;
  const isAlias =
    actions.length === 0 && prerequisites.length > 0 && !prerequisites.some(({ to }) => model.roles.isTask(to));
  return isAlias
    ? `list \`${spellPrerequisites(model, prerequisites)}\` in place of \`${name}\``
    : `write \`| ${name}\` if it only has to run first, or list the files that it makes`;
}

export default {
  id: 'phony-prerequisite',
  group: 'graph',
  severity: 'info',
  summary: 'a file depends on a phony target, so it is remade on every run',
  explanation: `A phony target always counts as just changed. A file that lists one is always rebuilt, and so is
everything that depends on that file.

If the task only has to run first, make it an order-only prerequisite by putting it after a \`|\`. If it builds
something that the file is made from, list that instead. The rule is silent for \`FORCE\`, and when the file's own
recipe is a sub-make or another build tool, which has to run every time to see what changed.`,
  example: {
    wrong: 'hello: hello.c banner\n\t$(CC) -o $@ $<\n\n.PHONY: banner\nbanner:\n\t@echo building\n',
    right: 'hello: hello.c | banner\n\t$(CC) -o $@ $<\n\n.PHONY: banner\nbanner:\n\t@echo building\n',
    files: { 'hello.c': 'int main(void) { return 0; }\n' },
  },
  looksAt: 'every-branch',
  check({ model, report }) {
    const { roles } = model;
    for (const [file, listings] of groupBy(roles.filesAfterTasks, (it) => it.file)) {
      const [{ edge }] = listings;
      // Whoever cleans first wants a fresh build.
      if (listings.some((it) => roles.purposeOf(it.edge.to) === 'clean') || !roles.isAlwaysRewritten(file)) continue;
      const { name } = edge.to;
      report({
        at: spanOfPrerequisite(edge),
        message: `\`${file.name}\` depends on the phony target \`${name}\`, so it is remade on every run`,
        help: helpFor(model, edge.to),
        about: [file.name],
      });
    }
  },
} satisfies Rule;
