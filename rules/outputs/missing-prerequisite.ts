import { addPrerequisites } from '../../src/fixes/index.js';
import type { Rule } from '../../src/lint/rule.js';
import { listOf } from '../../src/model/index.js';

export default {
  id: 'missing-prerequisite',
  group: 'outputs',
  severity: 'warning',
  summary: 'a recipe reads a file that its target does not depend on',
  explanation: `make does not look inside recipes. It reruns a rule only when a listed prerequisite is newer than the
target. A source, script or library that is named only in the recipe can change without causing a rebuild, and a built
one may not even exist yet when the recipe runs. The same holds for files that a tool finds by itself, such as the
\`\\input\` files and bibliography of a LaTeX document, or the \`package.json\` that \`npm install\` reads.

List the file after the colon. The rule is silent for phony targets, for files outside the project, for files that the
target reaches through its other prerequisites, where dependency files from the compiler cover it, and for a rule with
no prerequisites that creates default settings once. If the rule has no prerequisites at all, and its target is checked
in or is a script's result that no usual goal needs, the finding is info.`,
  example: {
    wrong: 'hello: hello.c\n\t$(CC) -o $@ hello.c util.c\n',
    right: 'hello: hello.c util.c\n\t$(CC) -o $@ hello.c util.c\n',
    files: { 'hello.c': 'int main(void) { return 0; }\n', 'util.c': 'int util;\n' },
  },
  fix: 'unsafe',
  looksAt: 'every-branch',
  check({ model, report }) {
    for (const undeclared of model.order.undeclaredInputs()) {
      const { job, needs, isBuilt, task, isShipped } = undeclared.value;
      const [{ command, use }] = needs;
      const paths = needs.map((need) => need.use.path);
      const them = new Set(paths).size > 1 ? 'them' : 'it';
      const isOrderOnly = job.target.prerequisites.some(({ to }) => to === model.build.targetAt(use.path));
      const fault = isOrderOnly ? `lists ${them} only after \`|\`` : `does not depend on ${them}`;
      const harm = isBuilt && !isOrderOnly ? 'make may not build it first, and' : 'make';
      const { help, fix } = addPrerequisites(model, undeclared.value);
      report({
        at: job.spanOf(command, use.word),
        restsOn: [undeclared],
        // A recipe that is written here has its inputs listed here.
        corroboration: !job.rule.isBuiltIn,
        message: `\`${job.target.name}\` is made from ${listOf(paths)} but ${fault}, so ${harm} misses changes there`,
        harm: isShipped ? 'meant' : undefined,
        help: task
          ? `move the commands that make \`${use.path}\` from \`${task.name}\` to a rule of its own, then ${help}`
          : help,
        related: [{ at: job.span, message: 'the prerequisites are listed here' }],
        fix: task ? undefined : fix,
        about: [job.target.name],
      });
    }
  },
} satisfies Rule;
