// Text that was meant as a reference, a call or an operator, and that make reads as something else.
import { FUNCTION_ARITY } from '../../../grammar/functions.js';
import { mentionsIn, type Mention } from '../../eval/mentions.js';
import { outlineOf, type OutlineLine } from '../../eval/outline.js';
import { stretch, type Source, type Span } from '../../eval/source.js';
import type { Model } from '../model.js';
import { isPlainName, isStandard } from './conventions.js';
import { FUNCTIONS_ONLY } from '../names.js';
import { holdsWord } from './slips.js';

export interface LookAlike {
  /** `$NAME`, `($wildcard …)`, `$( NAME )`, `(NAME)`, `=+` and `$(CFLAGS) +=`. */
  readonly kind: 'no-brackets' | 'dollar-inside' | 'padded' | 'no-dollar' | 'backwards' | 'value-for-name';
  readonly at: Span;
  /** What should stand there. */
  readonly meant: string;
  /** The variable or function. */
  readonly name: string;
  /** For `no-dollar`, the text from its bracket on, in short. */
  readonly shown?: string;
}

/** A bracket and a name, with no dollar or a look-alike of it: the slip, the bracket, the name, and what follows. */
const WITHOUT_DOLLAR = /(?<=^|[\s/=:,@]|\s-[ILlo]|eq \()([&%S]|\$ |)([({])([A-Za-z][\w-]+)([)} ]|:(?=[%.]\S*=))/g;

function isVariable({ variables }: Model, name: string): boolean {
  return name !== 'PATH' && (isStandard(name) || name === 'DESTDIR' || variables.names.settings.has(name));
}

function withoutBrackets(model: Model, { part, span }: Mention): LookAlike | undefined {
  if (part.kind !== 'reference' || part.end - part.start !== 2) return undefined;
  const { source, start } = span;
  const [name = ''] = /^[A-Za-z_]\w+/.exec(source.text.slice(start + 1, start + 100)) ?? [];
  const { names } = model.variables;
  if (name === '' || (names.isSet(name.charAt(0)) && (name.length < 4 || !names.settings.has(name)))) return undefined;
  const next = source.text.charAt(start + 1 + name.length);
  const isBracketed = source.text[start - 1] === '(' && !/[$\w]/.test(source.text.charAt(start - 2));
  const isCall = isBracketed && FUNCTION_ARITY.has(name) && next === ' ';
  if (!isCall && !isVariable(model, name)) return undefined;
  const { site, before } = model.variables.useAt(span);
  if (site === 'comment') return undefined;
  if (isCall) return { kind: 'dollar-inside', at: stretch(span, -1, name.length + 2), meant: `$(${name}`, name };
  // The line's own shell variable needs a second dollar instead.
  if (['for', 'read'].some((keyword) => holdsWord(before, `${keyword} ${name}`))) return undefined;
  const at = isBracketed && next === ')' ? stretch(span, -1, name.length + 3) : stretch(span, 0, name.length + 1);
  return { kind: 'no-brackets', at, meant: `$(${name})`, name };
}

function padded(model: Model, { part, span }: Mention): LookAlike | undefined {
  const written = part.kind === 'reference' ? (part.name ?? '') : '';
  const name = written.trim();
  if (name === written || !isPlainName(name) || !isVariable(model, name)) return undefined;
  return model.variables.useAt(span).site === 'comment'
    ? undefined
    : { kind: 'padded', at: span, meant: `$(${name})`, name };
}

/** Whether a bracket that opens with the name can only be meant as a reference or a call. */
function isMeantForMake(model: Model, whole: Span, bracket: string, name: string, next: string): boolean {
  if (next === ' ' ? bracket !== '(' || !FUNCTIONS_ONLY.includes(name) : !isVariable(model, name)) return false;
  if ((bracket === '{') !== (next === '}')) return false;
  const use = model.variables.useAt(whole);
  const { before, after, site, isInDefine } = use;
  // A `define` may hold any text, so only its commands count.
  if (isInDefine && (next === ' ' || !/\$[({@<^]/.test(before + after))) return false;
  const isOwnBracket = site === 'condition' && before.trimEnd().endsWith('eq');
  if (isOwnBracket || use.quote || use.isProse || before.includes('case ') || before.includes('#')) return false;
  const isRecipe = use.line?.statement.kind === 'recipe' && !isInDefine;
  if (bracket === '{') return isRecipe && !use.command?.traits.has('takes-braces') && !before.includes('xargs');
  if (next === ' ' || name === name.toUpperCase()) return true;
  // A word in lower case may be a remark, a subshell or another language.
  if (isRecipe) return !use.isProgram && !model.variables.names.settings.has('SHELL');
  return !isInDefine && use.line?.statement.kind === 'rule';
}

function withoutDollar(model: Model, { code, body }: OutlineLine): LookAlike[] {
  const snippet = body ?? code;
  if (!/(?<!\$)[({]/.test(snippet.cooked)) return [];
  return [...snippet.cooked.matchAll(WITHOUT_DOLLAR)].flatMap((match): LookAlike[] => {
    const [text, slip = '', bracket = '', name = '', next = ''] = match;
    if (!isMeantForMake(model, stretch(snippet, match.index, text.length), bracket, name, next)) return [];
    const shown = `${bracket}${name}${')}'.includes(next) ? next : ' …)'}`;
    return [
      { kind: 'no-dollar', at: stretch(snippet, match.index, slip.length + 1), meant: `$${bracket}`, name, shown },
    ];
  });
}

function backwards({ variables }: Model, { statement, code, span }: OutlineLine): LookAlike | undefined {
  const assignment = statement.kind === 'rule' ? statement.assignment : statement;
  if (assignment?.kind !== 'assignment' || assignment.operator !== '=') return undefined;
  const { operatorStart } = assignment;
  const [sign, value] = [code.cooked.charAt(operatorStart + 1), code.cooked.slice(operatorStart + 2)];
  // `+$(MAKE)`, `+%Y` and `+define+X` are values that start with a plus.
  if (!['+', ':', '?'].includes(sign) || value.trim() === '' || /MAKE|%|^\w+\+/.test(value)) return undefined;
  const name = code.slice(assignment.name).text;
  const [first] = variables.names.settings.get(name) ?? [];
  const isSetAbove = first?.depth === 0 && first.span.start < span.start && !first.code.cooked.includes('+');
  const [isSpacedBefore, isSpacedAfter] = [code.cooked[operatorStart - 1] === ' ', value !== value.trimStart()];
  const isBackwards =
    sign === '+'
      ? isSpacedBefore || isSpacedAfter || isSetAbove || value.startsWith('-')
      : isSpacedAfter && (isSpacedBefore || sign === '?');
  return isBackwards ? { kind: 'backwards', at: stretch(code, operatorStart, 2), meant: `${sign}=`, name } : undefined;
}

/** Flags and commands make no names of variables. */
function valueForName({ statement, code }: OutlineLine): LookAlike | undefined {
  if (statement.kind !== 'assignment') return undefined;
  const at = code.slice(statement.name);
  const [, name] = /^\$[({](\w*FLAGS|LDLIBS|CC|CXX)[)}]$/.exec(at.text) ?? [];
  return name !== undefined && isStandard(name) ? { kind: 'value-for-name', at, meant: name, name } : undefined;
}

export function lookAlikesIn(model: Model, source: Source): LookAlike[] {
  return [
    ...mentionsIn(source).flatMap((mention) => withoutBrackets(model, mention) ?? padded(model, mention) ?? []),
    ...outlineOf(source).flatMap((line) =>
      withoutDollar(model, line).concat(backwards(model, line) ?? valueForName(line) ?? []),
    ),
  ];
}
