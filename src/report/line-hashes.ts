// `primaryLocationLineHash`, by which GitHub follows an alert. Its upload step works out the same value, and warns of
// any other, so the definition is not ours to choose.
const WINDOW = 100;
const BASE = 37n;
const END_OF_FILE = '\uFFFF';

function hashOf(window: string): string {
  let hash = 0n;
  for (let at = 0; at < WINDOW; at++) hash = BigInt.asUintN(64, hash * BASE + BigInt(window.charCodeAt(at) || 0));
  return hash.toString(16);
}

/** For a line, counted from 1: a hash of the 100 characters from its start, blanks aside, and which repeat that is. */
export function lineHashesOf(lines: readonly string[]): (line: number) => string {
  const squeezed = lines.map((line) => line.replace(/[ \t]+/g, ''));
  const text = squeezed.join('\n') + END_OF_FILE;
  const counts = new Map<string, number>();
  let start = 0;
  const windows = squeezed.map(({ length }) => {
    const window = text.slice(start, start + WINDOW);
    const repeat = (counts.get(window) ?? 0) + 1;
    counts.set(window, repeat);
    start += length + 1;
    return { window, repeat };
  });
  return (line) => {
    const { window = END_OF_FILE, repeat = 1 } = windows[line - 1] ?? {};
    return `${hashOf(window)}:${repeat}`;
  };
}
