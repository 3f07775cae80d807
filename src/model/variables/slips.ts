// Whether one name is what a slip of the hand makes of another.
import { oncePerText } from '../../common/once.js';

export type Slip = 'case' | 'swap' | 'plural' | 'separator' | 'gap' | 'letter';

/** One edit apart. Digits, and short parts such as the `C` of `C_SRCS`, tell names apart on purpose. */
export function slipBetween(one: string, other: string): Slip | undefined {
  if (one === other || Math.abs(one.length - other.length) > 1) return undefined;
  if (one.toLowerCase() === other.toLowerCase()) return 'case';
  if (Math.min(one.length, other.length) < 3) return undefined;
  const [short, long] = one.length <= other.length ? [one, other] : [other, one];
  let at = 0;
  while (at < short.length && short[at] === long[at]) at++;
  const [lost, got] = [long.charAt(at), short.charAt(at)];
  const isSameLength = short.length === long.length;
  if (isSameLength && short[at + 1] === lost && long[at + 1] === got && short.slice(at + 2) === long.slice(at + 2))
    return /\d/.test(lost + got) ? undefined : 'swap';
  if (short.slice(isSameLength ? at + 1 : at) !== long.slice(at + 1)) return undefined;
  if (/\d/.test(isSameLength ? lost + got : lost)) return undefined;
  if (/[_-]/.test(lost)) return at === 0 || at === long.length - 1 ? undefined : 'separator';
  const [before = ''] = /[A-Za-z]*$/.exec(long.slice(Math.max(0, at - 40), at)) ?? [];
  const [after = ''] = /^[A-Za-z]*/.exec(long.slice(at + 1)) ?? [];
  if (!isSameLength && /s/i.test(lost) && after === '' && before.length > 2) return 'plural';
  // `ASRCS` and `CSRCS`, or `LDFLAGS` and `LFLAGS`, are kinds of one thing.
  const isQualifier = before === '' || (before.length < 3 && /^(?:FLAGS|SRCS?|OBJS?|LIBS?|DIRS?)$/i.test(after));
  if (isQualifier || before.length + after.length < 3) return undefined;
  return isSameLength ? 'letter' : 'gap';
}

const plain = oncePerText((name) => name.replace(/([A-Z])\1/gi, '$1').replace(/^LFLAGS$/, 'LDFLAGS'));

/** Too slight to tell from a name of its own, unless one of the two is never read and the other never set. */
export function isFaintSlip(read: string, set: string): boolean {
  if (Math.min(read.length, set.length) < 4 || [read, set].includes('CPFLAGS')) return false;
  return plain(read) === plain(set) || (set.slice(1) === read && !/^_|^(?:FLAGS|SRC|OBJ|LIB|DIR|INC)/i.test(read));
}

/** Finds the near names among many without comparing with each. */
export class NearNames {
  private readonly byEnd = new Map<string, string[]>();

  constructor(names: Iterable<string>) {
    for (const name of names) {
      for (const key of keysOf(name, name.length)) if (!this.byEnd.get(key)?.push(name)) this.byEnd.set(key, [name]);
    }
  }

  of(name: string, isNear: (name: string, other: string) => unknown = slipBetween): string[] {
    const keys = [-1, 0, 1].flatMap((extra) => keysOf(name, name.length + extra));
    return [...new Set(keys.flatMap((key) => this.byEnd.get(key) ?? []))].filter((it) => isNear(name, it));
  }
}

/** One slip leaves either the head or the tail of a name whole. */
function keysOf(name: string, length: number): string[] {
  const size = Math.max(0, (length - 1) >> 1);
  const folded = name.toLowerCase();
  return [`${length}<${folded.slice(0, size)}`, `${length}>${folded.slice(folded.length - size)}`];
}

/** The words of a variable's or a file's name, in lower case: `myApp_DIR2` has `my`, `app` and `dir`. */
export function wordsOfName(name: string): string[] {
  return (name.match(/[A-Z]?[a-z]+|[A-Z]+(?![a-z])/g) ?? []).map((word) => word.toLowerCase());
}

/** Whether `word` stands in the text, other than as a part of a longer name. */
export function holdsWord(text: string, word: string): boolean {
  for (let at = word === '' ? -1 : text.indexOf(word); at >= 0; at = text.indexOf(word, at + 1))
    if (!/\w/.test(text.charAt(at - 1) + text.charAt(at + word.length))) return true;
  return false;
}
