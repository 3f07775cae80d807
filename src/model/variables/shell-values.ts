// The variables whose `$(shell …)` runs anew at each use.
import type { Assignment } from '../../../grammar/ast.js';
import { groupBy } from '../../common/group-by.js';
import type { FunctionUse } from '../../eval/facts.js';
import { lineAt, mentionsOf, nameReadBy } from '../../eval/mentions.js';
import { originOf, placeKey } from '../../eval/origin.js';
import { stretch, type Span } from '../../eval/source.js';
import { wordsOf } from '../../eval/words.js';
import type { Build } from '../build.js';
import type { Model } from '../model.js';
import { namesReadAt } from './carriers.js';
import { isAutomatic } from './conventions.js';

export interface RepeatedCommand {
  readonly name: string;
  /** The `$(shell …)`. */
  readonly span: Span;
  readonly operator: Assignment['operator'];
  readonly operatorSpan: Span;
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

/** Those that run more than once, with the same text whatever the target or the arguments. */
export function repeatedCommandsOf(model: Model): RepeatedCommand[] {
  const { build } = model;
  const calls = build.database.facts.functionUses.filter(({ name }) => name === 'shell');
  const isBuilt = (word: string): boolean =>
    (word.includes('.') || word.includes('/')) && Boolean(build.targetAt(build.canonical(word))?.actions.length);
  return [...groupBy(calls, ({ span }) => placeKey(span)).values()].flatMap((uses) => {
    const [{ span, args }] = uses;
    const [command = ''] = args;
    const written = uses.length > 1 && originOf(span)?.span;
    const line = written ? lineAt(written) : undefined;
    if (line?.statement.kind !== 'assignment' || uses.some((use) => use.args[0] !== command)) return [];
    const { code, statement } = line;
    const isPerUse = (read: string): boolean => isAutomatic(read) || Number.isInteger(Number(read));
    if (namesReadAt(code).some(isPerUse) || code.cooked.includes('eval ')) return [];
    const { operator, operatorStart } = statement;
    const name = code.slice(statement.name).text;
    const differs = DIFFERS_EACH_TIME.test(command);
    const isLive = wordsOf(command).some(isBuilt) || (differs && isOnlyShown(model, name));
    const operatorSpan = stretch(code, operatorStart, operator.length);
    return { name, span, operator, operatorSpan, runs: runsOf(build, uses), differs, isLive };
  });
}
