// What the jobs that a large build's sample leaves out write, told from the jobs that stand for them.
import { groupBy } from '../../common/group-by.js';
import { oncePer } from '../../common/once.js';
import type { MakeRule } from '../../eval/database.js';
import { placeKey } from '../../eval/origin.js';
import { baseName, directoryOf, withoutExtension } from '../../files/paths.js';
import type { Target } from '../../graph/target.js';
import type { Job } from '../../recipe/job.js';
import type { Build } from '../build.js';

/** The same for all the rules that one template gives. */
const recipeOf = oncePer((rule: MakeRule) =>
  rule.isBuiltIn ? rule.span.source.text : placeKey(rule.recipe?.[0] ?? rule.span),
);

/** The real jobs of the sample, with one more for each recipe that it lacks and each folder that a recipe may make. */
export const tellingJobsOf = oncePer((build: Build): readonly Job[] => {
  const jobs = new Set(build.jobs.filter(({ target }) => !target.isSymbolic));
  if (!build.isSampled && !build.focus) return [...jobs];
  const samples = new Map([...jobs].map((job) => [recipeOf(job.rule), job]));
  const seen = new Set<string>();
  for (const target of build.targets) {
    for (const { rule } of target.actions) {
      const sample = samples.get(recipeOf(rule));
      const made = sample?.commands.flatMap(({ makesDirectories }) => makesDirectories);
      if (made?.length === 0) continue;
      const isFolder = made?.some(({ path }) => path === sample?.output) ?? true;
      const key = `${recipeOf(rule)} ${isFolder ? target.name : directoryOf(target.name)}`;
      if (!seen.has(key)) for (const job of build.jobsOf(target)) jobs.add(job);
      seen.add(key);
    }
  }
  return [...jobs];
});

/** The text around a stem: `note%.txt` is `['note', '.txt']`. */
type Shape = readonly string[];

/** A short stem may also stand in the text by chance, so each place is tried alone as well. */
function shapesOf(text: string, stem: string): Shape[] {
  const parts = text.split(stem);
  const single = parts.slice(1).map((_, at) => [parts.slice(0, at + 1).join(stem), parts.slice(at + 1).join(stem)]);
  return parts.length > 2 ? [parts, ...single] : single;
}

function stemIn(path: string, shape: Shape): string | undefined {
  const [start = ''] = shape;
  if (!path.startsWith(start)) return undefined;
  const length = (path.length - shape.join('').length) / (shape.length - 1);
  const stem = path.slice(start.length, start.length + length);
  return shape.join(stem) === path ? stem : undefined;
}

interface Pair {
  readonly written: Shape;
  readonly target: Shape;
  readonly rank: number;
}

/** With its slash; empty for a bare name. */
const folderOf = (text: string): string => text.slice(0, text.lastIndexOf('/') + 1);

/** Leads from a written path back to the targets whose recipes may write it. */
export class Shapes {
  private readonly known = new Map<string, Pair>();
  private byFolder: ReadonlyMap<string, readonly Pair[]> | undefined;

  constructor(private readonly build: Build) {}

  add({ output, action }: Job, path: string): void {
    this.byFolder = undefined;
    for (const stem of new Set([action.stem, withoutExtension(baseName(output))])) {
      if (!stem) continue;
      for (const written of shapesOf(path, stem)) {
        for (const target of shapesOf(output, stem)) {
          const key = `${written.join('%')} ${target.join('%')}`;
          this.known.set(key, { written, target, rank: this.known.get(key)?.rank ?? this.known.size });
        }
      }
    }
  }

  /** The caller is to check what these really write. */
  jobsFor(path: string): Job[] {
    const targets = new Set<Target>();
    for (const { written, target } of this.pairsAbove(path)) {
      const stem = stemIn(path, written);
      const found = stem && this.build.targetAt(target.join(stem));
      if (found) targets.add(found);
    }
    return [...targets].flatMap((target) => this.build.jobsOf(target));
  }

  /** Those whose written path starts in a folder that holds this one, in the order in which they were added. */
  private pairsAbove(path: string): Pair[] {
    this.byFolder ??= groupBy([...this.known.values()], ({ written }) => folderOf(written[0] ?? ''));
    let pairs: Pair[] = [];
    for (let end = 0; ;) {
      pairs = pairs.concat(this.byFolder.get(path.slice(0, end)) ?? []);
      end = path.indexOf('/', end) + 1;
      if (end === 0) return pairs.sort((a, b) => a.rank - b.rank);
    }
  }
}
