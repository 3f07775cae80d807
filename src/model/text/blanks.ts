// Blanks that make keeps, and what they do where the text is used.
import { groupBy } from '../../common/group-by.js';
import type { ConditionUse } from '../../eval/facts.js';
import { hasHole } from '../../eval/hole.js';
import { mentionsIn, mentionsOf, nameReadBy, type Mention } from '../../eval/mentions.js';
import { matchPattern, parsePattern } from '../../eval/pattern.js';
import { encloses, stretch, textOf, type Snippet, type Span } from '../../eval/source.js';
import type { Assignment } from '../../eval/variable.js';
import { wordsOf } from '../../eval/words.js';
import type { Build } from '../build.js';
import type { Model } from '../model.js';
import type { Use } from '../variables/use.js';

export type BlankHarm =
  | { readonly kind: 'in-name' | 'in-shell-test' | 'in-quoted-path' }
  | { readonly kind: 'splits-word'; readonly word: string }
  | { readonly kind: 'pads-operand'; readonly keyword: string }
  | { readonly kind: 'pads-value'; readonly other: string }
  | { readonly kind: 'pads-argument'; readonly index: number; readonly macro: string };

export interface KeptBlank {
  readonly at: Span;
  readonly harm: BlankHarm;
  /** Where the harm is done, if that is elsewhere. */
  readonly use?: Span;
  /** The conditional that it spoils. */
  readonly test?: ConditionUse;
}

interface Padding {
  readonly blanks: Span;
  /** What is written right before them. */
  readonly word: string;
}

/** They hand an argument on with its blanks. */
const KEEP_BLANKS = ['eval', 'shell', 'wildcard', 'if', 'foreach'];
const TAKES_PATHS = ['copies', 'moves', 'removes', 'makes-folders', 'changes-shell'] as const;

const TAKES_TEXT = ['prints', 'runs-command', 'takes-regex', 'changes-user'] as const;

function trailingBlanksOf(text: Snippet): Span | undefined {
  const kept = text.cooked.trimEnd().length;
  const blanks = stretch(text, kept, text.cooked.length - kept);
  return kept > 0 && /^[ \t]+$/.test(textOf(blanks)) ? blanks : undefined;
}

/** `space := $(empty) #` means its blank, and so does a prefix such as `env X=1 `. */
function paddingIn({ expander }: Build, value: Snippet): Padding | undefined {
  const blanks = trailingBlanksOf(value);
  const isOneWord = blanks && wordsOf(expander.query(value) ?? '').length === 1;
  return isOneWord ? { blanks, word: wordsOf(value.text).at(-1) ?? '' } : undefined;
}

/** The blanks that end a variable's value, there or in the variable that it ends with. */
function paddingOf({ build }: Model, variable: string | undefined): Padding | undefined {
  const aliases = new Set([variable ?? '']);
  for (const name of aliases) {
    const value = build.database.variables.get(name)?.assignments.at(-1)?.value;
    if (!value || value.isDefineBody || !/[\s)}]|\$./.test(value.cooked.slice(-2))) return undefined;
    const last = value.parts.at(-1);
    if (last?.kind === 'reference') aliases.add(last.name ?? '');
    const padding = paddingIn(build, value);
    if (padding) return padding;
  }
  return undefined;
}

/** The text after the reference that was meant to be of one word with the value. */
function gluedText({ build, programs }: Model, use: Use, word: string): string | undefined {
  const next = /^\$[({]\w+[)}]/.exec(use.suffix)?.[0];
  const text = next === undefined ? use.suffix.replace(/[)}"',].*/, '') : (build.expander.query(next) ?? '');
  if (/^\/|^\.\w/.test(text)) {
    const isLauncher = programs.read(`${word} ./x`).commands[0]?.words[0]?.value === './x' && !word.includes('=');
    return isLauncher || /^-[A-Za-z]$/.test(word) ? undefined : text;
  }
  if (/^[\w-]/.test(text) && /[-/]$/.test(word)) return text;
  const isPunctuated = use.line?.statement.kind === 'rule' || use.isInDefine ? /^[-_]\w/ : /^[-_:@][\w$/]/;
  if (next !== undefined || !isPunctuated.test(text)) return undefined;
  // After a program or an option, the blank may be just what is wanted.
  return word.startsWith('-') || (use.site === 'shell' && use.isProgram) ? undefined : text;
}

/** The reference ends a quoted word that names something to a program: a path, an address, or an option's value. */
function endsQuotedName({ programs }: Model, use: Use, word: string): boolean {
  const [quote = ''] = /^["']/.exec(use.suffix) ?? [];
  if (use.site !== 'shell' || quote === '' || !use.prefix.startsWith(quote) || use.quote !== quote) return false;
  const { command, previousWord } = use;
  if (TAKES_PATHS.some((trait) => command?.traits.has(trait)) || use.isRedirection) return true;
  if (!command?.row || word.startsWith('-') || TAKES_TEXT.some((trait) => command.traits.has(trait))) return false;
  if (command.traits.has('tests-condition')) return /^-[defrswx]$/.test(previousWord);
  if (/^-\w*[cme]$|flags|message|args|opts/.test(previousWord)) return false;
  if (previousWord.startsWith('-') && programs.takesValue(command, previousWord)) return true;
  return !command.traits.has('runs-elsewhere') && /\w[/.]\w/.test(use.prefix + word);
}

function harmAt(model: Model, { span, ancestors }: Mention, { word }: Padding): BlankHarm | undefined {
  const use = model.variables.useAt(span);
  const isInName = ancestors.at(-1)?.kind === 'reference' && /^\w*$/.test(use.before + use.after);
  if ((!isInName && use.suffix === '') || use.isProse) return undefined;
  if (isInName) return { kind: 'in-name' };
  if (use.site === 'condition') return undefined;
  const traits = use.prefix === '"' && use.suffix.startsWith('"') ? use.command?.traits : undefined;
  if (traits?.has('tests-condition') && /^" [!=]?= "?\w/.test(use.after)) return { kind: 'in-shell-test' };
  if (endsQuotedName(model, use, word)) return { kind: 'in-quoted-path' };
  // The replacement in a quoted `s/…/…/` is no word.
  const glued = /["';]s\/[^/]*\/$/.test(use.before) ? undefined : gluedText(model, use, word);
  return glued ? { kind: 'splits-word', word: textOf(span) + glued } : undefined;
}

/** The padded values that targets give the variable, of those that the reference may see. */
function targetPaddingsAt(
  { build, jobs, variables }: Model,
  padded: readonly Assignment[],
  { span, line }: Mention,
): Padding[] {
  if (padded.length === 0 || !['value', 'shell'].includes(variables.useAt(span).site)) return [];
  const users =
    line.statement.kind === 'recipe' ? jobs.filter(({ rule }) => rule.recipe?.some((it) => encloses(it, span))) : [];
  const reaches = ({ target = '' }: Assignment): boolean =>
    users.length === 0 ||
    users.some((job) =>
      [...build.concurrency.waitingFor(job.target)].some(
        ({ name }) => matchPattern(parsePattern(target), name) !== undefined,
      ),
    );
  return padded.filter(reaches).flatMap(({ value }) => paddingIn(build, value) ?? []);
}

function afterValues(model: Model, mentions: readonly Mention[]): KeptBlank[] {
  const padded = model.build.database.facts.assignments.filter(({ value }) => /[ \t]/.test(value.cooked.slice(-1)));
  if (padded.length === 0) return [];
  const ofTargets = groupBy(
    padded.filter(({ target }) => target !== undefined),
    ({ name }) => name,
  );
  const references = mentions.filter(({ part }) => part.kind === 'reference');
  return [...groupBy(references, ({ part }) => part.name)].flatMap(([name, uses]) => {
    const global = paddingOf(model, name) ?? [];
    return uses.flatMap((use) =>
      targetPaddingsAt(model, ofTargets.get(name ?? '') ?? [], use)
        .concat(global)
        .flatMap((padding) => {
          const harm = harmAt(model, use, padding);
          return harm ? { at: padding.blanks, harm, use: use.span } : [];
        }),
    );
  });
}

function inComparison(model: Model, test: ConditionUse): KeptBlank[] {
  const { line, condition, values } = test;
  const [left, right] = values;
  if (left === undefined || right === undefined || left === right) return [];
  const isSpoiled = left.trim() === right.trim() && !hasHole(left);
  const sides = condition.operands.map((operand) => line.slice(operand));
  const isPaddedAtBothEnds = /^\s+\S/.test(sides[0]?.cooked ?? '') && /^\S.*\s$/.test(sides[1]?.cooked ?? '');
  return sides.flatMap((side, index): KeptBlank[] => {
    const other = values[1 - index] ?? '';
    const indent = side.cooked.length - side.cooked.trimStart().length;
    const written = indent > 0 && side.cooked.trim() !== '' ? stretch(side, 0, indent) : trailingBlanksOf(side);
    if (written && (other === other.trim() || isPaddedAtBothEnds) && !/["']/.test(line.cooked))
      return [{ at: written, harm: { kind: 'pads-operand', keyword: condition.keyword }, test }];
    const last = side.parts.at(-1);
    const padding = isSpoiled && last?.kind === 'reference' ? paddingOf(model, last.name) : undefined;
    return padding ? [{ at: padding.blanks, harm: { kind: 'pads-value', other }, use: side, test }] : [];
  });
}

/** The macro puts the argument right after other text, in a variable's name, or in a comparison. */
function mindsLeadingBlank({ variables }: Model, { span, ancestors }: Mention, isTemplate: boolean): boolean {
  const use = variables.useAt(span);
  if (use.calls.some(({ name }) => !KEEP_BLANKS.includes(name)) || /^-[A-Za-z]$/.test(use.prefix)) return false;
  const code = use.line?.code;
  // In a macro that is run as a command, what reads as an assignment or a rule is one word.
  const before = use.isInDefine && code ? code.cooked.slice(0, span.start - code.start) : use.before;
  const isCommand = (!isTemplate || use.isInRecipe || before.startsWith('\t')) && !use.isInside('eval');
  const isJoined =
    (isCommand && /(?:^|\s)[\w$(){}./-]+[=:]$/.test(before)) ||
    /[\w/.]$|\$[({]$/.test(use.before) ||
    (ancestors.at(-1)?.kind === 'reference' && use.before === '') ||
    (use.site === 'condition' && use.prefix === '(' && /^,\w/.test(use.after));
  return isJoined && !use.isProse;
}

function beforeArguments(model: Model, { part, snippet, line }: Mention): KeptBlank[] {
  if (part.kind !== 'call' || part.name !== 'call') return [];
  const macro = model.build.database.variables.get(nameReadBy(part) ?? '')?.assignments.at(-1);
  if (!macro?.value.source.path) return [];
  return part.args.flatMap(([first, second], index): KeptBlank[] => {
    if (index === 0 || first?.kind !== 'text' || (!second && first.value.trim() === '')) return [];
    const [blanks] = /^ [ \t]*(?=[^\s\\])/.exec(textOf(snippet.span({ start: first.start, end: first.end + 1 }))) ?? [];
    if (blanks === undefined) return [];
    const use = mentionsIn(macro.value.source).find(
      (it) =>
        encloses(macro.value, it.span) &&
        nameReadBy(it.part) === String(index) &&
        mindsLeadingBlank(model, it, line.statement.kind !== 'recipe'),
    );
    const at = stretch(snippet, first.start, blanks.length);
    return use ? [{ at, harm: { kind: 'pads-argument', index, macro: macro.name }, use: use.span }] : [];
  });
}

export function keptBlanksOf(model: Model): KeptBlank[] {
  const { database } = model.build;
  const mentions = mentionsOf(database);
  return [
    ...afterValues(model, mentions),
    ...database.facts.conditions.flatMap((test) => inComparison(model, test)),
    ...mentions.flatMap((mention) => beforeArguments(model, mention)),
  ];
}
