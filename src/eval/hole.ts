// A hole is text that cannot be known without running something. It is spelled inside ordinary strings with
// Unicode noncharacters (a mark, a role, four digits), so it passes through string operations as part of a word.

/** What the name of a variable or command tells about the unknown text. `flags` never names an output or a mode. */
export type HoleRole = (typeof ROLES)[number];

const ROLES = ['any', 'flags', 'cc', 'cxx', 'ld', 'ar', 'make'] as const;
const MARK = '\uFDD0';
const FIRST_ROLE = 0xfdd1;
const FIRST_DIGIT = 0xfde0;
const HOLES = /\uFDD0[\uFDD1-\uFDDF][\uFDE0-\uFDEF]{4}/g;
const WHOLE_HOLE = new RegExp(HOLES.source);

export const HOLE_LENGTH = 6;
export const MAX_HOLE_ID = 0xffff;

export function makeHole(id: number, role: HoleRole = 'any'): string {
  const digit = (shift: number): number => FIRST_DIGIT + ((id >> shift) & 15);
  return MARK + String.fromCharCode(FIRST_ROLE + ROLES.indexOf(role), digit(12), digit(8), digit(4), digit(0));
}

/** A hole with no identity: two of them need not stand for the same text. */
export const UNKNOWN = makeHole(0);

export function hasHole(text: string): boolean {
  return text.includes(MARK);
}

/** The offset of the first hole from `from` on, or -1. */
export function nextHole(text: string, from: number): number {
  return text.indexOf(MARK, from);
}

export function holesIn(text: string): string[] {
  return text.match(HOLES) ?? [];
}

export function holeId(hole: string): number {
  let id = 0;
  for (let index = 2; index < HOLE_LENGTH; index++) id = id * 16 + hole.charCodeAt(index) - FIRST_DIGIT;
  return id;
}

/** The role of the hole that `text` starts with. */
export function holeRole(text: string): HoleRole | undefined {
  return text.startsWith(MARK) ? ROLES[text.charCodeAt(1) - FIRST_ROLE] : undefined;
}

export function replaceHoles(text: string, replacement: (hole: string) => string): string {
  // `replace` with a function is several times slower, and every use of a variable such as CFLAGS comes here.
  let result = '';
  let from = 0;
  for (let at = nextHole(text, 0); at >= 0; at = nextHole(text, at + 1)) {
    const hole = text.slice(at, at + HOLE_LENGTH);
    if (!WHOLE_HOLE.test(hole)) continue;
    result += text.slice(from, at) + replacement(hole);
    from = at + HOLE_LENGTH;
  }
  return from === 0 ? text : result + text.slice(from);
}

/** The known stretches around the holes: one more than there are holes. */
export function knownParts(text: string): string[] {
  return text.split(HOLES);
}

/** Nothing but holes and white space, so it may be empty. */
export function isWhollyUnknown(text: string): boolean {
  if (text.length === HOLE_LENGTH) return WHOLE_HOLE.test(text);
  return hasHole(text) && text.replace(HOLES, '').trim() === '';
}

/** Whether some values of the holes would make the two equal. */
export function mayEqual(left: string, right: string): boolean {
  if (!hasHole(left)) return hasHole(right) ? mayEqual(right, left) : left === right;
  const parts = knownParts(left);
  const [first = '', last = ''] = [parts[0], parts.at(-1)];
  if (hasHole(right)) {
    const others = knownParts(right);
    const [otherFirst = '', otherLast = ''] = [others[0], others.at(-1)];
    const startsAgree = first.startsWith(otherFirst) || otherFirst.startsWith(first);
    return startsAgree && (last.endsWith(otherLast) || otherLast.endsWith(last));
  }
  if (!right.startsWith(first)) return false;
  let from = first.length;
  for (const part of parts.slice(1, -1)) {
    const at = right.indexOf(part, from);
    if (at < 0) return false;
    from = at + part.length;
  }
  return right.length - last.length >= from && right.endsWith(last);
}

/** For people to read. */
export function showHoles(text: string): string {
  return text.replace(/[\uFDD0-\uFDEF]+/g, '‹…›');
}
