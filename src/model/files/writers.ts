// Which job writes a path or makes a directory, and what a job leaves behind. Paths are canonical.
import { oncePer } from '../../common/once.js';
import { hasHole } from '../../eval/hole.js';
import { directoryOf, isWithin } from '../../files/paths.js';
import type { Build } from '../build.js';
import type { Command, FileUse } from '../../recipe/command.js';
import { mayMatch } from './may-match.js';
import type { Job } from '../../recipe/job.js';

export interface Write {
  readonly job: Job;
  readonly command: Command;
  readonly use: FileUse;
}

/** It stands for one known file: no hole, no glob. */
export function isDefinite({ path, word }: FileUse): boolean {
  return !hasHole(path) && !word.isGlob && !/[*?]|\{.*,/.test(path);
}

/** Whether it is `path`, or could be, given its holes and globs. */
export function mayName(use: FileUse, path: string): boolean {
  return mayMatch(use.path, path);
}

export function writesOf(job: Job): Write[] {
  return job.commands.flatMap((command) => command.writes.map((use) => ({ job, command, use })));
}

/** The first write of each file that is still there when the job has succeeded, after its `mv` and `rm`. */
export const leftBehind = oncePer((job: Job): readonly Write[] => {
  const left = new Map<string, Write>();
  for (const command of job.commands) {
    // `cmd > $@ || rm $@` removes it only on failure.
    for (const removal of command.isConditional ? [] : command.removes) {
      if (isDefinite(removal) && left.delete(removal.path)) continue;
      for (const path of hasHole(removal.path) ? [] : left.keys()) {
        if (mayName(removal, path) || isWithin(removal.path, path)) left.delete(path);
      }
    }
    for (const use of command.writes) if (!left.has(use.path)) left.set(use.path, { job, command, use });
  }
  return [...left.values()];
});

/** Whether the command is seen to make the directory, or one inside it; an unmodelled one may do so unseen. */
export function mayMakeDirectory({ makesDirectories }: Command, directory: string): boolean {
  const mayLeadThere = (path: string): boolean => {
    const [top = ''] = path.split('/');
    return !/^\w[\w.-]*$/.test(top) || hasHole(directory) || isWithin(top, directory);
  };
  return makesDirectories.some(
    (made) => isWithin(directory, made.path) || (!isDefinite(made) && mayLeadThere(made.path)),
  );
}

/** An index over `build.jobs`, which in a large build are a sample. Symbolic jobs are left out. */
class Writers {
  private readonly files = new Map<string, Write[]>();
  private readonly directories = new Map<string, Write[]>();
  private readonly indefinite: Write[] = [];

  constructor(jobs: readonly Job[]) {
    for (const job of jobs) {
      if (job.target.isSymbolic) continue;
      for (const write of leftBehind(job)) {
        if (isDefinite(write.use)) add(this.files, write.use.path, write);
        else this.indefinite.push(write);
      }
      for (const command of job.commands) {
        for (const use of command.makesDirectories.filter(isDefinite)) {
          for (let path = use.path; path !== directoryOf(path); path = directoryOf(path)) {
            add(this.directories, path, { job, command, use });
          }
        }
      }
    }
  }

  /** The jobs that are known to leave the file behind, in build order. */
  of(path: string): readonly Write[] {
    return this.files.get(path) ?? [];
  }

  /** Those, and the writes whose holes or globs could stand for it. */
  possiblyOf(path: string): readonly Write[] {
    return [...this.of(path), ...this.indefinite.filter(({ use }) => mayName(use, path))];
  }

  /** The commands that make the directory or one inside it. */
  ofDirectory(path: string): readonly Write[] {
    return this.directories.get(path) ?? [];
  }
}

function add(index: Map<string, Write[]>, path: string, write: Write): void {
  const writes = index.get(path);
  if (writes) writes.push(write);
  else index.set(path, [write]);
}

export const writersIn = oncePer((build: Build): Writers => new Writers(build.jobs));
