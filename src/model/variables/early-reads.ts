// Where make reads a variable at once, before the line that sets it.
import { groupBy } from '../../common/group-by.js';
import { oncePer } from '../../common/once.js';
import type { Database, MakeRule } from '../../eval/database.js';
import type { ConditionUse, Purpose, UnsetRead } from '../../eval/facts.js';
import { hasHole } from '../../eval/hole.js';
import { lineAt, nameSetBy } from '../../eval/mentions.js';
import { outlineOf, type OutlineLine } from '../../eval/outline.js';
import { textOf } from '../../eval/source.js';
import type { Assignment } from '../../eval/variable.js';
import { wordsOf } from '../../eval/words.js';
import { aimed, answer, type Answer } from '../answer.js';
import type { Build } from '../build.js';
import type { Model } from '../model.js';
import { namesReadAt } from './carriers.js';
import { isStandard, isWellKnown } from './conventions.js';
import { GUARD_WORDS, KEEPER_PREFIXES, OFF_VALUES } from '../names.js';
import { wordsOfName } from './slips.js';

export interface EarlyRead extends UnsetRead {
  /** The assignments that come too late for it. */
  readonly later: readonly [Assignment, ...Assignment[]];
  /** The rule whose line reads it. */
  readonly rule: MakeRule | undefined;
}

const AT_ONCE: readonly Purpose[] = ['value', 'condition', 'directive', 'targets', 'prerequisites', 'template'];

const momentsOf = oncePer(({ rules, facts }: Database) => ({
  rules: groupBy(rules, ({ time }) => time),
  assignments: groupBy(facts.assignments, ({ time }) => time),
  conditions: groupBy(facts.conditions, ({ time }) => time),
}));

export function earlyReadsOf({ build: { database, expander }, variables }: Model): EarlyRead[] {
  const { assignments, unsetReads } = database.facts;
  const isWhileReading = ({ span: { source } }: Assignment): boolean =>
    !source.evalCall || !variables.useAt(source.evalCall).isInRecipe;
  const late = assignments.filter((it) => unsetReads.has(it.name) && it.target === undefined && isWhileReading(it));
  return [...groupBy(late, ({ name }) => name)].flatMap(([name, later]) => {
    const reads = (unsetReads.get(name) ?? []).filter(
      ({ span, occasion: { purpose, time, target } }) =>
        AT_ONCE.includes(purpose) && target === undefined && time < later[0].time && textOf(span).includes(name),
    );
    if (reads.length === 0 || !expander.query(`$(${name})`)?.trim()) return [];
    return reads.map((read) => ({ ...read, later, rule: momentsOf(database).rules.get(read.occasion.time)?.[0] }));
  });
}

/** The lines from a condition to its `endif`. */
function blockOf({ line }: ConditionUse): readonly OutlineLine[] {
  const [opening, lines] = [lineAt(line), outlineOf(line.source)];
  const rest = lines.slice(opening ? lines.indexOf(opening) + 1 : 0);
  const end = rest.findIndex(({ statement, depth }) => statement.kind === 'endif' && depth === opening?.depth);
  return end < 0 ? rest : rest.slice(0, end);
}

const testsPresence = ({ condition, values }: ConditionUse): boolean =>
  condition.keyword.endsWith('def') || values.every((value) => value.trim() === '');

/** The conditional gives a default, guards a file or a template against a second reading, or complains. */
function asksForOutsideValue(use: ConditionUse, later: Assignment): boolean {
  const { keyword } = use.condition;
  const block = blockOf(use);
  const isSameText = later.span.source === use.line.source;
  if (later.isConditional || (isSameText && later.span.start <= (block.at(-1) ?? { span: use.line }).span.end))
    return true;
  if (GUARD_WORDS.includes(wordsOfName(later.name).at(-1) ?? '')) return true;
  if (!testsPresence(use)) return false;
  const isGuard = isSameText ? use.line.source.evalCall !== undefined : keyword === 'ifndef' || keyword === 'ifeq';
  const isComplaint = ({ statement, code }: OutlineLine): boolean =>
    statement.kind === 'blank' ||
    code.parts.some((part) => part.kind === 'call' && ['warning', 'error', 'info'].includes(part.name));
  return (
    isGuard ||
    later.operator === '?=' ||
    later.modifiers.includes('export') ||
    (keyword === 'ifdef' && block.every(isComplaint))
  );
}

function turnsCondition({ expander }: Build, use: ConditionUse, later: Assignment): boolean {
  const { line, condition, values } = use;
  if (condition.keyword.endsWith('def')) return !OFF_VALUES.includes(later.value.text.trim().toLowerCase());
  const [left, right] = condition.operands.map((operand) => expander.query(line.slice(operand)));
  if (hasHole(`${left}${right}`) && !values.some(hasHole) && !testsPresence(use)) return true;
  return (left === right) !== (values[0] === values[1]);
}

/** The reader keeps a copy of what the user gave. */
function keepsOutsideValue(reader: Assignment, { name, later }: EarlyRead): boolean {
  if (isStandard(name) && later[0].operator === '+=' && KEEPER_PREFIXES.some((it) => reader.name.startsWith(it)))
    return true;
  const isCopy = reader.operator !== '+=' && !isStandard(reader.name);
  if (reader.value.parts.length === 1 && (isCopy ? isWellKnown(name) : isStandard(name))) return true;
  return name === reader.name || later.some(({ value }) => value.text.includes(reader.name));
}

function isValueUsed({ build, variables }: Model, reader: Assignment): boolean {
  if (reader.name === '.DEFAULT_GOAL') return true;
  if (!variables.names.isRead(reader.name)) return false;
  return (
    reader.target !== undefined || build.database.variables.get(reader.name)?.assignments.includes(reader) === true
  );
}

/** No other line lists the same prerequisites in time, or a file stands in the way of a target that `.PHONY` missed. */
function losesPrerequisites(build: Build, { targets: [name = ''], prerequisitesSpan }: MakeRule): boolean {
  const words = wordsOf(build.expander.query(textOf(prerequisitesSpan)) ?? '');
  if (name === '.PHONY')
    return words.map((word) => build.targetAt(build.canonical(word))).some((it) => it?.exists && !it.isPhony);
  const rules = build.database.rules.filter(({ targets }) => targets[0] === name);
  const listed = new Set(rules.flatMap(({ prerequisites }) => prerequisites));
  return words.length === 0 || words.some((word) => !listed.has(word));
}

/** The makefile runs itself again, and that run finds what was exported in its environment. */
function isExportedToItself({ modifiers, span }: Assignment): boolean {
  if (!modifiers.includes('export')) return false;
  const isAgain = ({ statement, code }: OutlineLine): boolean =>
    statement.kind === 'recipe' && namesReadAt(code).includes('MAKE') && wordsOf(code.text).includes('-f');
  return outlineOf(span.source).some(isAgain);
}

/** Whether the later value would have made a difference. The doubts are signs that the read is for a value from outside. */
export function effectOf(model: Model, read: EarlyRead): Answer<boolean> {
  const { build } = model;
  const { name, span, occasion, later, rule, isTest } = read;
  const { purpose, time, statement } = occasion;
  const [first] = later;
  const moments = momentsOf(build.database);
  const condition = purpose === 'condition' ? moments.conditions.get(time)?.[0] : undefined;
  const reader = purpose === 'value' ? moments.assignments.get(time)?.[0] : undefined;
  const use = model.variables.useAt(span);
  // A variable for recipes is often lent to a message or a probe, which does without the part that comes later.
  const isLent =
    span.source.path !== undefined && lineAt(span)?.span.start !== statement.start && !statement.source.evalCall;
  const isProbe = statement.cooked.includes('(shell ') || statement.cooked.includes('{shell ');
  const isSetInTemplate = (): boolean =>
    outlineOf(statement.source).some((line) => line.span.start < statement.start && nameSetBy(line) === name);
  const differs = (): boolean => {
    if (purpose === 'condition') return condition?.isGuess === false && turnsCondition(build, condition, first);
    if (isTest) return false;
    if (purpose === 'value') return reader !== undefined && isValueUsed(model, reader);
    if (purpose === 'prerequisites') return !rule || losesPrerequisites(build, rule);
    return !(purpose === 'template' && first.span.source.evalCall) && !(purpose === 'targets' && isLent && !rule);
  };
  if (use.isInside('origin') || (isLent && isProbe) || !differs() || use.isProse) return answer(false, []);
  const isForOutside =
    build.database.fromEnvironment(name) !== undefined ||
    namesReadAt(first.value).includes(name) ||
    statement.cooked.includes(`origin ${name}`) ||
    (condition && (asksForOutsideValue(condition, first) || (first.operator === '+=' && isStandard(name)))) ||
    (reader && reader.name !== '.DEFAULT_GOAL' && keepsOutsideValue(reader, read)) ||
    isExportedToItself(first);
  const isIncluded = build.isFragment && build.database.invocation.isOpen;
  return answer(true, [
    isForOutside && aimed('unknown-caller', `this looks at the value that \`${name}\` is given from outside`, span),
    isIncluded && aimed('unknown-caller', `whatever includes this file may have set \`${name}\``),
    statement.source.evalCall && isSetInTemplate() && aimed('unread-text', `another branch sets \`${name}\` in time`),
  ]);
}
