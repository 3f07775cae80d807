import type { Database } from '../../src/eval/database.js';
import type { ConditionUse } from '../../src/eval/facts.js';
import { hasHole } from '../../src/eval/hole.js';
import { mentionsIn, mentionsOf, nameReadBy, type Mention } from '../../src/eval/mentions.js';
import { encloses, textOf, type Snippet, type Span } from '../../src/eval/source.js';
import { groupBy } from '../../src/common/group-by.js';
import { asOneFinding } from '../../src/lint/merging.js';
import { replace } from '../../src/fixes/index.js';
import type { Report, Rule } from '../../src/lint/rule.js';
import type { Build } from '../../src/model/build.js';
import {
  isAtCommandStart,
  isInProse,
  isInsideCall,
  stretch,
  textAfter,
  textBefore,
} from '../../src/model/variables/surroundings.js';

const MAX_ALIASES = 8;

function removing(at: Span, message: string, use?: Span): Report {
  const fix = { title: 'Remove the space', changes: [replace(at, '')], suitsEveryUse: true };
  const related = use && [{ at: use, message: 'the value is used here' }];
  return { at, message, help: 'remove the space', related, fix };
}

function trailingBlanksOf(text: Snippet): Span | undefined {
  const kept = text.cooked.trimEnd().length;
  const blanks = stretch(text, kept, text.cooked.length - kept);
  return kept > 0 && /^[ \t]+$/.test(textOf(blanks)) ? blanks : undefined;
}

/** The blanks that end a variable's value, there or in the variable that it ends with. */
function blanksEnding(build: Build, name: string | undefined, depth = 0): Span | undefined {
  const value = build.database.variables.get(name ?? '')?.assignments.at(-1)?.value;
  if (!value || value.isDefineBody || depth > MAX_ALIASES || !/[\s)}]|\$./.test(value.cooked.slice(-2)))
    return undefined;
  const last = value.parts.at(-1);
  if (last?.kind === 'reference') return blanksEnding(build, last.name, depth + 1);
  const blanks = trailingBlanksOf(value);
  // `space := $(empty) #` means its blank, and so does a prefix such as `env X=1 `.
  const known = blanks && build.expander.query(value);
  return known && !/\s/.test(known.trim()) && known.trim() !== '' ? blanks : undefined;
}

/** The text after the reference that was meant to be of one word with the value. */
function gluedText(build: Build, { span, line }: Mention, blanks: Span): string | undefined {
  const [after = ''] = /^[^\s;"',|&<>]*/.exec(textAfter(span)) ?? [];
  const next = /^\$[({]\w+[)}]/.exec(after)?.[0];
  const text = next === undefined ? after.replace(/[)}].*/, '') : (build.expander.query(next) ?? '');
  const value = /\S*$/.exec(textBefore(blanks))?.[0] ?? '';
  if (/^\/|^\.\w/.test(text)) return /^(?:-[A-Za-z]|sudo|ccache|time|nice)$/.test(value) ? undefined : text;
  if (/^[\w-]/.test(text) && /[-/]$/.test(value)) return text;
  // After a program or an option, the blank may be just what is wanted.
  const isCommandOrOption = value.startsWith('-') || (textBefore(span) !== '' && isAtCommandStart(span));
  const isPunctuated = line.statement.kind === 'rule' || line.body ? /^[-_]\w/ : /^[-_:@][\w$/]/;
  return next === undefined && !isCommandOrOption && isPunctuated.test(text) ? text : undefined;
}

function harmOfBlanks(build: Build, mention: Mention, blanks: Span): string | undefined {
  const { span, line, ancestors } = mention;
  const [before, after] = [textBefore(span), textAfter(span)];
  if (ancestors.at(-1)?.kind === 'reference' && /\$[({]\w*$/.test(before) && /^\w*[)}]/.test(after))
    return 'becomes part of the name of a variable';
  if (line.statement.kind === 'condition') return undefined;
  if (/(?:\[|\btest) "$/.test(before) && /^" [!=]?= "?\w/.test(after)) return 'spoils a comparison in the shell';
  if (/\b(?:cd|cp|mv|mkdir|rm) [^;&|]*(?<= )"$/.test(before) && after.startsWith('"'))
    return 'becomes part of a quoted path';
  // The replacement in a quoted `s/…/…/` is no word.
  if (/["';]s\/[^/]*\/$/.test(before)) return undefined;
  const glued = gluedText(build, mention, blanks);
  return glued && `splits \`${textOf(span)}${glued}\` in two`;
}

function splitWords(build: Build, mentions: readonly Mention[]): Report[] {
  const references = mentions.filter(({ part }) => part.kind === 'reference');
  return [...groupBy(references, ({ part }) => part.name)].flatMap(([name, uses]) => {
    const blanks = blanksEnding(build, name);
    if (!blanks) return [];
    return uses.flatMap((use) => {
      const harm = !isInProse(use.span) && harmOfBlanks(build, use, blanks);
      return harm ? removing(blanks, `the space at the end of this value ${harm}`, use.span) : [];
    });
  });
}

function spoiledComparison(build: Build, { line, condition, values }: ConditionUse): Report[] {
  const [left, right] = values;
  if (left === undefined || right === undefined || left === right) return [];
  const isSpoiled = left.trim() === right.trim() && !hasHole(left);
  const sides = condition.operands.map((operand) => line.slice(operand));
  const isPaddedAtBothEnds = /^\s+\S/.test(sides[0]?.cooked ?? '') && /^\S.*\s$/.test(sides[1]?.cooked ?? '');
  const reports = sides.flatMap((side, index) => {
    const other = values[1 - index] ?? '';
    const padding = side.cooked.length - side.cooked.trimStart().length;
    const written = padding > 0 && side.cooked.trim() !== '' ? stretch(side, 0, padding) : trailingBlanksOf(side);
    if (written && (other === other.trim() || isPaddedAtBothEnds) && !/["']/.test(line.cooked))
      return removing(
        written,
        `this space is part of the text that \`${condition.keyword}\` compares, so the sides never match`,
      );
    const last = side.parts.at(-1);
    const blanks = isSpoiled && last?.kind === 'reference' ? blanksEnding(build, last.name) : undefined;
    const message = `the space at the end of this value makes it differ from \`${other}\``;
    return blanks ? removing(blanks, message, side) : [];
  });
  return asOneFinding(reports);
}

/** The macro puts the argument right after other text, in a variable's name, or in a comparison. */
function mindsLeadingSpace(use: Mention, isTemplate: boolean): boolean {
  const before = textBefore(use.span);
  if (isInProse(use.span) || isInsideCall(use, /^(?!eval|shell|wildcard|if|foreach)/)) return false;
  if (/\s-[A-Za-z]$/.test(before)) return false;
  const isCommand = (!isTemplate || before.startsWith('\t')) && !isInsideCall(use, /^eval$/);
  if (isCommand && /(?:^|\s)[\w$(){}./-]+[=:]$/.test(use.line.body ? before : before.replace(/^[^=]*=/, '')))
    return true;
  return /[\w/.]$|\$[({]$/.test(before) || (/^\s*ifn?eq \($/.test(before) && /^,\w/.test(textAfter(use.span)));
}

function spacedArguments(database: Database, mentions: readonly Mention[]): Report[] {
  const calls = mentions.filter(({ part }) => part.kind === 'call' && part.name === 'call');
  return calls.flatMap(({ part, snippet, line }) => {
    if (part.kind !== 'call') return [];
    const macro = database.variables.get(nameReadBy(part) ?? '')?.assignments.at(-1);
    return part.args.flatMap(([first, second], index) => {
      if (!macro?.value.source.path || index === 0 || first?.kind !== 'text' || !first.value.startsWith(' ')) return [];
      const [blanks] =
        /^[ \t]+(?=[^\s\\])/.exec(
          snippet.source.text.slice(snippet.start + first.start, snippet.start + first.end + 1),
        ) ?? [];
      if (blanks === undefined || (!second && first.value.trim() === '')) return [];
      const use = mentionsIn(macro.value.source).find(
        (it) =>
          encloses(macro.value, it.span) &&
          nameReadBy(it.part) === String(index) &&
          mindsLeadingSpace(it, line.statement.kind !== 'recipe'),
      );
      const message = `the space after the comma becomes part of \`$(${index})\`, where it splits a word of \`${macro.name}\``;
      return use ? removing(stretch(snippet, first.start, blanks.length), message, use.span) : [];
    });
  });
}

export default {
  id: 'stray-whitespace',
  group: 'variables',
  severity: 'warning',
  summary: 'a space that make keeps splits a path or spoils a comparison',
  explanation: `make keeps the spaces between a value and its comment, after a comma of \`$(call)\`, and just inside the
parentheses of \`ifeq\`. With \`OUT = build # here\`, \`$(OUT)/app\` is the two words \`build\` and \`/app\`.

Remove the space, or put the comment on a line of its own. The rule is silent where the space does no harm, as in a
list of flags or around the comma of \`ifeq\`.`,
  example: {
    wrong: 'DOCS := docs # the manual\n.PHONY: show\nshow:\n\tcat $(DOCS)/index.txt\n',
    right: '# the manual\nDOCS := docs\n.PHONY: show\nshow:\n\tcat $(DOCS)/index.txt\n',
    files: { 'docs/index.txt': '' },
  },
  fix: 'safe',
  looksAt: 'every-branch',
  check({ build, report }) {
    const mentions = mentionsOf(build.database);
    const hasBlanks = build.database.facts.assignments.some(({ value }) => /[ \t]/.test(value.cooked.slice(-1)));
    if (hasBlanks) splitWords(build, mentions).forEach(report);
    build.database.facts.conditions.flatMap((use) => spoiledComparison(build, use)).forEach(report);
    spacedArguments(build.database, mentions).forEach(report);
  },
} satisfies Rule;
