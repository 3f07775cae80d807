// The variables whose `$(shell …)` runs anew at each use.
import type { AssignmentOperator } from '../../../grammar/ast.js';
import { walkExpression } from '../../../grammar/parse.js';
import { groupBy } from '../../common/group-by.js';
import type { Database } from '../../eval/database.js';
import type { FunctionUse } from '../../eval/facts.js';
import { lineAt, mentionsOf, nameReadBy } from '../../eval/mentions.js';
import { originOf, placeKey } from '../../eval/origin.js';
import { encloses, stretch, textOf, type Snippet, type Span } from '../../eval/source.js';
import type { Assignment } from '../../eval/variable.js';
import { wordsOf } from '../../eval/words.js';
import type { Build } from '../build.js';
import type { Model } from '../model.js';
import { namesReadAt } from './carriers.js';
import { isAutomatic } from './conventions.js';
import { canBeFrozen } from './freezing.js';

/** A recursive variable that runs a command when it is expanded. */
export interface LazyCommand {
  readonly name: string;
  /** The `$(shell …)`, or the `$(call …)` that leads to it. */
  readonly span: Span;
  readonly operator: AssignmentOperator;
  readonly operatorSpan: Span;
  /** The assignment, with its comment. */
  readonly line: Span;
  /** `:=` would run the same command. */
  readonly canBeFrozen: boolean;
}

export interface RepeatedCommand extends LazyCommand {
  /** How often one run of make expands it. */
  readonly runs: number;
  /** It gives a time or a random value. */
  readonly differs: boolean;
  /** It is meant to run anew: it reads what the build makes, or it is a clock for messages. */
  readonly isLive: boolean;
}

const DIFFERS_EACH_TIME =
  /\b(?:mktemp|uuidgen|urandom|RANDOM|openssl rand)\b|\bdate\b(?!.*\s-[dr])(?:\s*$|.*%[sNSTcM])/;

/** Goals that nothing needs are taken for alternatives. */
function runsOf(build: Build, uses: readonly FunctionUse[]): number {
  const goalOf = ({ occasion: { target: name } }: FunctionUse): string | undefined => {
    let target = name === undefined ? undefined : build.targetAt(build.canonical(name));
    while (target?.parent) target = target.parent;
    return target?.name;
  };
  const byGoal = groupBy(uses, goalOf);
  const inGoals = [...byGoal].map(([goal, { length }]) => (goal === undefined ? 0 : length));
  return (byGoal.get(undefined)?.length ?? 0) + inGoals.reduce((a, b) => Math.max(a, b));
}

function isOnlyShown({ build, variables }: Model, name: string): boolean {
  return mentionsOf(build.database).every(({ part, span }) => {
    if (nameReadBy(part) !== name) return true;
    const { isProse, command, site } = variables.useAt(span);
    return isProse && (site !== 'shell' || !(command?.writes.length || command?.isInSubshell));
  });
}

const isPerUse = (name: string): boolean => isAutomatic(name) || Number.isInteger(Number(name));

/** The calls in a value that run a command, themselves or through a macro. */
function commandsIn(database: Database, value: Snippet, followsMacros = true): Span[] {
  const spans: Span[] = [];
  walkExpression(value.parts, (part) => {
    if (part.kind !== 'call') return;
    const macro = followsMacros && part.name === 'call' ? database.variables.get(nameReadBy(part) ?? '') : undefined;
    const runs = macro?.pieces?.some(
      (it) => !it.cooked.includes('eval ') && commandsIn(database, it, false).length > 0,
    );
    if (part.name === 'shell' || runs) spans.push(value.span(part));
  });
  return spans;
}

/** The assignment that holds the call, unless its value depends on the use or stores itself. */
function lazyCommandAt(database: Database, span: Span): LazyCommand | undefined {
  const written = originOf(span)?.span;
  const line = written && lineAt(written);
  if (line?.statement.kind !== 'assignment') return undefined;
  const { code, statement } = line;
  if (namesReadAt(code).some(isPerUse) || code.cooked.includes('eval ')) return undefined;
  const { operator, operatorStart } = statement;
  const assignment = database.facts.assignments.find(({ value }) => encloses(value, span));
  return {
    name: code.slice(statement.name).text,
    span,
    operator,
    operatorSpan: stretch(code, operatorStart, operator.length),
    line: line.span,
    canBeFrozen: assignment !== undefined && canBeFrozen(database, assignment),
  };
}

/** The `$(call …)` in a recursive variable that has a macro run this command. */
function callerOf({ database, expander }: Build, { span, args: [command = ''] }: FunctionUse): Span | undefined {
  const macro = database.facts.assignments.find(({ value }) => encloses(value, span));
  const words = new Set(command.split(/[^\w.-]+/));
  const callIn = ({ operator, value }: Assignment): Span | undefined => {
    const call = operator === '=' ? value.parts.find((it) => nameReadBy(it) === macro?.name) : undefined;
    const given =
      call?.kind === 'call'
        ? call.args.slice(1).map((parts) => value.slice({ start: parts[0]?.start ?? 0, end: parts.at(-1)?.end ?? 0 }))
        : [];
    const fits = given.length > 0 && given.every((it) => words.has(expander.query(it)?.trim() ?? ''));
    return call && fits ? value.span(call) : undefined;
  };
  return macro && database.facts.assignments.map(callIn).find(Boolean);
}

const readsWhatIsBuilt = (build: Build, command: string): boolean =>
  wordsOf(command).some(
    (word) => (word.includes('.') || word.includes('/')) && build.targetAt(build.canonical(word))?.actions.length,
  );

/** Those that run more than once, with the same text whatever the target or the arguments. */
export function repeatedCommandsOf(model: Model): RepeatedCommand[] {
  const { build } = model;
  const calls = build.database.facts.functionUses.filter(({ name }) => name === 'shell');
  return [...groupBy(calls, ({ span }) => placeKey(span)).values()].flatMap((all) => {
    const byCommand = [...groupBy(all, ({ args }) => args[0]).values()];
    const own = all.length > 1 ? lazyCommandAt(build.database, all[0].span) : undefined;
    return (own && byCommand.length > 1 ? [] : byCommand).flatMap((uses) => {
      const caller =
        !own && uses.length > 1 && uses.some(({ occasion }) => occasion.target) && callerOf(build, uses[0]);
      const lazy = caller ? lazyCommandAt(build.database, caller) : own;
      if (!lazy) return [];
      const [command = ''] = uses[0].args;
      const differs = DIFFERS_EACH_TIME.test(command);
      const isLive = readsWhatIsBuilt(build, command) || (differs && isOnlyShown(model, lazy.name));
      return { ...lazy, runs: runsOf(build, uses), differs, isLive };
    });
  });
}

/** One for each variable. */
export function exportedCommandsOf({ build }: Model): LazyCommand[] {
  const { database, expander } = build;
  const exportsAll = database.exportsAll || database.specials.has('.EXPORT_ALL_VARIABLES');
  return [...database.variables.values()].flatMap(({ name, pieces, isExported, assignments }) => {
    if (!pieces || !(isExported ?? exportsAll) || !/^\w+$/.test(name)) return [];
    const [span] = assignments.flatMap(({ value }) => (pieces.includes(value) ? commandsIn(database, value) : []));
    const lazy = span && lazyCommandAt(database, span);
    if (!lazy) return [];
    const isLive = readsWhatIsBuilt(build, expander.query(textOf(span).slice(2, -1)) ?? '');
    return isLive ? { ...lazy, canBeFrozen: false } : lazy;
  });
}
