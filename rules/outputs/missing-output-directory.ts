import type { MakeRule } from '../../src/eval/database.js';
import { directoryOf, isWithin } from '../../src/files/paths.js';
import { insertBefore, type ProposedFix } from '../../src/fixes/index.js';
import type { Rule } from '../../src/lint/rule.js';
import { excuseForAbsence, followsFromSetting } from '../../src/model/files/absence.js';
import type { Build } from '../../src/model/build.js';
import type { Job } from '../../src/recipe/job.js';
import { isDefinite, mayMakeDirectory, writesOf, type Write } from '../../src/model/files/writers.js';
import { DirectorySearch } from '../../src/model/files/directory-makers.js';

const MAKES_OWN_DIRECTORIES = ['go', 'pandoc', 'asciidoctor', 'libtool'];
const MAX_SEARCHES = 200;

/** The first command that writes into the target's directory, as its target or a temporary file. */
function firstWrite(job: Job, directory: string): Write | undefined {
  const writes = writesOf(job).filter(({ use }) => isDefinite(use) && directoryOf(use.path) === directory);
  const [first] = writes;
  if (!first || !writes.some(({ use }) => use.path === job.output)) return undefined;
  const { command, use } = first;
  const makesItself =
    use.via !== 'redirect' &&
    (MAKES_OWN_DIRECTORIES.includes(command.name) ||
      mayMakeDirectory(command, directory) ||
      (!command.isModelled && !command.compiler && !/ar$|bison|flex|objcopy/.test(command.name)));
  return makesItself || command.isConditional || command.fate.kind === 'waived' ? undefined : first;
}

function addMkdir({ recipe, isBuiltIn }: MakeRule): ProposedFix | undefined {
  const [first] = recipe ?? [];
  if (!first || isBuiltIn) return undefined;
  const prefix = first.source.text[first.start - 1]?.replace(';', '\t') ?? '\t';
  return { title: 'Create the directory first', changes: [insertBefore(first, `@mkdir -p $(@D)\n${prefix}`)] };
}

/** A prerequisite that goes in the same place, or that cannot be made, fails first. */
function followsAnother(build: Build, job: Job, directory: string): boolean {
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
  summary: 'a target goes in a directory that nothing creates',
  explanation: `Neither make nor the compiler creates a target's directory, and git does not keep empty ones. So a build
that works on your machine fails in a fresh clone with "No such file or directory".

Start the recipe with \`@mkdir -p $(@D)\`, which also covers subdirectories. The rule is silent when the directory exists,
or is made by the recipe, a prerequisite, something that make builds earlier, \`$(shell mkdir …)\`, a calling makefile or a
configure step.`,
  example: {
    wrong: 'bin/hello: hello.c\n\t$(CC) -o $@ $<\n',
    right: 'bin/hello: hello.c\n\t@mkdir -p $(@D)\n\t$(CC) -o $@ $<\n',
    files: { 'hello.c': 'int main(void) { return 0; }\n' },
  },
  fix: 'unsafe',
  looksAt: 'every-branch',
  check({ build, report }) {
    if (build.isFragment) return;
    let searches = 0;
    for (const job of build.jobs) {
      const directory = directoryOf(job.output);
      if (job.target.isSymbolic || build.graph.locator.kindOf(directory) !== 'absent') continue;
      const write = firstWrite(job, directory);
      if (
        !write ||
        job.commands.some(
          (command) =>
            mayMakeDirectory(command, directory) && job.commands.indexOf(command) < job.commands.indexOf(write.command),
        )
      )
        continue;
      if (followsFromSetting(build, directory) || followsAnother(build, job, directory) || ++searches > MAX_SEARCHES)
        continue;
      if (new DirectorySearch(build, directory).mayPrecede(job, write.command)) continue;
      if (['submodule', 'configure'].includes(excuseForAbsence(build, directory) ?? '')) continue;
      report({
        at: job.spanOf(write.command, write.use.word),
        message: `\`${job.output}\` goes in \`${directory}/\`, which does not exist and which nothing creates first`,
        help: 'start the recipe with `@mkdir -p $(@D)`',
        fix: addMkdir(job.rule),
        about: [directory],
      });
    }
  },
} satisfies Rule;
