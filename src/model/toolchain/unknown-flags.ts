// What the unknown words of a compile or link can hold, judged by the commands that they come from.
import { hasHole, HOLE_LENGTH } from '../../eval/hole.js';
import { textOf } from '../../eval/source.js';
import type { Command, Word } from '../../recipe/command.js';
import type { Build } from '../build.js';
import type { Job } from '../../recipe/job.js';
import type { Step } from './toolchain.js';

const PACKAGE_QUERY =
  /^(?:\$\(shell |\$\(|`)\s*\S*(?:[-_]config|pkgconf)\s[^|;&]*--(?:c|cxx|cpp|ld|static-)?(?:flags|libs)\b[^|;&]*$/;

/** The command behind a word that is one hole, as in `$(shell pkg-config --libs x)`. */
export function commandBehind(build: Build, { job, command }: Step, word: Word): string | undefined {
  if (word.value.length !== HOLE_LENGTH || !hasHole(word.value)) return undefined;
  return build.database.host.unknowns.of(word.value).subject || textOf(job.spanOf(command, word));
}

/** It asks for the flags of an installed package, which never name the project's own files, macros or depfiles. */
export function isPackageQuery(command: string | undefined): command is string {
  return command !== undefined && PACKAGE_QUERY.test(command);
}

export function asksForLibraries(query: string): boolean {
  return /--(?:static-)?(?:libs|ldflags)\b/.test(query);
}

/** Whether the step may have flags that are not known, other than those of the package queries that are harmless. */
export function mayHideFlags(build: Build, step: Step, isHarmless: (query: string) => boolean = () => true): boolean {
  const hides = (word: Word): boolean => {
    if (!hasHole(word.value)) return word.value.startsWith('@');
    if (/^-[DIL]/.test(word.value)) return false;
    const command = commandBehind(build, step, word);
    return !isPackageQuery(command) || !isHarmless(command);
  };
  return step.call.hasUnknownFlags && step.command.words.slice(1).some(hides);
}

/** In `$(OBJOUT)$@` the option is a setting, which may come with the one that leads to this branch. */
export function mayLackOutputOption({ isDefault }: Build, job: Job, command: Command): boolean {
  return !isDefault && /\$[({]\w+[)}]\$@/.test(job.lineOf(command).written.cooked);
}
