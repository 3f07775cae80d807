import { hasHole, knownParts, mayEqual, UNKNOWN } from '../../eval/hole.js';

/** Whether enough of a name is known to tell it from others: `obj-‹…›` is, `‹…›_‹…›` is not. */
export const isTelling = (shape: string): boolean => /[A-Za-z]/.test(knownParts(shape).join(''));

export const mayBe = (shape: string, name: string): boolean => mayEqual(shape.replace('%', UNKNOWN), name);

/** Items under names that may hold holes, or a `%`. */
export class ShapeIndex<T> {
  /** Those under a name that could be any. */
  readonly nameless: T[] = [];
  private readonly exact = new Map<string, T[]>();
  private readonly shaped = new Map<string, T[]>();

  add(name: string, item: T): void {
    const shape = name.replace('%', UNKNOWN);
    if (hasHole(shape) && !isTelling(shape)) return void this.nameless.push(item);
    const [table, key] = hasHole(shape) ? [this.shaped, knownParts(shape).join(UNKNOWN)] : [this.exact, name];
    if (!table.get(key)?.push(item)) table.set(key, [item]);
  }

  /** Those whose name is, or may be, this one. */
  of(name: string): T[] {
    const found = [...(this.exact.get(name) ?? [])];
    for (const [shape, items] of this.shaped) if (mayEqual(shape, name)) found.push(...items);
    return found;
  }
}
