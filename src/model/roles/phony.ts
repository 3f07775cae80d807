// What the rules about `.PHONY` share.
import type { MakeRule } from '../../eval/database.js';
import { hasHole, mayEqual } from '../../eval/hole.js';
import { originOf } from '../../eval/origin.js';
import { textOf } from '../../eval/source.js';
import { wordsOf } from '../../eval/words.js';
import type { Target } from '../../graph/target.js';
import { insertBefore, type ProposedFix } from '../../fixes/index.js';
import type { Build } from '../build.js';
import { isTask } from './tasks.js';

/** The rule with the recipe, or else the first. */
function mainRuleOf({ actions, rules }: Target): MakeRule | undefined {
  return rules.find((rule) => rule === actions[0]?.rule) ?? rules[0];
}

/** A test for whether a name is under `.PHONY` for all we know, or under a slip that misspelled-special reports. */
export function meantAsPhony({ graph, database, expander }: Build): (name: string) => boolean {
  const unknown = graph.listedBy('.PHONY').filter(hasHole);
  const isSlip = (name: string): boolean => name !== '.PHONY' && /^\.?(?:phon[ey]{1,2}|pony|phoy|phnoy)$/i.test(name);
  const slipped = new Set([
    ...database.rules.flatMap(({ targets, prerequisites }) => (targets.some(isSlip) ? prerequisites : [])),
    // Under the kernel's convention, a makefile further up declares all of `$(PHONY)`.
    ...['.PHONY', 'PHONY'].flatMap((list) =>
      wordsOf(database.variables.has(list) ? (expander.query(`$(${list})`) ?? '') : ''),
    ),
  ]);
  const isAllRemade =
    /(?:^|\s)(?:-B|--always-make)(?:\s|$)/.test(expander.query('$(MAKEFLAGS)') ?? '') ||
    database.rules.some((rule) => rule.targets[0] === '.PHONY' && textOf(rule.span).includes('MAKECMDGOALS'));
  return (name) => isAllRemade || isSlip(name) || slipped.has(name) || unknown.some((each) => mayEqual(each, name));
}

/** A `.PHONY` line above the rule, spelled as the rule is when all its targets are among `tasks`. */
export function declarePhony(build: Build, rule: MakeRule, tasks: readonly Target[]): ProposedFix | undefined {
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
      build.concurrency.parentsOf(task).some((parent) => parent.actions.length > 0 && !isTask(build, parent)),
  );
  const changes = [insertBefore(origin.span, `.PHONY: ${listed}\n${indent}`)];
  return { title: 'Declare it phony', changes, isUnsafe };
}

export function byMainRule(targets: readonly Target[]): Map<MakeRule, [Target, ...Target[]]> {
  const groups = new Map<MakeRule, [Target, ...Target[]]>();
  for (const target of targets) {
    const rule = mainRuleOf(target);
    if (rule && !groups.get(rule)?.push(target)) groups.set(rule, [target]);
  }
  return groups;
}
