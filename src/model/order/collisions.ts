// Recipes that write one file, and that `make -j` can run together.
import { groupBy } from '../../common/group-by.js';
import { oncePer } from '../../common/once.js';
import { baseName, extensionOf, isWithin } from '../../files/paths.js';
import type { Target } from '../../graph/target.js';
import type { Command } from '../../recipe/command.js';
import type { Job } from '../../recipe/job.js';
import { answer, type Answer } from '../answer.js';
import { isDefinite, writesOf, type Write } from '../files/writers.js';
import type { Model } from '../model.js';
import { representatives } from './race.js';

export interface Collision {
  /** Never that of the recipe whose target the file is, which has every right to it. */
  readonly write: Write;
  readonly other: Write;
  /** What asks for both. */
  readonly goal: Answer<Target>;
}

const commandLineOf = oncePer(({ words }: Command) => words.map(({ value }) => value).join(' '));
export const scriptOf = oncePer(({ lines }: Job) => lines.map(({ text }) => text).join('\n'));

const isUsedAgain = oncePer(({ job, command, use }: Write) =>
  job.commands.some(
    (other) =>
      (other !== command && !other.isModelled && other.words.some(({ value }) => value === use.word.value)) ||
      [...other.reads, ...other.removes].some(({ path }) => path !== '.' && isWithin(path, use.path)),
  ),
);

/** Whether a second writer at the same time would spoil it. */
function isExposed({ files }: Model, write: Write): boolean {
  const { job, command, use } = write;
  const { traits } = command;
  if (!isDefinite(use) || use.via === 'append' || use.via === 'touch') return false;
  if (use.via === 'redirect') return !command.isConditional || isUsedAgain(write);
  if (command.isConditional || traits.has('links')) return false;
  if (use.path === job.output) return true;
  if (traits.has('copies') || traits.has('moves')) {
    const mayBeFolder = extensionOf(use.path) === '' && (traits.has('installs') || !isUsedAgain(write));
    return command.isModelled && !mayBeFolder;
  }
  // A forgotten `-o` is a mistake of its own.
  return use.via !== 'default' || !command.compiler || job.target.isPhony || files.leftBy(job).value.hasTarget;
}

function canHarm(first: Write, second: Write): boolean {
  const [one, other, { path }] = [first.job, second.job, first.use];
  if (one.target === other.target || one.action.alsoMakes.includes(other.target.name)) return false;
  if (one.rule === other.rule) {
    const isSameRun = scriptOf(one) === scriptOf(other);
    // That is one recipe with several targets, run once for each; or one file, which `vpath` finds under two names.
    if (one.rule.kind === 'explicit' && (isSameRun || one.rule.targets.includes(path))) return false;
    if (isSameRun && baseName(one.output) === baseName(other.output) && [one.output, other.output].includes(path))
      return false;
  }
  const { words, traits } = first.command;
  const isFedOtherText =
    traits.has('opens-output-first') && one.lineOf(first.command).text !== other.lineOf(second.command).text;
  const isSameText = commandLineOf(first.command) === commandLineOf(second.command) && words.length > 0;
  return !isSameText || isFedOtherText || isUsedAgain(first) || isUsedAgain(second);
}

/** An absent file that an unknown program is handed, and that the recipe then takes up, is that program's output. */
function scratchWrites({ build, files }: Model, job: Job): Write[] {
  const takenUp = new Map<string, string>();
  const isScratch = (path: string): boolean =>
    extensionOf(path) !== '' &&
    !build.targetAt(path) &&
    build.graph.locator.kindOf(path) === 'absent' &&
    files.writersOf(path).length === 0;
  return (job.isModelled ? [] : job.commands.toReversed()).flatMap((command) => {
    const isUnknown = !command.isModelled && !command.compiler && !command.subMake;
    const writes = (isUnknown ? command.words.slice(1) : []).flatMap((word): Write[] => {
      const path = takenUp.get(word.value);
      return path !== undefined && isScratch(path) ? [{ job, command, use: { path, word, via: 'operand' } }] : [];
    });
    for (const use of [...command.reads, ...command.removes].filter(isDefinite)) takenUp.set(use.word.value, use.path);
    return writes;
  });
}

function collisionAmong({ order, files }: Model, path: string, writes: readonly Write[]): Collision[] {
  for (const [index, second] of writes.entries()) {
    for (const first of writes.slice(0, index).filter((each) => canHarm(each, second))) {
      const meeting = order.meetingOf(first.job.target, second.job.target);
      if (!meeting.value) continue;
      const [other, write] = second.job.output === path ? [second, first] : [first, second];
      // What was only guessed to be written may be an input that a configure step supplies.
      const supplied = files.writersOf(path).length === 0 ? files.inFreshClone(path).doubts : [];
      return [{ write, other, goal: answer(meeting.value.parent, [...meeting.doubts, ...supplied]) }];
    }
  }
  return [];
}

export function collisionsIn(model: Model): Collision[] {
  const jobs = model.jobs.filter(
    ({ target, commands }) => !target.isSymbolic && !commands.some(({ traits }) => traits.has('takes-lock')),
  );
  const all = jobs.flatMap((job) => [...writesOf(job), ...scratchWrites(model, job)]);
  return [...groupBy(all, ({ use }) => use.path)].flatMap(([path, writes]) => {
    if (writes.length < 2) return [];
    const exposed = writes.filter((write) => isExposed(model, write));
    const firstOfEach = exposed.filter(({ job }, index) => exposed[index - 1]?.job !== job);
    return collisionAmong(
      model,
      path,
      representatives(firstOfEach, ({ job }) => job.target),
    );
  });
}
