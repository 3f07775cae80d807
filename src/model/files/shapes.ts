// What the jobs that a large build's sample leaves out write, told from the jobs that stand for them.
import { oncePer } from '../../common/once.js';
import type { MakeRule } from '../../eval/database.js';
import { placeKey } from '../../eval/origin.js';
import { baseName, directoryOf, withoutExtension } from '../../files/paths.js';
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

/** Leads from a written path back to the targets whose recipes may write it. */
export class Shapes {
  private readonly pairs = new Map<string, readonly [written: Shape, target: Shape]>();

  constructor(private readonly build: Build) {}

  add({ output, action }: Job, path: string): void {
    for (const stem of new Set([action.stem, withoutExtension(baseName(output))])) {
      if (!stem) continue;
      for (const written of shapesOf(path, stem))
        for (const target of shapesOf(output, stem))
          this.pairs.set(`${written.join('%')} ${target.join('%')}`, [written, target]);
    }
  }

  /** The caller is to check what these really write. */
  jobsFor(path: string): Job[] {
    const targets = new Set(
      [...this.pairs.values()].flatMap(([written, target]) => {
        const stem = stemIn(path, written);
        return (stem && this.build.targetAt(target.join(stem))) || [];
      }),
    );
    return [...targets].flatMap((target) => this.build.jobsOf(target));
  }
}
