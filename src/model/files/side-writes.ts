// Which recipe brings about a file that no rule declares.
import { oncePer } from '../../common/once.js';
import { baseName, resolve } from '../../files/paths.js';
import { nearMissesOf } from '../../graph/near-miss.js';
import type { Target } from '../../graph/target.js';
import type { Command } from '../../recipe/command.js';
import type { Job } from '../../recipe/job.js';
import { answer, certain, type Answer } from '../answer.js';
import type { Model } from '../model.js';
import { freshCloneDoubt } from './absence.js';
import { mayLeaveOutput } from './promises.js';
import { tellingJobsOf } from './shapes.js';
import { add, writersIn, type Write } from './writers.js';

/** `> name`, or `open("name", "w")`. */
const WRITTEN_NAME = /> ?["']?([^\s"';)]{1,120})|["']([^\s"']{1,120})["'], ?["']w/g;

function scriptWrites({ build }: Model, job: Job, command: Command): Write[] {
  const script = command.reads.find(({ via }) => via === 'program');
  if (!script) return [];
  const handed = command.words
    .slice(1)
    .filter((word) => word !== script.word)
    .map((word) => {
      const value = word.value.startsWith('--') ? word.value.slice(word.value.indexOf('=') + 1) : word.value;
      return { path: build.canonical(resolve(command.directory, value)), word, via: 'operand' as const };
    });
  const text = build.files.text(build.absolute(script.path)) ?? '';
  const seen = [...text.matchAll(WRITTEN_NAME)].map(([, a, b]) => ({ ...script, path: baseName(a ?? b ?? '') }));
  return [...handed, ...seen].map((use) => ({ job, command, use }));
}

/** What the scripts of file targets are handed, by path, and are seen to write, by its last part. */
const scriptWritesIn = oncePer((model: Model) => {
  const index = new Map<string, Write[]>();
  for (const job of tellingJobsOf(model.build)) {
    if (job.isModelled || model.roles.isTask(job.target)) continue;
    for (const write of job.commands.flatMap((command) => scriptWrites(model, job, command)))
      add(index, write.use.path, write);
  }
  return index;
});

export function sideWriteOf(model: Model, file: Target): Answer<Write | undefined> {
  const { build, unseen, roles } = model;
  const path = build.canonical(file.path);
  const isAbsent = file.kind === 'absent';
  const isUnlisted = ({ job }: Write): boolean => !job.action.prerequisites.some(({ to }) => to === file);
  const bringsItAbout = (write: Write): boolean => {
    const { job, command, use } = write;
    // A file that is already there may be a source which the recipe tidies or refreshes.
    const isFresh = !file.exists || (['option', 'default', 'redirect'].includes(use.via) && !command.isConditional);
    const makesItsTarget = (): boolean => mayLeaveOutput(build, job) || (!job.isModelled && !roles.isTask(job.target));
    return isFresh && !job.target.isPhony && isUnlisted(write) && makesItsTarget();
  };
  const sources = isAbsent
    ? nearMissesOf(build.graph, file.name)
        .filter(({ shape }) => !shape.startsWith('%:'))
        .flatMap(({ absent }) => absent)
    : [];
  const known = [path, ...sources].flatMap((it) => writersIn(build).of(build.canonical(it))).find(bringsItAbout);
  if (known || !isAbsent || !roles.isNamedLikeFile(path)) return certain(known);
  // A file that is not there, and that a script is handed or is seen to write, can only be its output.
  const index = scriptWritesIn(model);
  const seen = index.get(baseName(path))?.filter(({ use }) => use.via === 'program');
  const write = [...(index.get(path) ?? []), ...(seen ?? [])].find(isUnlisted);
  if (!write) return certain(undefined);
  const lack = freshCloneDoubt(build, path);
  return answer({ ...write, use: { ...write.use, path } }, [
    lack?.isAimed && lack,
    ...unseen.ruleFor(file.name).doubts,
  ]);
}
