// What `rm` and its like take away.
import { hasHole } from '../../eval/hole.js';
import { isGlob, matchesGlob } from '../../files/glob.js';
import { isWithin } from '../../files/paths.js';
import type { Command, FileUse } from '../../recipe/command.js';
import type { Job } from '../../recipe/job.js';

/** One operand of a command that removes. */
export class Removal {
  readonly path: string;

  constructor(
    readonly job: Job,
    readonly command: Command,
    readonly use: FileUse,
    readonly isRecursive: boolean,
  ) {
    this.path = use.path;
  }

  get isGlob(): boolean {
    return this.use.word.isGlob && isGlob(this.path);
  }

  get isKnown(): boolean {
    return !hasHole(this.path);
  }

  private start: string | undefined;

  private get literalStart(): string {
    return (this.start ??= this.path.split(/[*?[\\]/, 1)[0] ?? '');
  }

  /** Whether it takes the path itself, or, with `-r`, a directory that holds it. */
  takes(path: string): boolean {
    const { path: removed, isRecursive } = this;
    if (!this.isGlob) return removed === path || (isRecursive && (removed === '.' || isWithin(removed, path)));
    if (!path.startsWith(this.literalStart)) return false;
    const head = path.split('/', removed.split('/').length).join('/');
    return matchesGlob(removed, head) && (head === path || isRecursive);
  }
}

/** Whether one of the letters is among its short options, or it has one of the long ones. */
export function hasOption({ words }: Command, letters: string, ...long: string[]): boolean {
  return words.some(({ value }) =>
    value.startsWith('--')
      ? long.includes(value.split('=', 1)[0] ?? '')
      : value.startsWith('-') && [...letters].some((letter) => value.includes(letter)),
  );
}

export function removalsIn(job: Job): Removal[] {
  return job.commands.flatMap((command) => {
    const isRecursive = command.removes.length > 0 && hasOption(command, 'rR', '--recursive');
    return command.removes.map((use) => new Removal(job, command, use, isRecursive));
  });
}
