// The commands of a recipe that run make.
import { groupBy } from '../../common/group-by.js';
import { hasHole } from '../../eval/hole.js';
import { deepOriginOf } from '../../eval/origin.js';
import { textOf, type Span } from '../../eval/source.js';
import type { Command, SubMake } from '../../recipe/command.js';
import { foreachCallsIn } from '../../recipe/expansions.js';
import { spanInLine, type Job, type JobLine } from '../../recipe/job.js';
import type { Model } from '../model.js';
import { rowOf } from './table.js';

export interface SubMakeCall {
  readonly job: Job;
  readonly line: JobLine;
  readonly command: Command;
  readonly subMake: SubMake;
  /** It is run for what it prints, and builds nothing. */
  readonly isQuery: boolean;
  /** It runs again after each edit, in a loop that is meant to outlive a failed build. */
  readonly isWatching: boolean;
}

/** The word `make` where `$(MAKE)` belongs. */
export interface MakeByName {
  readonly at: Span;
  readonly name: string;
  /** How many `$` a reference needs there. */
  readonly dollars: number;
  /** It is not written in the recipe line itself, where alone make looks for `$(MAKE)`. */
  readonly isInVariable: boolean;
}

function isQuery({ roles }: Model, { fate }: Command, { optionNames, goals }: SubMake): boolean {
  if (['n', 'p', 'q', 'v', 'h'].some((name) => optionNames.has(name))) return true;
  if (fate.kind !== 'lost') return false;
  return (
    fate.to === 'substitution' || (goals.length > 0 && goals.every(({ value }) => roles.purposeOf(value) === 'help'))
  );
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

/** Undefined when the program comes from `$(MAKE)`, is computed, or is a particular make that was chosen by its path. */
export function byName({ line, command }: SubMakeCall): MakeByName | undefined {
  const [word] = command.words;
  if (!word || rowOf(word.value.replace(/^\/usr(?:\/local)?\/bin\//, '')) !== command.row) return undefined;
  const at = spanInLine(line, word);
  const origin = deepOriginOf(at);
  if (!origin?.isLiteral || textOf(origin.span) !== word.value) return undefined;
  if (origin.references.some((reference) => refersToMake(textOf(reference)))) return undefined;
  return { at, name: word.value, dollars: origin.dollars, isInVariable: !/\bg?make\b/.test(line.written.cooked) };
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
    const foreach = foreachCallsIn(line).find(({ start, end }) => start <= command.start && command.start < end);
    if ((!foreach && !command.isInLoop) || prints || /\bxargs\b.*\s-P|\bwait\b/s.test(line.text)) return undefined;
    return `${line.written.start} ${foreach?.span.start ?? 'loop'}`;
  };
  return [...groupBy(calls, loopOf)].flatMap(([key, loop]) => (key && visitsSeveralDirectories(loop) ? [loop] : []));
}
