import { insertBefore, type ProposedFix } from '../../src/fixes/index.js';
import type { Rule } from '../../src/lint/rule.js';
import { directoryOf, isWithin, type Job, type MakeRule, type Model } from '../../src/model/index.js';

function addMkdir({ recipe, isBuiltIn }: MakeRule): ProposedFix | undefined {
  const [first] = recipe ?? [];
  if (!first || isBuiltIn) return undefined;
  const prefix = first.source.text[first.start - 1]?.replace(';', '\t') ?? '\t';
  return { title: 'Create the directory first', changes: [insertBefore(first, `@mkdir -p $(@D)\n${prefix}`)] };
}

/** A prerequisite that goes in the same place, or that cannot be made, fails first. */
function followsAnother({ build }: Model, job: Job, directory: string): boolean {
  return job.action.prerequisites.some(
    ({ to }) =>
      isWithin(directory, directoryOf(build.canonical(to.path))) ||
      (to.kind === 'absent' && !to.isPhony && to.rules.length + to.actions.length === 0),
  );
}

export default {
  id: 'missing-output-directory',
  group: 'outputs',
  severity: 'error',
  summary: 'a target or other output goes in a directory that nothing creates',
  explanation: `Neither make nor the compiler creates a target's directory, and git does not keep empty ones. So a build
that works on your machine fails in a fresh clone with "No such file or directory".

Start the recipe with \`@mkdir -p $(@D)\`, which also covers subdirectories. Other files that a recipe writes, such as a
release archive or a log, are reported when no goal makes their directory.

The rule is silent when the directory exists,
or is made by the recipe, a prerequisite, something that make builds earlier, \`$(shell mkdir …)\`, a calling makefile, or a
script that runs first, such as a configure step.`,
  example: {
    wrong: 'bin/hello: hello.c\n\t$(CC) -o $@ $<\n',
    right: 'bin/hello: hello.c\n\t@mkdir -p $(@D)\n\t$(CC) -o $@ $<\n',
    files: { 'hello.c': 'int main(void) { return 0; }\n' },
  },
  fix: 'unsafe',
  looksAt: 'every-branch',
  check({ model, report }) {
    const { build, jobs, files, roles, spelling, unseen } = model;
    for (const job of jobs) {
      const directory = directoryOf(job.output);
      if (job.target.isSymbolic || build.graph.locator.kindOf(directory) !== 'absent') continue;
      const write = files.folderNeededBy(job);
      if (!write || followsAnother(model, job, directory)) continue;
      const there = files.before(directory, write, { isFolder: true });
      if (there.value) continue;
      report({
        at: job.spanOf(write.command, write.use.word),
        restsOn: [there, unseen.madeUp(directory), unseen.prerequisitesOf(job.target, directory, 'this-pass')],
        message: `\`${job.output}\` goes in \`${directory}/\`, which does not exist and which nothing creates first`,
        harm: roles.isForUsualGoal(job.target) ? undefined : 'needs-a-trigger',
        help: job.rule.isBuiltIn
          ? `create it while make reads the makefile: add the line \`$(shell mkdir -p ${spelling.ofPath(`${directory}/`)})\``
          : 'start each recipe that writes there with `@mkdir -p $(@D)`',
        rootCause: directory,
        fix: addMkdir(job.rule),
        about: [directory],
      });
    }
    for (const job of jobs) {
      const stranded = job.target.isSymbolic ? undefined : files.strandedWriteOf(job);
      if (!stranded) continue;
      const { command, use } = stranded.value;
      const directory = directoryOf(use.path);
      report({
        at: job.spanOf(command, use.word),
        restsOn: [stranded],
        message: `the recipe for \`${job.target.name}\` writes \`${use.path}\`, but \`${directory}/\` does not exist and nothing creates it first`,
        harm: roles.isForUsualGoal(job.target) ? undefined : 'needs-a-trigger',
        help: `add the line \`mkdir -p ${spelling.ofPath(`${directory}/`)}\` before this one`,
        rootCause: directory,
        about: [directory],
      });
    }
  },
} satisfies Rule;
