// Pairs of targets of which one must finish before the other starts.
import type { Target } from '../../graph/target.js';
import type { Build } from '../build.js';
import { fileKind, isLinkable } from '../programs/file-kinds.js';
import { Handovers } from './handovers.js';
import type { Race } from './race.js';
import { removals } from './removals.js';

/** The targets that something with several prerequisites waits for. */
function withSiblings({ targets }: Build): Set<Target> {
  const found = new Set<Target>();
  for (const { prerequisites } of targets)
    if (prerequisites.length > 1) for (const { to } of prerequisites) found.add(to);
  for (const { prerequisites } of found) for (const { to } of prerequisites) found.add(to);
  return found;
}

export function* racesIn(build: Build): Generator<Race> {
  const siblings = withSiblings(build);
  const jobs = build.jobs.filter(({ target }) => siblings.has(target));
  if (jobs.length === 0) return;
  for (const job of jobs) yield* removals(build, job);
  const handovers = new Handovers(build, jobs);
  for (const file of build.targets) {
    const race =
      file.actions.length === 0 &&
      !file.isPhony &&
      (!file.exists || isLinkable(fileKind(file.name))) &&
      handovers.ofPrerequisite(file);
    if (race) yield race;
  }
  for (const job of jobs) yield* handovers.ofJob(job);
}
