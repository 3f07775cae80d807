import type { MakeRule } from '../../src/eval/database.js';
import type { UnsetRead } from '../../src/eval/facts.js';
import { hasHole } from '../../src/eval/hole.js';
import { lineAt, nameSetBy, namesOf } from '../../src/eval/mentions.js';
import { outlineOf } from '../../src/eval/outline.js';
import { textOf } from '../../src/eval/source.js';
import type { Assignment } from '../../src/eval/variable.js';
import { wordsOf } from '../../src/eval/words.js';
import { groupBy } from '../../src/common/group-by.js';
import { asOneFinding } from '../../src/lint/merging.js';
import type { Report, Rule } from '../../src/lint/rule.js';
import type { Build } from '../../src/model/build.js';
import { isStandard, isWellKnown } from '../../src/model/variables/conventions.js';
import { isInProse, textBefore } from '../../src/model/variables/surroundings.js';

const READ_AT_ONCE: Readonly<Record<string, string>> = {
  value: 'this assignment',
  condition: 'a conditional',
  directive: 'this directive',
  targets: 'a rule line',
  prerequisites: 'a rule line',
  template: 'the text for `$(eval)`',
};

const RUNS_ITSELF = /make\b.* -f ?(?:\S*\/)?(?:\w*makefile\b|\$\(\w+ \$\(MAKEFILE_LIST)/i;

/** The conditional gives a default, guards an include, or would go the same way with the later value. */
function isSettledCondition({ database, expander }: Build, { occasion }: UnsetRead, later: Assignment): boolean {
  const use = database.facts.conditions.find(({ time }) => time === occasion.time);
  if (!use || use.isGuess) return true;
  const { line, condition, values } = use;
  const opening = lineAt(line);
  const lines = outlineOf(line.source);
  const closing = lines
    .slice(opening && lines.indexOf(opening))
    .find(({ statement, depth }) => statement.kind === 'endif' && depth === opening?.depth);
  const isSameFile = later.span.source === line.source;
  if (isSameFile && later.span.start < (closing?.span.start ?? Infinity)) return true;
  const testsPresence = condition.keyword.endsWith('def') || values.every((value) => value.trim() === '');
  const isGuard = condition.keyword === 'ifndef' || condition.keyword === 'ifeq';
  if (later.isConditional || (testsPresence && (later.operator === '?=' || (isGuard && !isSameFile)))) return true;
  // A template looks whether the name is taken before it sets it.
  if (testsPresence && isSameFile && line.source.evalCall) return true;
  // A mark for the next reading of the file, or for a sub-make.
  if (/_(?:READ|INCLUDED|LOADED|ONCE)_*$/i.test(later.name) || (testsPresence && later.modifiers.includes('export')))
    return true;
  if (condition.keyword.endsWith('def')) {
    // A complaint about a value from outside, or a switch whose later value means "off" as well.
    const onlyComplains = /^\s*\$[({](?:warning|error|info) .*\s*$/.test(
      line.source.text.slice(opening?.span.end, closing?.span.start),
    );
    return (condition.keyword === 'ifdef' && onlyComplains) || /^(?:0|no?|false|off)\s*$/i.test(later.value.text);
  }
  const [left, right] = condition.operands.map((operand) => expander.query(line.slice(operand)));
  if (hasHole(`${left}${right}`) && !values.some(hasHole) && !testsPresence) return false;
  return (left === right) === (values[0] === values[1]);
}

/** `X := $(X) more`, a copy of what the user gave, or a result that nothing uses. */
function isSettledValue({ database }: Build, reader: Assignment | undefined, later: readonly Assignment[]): boolean {
  if (reader?.name === '.DEFAULT_GOAL') return false;
  if (!reader || !namesOf(database).isRead(reader.name)) return true;
  const isCopy = reader.operator !== '+=' && !isStandard(reader.name);
  if (reader.value.parts.length === 1 && later.some(({ name }) => (isCopy ? isWellKnown(name) : isStandard(name))))
    return true;
  if (later.some(({ name, value }) => name === reader.name || value.text.includes(reader.name))) return true;
  return reader.target === undefined && !database.variables.get(reader.name)?.assignments.includes(reader);
}

/** Another line lists the same prerequisites in time, or no file stands in the way of a target that `.PHONY` missed. */
function isSettledList(build: Build, rule: MakeRule): boolean {
  const words = wordsOf(build.expander.query(textOf(rule.prerequisitesSpan)) ?? '');
  if (rule.targets[0] === '.PHONY') {
    return !words.some((word) => {
      const target = build.targetAt(build.canonical(word));
      return target?.exists && !target.isPhony;
    });
  }
  const listed = new Set(
    build.database.rules
      .filter(({ targets }) => targets[0] === rule.targets[0])
      .flatMap(({ prerequisites }) => prerequisites),
  );
  return words.length > 0 && words.every((word) => listed.has(word));
}

function isHarmless(
  build: Build,
  read: UnsetRead,
  later: readonly [Assignment, ...Assignment[]],
  rule?: MakeRule,
): boolean {
  const { name, span, occasion, isTest } = read;
  const { purpose, time, statement } = occasion;
  if (isInProse(span) || /\borigin /.test(statement.cooked) || !textOf(span).includes(name)) return true;
  if (purpose === 'condition' ? isSettledCondition(build, read, later[0]) : isTest) return true;
  // The makefile runs itself again, and that run finds the value in its environment.
  if (later[0].modifiers.includes('export') && RUNS_ITSELF.test(later[0].span.source.text)) return true;
  // Whatever includes a fragment may have set it.
  if (build.isFragment && build.database.invocation.isOpen) return true;
  // Text that was not seen may have set it, and what follows is only its default.
  if (build.database.isOpen && (later[0].isConditional || later[0].operator === '?=')) return true;
  // The makefile only adds to the user's flags, and this is a look at what the user gave.
  const isLookAtUsers =
    purpose === 'condition' || /^\s*(?:export +)?(?:HOST|BUILD|NATIVE|USER|ORIG)/.test(statement.cooked);
  if (isLookAtUsers && later[0].operator === '+=' && isStandard(name)) return true;
  // A variable for recipes is often lent to a message or a probe, which does without the part that comes later.
  const isLent =
    span.source.path !== undefined && lineAt(span)?.span.start !== statement.start && !statement.source.evalCall;
  if (isLent && ((purpose === 'targets' && !rule) || /\$[({]shell /.test(statement.cooked))) return true;
  if (purpose === 'template' && later[0].span.source.evalCall) return true;
  if (purpose === 'prerequisites' && rule && isSettledList(build, rule)) return true;
  const reader = purpose === 'value' && build.database.facts.assignments.find((it) => it.time === time);
  if (reader !== false && isSettledValue(build, reader, later)) return true;
  // Another branch sets it in time.
  return outlineOf(statement.source).some((line) => line.span.start < statement.start && nameSetBy(line) === name);
}

export default {
  id: 'use-before-definition',
  group: 'variables',
  severity: 'warning',
  summary: 'a rule line, `:=` or conditional reads a variable that is only set later',
  explanation: `make expands rule lines, conditionals and the right side of \`:=\` as it reads them. A variable that is
set further down is still empty there, although recipes, which are expanded last, see its value.

Move the assignment above its first use. The rule is silent for \`X := $(X) more\` and for tests that give a variable
its default.`,
  example: {
    wrong: 'book.txt: $(PARTS)\n\tcat $(PARTS) > $@\nPARTS := intro.txt\n',
    right: 'PARTS := intro.txt\nbook.txt: $(PARTS)\n\tcat $(PARTS) > $@\n',
    files: { 'intro.txt': '' },
  },
  looksAt: 'every-branch',
  silences: ['undefined-variable', 'missing-prerequisite', 'empty-automatic-variable'],
  check({ build, report }) {
    const { database } = build;
    const { assignments, unsetReads } = database.facts;
    const byName = groupBy(
      assignments.filter(({ name }) => unsetReads.has(name)),
      ({ name }) => name,
    );
    for (const [name, all] of byName) {
      const later = all.filter(({ target, span: { source } }) => {
        return target === undefined && !(source.evalCall && textBefore(source.evalCall).startsWith('\t'));
      });
      const [first, ...others] = later;
      if (!first || database.fromEnvironment(name) || !build.expander.query(`$(${name})`)?.trim()) continue;
      // What extends itself expects a value from outside.
      if (first.value.text.includes(`(${name})`) || first.value.text.includes(`{${name}}`)) continue;
      const reports = (unsetReads.get(name) ?? []).flatMap((read): Report[] => {
        const { purpose, time, target } = read.occasion;
        const place = READ_AT_ONCE[purpose];
        if (!place || target !== undefined || time >= first.time) return [];
        const rule = database.rules.find((it) => it.time === time);
        if (isHarmless(build, read, [first, ...others], rule)) return [];
        return [
          {
            at: read.span,
            message: `\`${name}\` is still empty here: make expands ${place} at once, and sets \`${name}\` only later`,
            help: `move the assignment of \`${name}\` above this use`,
            related: [{ at: first.span, message: `\`${name}\` is set here` }],
            about: [name, ...(rule?.targets ?? [])],
          },
        ];
      });
      asOneFinding(reports).forEach(report);
    }
  },
} satisfies Rule;
