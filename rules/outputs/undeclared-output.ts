import { isDepfile } from '../../src/eval/directives.js';
import { matchPattern, parsePattern } from '../../src/eval/pattern.js';
import { baseName, resolve, withoutExtension } from '../../src/files/paths.js';
import { spanOfPrerequisite, type Target } from '../../src/graph/target.js';
import type { Rule } from '../../src/lint/rule.js';
import { excuseForAbsence } from '../../src/model/files/absence.js';
import type { Build } from '../../src/model/build.js';
import type { Word } from '../../src/recipe/command.js';
import { fileKind } from '../../src/model/programs/file-kinds.js';
import { isTask } from '../../src/model/roles/tasks.js';
import { writersIn, type Write } from '../../src/model/files/writers.js';
import { hasFileExtension, mayLeaveOutput } from '../../src/model/files/promises.js';

const MAX_SEARCHES = 20;

/** A file that is already there may be a source which the recipe tidies or refreshes. */
function bringsAbout({ job, command, use }: Write, file: Target): boolean {
  if (job.action.prerequisites.some(({ to }) => to === file)) return false;
  return !file.exists || (['option', 'default', 'redirect'].includes(use.via) && !command.isConditional);
}

/** A file that is not there, and that a script is handed or is seen to write, can only be its output. */
function scriptWriter(build: Build, path: string): Write | undefined {
  const name = baseName(path).replace(/[^\w-]/g, '\\$&');
  const writing = new RegExp(`> ?["']?(?:\\S{0,80}/)?${name}(?![\\w.])|${name}["'], ?["']w`);
  for (const job of build.jobs) {
    if (job.target.isSymbolic || job.isModelled || isTask(build, job.target)) continue;
    if (job.action.prerequisites.some(({ to }) => build.canonical(to.path) === path)) continue;
    for (const command of job.commands) {
      const script = command.reads.find(({ via }) => via === 'program');
      if (!script) continue;
      const isPath = ({ value }: Word): boolean =>
        build.canonical(resolve(command.directory, value.replace(/^--[\w-]+=/, ''))) === path;
      const word =
        command.words.slice(1).find((each) => each !== script.word && isPath(each)) ??
        (writing.test(build.files.text(build.absolute(script.path)) ?? '') ? script.word : undefined);
      if (word) return { job, command, use: { path, word, via: 'operand' } };
    }
  }
  return undefined;
}

/** The files from which a pattern rule would make the path, if make knew of them. */
function sourcesFor({ graph }: Build, path: string): string[] {
  const written = graph.implicitRules.all.map(({ rule }) => rule).filter(({ isBuiltIn }) => !isBuiltIn);
  const byPattern = written.flatMap(({ kind, recipe, targets: [target = ''], prerequisites: [first = ''] }) => {
    const stem =
      kind === 'pattern' && recipe && target !== '%' && first.includes('%')
        ? matchPattern(parsePattern(target), path)
        : undefined;
    return stem === undefined ? [] : [first.replace('%', stem)];
  });
  const endings = fileKind(path) === 'object' ? ['.c', '.cc', '.cpp'] : [];
  return [...byPattern, ...endings.map((ending) => withoutExtension(path) + ending)];
}

function sideWriter(build: Build, file: Target, isSearched: boolean): Write | undefined {
  const path = build.canonical(file.path);
  const sources = isSearched ? sourcesFor(build, path) : [];
  return [path, ...sources.filter((source) => !build.targetAt(source))]
    .flatMap((each) => writersIn(build).of(each))
    .find((write) => {
      const { job } = write;
      const makesItsTarget = mayLeaveOutput(build, job) || (!job.isModelled && !isTask(build, job.target));
      return !job.target.isPhony && makesItsTarget && bringsAbout(write, file);
    });
}

export default {
  id: 'undeclared-output',
  group: 'outputs',
  severity: 'warning',
  summary: 'a recipe also writes a file that another rule needs, and no rule declares it',
  explanation: `make knows only the files named before a colon. A second file that a recipe writes on the side, such as
the header from \`bison -d\`, is there only if that recipe happened to run first. With \`-j\`, with another goal, or once the
file is deleted, make stops with "No rule to make target".

Declare both files: \`a.c a.h &: a.y\` (GNU make 4.3), a pattern rule with two targets, or an extra line \`a.h: a.c ;\`. A file that
is not there counts as a script's output when the script is handed its name or is seen to write it. The rule is silent
when nothing lists the side file as a prerequisite.`,
  example: {
    wrong: 'main.o: main.c parse.h\n\nparse.c: parse.y\n\tbison -d -o $@ $<\n',
    right: 'main.o: main.c parse.h\n\nparse.c parse.h &: parse.y\n\tbison -d -o parse.c $<\n',
    files: { 'main.c': '#include "parse.h"\n', 'parse.y': '%%\nstart: ;\n' },
  },
  looksAt: 'whole-build',
  silences: ['no-rule-to-make'],
  check({ build, report }) {
    let searches = 0;
    for (const file of build.targets) {
      if (file.isPhony || file.rules.length > 0 || file.actions.length > 0 || isDepfile(file.name)) continue;
      const isSearched = file.kind === 'absent' && ++searches <= MAX_SEARCHES;
      const isUnexplained = (): boolean =>
        isSearched &&
        hasFileExtension(file.name) &&
        !build.mayLackDefinitions &&
        !['configure', 'submodule'].includes(excuseForAbsence(build, file.name) ?? '');
      const write =
        sideWriter(build, file, isSearched) ??
        (isUnexplained() ? scriptWriter(build, build.canonical(file.path)) : undefined);
      const user = file.parent;
      const edge = write && user?.prerequisites.find(({ to }) => to === file);
      if (!write || !user || !edge) continue;
      const { job, command, use } = write;
      const declaration =
        job.action.stem === undefined
          ? `\`${job.target.name} ${use.path} &: …\`, or add the line \`${use.path}: ${job.target.name} ;\``
          : 'a pattern rule with a target pattern for each';
      report({
        at: job.spanOf(command, use.word),
        message: `the recipe for \`${job.output}\` also writes \`${use.path}\`, which \`${user.name}\` needs, but make does not know how to get it`,
        help: `declare both files: write ${declaration}`,
        related: [{ at: spanOfPrerequisite(edge), message: 'needed here' }],
        about: [file.name, use.path],
      });
    }
  },
} satisfies Rule;
