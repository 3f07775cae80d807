// Which machine a step works for.
import { expansionsIn, variableOf } from '../../recipe/expansions.js';
import { BUILD_MACHINE_WORDS, FREESTANDING_OPTIONS } from '../names.js';
import { isAmong, wordsIn } from '../roles/naming.js';
import type { Package } from './packaging.js';
import type { Step } from './run.js';

/** Firmware and kernels take neither the system's compiler nor its flags. */
export const isFreestanding = ({ plain }: Package): boolean =>
  plain.steps.some(({ command: { compiler, name } }) => {
    const isBare = compiler?.options.some(({ value }) => FREESTANDING_OPTIONS.some((it) => value.startsWith(it)));
    return isBare === true || (compiler !== undefined && /-(?:eabi|elf)-|^avr-/.test(name));
  });

/** It makes a helper that the build itself runs, or it is run through a variable such as `HOSTCC`. */
export function isForBuildMachine(it: Package, step: Step): boolean {
  const { build, job, command } = step;
  const isRun = (path: string): boolean =>
    it.plain.steps.some((other) =>
      other.command.reads.some(
        (use) => use.via === 'program' && other.build.absolute(use.path) === build.absolute(path),
      ),
    );
  const isHelper = (path: string): boolean => isRun(path) && !it.installs(step, path);
  if (command.writes.some(({ path }) => isHelper(path))) return true;
  const users = command.compiler?.mode === 'object' ? build.concurrency.parentsOf(job.target) : [];
  if (users.length > 0 && users.every(({ name }) => isHelper(build.canonical(name)))) return true;
  return expansionsIn(job.lineOf(command))
    .filter(({ start, end }) => start === command.words[0]?.start && end > start && end < command.end)
    .some((expansion) => wordsIn(variableOf(expansion) ?? '').some((word) => isAmong(BUILD_MACHINE_WORDS, word)));
}
