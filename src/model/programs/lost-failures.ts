// Failures that make never hears of, where nothing shows that this was meant.
import { hasHole } from '../../eval/hole.js';
import { baseName } from '../../files/paths.js';
import type { Command, LostFate, Word } from '../../recipe/command.js';
import type { Job, JobLine } from '../../recipe/job.js';
import { aimed, answer, type Answer } from '../answer.js';
import type { Model } from '../model.js';
import { TEARDOWN_WORDS } from '../names.js';
import { foreachAround, type SubMakeCall } from './sub-makes.js';

export interface LostFailure {
  readonly job: Job;
  readonly line: JobLine;
  readonly command: Command;
  readonly fate: LostFate;
}

const commandsOf = ({ line }: Pick<LostFailure, 'line'>): readonly Command[] => line.script?.commands ?? [];

/** A later command looks at the result, and fails the line if it is wrong. */
function isOutcomeChecked(loss: LostFailure): boolean {
  const { line, command, fate } = loss;
  return commandsOf(loss).some(({ start, end, traits, options, words, fate: own }) => {
    const isFilter = ['-v', '--color', '--line-buffered'].some((option) => options.has(option));
    const isCheck = traits.has('tests-condition') || traits.has('compares') || (traits.has('searches') && !isFilter);
    if (start < command.end || !isCheck) return false;
    if (fate.to === 'pipe' && end <= fate.end) return true;
    if (words.some(({ value }) => command.writes.some(({ word }) => word.value === value))) return true;
    // A test that heads `&&` only guards what follows it.
    return own.kind === 'stops' && !line.text.slice(end).trimStart().startsWith('&&');
  });
}

/** The step is to make the file, and no earlier run has left one that could pass for it. */
function isFreshOutput({ job, line, command }: LostFailure, path: string): boolean {
  const { writes, words, traits, directory, isModelled } = command;
  if (traits.has('packs') && writes.length === 0) {
    const isOwnFolder = job.commands.some((it) => it.makesDirectories.some((made) => made.path === directory));
    return isOwnFolder && path.startsWith(`${directory}/`);
  }
  if (!job.commands.some(({ removes }) => removes.some((it) => it.path === path))) return false;
  // Lines that share the file leave it for each other.
  const usesIt = (it: Command): boolean => it.removes.length === 0 && it.words.some(({ value }) => value === path);
  if (job.lines.some((other) => other !== line && commandsOf({ line: other }).some(usesIt))) return false;
  if (writes.some((it) => it.path === path && (it.via === 'option' || it.via === 'default'))) return true;
  // An unknown program is taken to make `a.c.gz` from `a.c`.
  const isOthers = job.commands.some((it) => it.writes.some((write) => write.path === path));
  return !isModelled && !isOthers && words.slice(1).some(({ value }) => path.startsWith(`${value}.`));
}

/** The line fails all the same, since the command that decides its status needs the file that was not made. */
function failsLater(loss: LostFailure): boolean {
  const neededBy = ({ reads, words, isModelled }: Command): string[] => [
    ...reads.map(({ path }) => path),
    ...(isModelled ? [] : words.slice(1).map(({ value }) => value)),
  ];
  return commandsOf(loss).some(
    (it) =>
      it.start > loss.command.start &&
      it.fate.kind === 'stops' &&
      !it.isConditional &&
      (it.traits.has('moves') || !loss.command.isInLoop) &&
      neededBy(it).some((path) => isFreshOutput(loss, path)),
  );
}

function lossOf(job: Job, line: JobLine, command: Command): LostFailure | undefined {
  const { fate } = command;
  if (fate.kind !== 'lost' || fate.to === 'substitution' || line.script?.errors.length) return undefined;
  return { job, line, command, fate };
}

/** It hands its output to a program that may well judge it. */
function feedsJudge(loss: LostFailure): boolean {
  const last = commandsOf(loss).findLast(({ end }) => end === loss.fate.end);
  return loss.fate.to === 'pipe' && last?.isModelled === false && !last.traits.has('filters');
}

/** It is run to be asked something: its version, its usage, or a value for a variable. */
function isOnlyAsked({ job, line, command: { words, start, end, printsTo } }: LostFailure): boolean {
  const args = words.slice(1).map(({ value }) => value);
  // Run bare, a program prints its usage as an error.
  const isUsage =
    printsTo === 'pipe' &&
    line.text.slice(start, end).includes('2>&1') &&
    !job.target.isPhony &&
    job.output.includes('.') &&
    !job.output.endsWith('.log');
  if (args.length === 0) return printsTo === 'value' || isUsage;
  return (
    /^(?:-h+|-\?|help|version)$/.test(args.join()) ||
    args.some((arg) => /^(?:--?version|--?help.*|--usage|--list.*)$/.test(arg))
  );
}

/** It ends a round of a loop, and what it has to say is in its status. */
function isVerdictOfRound({ command, fate }: LostFailure): boolean {
  const { traits, options, row, name, words, end, isConditional, writes } = command;
  if (fate.to !== 'loop' || end < fate.end || isConditional || writes.length > 0 || command.subMake) return false;
  if (traits.has('tests-condition') || (traits.has('searches') && options.has('-q'))) return true;
  if (traits.has('filters')) return traits.has('parses-input');
  return words.length > 1 && !hasHole(name) && (!row || (traits.has('interprets') && !traits.has('changes-shell')));
}

/** The target has not done its work if this command fails. */
function isStep({ roles }: Model, loss: LostFailure): boolean {
  const { job, command, fate } = loss;
  const { traits, compiler, writes, words } = command;
  if (compiler) {
    const hasInput = compiler.inputs.some(({ path }) => !path.startsWith('-') && !path.startsWith('/dev/'));
    return compiler.outputs.length > 0 || (compiler.mode !== 'dependencies' && hasInput);
  }
  if (traits.has('builds') || traits.has('tests')) return !command.isModelled || writes.length > 0;
  if (traits.has('publishes')) return true;
  if (traits.has('installs-packages')) return fate.to === 'loop';
  const purposesIn = (path: string): (string | undefined)[] =>
    baseName(path)
      .split(/[^A-Za-z]+/)
      .map((word) => roles.purposeOf(word));
  const purposes = purposesIn(job.target.name);
  const isTest = purposes.includes('test');
  // Through a pipe, a linter's findings are only counted or stored.
  if (traits.has('lints')) {
    const isMending = words.some(({ value }) => /\b(?:fix|format|migrate|exit-zero)\b/.test(value));
    return (isTest || purposes.includes('inspect')) && fate.to !== 'pipe' && !isMending;
  }
  // The early passes over a document are expected to fail.
  if (traits.has('typesets')) return fate.to === 'pipe';
  if (traits.has('compares')) return isTest && fate.to === 'loop' && writes.length === 0 && !command.isConditional;
  if (traits.has('checks-a-run')) return isTest;
  if (isTest && isVerdictOfRound(loss)) return true;
  const makesTarget =
    !job.target.isPhony && job.commands.some((it) => it.writes.some(({ path }) => path === job.output));
  if (traits.has('packs')) return makesTarget && writes.length > 0;
  // The project's own programs and scripts are steps where they test, build or give the target its contents.
  const program = command.reads.find(({ via }) => via === 'program')?.path;
  if (program === undefined || program.startsWith('/') || traits.has('changes-shell') || feedsJudge(loss)) return false;
  const name = baseName(program);
  return makesTarget || isTest || purposesIn(name).includes('test') || /^(?:configure|build)\b/.test(name);
}

/** The compilers, tests and generators of a job whose failure is lost. */
export function lostStepsIn(model: Model, job: Job): LostFailure[] {
  if (job.rule.isBuiltIn || !job.commands.some(({ fate }) => fate.kind === 'lost')) return [];
  if (model.roles.purposeOf(job.target.name) === 'clean') return [];
  return job.lines
    .flatMap((line) => commandsOf({ line }).flatMap((command) => lossOf(job, line, command) ?? []))
    .filter((loss) => {
      const { line, command, fate } = loss;
      if (fate.to === 'background' || !isStep(model, loss) || isOnlyAsked(loss)) return false;
      // Whoever hides the error messages expects errors.
      const isMuted = /2> ?\/dev\/null/.test(line.text.slice(command.start, command.end));
      return !isMuted && !isOutcomeChecked(loss) && !failsLater(loss);
    });
}

/** A later command of the line takes down what the step ran on, and so must run after a failure too. */
export function teardownAfter({ roles }: Model, loss: LostFailure): Command | undefined {
  const isUndoing = ({ value }: Word): boolean =>
    roles.purposeOf(value) === 'clean' || value.split(/[^a-z]+/).some((word) => TEARDOWN_WORDS.includes(word));
  const undoes = ({ traits, subMake, words }: Command): boolean =>
    traits.has('removes') ||
    (subMake?.goals ?? words.slice(0, traits.has('runs-elsewhere') ? undefined : 1)).some(isUndoing);
  const isFollowed = loss.fate.to === 'list' && !loss.command.isInLoop && !foreachAround(loss.line, loss.command);
  return isFollowed ? commandsOf(loss).find((it) => it.start >= loss.fate.end && undoes(it)) : undefined;
}

/** In `make check; s=$?; make stop; exit $s`, the line ends with the status that matters. */
function isTearingDown({ line: { text }, command }: LostFailure): boolean {
  const kept = /\bexit\s+"?\$\{?(\w+)\}?"?[\s;]*$/.exec(text)?.[1];
  return kept !== undefined && !command.isInLoop && text.slice(0, command.start).includes(`${kept}=$?`);
}

export function lostSubMake({ roles, build }: Model, call: SubMakeCall): Answer<LostFailure> | undefined {
  const { job, line, command, subMake } = call;
  const loss = lossOf(job, line, command);
  if (!loss || call.isQuery || call.isWatching || subMake.optionNames.has('i')) return undefined;
  const { to } = loss.fate;
  const commands = commandsOf(loss);
  const isLeftRunning = to === 'background' && !commands.some(({ name }) => name === 'wait');
  const isPaged = to === 'pipe' && commands.some(({ traits }) => traits.has('pages'));
  // In `make clean; make all`, it is the second that is wanted.
  const cleans = (name: string): boolean => roles.purposeOf(name) === 'clean';
  const isTidying = to === 'list' && subMake.goals.length > 0 && subMake.goals.every(({ value }) => cleans(value));
  if (isLeftRunning || isPaged || (isTidying && !cleans(job.target.name))) return undefined;
  if (isOutcomeChecked(loss) || isTearingDown(loss)) return undefined;
  const isExtra =
    build.database.host.unknowns.presume(subMake.directory) === '' &&
    commands.some((other) => other.subMake && !hasHole(other.subMake.directory));
  return answer(loss, [isExtra && aimed('hole', 'this round runs only if unseen text adds a directory to the list')]);
}
