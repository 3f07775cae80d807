// References that are written like calls of a function.
import { distance } from 'fastest-levenshtein';
import { FUNCTION_ARITY } from '../../../grammar/functions.js';
import { shapeOf, type Mention } from '../../eval/mentions.js';
import { textOf } from '../../eval/source.js';
import type { Model } from '../model.js';
import { slipBetween } from '../variables/slips.js';
import { EMPTY_ON_PURPOSE, GUESSED_NAMES } from '../names.js';

export interface FalseCall {
  readonly kind: 'glued' | 'misplaced' | 'pattern' | 'macro' | 'unknown';
  /** What stands for the function. */
  readonly word: string;
  /** The text that should replace the first `length` characters after the bracket, if that is clear. */
  readonly meant?: { readonly length: number; readonly text: string };
}

/** The function of make's that `word` is a slip for. */
export function functionLike(word: string): string | undefined {
  const allowed = word.length > 6 ? 2 : word.length > 3 ? 1 : 0;
  const isNear = (name: string): boolean => slipBetween(name, word) !== undefined || distance(name, word) <= allowed;
  return GUESSED_NAMES.get(word) ?? [...FUNCTION_ARITY.keys()].find(isNear);
}

export function falseCallAt(
  { variables, programs }: Model,
  { part, span, line, ancestors }: Mention,
): FalseCall | undefined {
  if (part.kind !== 'reference' || part.end - part.start < 5) return undefined;
  const inside = shapeOf(part.inside);
  const [first, second] = part.inside;
  const glued =
    first?.kind === 'text' && second && second.kind !== 'dollar' && FUNCTION_ARITY.has(first.value) && first.value;
  const isSubstitution = /^[^\s,]*:.*=/s.test(inside);
  if (!(glued || /[\s,%*]/.test(inside)) || isSubstitution || variables.names.isSet(inside)) return undefined;
  const use = variables.useAt(span);
  if (use.site === 'comment') return undefined;
  const { names } = variables;
  const written = textOf(span).slice(2, -1);
  const [head = '', word = ''] = /^\s*([A-Za-z_][\w.-]*)(?:\s+(?=\S)|,|(?=\*))/.exec(written) ?? [];
  const mended = (kind: FalseCall['kind'], text: string, { length } = head): FalseCall => ({
    kind,
    word: glued || word,
    meant: { length, text },
  });
  if (glued) {
    const isComputedName = [...names.settings.keys()].some((name) => name.startsWith(glued));
    return isComputedName ? undefined : mended('glued', `${glued} `, glued);
  }
  if (FUNCTION_ARITY.has(word)) return mended('misplaced', `${word} `);
  if (/^(?!\$|\w+[%#])[^\s,]*[%*][^\s,]*\.\w+$/.test(written))
    return mended('pattern', `wildcard ${written.replace('%', '*')}`, written);
  if (word === '' || head.trimStart() === word) return undefined;
  if (names.settings.get(word)?.some(({ code, body }) => /\$[({]?\d/.test((body ?? code).cooked)))
    return mended('macro', `call ${word},`);
  const isProgram = programs.isWellKnown(word);
  const meant = isProgram || names.isSet(word) ? undefined : functionLike(word);
  if (meant) return mended('unknown', `${meant} `);
  // On a line of its own it serves as a comment; in a recipe it is the shell's `$(command)`.
  const isAlone =
    ancestors.length === 0 &&
    use.before.trim() === '' &&
    ['targets', 'shell'].includes(use.site) &&
    use.line?.statement.kind !== 'assignment';
  const mayBeCommand =
    (use.isInDefine || line.statement.kind === 'recipe') && (isProgram || !/^\S+ [^\s"',]*,/.test(written));
  if (isAlone || mayBeCommand || EMPTY_ON_PURPOSE.includes(word.toLowerCase())) return undefined;
  return { kind: 'unknown', word };
}
