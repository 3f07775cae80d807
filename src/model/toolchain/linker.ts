// Follows a linker through the project's own archives, as far as the functions in their sources show.
import type { Answer } from '../answer.js';
import type { SourceCode, Symbols } from './code.js';
import type { Unit } from './steps.js';

/** Undefined unless every source is known and plain. */
export function symbolsOf(code: SourceCode, { value, doubts }: Answer<readonly Unit[]>): Symbols[] | undefined {
  if (doubts.length > 0) return undefined;
  const members: Symbols[] = [];
  for (const unit of value) {
    const symbols = code.symbolsOf(unit);
    if (!symbols) return undefined;
    members.push(symbols);
  }
  return members;
}

export class Linker {
  private readonly defined = new Set<string>();
  private readonly used = new Set<string>();

  add(objects: readonly Symbols[]): void {
    for (const { defined, used } of objects) {
      for (const name of defined) this.defined.add(name);
      for (const name of used) this.used.add(name);
    }
  }

  /** Takes the members that are needed so far, and gives those that it passes over. */
  search(archive: readonly Symbols[]): Symbols[] {
    const left = new Set(archive);
    const byName = new Map(archive.flatMap((member) => member.defined.map((name) => [name, member] as const)));
    // The set grows while it is walked, so what a member needs is searched for too.
    for (const name of this.used) {
      const member = name === 'main' ? undefined : byName.get(name);
      if (member && left.delete(member)) this.add([member]);
    }
    return [...left];
  }

  /** The member is needed by now, and nothing has taken its place. */
  misses({ defined }: Symbols): boolean {
    return (
      defined.some((name) => name !== 'main' && this.used.has(name)) && !defined.some((name) => this.defined.has(name))
    );
  }
}
