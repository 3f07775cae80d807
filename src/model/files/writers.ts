// Which job writes a path or makes a directory, and what a job leaves behind. Paths are canonical.
import { oncePer } from '../../common/once.js';
import { hasHole, knownParts } from '../../eval/hole.js';
import { directoryOf, isWithin } from '../../files/paths.js';
import type { Build } from '../build.js';
import type { Command, FileUse } from '../../recipe/command.js';
import { mayMatch } from './may-match.js';
import { Shapes, tellingJobsOf } from './shapes.js';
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

interface Vague {
  /** The known start of the path, which rules out most names cheaply. */
  readonly start: string;
  readonly write: Write;
}

const vague = (write: Write): Vague => ({ start: knownParts(write.use.path)[0]?.split(/[*?[{]/)[0] ?? '', write });

/** Who writes what. Symbolic jobs are left out. */
class Writers {
  /** The commands that make a directory whose name is not wholly known. */
  readonly vagueMakers: Write[] = [];
  private readonly files = new Map<string, Write[]>();
  private readonly directories = new Map<string, Write[]>();
  private readonly vague: Vague[] = [];
  private readonly shapes: Shapes | undefined;

  constructor(build: Build) {
    this.shapes = build.isSampled ? new Shapes(build) : undefined;
    for (const job of tellingJobsOf(build)) {
      for (const write of leftBehind(job)) {
        if (!isDefinite(write.use)) this.vague.push(vague(write));
        else {
          add(this.files, write.use.path, write);
          this.shapes?.add(job, write.use.path);
          const makesOwn = write.command.traits.has('makes-own-folders') && write.use.via === 'option';
          if (makesOwn) this.addDirectory(directoryOf(write.use.path), write);
        }
      }
      for (const command of job.commands) {
        for (const use of command.makesDirectories) {
          if (isDefinite(use)) this.addDirectory(use.path, { job, command, use });
          else this.vagueMakers.push({ job, command, use });
        }
      }
    }
  }

  /** The jobs that are known to leave the file behind: those of the sample in build order, then the others. */
  of(path: string): readonly Write[] {
    const known = this.files.get(path) ?? [];
    const others = this.shapes?.jobsFor(path).filter((job) => !known.some((write) => write.job === job));
    return others?.length ? [...known, ...others.flatMap(leftBehind).filter(({ use }) => use.path === path)] : known;
  }

  /** Those, and the writes whose holes or globs could stand for it. */
  possiblyOf(path: string): readonly Write[] {
    const fitting = this.vague.filter(({ start, write }) => path.startsWith(start) && mayName(write.use, path));
    return [...this.of(path), ...fitting.map(({ write }) => write)];
  }

  /** The commands that make the directory or one inside it. */
  ofDirectory(path: string): readonly Write[] {
    return this.directories.get(path) ?? [];
  }

  private addDirectory(directory: string, write: Write): void {
    for (let path = directory; path !== directoryOf(path); path = directoryOf(path)) add(this.directories, path, write);
  }
}

export function add<T>(index: Map<string, T[]>, key: string, item: T): void {
  if (!index.get(key)?.push(item)) index.set(key, [item]);
}

export const writersIn = oncePer((build: Build): Writers => new Writers(build));
