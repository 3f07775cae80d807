// What the build makes and no cleaning takes away.
import { baseName, isAbsolute } from '../../files/paths.js';
import { dependenciesOf } from '../../graph/walk.js';
import type { Job } from '../../recipe/job.js';
import { answer, type Answer } from '../answer.js';
import { isDefinite, type Write } from '../files/writers.js';
import type { Model } from '../model.js';
import { MADE_ONCE_WORDS, RELEASE_ENDINGS, TOOL_FOLDERS } from '../names.js';
import { fileKind, isLinkable } from '../programs/file-kinds.js';
import { isAmong, wordsIn } from '../roles/naming.js';
import { removalsIn } from './removals.js';

export interface LeftProduct {
  readonly path: string;
  readonly maker: Job;
}

/** Downloads, settings and what is checked in are meant to stay. */
function isKeptOnPurpose(
  { build, files, roles }: Model,
  { job, command, use: { path, via } }: Write & { job: Job },
): boolean {
  if (isAbsolute(path) || path.startsWith('../') || path.split('/').some((it) => TOOL_FOLDERS.includes(it)))
    return true;
  if (job.commands.some(({ traits }) => traits.has('fetches') || traits.has('unpacks'))) return true;
  const isThere = build.files.exists(build.absolute(path));
  // A file that git ignores may be checked in all the same, so that tells only of what a compiler writes.
  if (isThere && !isLinkable(fileKind(path)) && !(command.compiler && files.isGitIgnored(path))) return true;
  if (command.compiler) return false;
  const isSetting = wordsIn(baseName(path)).some((word) => isAmong(MADE_ONCE_WORDS, word));
  return isSetting || via === 'touch' || via === 'in-place' || roles.ofPath(path).value === 'kept-by-tool';
}

/** What the default goal makes, and what other goals compile or make on the way to something else. */
function productsIn(model: Model): LeftProduct[] {
  const { build, files, roles, shell } = model;
  const goal = build.graph.defaultGoal;
  const needed = goal ? dependenciesOf(goal).add(goal) : new Set();
  return model.jobs.flatMap((job) => {
    const { target } = job;
    if (
      target.isSymbolic ||
      target.isIntermediate ||
      shell.cleaning.jobs.has(job) ||
      roles.purposeOf(target) === 'install'
    )
      return [];
    const isProduct = ({ command, use: { path } }: Write): boolean => {
      const { outputs = [], depfile } = command.compiler ?? {};
      const isCompiled = [...outputs, ...(depfile?.files ?? [])].some((it) => it.path === path);
      if (needed.has(target)) return isCompiled || path === job.output;
      // A program that is only built when asked for by name is the user's to remove.
      if (![...build.concurrency.waitingFor(target)].some((it) => roles.isTask(it))) return false;
      if (isCompiled || path !== job.output) return isCompiled;
      const servesABuild = build.concurrency.parentsOf(target).some((it) => roles.purposeOf(it) === 'build');
      return (servesABuild || files.isGitIgnored(path)) && !RELEASE_ENDINGS.some((it) => path.endsWith(it));
    };
    return files
      .leftBy(job)
      .value.writes.filter(
        (write) => isDefinite(write.use) && isProduct(write) && !isKeptOnPurpose(model, { ...write, job }),
      )
      .map(({ use: { path } }) => ({ path, maker: job }));
  });
}

/** None unless cleaning removes some product: otherwise it is for something else. */
export function leftProductsIn(model: Model): Answer<LeftProduct>[] {
  const { shell, unseen, jobs } = model;
  const { cleaning } = shell;
  if (cleaning.ownRemovals.length === 0) return [];
  const products = [...new Map(productsIn(model).map((it) => [it.path, it])).values()];
  const judged = products.map((product) => ({ product, removed: cleaning.removes(product.path) }));
  if (!judged.some(({ removed }) => removed.value)) return [];
  const others = jobs.filter((job) => !cleaning.jobs.has(job) && model.roles.isTask(job.target)).flatMap(removalsIn);
  return judged
    .filter(
      ({ product: { path, maker }, removed }) =>
        !removed.value && !others.some((it) => it.job !== maker && it.takes(path)),
    )
    .map(({ product, removed }) => answer(product, [...removed.doubts, ...unseen.placeOf(product.path).doubts]));
}
