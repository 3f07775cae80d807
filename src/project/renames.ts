// Which of today's files were renamed from which. git would see only what is staged, and would need every changed file.

/** As for git. */
const LEAST_SIMILARITY = 0.5;

export interface Side {
  readonly paths: readonly string[];
  text(path: string): string | undefined;
}

interface Content {
  /** The characters that each distinct line accounts for. */
  readonly weights: ReadonlyMap<string, number>;
  readonly total: number;
}

function contentOf(text = ''): Content {
  const weights = new Map<string, number>();
  const lines = text.split('\n').map((line) => line.trim());
  for (const line of lines) weights.set(line, (weights.get(line) ?? 0) + line.length);
  return { weights, total: lines.reduce((sum, line) => sum + line.length, 0) };
}

function similarity(before: Content, after: Content): number {
  let shared = 0;
  for (const [line, weight] of before.weights) shared += Math.min(weight, after.weights.get(line) ?? 0);
  return shared / Math.max(before.total, after.total, 1);
}

/** Tells apart equal files of a folder that was moved. */
function sharedEnding(from: string, to: string): number {
  let length = 0;
  while (length < from.length && from.at(-1 - length) === to.at(-1 - length)) length++;
  return length;
}

/** From the old path to the new. The most alike are paired first. */
export function renamesBetween(removed: Side, added: Side): Map<string, string> {
  const contents = new Map<string, Content>();
  const pairs: { from: string; to: string; score: number }[] = [];
  for (const from of removed.paths) {
    let before: Content | undefined;
    for (const to of added.paths) {
      const after = contents.get(to) ?? contentOf(added.text(to));
      contents.set(to, after);
      const score = similarity((before ??= contentOf(removed.text(from))), after);
      if (score >= LEAST_SIMILARITY) pairs.push({ from, to, score });
    }
  }
  pairs.sort((a, b) => b.score - a.score || sharedEnding(b.from, b.to) - sharedEnding(a.from, a.to));
  const renames = new Map<string, string>();
  const taken = new Set<string>();
  for (const { from, to } of pairs) {
    if (renames.has(from) || taken.has(to)) continue;
    renames.set(from, to);
    taken.add(to);
  }
  return renames;
}
