import { originOf, textOf, type MakeRule, type Model, type Target } from '../model/index.js';
import { insertBefore, type ProposedFix } from './changes.js';

/** A `.PHONY` line above the rule, spelled as the rule is when all its targets are among `tasks`. */
export function declarePhony(
  { build, roles }: Model,
  rule: MakeRule,
  tasks: readonly Target[],
): ProposedFix | undefined {
  const origin = originOf(rule.targetsSpan);
  if (!origin) return undefined;
  const { source, start, end } = origin.span;
  const lineStart = source.text.lastIndexOf('\n', start - 1) + 1;
  const indent = start === 0 ? '' : source.text.slice(lineStart, start);
  const startsLine = /^ *$/.test(indent) && source.text[lineStart - 2] !== '\\';
  if (!startsLine || !/^[ \t]*:/.test(source.text.slice(end, end + 80))) return undefined;
  const names = new Set(tasks.map(({ name }) => name));
  const isWhole = rule.targets.every((name) => names.has(name) || build.graph.find(name)?.isPhony);
  const listed = isWhole ? textOf(origin.span) : [...names].join(' ');
  if (!isWhole && /[$#%\\]/.test(listed + textOf(origin.span))) return undefined;
  // A file that lists the task would from then on be remade every time.
  const isUnsafe = tasks.some(
    (task) =>
      task.exists &&
      build.concurrency.parentsOf(task).some((parent) => parent.actions.length > 0 && !roles.isTask(parent)),
  );
  const changes = [insertBefore(origin.span, `.PHONY: ${listed}\n${indent}`)];
  return { title: 'Declare it phony', changes, isUnsafe };
}
