// The commands of a recipe that run make.
import { groupBy } from '../../common/group-by.js';
import { hasHole } from '../../eval/hole.js';
import { deepOriginOf } from '../../eval/origin.js';
import { textOf, type Span } from '../../eval/source.js';
import { resolve } from '../../files/paths.js';
import type { Command, SubMake } from '../../recipe/command.js';
import { foreachCallsIn } from '../../recipe/expansions.js';
import { spanInLine, type Job, type JobLine } from '../../recipe/job.js';
import { defaultMakefile } from '../../recipe/sub-make.js';
import type { Model } from '../model.js';
import { TAG_WORDS } from '../names.js';
import { rowOf } from './table.js';
import type { Trait } from './traits.js';

export interface SubMakeCall {
  readonly job: Job;
  readonly line: JobLine;
  readonly command: Command;
  readonly subMake: SubMake;
  /** It is run for what it prints, and builds nothing. */
  readonly isQuery: boolean;
  /** It runs again after each edit, in a loop that is meant to outlive a failed build. */
  readonly isWatching: boolean;
  /** It only cleans or makes tags. */
  readonly onlyTidies: boolean;
}

/** The word `make` where `$(MAKE)` belongs. */
export interface MakeByName {
  readonly at: Span;
  readonly name: string;
  /** How many `$` a reference needs there. */
  readonly dollars: number;
  /** It is not written in the recipe line itself, where alone make looks for `$(MAKE)`. */
  readonly isInVariable: boolean;
  /** A command that changes something, and that `make -n` would run along with a `$(MAKE)`. */
  readonly companion: Command | undefined;
  /** Such a command runs when the sub-make fails. */
  readonly hasFallback: boolean;
  /** Its makefile is not there yet, so `make -n` would start to fail at a `$(MAKE)`. */
  readonly awaitsMakefile: boolean;
}

function isQuery({ roles }: Model, { fate }: Command, { optionNames, goals }: SubMake): boolean {
  if (['n', 'p', 'q', 'v', 'h'].some((name) => optionNames.has(name))) return true;
  if (fate.kind !== 'lost') return false;
  return (
    fate.to === 'substitution' || (goals.length > 0 && goals.every(({ value }) => roles.purposeOf(value) === 'help'))
  );
}

function onlyTidies({ roles }: Model, job: Job, { goals }: SubMake): boolean {
  const tidies = (name: string): boolean =>
    roles.purposeOf(name) === 'clean' || TAG_WORDS.split(' ').includes(name.toLowerCase());
  const isPart = (name: string): boolean => tidies(job.target.name) && roles.purposeOf(name) === undefined;
  return goals.length > 0 && goals.every(({ value }) => tidies(value) || isPart(value));
}

export function subMakesOf(model: Model, job: Job): SubMakeCall[] {
  if (!job.commands.some(({ subMake }) => subMake)) return [];
  return job.lines.flatMap((line) => {
    const commands = line.script?.commands ?? [];
    const watches =
      commands.some(({ traits }) => traits.has('watches')) || /\bwhile\s+(?:true|:|sleep\b)/.test(line.text);
    return commands.flatMap((command) => {
      const { subMake, isInLoop } = command;
      if (!subMake) return [];
      return {
        job,
        line,
        command,
        subMake,
        isQuery: isQuery(model, command, subMake),
        isWatching: isInLoop && watches,
        onlyTidies: onlyTidies(model, job, subMake),
      };
    });
  });
}

const refersToMake = (text: string): boolean => text.includes('$(MAKE)') || text.includes('${MAKE}');

/** make treats the line as recursive, and shares its job slots with it. */
export function isRecursive({ job, line }: SubMakeCall): boolean {
  const written = job.shell.isOneShell ? (job.rule.recipe ?? []) : [line.written];
  return line.prefix.includes('+') || written.some(({ cooked }) => refersToMake(cooked));
}

/** It is given another user or a fresh environment, and so is cut off from this make on purpose. */
export function isCutOff({ line, command: { environment, wrappers } }: SubMakeCall): boolean {
  const isFresh = environment.has('MAKEFLAGS') || /\benv\s+-[iu]/.test(line.text);
  return isFresh || wrappers.some((wrapper) => rowOf(wrapper)?.traits.has('changes-user'));
}

const ONLY_LOOKS: readonly Trait[] = [
  'idles',
  'checks',
  'cannot-fail',
  'filters',
  'describes-system',
  'handles-names',
  'lists-folders',
  'parses-input',
];

function changesSomething({ writes, removes, makesDirectories, subMake, isModelled, traits }: Command): boolean {
  if (writes.length + removes.length + makesDirectories.length > 0) return true;
  return !subMake && !(isModelled && ONLY_LOOKS.some((trait) => traits.has(trait)));
}

function awaitsMakefile({ build }: Model, { directory, makefiles }: SubMake): boolean {
  const place = build.absolute(directory);
  if (hasHole(place) || !build.files.contains(place)) return false;
  if (makefiles.length === 0) return defaultMakefile(build.files, place) === undefined;
  return makefiles.some(({ value }) => !hasHole(value) && !build.files.exists(resolve(place, value)));
}

/** Undefined when the program comes from `$(MAKE)`, is computed, or is a particular make that was chosen by its path. */
export function byName(model: Model, { line, command, subMake }: SubMakeCall): MakeByName | undefined {
  const [word] = command.words;
  if (!word || rowOf(word.value.replace(/^\/usr(?:\/local)?\/bin\//, '')) !== command.row) return undefined;
  const at = spanInLine(line, word);
  const origin = deepOriginOf(at);
  if (!origin?.isLiteral || textOf(origin.span) !== word.value) return undefined;
  if (origin.references.some((reference) => refersToMake(textOf(reference)))) return undefined;
  return {
    at,
    name: word.value,
    dollars: origin.dollars,
    isInVariable: !/\bg?make\b/.test(line.written.cooked),
    companion: line.script?.commands.find(changesSomething),
    hasFallback:
      command.fate.kind === 'handled' &&
      (line.script?.commands ?? []).some((it) => it.start > command.start && it.isConditional && changesSomething(it)),
    awaitsMakefile: awaitsMakefile(model, subMake),
  };
}

/** The `$(foreach)` that the command is a round of. */
export function foreachAround(line: JobLine, command: Command): Span | undefined {
  return foreachCallsIn(line).find(({ start, end }) => start <= command.start && command.start < end)?.span;
}

/** Of the sub-makes that a line runs in rounds, those that lack their goal and are passed over, while others have it. */
export function roundsPassedOver(model: Model, job: Job, line: JobLine): SubMakeCall[] {
  const rounds = subMakesOf(model, job).filter(
    (it) => it.line === line && (it.command.isInLoop || foreachAround(line, it.command)),
  );
  const lacks = rounds.map((it) => model.files.lackOf(it));
  const goalsOf = ({ subMake }: SubMakeCall): string => subMake.goals.map(({ value }) => value).join(' ');
  const met = new Set(rounds.filter((it, index) => !lacks[index] && !awaitsMakefile(model, it.subMake)).map(goalsOf));
  return rounds.filter(
    (it, index) =>
      it.command.fate.kind === 'lost' &&
      met.has(goalsOf(it)) &&
      lacks[index]?.isLacking.doubts.every(({ isAimed }) => !isAimed),
  );
}

/** Rounds in one directory, such as one for each configuration, would get in each other's way. */
function visitsSeveralDirectories(calls: readonly [SubMakeCall, ...SubMakeCall[]]): boolean {
  const [{ command, subMake }] = calls;
  const rounds = command.isInLoop ? calls.filter((call) => call.command.start === command.start) : calls;
  if (new Set(rounds.map((call) => call.subMake.directory)).size > 1) return true;
  return command.isInLoop && hasHole(subMake.directory) && ![...subMake.variables.values()].some(hasHole);
}

/** The sub-makes of one job, grouped by the shell loop or `$(foreach)` that takes them through directories in turn. */
export function serialLoopsOf(calls: readonly SubMakeCall[]): (readonly [SubMakeCall, ...SubMakeCall[]])[] {
  const loopOf = ({ line, command, isQuery: prints }: SubMakeCall): string | undefined => {
    const foreach = foreachAround(line, command);
    if ((!foreach && !command.isInLoop) || prints || /\bxargs\b.*\s-P|\bwait\b/s.test(line.text)) return undefined;
    return `${line.written.start} ${foreach?.start ?? 'loop'}`;
  };
  return [...groupBy(calls, loopOf)].flatMap(([key, loop]) => (key && visitsSeveralDirectories(loop) ? [loop] : []));
}
