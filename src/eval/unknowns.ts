import {
  hasHole,
  holeId,
  holeRole,
  holesIn,
  makeHole,
  MAX_HOLE_ID,
  replaceHoles,
  UNKNOWN,
  type HoleRole,
} from './hole.js';

/** What one hole stands for. */
export interface Unknown {
  /** What it comes down to, as a user would write it: `$(shell uname)` or a variable's name. */
  readonly subject: string;
  /** All that it comes down to, `subject` first. */
  readonly subjects: readonly string[];
  /** What a condition takes it for until told otherwise. */
  readonly presumed: 'empty' | 'filled';
  /** How it follows from other unknown text. */
  readonly recipe?: Recipe;
}

interface Recipe {
  readonly operation: string;
  readonly inputs: readonly string[];
  compute(inputs: readonly string[]): string;
}

const NAMELESS: Unknown = { subject: '', subjects: [''], presumed: 'filled' };
/** A list that grows by an unknown at a time would otherwise take quadratic room. */
const MAX_SUBJECTS = 32;
/** A list that is filtered and added to in a loop follows from thousands of calls, and each try of a value repeats them. */
const MAX_RESOLVING_STEPS = 50;

/** Gives each distinct unknown its own hole. All passes over a makefile share it, so a hole means the same in each. */
export class Unknowns {
  private readonly ids = new Map<string, number>();
  private readonly table: Unknown[] = [NAMELESS];

  get size(): number {
    return this.table.length;
  }

  root(subject: string, presumed: Unknown['presumed'], role: HoleRole = 'any'): string {
    return this.intern(`${presumed} ${subject}`, role, () => ({ subject, subjects: [subject], presumed }));
  }

  /** The result of `operation`, which cannot be computed because of the holes in `inputs`. */
  derive(
    operation: string,
    inputs: readonly string[],
    compute: (inputs: readonly string[]) => string,
    presumed?: Unknown['presumed'],
  ): string {
    return this.intern([operation, ...inputs].join('\0'), 'any', () => {
      const holes = inputs.flatMap(holesIn);
      const parent = this.of(holes[0] ?? UNKNOWN);
      return {
        subject: parent.subject,
        subjects: holes.length > 1 ? this.subjectsOf(holes).slice(0, MAX_SUBJECTS) : parent.subjects,
        presumed: presumed ?? parent.presumed,
        recipe: { operation, inputs, compute },
      };
    });
  }

  of(hole: string): Unknown {
    return this.table[holeId(hole)] ?? NAMELESS;
  }

  subjectsOf(holes: readonly string[]): string[] {
    const subjects = new Set<string>();
    for (const hole of holes) for (const subject of this.of(hole).subjects) subjects.add(subject);
    return [...subjects];
  }

  /** The text as it would be if each subject in `values` had that value. What takes too long to work out stays a hole. */
  resolve(text: string, values: ReadonlyMap<string, string>): string {
    if (values.size === 0 || !hasHole(text)) return text;
    const known = new Map<string, string>();
    let steps = 0;
    const resolveHole = (hole: string): string => {
      const { subject, subjects, recipe } = this.of(hole);
      if (!recipe) return values.get(subject) ?? hole;
      const earlier = known.get(hole);
      if (earlier !== undefined) return earlier;
      if (!subjects.some((each) => values.has(each)) || ++steps > MAX_RESOLVING_STEPS) return hole;
      const inputs = recipe.inputs.map((input) => replaceHoles(input, resolveHole));
      const result = inputs.every((input, index) => input === recipe.inputs[index]) ? hole : recipe.compute(inputs);
      known.set(hole, result);
      return result;
    };
    return replaceHoles(text, resolveHole);
  }

  /** The text without the holes that are presumed empty. */
  presume(text: string): string {
    return replaceHoles(text, (hole) => (this.of(hole).presumed === 'empty' ? '' : hole));
  }

  /** The texts, whose holes are those of `other`, with holes of this table that stand for the same. */
  adopt(texts: readonly string[], other: Unknowns): string[] {
    const adopted = new Map<number, number>();
    const respell = (text: string): string =>
      replaceHoles(text, (hole) => makeHole(adopted.get(holeId(hole)) ?? 0, holeRole(hole)));
    for (const id of other.idsBehind(texts)) {
      const { subject, presumed, recipe } = other.table[id] ?? NAMELESS;
      const compute = (inputs: readonly string[]): string =>
        this.adopt([recipe?.compute(other.adopt(inputs, this)) ?? ''], other).join('');
      const hole = recipe
        ? this.derive(respell(recipe.operation), recipe.inputs.map(respell), compute, presumed)
        : this.root(respell(subject), presumed);
      adopted.set(id, holeId(hole));
    }
    return texts.map(respell);
  }

  /** Each comes after those that it follows from. */
  private idsBehind(texts: readonly string[]): number[] {
    const ids = new Set(texts.flatMap(holesIn).map(holeId));
    for (const id of ids) {
      const { subject, recipe } = this.table[id] ?? NAMELESS;
      const parts = recipe ? [recipe.operation, ...recipe.inputs] : [subject];
      for (const hole of parts.flatMap(holesIn)) ids.add(holeId(hole));
    }
    return [...ids].filter((id) => id !== 0).sort((a, b) => a - b);
  }

  private intern(key: string, role: HoleRole, describe: () => Unknown): string {
    let id = this.ids.get(key);
    if (id === undefined) {
      if (this.table.length > MAX_HOLE_ID) return makeHole(0, role);
      id = this.table.push(describe()) - 1;
      this.ids.set(key, id);
    }
    return makeHole(id, role);
  }
}
