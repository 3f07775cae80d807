// Tells tasks (`clean`, `test`) from targets that stand for files.
import { hasHole, mayEqual } from '../../eval/hole.js';
import { isWithin, normalize, withoutExtension } from '../../files/paths.js';
import type { Target } from '../../graph/target.js';
import type { Build } from '../build.js';
import type { Job } from '../../recipe/job.js';
import { mayName } from '../files/writers.js';

const TASK_WORDS =
  'all default help usage info list show print status version build rebuild re compile link run start stop restart ' +
  'up down serve watch dev debug release test tests check checks verify validate lint fmt format tidy vet style ' +
  'coverage cover bench benchmark benchmarks fuzz valgrind memcheck gdb qemu install uninstall reinstall deploy ' +
  'publish push pull upload flash program burn package dist doc docs setup init bootstrap prepare deps depend ' +
  'update upgrade generate gen migrate examples demo ci e2e docker clear clobber purge mrproper reset submit ' +
  'handin grade view open shell logs';

let taskWords: ReadonlySet<string> | undefined;

/** `clean`, `distclean`, `clean-docs` and their kin. */
export function isNamedLikeCleaning(name: string): boolean {
  return /^[\w-]*(?:clean(?:up|all)?|clobber|mrproper|purge)(?:[-_][\w-]*)?$/i.test(name) || name === 'clear';
}

/** By convention alone: `test`, `run-server`, `unit_tests`. With an extension, only as in `install-libz.a`. */
export function isNamedLikeTask(name: string): boolean {
  if (/[./]/.test(name)) return /^(?:un)?install[-_][^/]*$/.test(name) && !/\.(?:sh|txt|log|o|c|md|py)$/.test(name);
  const words = name.toLowerCase().split(/[-_]/);
  taskWords ??= new Set(TASK_WORDS.split(' '));
  return isNamedLikeCleaning(name) || taskWords.has(words[0] ?? '') || taskWords.has(words.at(-1) ?? '');
}

/** `lint`, `format` and their kin, which look over the sources and add none. */
export function isNamedLikeInspection(name: string): boolean {
  return /^(?:[\w-]*[-_])?(?:\w*lint|format|fmt|tidy|style|vet|cppcheck|valgrind|memcheck|norm|[ce]?tags)(?:[-_][\w-]*)?$/.test(
    name,
  );
}

export function isNamedLikeForce(name: string): boolean {
  return /(?:^|[-_./])(?:force|frc|always|phony)(?:$|[-_.])/i.test(name);
}

/** `FORCE` and its kin: it does nothing, and is there to make what depends on it run. */
export function isForceTarget({ name, isPhony, rules, prerequisites, exists }: Target): boolean {
  if ((isPhony || !exists) && isNamedLikeForce(name)) return true;
  if (prerequisites.length > 0 || !(isPhony || (rules.length > 0 && !exists))) return false;
  return rules.every(({ recipe = [] }) => recipe.every(({ text }) => /^[\s@]*(?::|true)?\s*$/.test(text)));
}

/** Its author asked for it to run every time, by a `FORCE` prerequisite or a `::` rule with no prerequisites. */
export function isForced({ prerequisites, actions }: Target): boolean {
  if (actions.some(({ rule, prerequisites: own }) => rule.isDoubleColon && own.length === 0)) return true;
  return prerequisites.some(({ to, isOrderOnly }) => !isOrderOnly && isForceTarget(to));
}

/** It stands in for a file that cannot be made here, and says so. */
export function alwaysFails({ commands }: Job): boolean {
  const last = commands.at(-1);
  if (!last || last.isConditional) return false;
  return last.name === 'false' || (last.name === 'exit' && /^[1-9]\d*$/.test(last.words[1]?.value ?? ''));
}

/** Whether a command is seen to write the job's target, or to make it as a directory. */
export function makesOwnTarget({ commands, output }: Job): boolean {
  return commands.some(
    ({ writes, makesDirectories }) =>
      writes.some((use) => (hasHole(use.path) ? mayEqual(use.path, output) : mayName(use, output))) ||
      makesDirectories.some(({ path }) => isWithin(output, path)),
  );
}

/** It stands for something to do, not for a file: phony, or forced or named like a task and not seen to be made. */
export function isTask(build: Build, target: Target): boolean {
  if (target.isPhony) return true;
  const seemsTask = isNamedLikeTask(target.name) || (!/[./]/.test(target.name) && isForced(target));
  return seemsTask && !build.jobsOf(target).some(makesOwnTarget);
}

/** Whether the job is seen to make its target, or holds a command that is not understood and seems aimed at it. */
export function mayMakeOwnTarget(job: Job): boolean {
  const { output, commands, action, lines, problem } = job;
  if (problem || lines.some(({ script }) => !script || script.errors.length > 0) || makesOwnTarget(job)) return true;
  const isTarget = (value: string): boolean => normalize(value.replace(/^-o|^[\w-]+=/, '')) === output;
  // `rustc demo.rs` names its output after its input.
  const hasNamesake = action.prerequisites.some(({ to }) => to.name !== output && withoutExtension(to.name) === output);
  return commands.some(({ isModelled, subMake, compiler, words, name }) => {
    if (isModelled || subMake) return false;
    if (compiler || hasNamesake) return true;
    return words.some(({ value }, index) => {
      const before = words[index - 1]?.value ?? '';
      if (index === 0 || !isTarget(value)) return false;
      if (/^(?:-o|--out)/.test(value) || /^(?:-[oOdB]|--?(?:out|dest|target|build)[\w-]*|venv|clone)$/.test(before))
        return true;
      // The last operand is where a result goes, unless it is a subcommand (`npm run docs`) or an input (`pytest test`).
      const isOperand =
        (index > 1 && !/^(?:run|run-script|exec|-m|-e)$/.test(before)) || /venv|virtualenv|mkdir/.test(name);
      return isOperand && (!isNamedLikeTask(output) || /^(?:docs?|dist|build|coverage|deps|gen|release)$/.test(output));
    });
  });
}
