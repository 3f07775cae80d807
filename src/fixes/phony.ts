// Declaring tasks phony, in the way that their file declares its others.
import { oncePer } from '../common/once.js';
import {
  groupBy,
  originOf,
  outlineOf,
  textOf,
  wordsOf,
  type MakeRule,
  type Model,
  type Source,
  type Span,
  type Target,
} from '../model/index.js';
import { appendLine, insertAfter, insertBefore, type Change, type ProposedFix } from './changes.js';

type Group = readonly [rule: MakeRule, tasks: readonly Target[]];

interface Declaration {
  readonly rule: MakeRule;
  /** The rule's targets, as written. */
  readonly at: Span;
  readonly indent: string;
  readonly listed: string;
  readonly isUnsafe: boolean;
  /** It means the same anywhere in the file, and so may join a list. */
  readonly isMovable: boolean;
}

const LINE_WIDTH = 80;
const PHONY_LINE = /^\.PHONY\s*:([^#;]*)(?:#|$)/;

const areAllTasks = ({ build }: Model, rule: MakeRule, tasks: readonly Target[]): boolean => {
  const names = new Set(tasks.map(({ name }) => name));
  return rule.targets.every((name) => names.has(name) || build.graph.find(name)?.isPhony);
};

/** As the rule spells them, when they are all of its targets. */
export function spellTargets(model: Model, rule: MakeRule, tasks: readonly Target[]): string {
  const written = areAllTasks(model, rule, tasks) ? originOf(rule.targetsSpan)?.span : undefined;
  const isRuleLine = written && /^[ \t]*&?:/.test(written.source.text.slice(written.end, written.end + LINE_WIDTH));
  return isRuleLine ? textOf(written).replace(/\s*\\\n\s*/g, ' ') : tasks.map(({ name }) => name).join(' ');
}

function declarationOf(model: Model, [rule, tasks]: Group): Declaration[] {
  const { build, roles } = model;
  const origin = originOf(rule.targetsSpan);
  if (!origin) return [];
  const { source, start, end } = origin.span;
  const lineStart = source.text.lastIndexOf('\n', start - 1) + 1;
  const indent = start === 0 ? '' : source.text.slice(lineStart, start);
  const startsLine = /^ *$/.test(indent) && source.text[lineStart - 2] !== '\\';
  if (!startsLine || !/^[ \t]*:/.test(source.text.slice(end, end + LINE_WIDTH))) return [];
  const listed = spellTargets(model, rule, tasks);
  const isLiteral = !/[$#%]|\\(?!\n)/.test(listed + textOf(origin.span));
  if (!isLiteral && !areAllTasks(model, rule, tasks)) return [];
  // A file that lists the task would from then on be remade every time.
  const isUnsafe = tasks.some(
    (task) =>
      task.exists &&
      build.concurrency.parentsOf(task).some((parent) => parent.actions.length > 0 && !roles.isTask(parent)),
  );
  const line = outlineOf(source).findLast(({ span }) => span.start <= start);
  const isMovable = isLiteral && line?.depth === 0 && line.statement.kind === 'rule';
  return [{ rule, at: origin.span, indent, listed, isUnsafe, isMovable }];
}

/** `each`: most `.PHONY` lines stand beside the rule that they declare. Otherwise the longest list, if there is one. */
const habitOf = oncePer((source: Source): 'each' | Span | undefined => {
  const lines = outlineOf(source).filter(({ statement }) => statement.kind !== 'blank' && statement.kind !== 'recipe');
  const lists = lines.flatMap(({ span, depth }, index) => {
    const [, text] = PHONY_LINE.exec(textOf(span)) ?? [];
    if (text === undefined) return [];
    const names = wordsOf(text).filter((word) => word !== '\\');
    const neighbours = [lines[index + 1], lines[index - 1]].map((it) => (it ? textOf(it.span).split(':')[0] : ''));
    const isBeside = neighbours.some((targets = '') => wordsOf(targets).join() === names.join());
    const end = span.start + textOf(span).indexOf(':') + 1 + text.trimEnd().length;
    const takesMore = depth === 0 && source.text[end - 1] !== '\\';
    return [{ span: { ...span, end }, isBeside, takesMore, size: names.length }];
  });
  if (lists.filter(({ isBeside }) => isBeside).length * 2 > lists.length) return 'each';
  return lists.filter(({ takesMore }) => takesMore).sort((a, b) => b.size - a.size)[0]?.span;
});

/** The names after a line that is `width` long so far, continued on further lines where it gets too long. */
function continued(width: number, declarations: readonly Declaration[]): string {
  let text = '';
  for (const name of new Set(declarations.flatMap(({ listed }) => wordsOf(listed)))) {
    const isFull = width + name.length + 3 > LINE_WIDTH;
    text += isFull ? ` \\\n\t${name}` : ` ${name}`;
    width = (isFull ? 8 : width + 1) + name.length;
  }
  return text;
}

function changeFor(own: Declaration, together: readonly Declaration[]): Change {
  const { at, listed, indent, isMovable } = own;
  const { source } = at;
  const habit = isMovable ? habitOf(source) : 'each';
  if (typeof habit === 'object')
    return insertAfter(habit, continued(habit.end - source.text.lastIndexOf('\n', habit.end - 1) - 1, together));
  // A `help` task may count on finding a rule right below its comment.
  const isBelowComment = source.text[source.text.lastIndexOf('\n', at.start - 2) + 1] === '#';
  if (habit === 'each' || (together.length === 1 && !isBelowComment))
    return insertBefore(at, `.PHONY: ${listed}\n${indent}`);
  return appendLine(source, `.PHONY:${continued('.PHONY:'.length, together)}`);
}

/** The fix for each of the rules. Those that join one list all carry the same edit. */
export function declarePhony(model: Model, groups: readonly Group[]): (rule: MakeRule) => ProposedFix | undefined {
  const { roles } = model;
  const isCertain = (task: Target): boolean =>
    [roles.ofTarget(task), roles.phony.isDeclared(task), ...(task.exists ? [roles.runsEveryTime(task)] : [])].every(
      ({ doubts }) => doubts.length === 0,
    );
  const certain = new Set(groups.flatMap(([rule, tasks]) => (tasks.every(isCertain) ? [rule] : [])));
  const all = new Map(groups.flatMap((group) => declarationOf(model, group)).map((it) => [it.rule, it]));
  const movable = [...all.values()].filter(
    ({ rule, isMovable, isUnsafe }) => isMovable && !isUnsafe && certain.has(rule),
  );
  const bySource = groupBy(
    movable.sort((a, b) => a.at.start - b.at.start),
    ({ at }) => at.source,
  );
  return (rule) => {
    const own = all.get(rule);
    if (!own) return undefined;
    const { source } = own.at;
    const others = bySource.get(source);
    // A suppression comment may say that one of the others is no task.
    const together = others?.includes(own) && !/#\s*mklint/.test(source.text) ? others : [own];
    return { title: 'Declare it phony', changes: [changeFor(own, together)], isUnsafe: own.isUnsafe };
  };
}
