// What each branch of a file's conditionals holds, as written.
import { oncePer } from '../../common/once.js';
import { placeKey } from '../origin.js';
import { outlineOf, type OutlineLine } from '../outline.js';
import type { Source, Span } from '../source.js';

export interface Branch extends Span {
  /** `guard`: it stops make with `$(error …)`. `rules`: it has rules, recipes, includes or calls. */
  readonly holds: 'nothing' | 'variables' | 'rules' | 'guard';
}

export interface Layout {
  /** By the offset of a condition's line: what is read when it holds, and when it does not. */
  readonly branches: ReadonlyMap<number, readonly [Branch, Branch]>;
  /** The variables that some branch sets. */
  readonly conditionalNames: ReadonlySet<string>;
}

function branchOf(source: Source, lines: readonly OutlineLine[], from: number, to: number): Branch {
  let holds: Branch['holds'] = 'nothing';
  const depth = (lines[from - 1]?.depth ?? 0) + 1;
  for (const { statement, code, depth: lineDepth } of lines.slice(from, to)) {
    const { kind } = statement;
    if (kind === 'rule' && lineDepth === depth && /^\s*\$[({]error\s/.test(code.cooked)) holds = 'guard';
    if (holds === 'guard') break;
    if (kind === 'rule' || kind === 'recipe' || (kind === 'directive' && statement.keyword.endsWith('include')))
      holds = 'rules';
    else if (holds === 'nothing' && kind !== 'blank') holds = 'variables';
  }
  return { source, start: lines[from - 1]?.span.end ?? 0, end: lines[to]?.span.start ?? source.text.length, holds };
}

function survey(source: Source): Layout {
  const lines = outlineOf(source);
  const branches = new Map<number, readonly [Branch, Branch]>();
  const conditionalNames = new Set<string>();
  /** For each open conditional, the indexes of its `if` and `else` lines. */
  const open: number[][] = [];
  for (const [index, { statement, code, depth }] of lines.entries()) {
    if (statement.kind === 'assignment' && depth > 0) conditionalNames.add(code.slice(statement.name).cooked);
    else if (statement.kind === 'condition') open.push([index]);
    else if (statement.kind === 'else') open.at(-1)?.push(index);
    else if (statement.kind === 'endif') {
      const heads = open.pop() ?? [];
      heads.forEach((head, at) => {
        const next = heads[at + 1] ?? index;
        const following = lines[next];
        const isChained = following?.statement.kind === 'else' && following.statement.condition !== undefined;
        const otherwise: Branch = isChained
          ? { source, start: following.span.start, end: code.start, holds: 'rules' }
          : branchOf(source, lines, Math.min(next + 1, index), index);
        branches.set(lines[head]?.span.start ?? 0, [branchOf(source, lines, head + 1, next), otherwise]);
      });
    }
  }
  return { branches, conditionalNames };
}

export const layoutOf = oncePer(survey);

/** The branch that a condition takes and the one that it skips; neither when its conditional is never closed. */
export function sidesOf({ source, start }: Span, holds: boolean): readonly Branch[] {
  const sides = layoutOf(source).branches.get(start) ?? [];
  return holds ? sides : sides.toReversed();
}

/** Names for those two that are the same in every pass, and in every use of a template. */
export function sideKeysOf(condition: Span, holds: boolean): { taken: string; skipped: string } {
  const place = placeKey(condition);
  return { taken: `${holds} ${place}`, skipped: `${!holds} ${place}` };
}
