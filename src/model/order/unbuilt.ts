// The built files that a task uses without waiting for them.
import { hasHole } from '../../eval/hole.js';
import type { Target } from '../../graph/target.js';
import { dependenciesOf } from '../../graph/walk.js';
import type { Job } from '../../recipe/job.js';
import { aimed, answer, type Answer } from '../answer.js';
import type { Need } from '../files/needs.js';
import { callsOwnMakefile } from '../files/sub-make-files.js';
import type { Model } from '../model.js';
import { fileKind, isLinkable } from '../programs/file-kinds.js';

/** What comes with the sources is there without a build. */
function mayBeBuilt({ files }: Model, file: Target): boolean {
  if (file.isPhony || file.actions.length === 0) return false;
  const mayBeShipped = file.name.includes('.') && !isLinkable(fileKind(file.name)) && !files.isGitIgnored(file.path);
  return file.kind === 'absent' || (file.kind === 'file' && !mayBeShipped);
}

export function unbuiltInputsOf(model: Model, job: Job): Answer<readonly Need[]> {
  const { build, files, programs, roles, unseen } = model;
  const { target, commands } = job;
  const isTask = !target.isSymbolic && roles.isTask(target) && roles.purposeOf(target) !== 'clean';
  const isAwaited = (maker: Target | undefined): boolean => !!maker && build.concurrency.areOrdered(maker, target);
  const needs = (isTask ? files.neededBy(job) : []).filter(({ use, paths, command }) => {
    const mayBeAbsent = command.isConditional || command.fate.kind === 'waived' || command.traits.has('moves');
    const file = build.targetAt(use.path);
    if (mayBeAbsent || !file || !mayBeBuilt(model, file)) return false;
    if (commands.slice(0, commands.indexOf(command)).some(({ subMake }) => subMake)) return false;
    // Side by side in one list, the two are a race.
    if (paths.some((it) => isAwaited(build.targetAt(it))) || build.concurrency.meetingOf(file, target)) return false;
    // These come last, since they expand recipes.
    return roles.ofTarget(file).value === 'file' && !files.writersOf(use.path).some((it) => isAwaited(it.job.target));
  });
  const [first] = needs;
  if (!first) return answer(needs, []);
  const caller = programs.subMakes.find(
    ({ command }) => callsOwnMakefile(command) && command.subMake?.goals.some(({ value }) => value === target.name),
  );
  const awaited = dependenciesOf(target);
  const descends = programs.subMakes.find((call) => awaited.has(call.job.target))?.job.target;
  return answer(needs, [
    caller && aimed('unknown-caller', `\`${caller.job.target.name}\` runs this task, and may build the files first`),
    descends && aimed('unknown-program', `the sub-make of \`${descends.name}\` may build \`${first.use.path}\` first`),
    [...awaited].some(({ name }) => hasHole(name)) && aimed('hole', `a prerequisite of \`${target.name}\` is unknown`),
    ...unseen.prerequisitesOf(target, first.use.path).doubts,
  ]);
}
