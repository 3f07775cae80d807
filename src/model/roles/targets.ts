// Tells tasks from targets that stand for files: by the recipe, by how others use the target, and last by its name.
import { oncePer } from '../../common/once.js';
import { hasHole } from '../../eval/hole.js';
import { baseName, extensionOf, isWithin, withoutExtension } from '../../files/paths.js';
import type { Target } from '../../graph/target.js';
import type { Job } from '../../recipe/job.js';
import { answer, certain, general, type Answer, type Doubt } from '../answer.js';
import type { Model } from '../model.js';
import { fileKind, isLinkable } from '../programs/file-kinds.js';
import { FLAVOURS, OUTPUT_FOLDERS } from '../names.js';
import { hasFileExtension, isAmong, isBare, isNamedLikeForce, isSpecialName, purposeByName } from './naming.js';
import { productOf, stemOf } from './products.js';
import * as recipes from './recipes.js';

/** A `file` may be a directory. `unclear` is a name that neither its recipe nor its users explain. */
export type TargetRole = 'file' | 'task' | 'unclear';

const [FILE, TASK, UNCLEAR] = [certain('file' as const), certain('task' as const), certain('unclear' as const)];

export function isForce({ name, isPhony, rules, prerequisites, exists }: Target): boolean {
  const mayBeMade = !isPhony && (exists || hasFileExtension(name) || prerequisites.length > 0);
  if (!mayBeMade && isNamedLikeForce(name)) return true;
  if (prerequisites.length > 0 || !(isPhony || (rules.length > 0 && !exists))) return false;
  return rules.every(({ recipe = [] }) => recipe.every(({ text }) => /^[\s@]*(?::|true)?\s*$/.test(text)));
}

export function isForced({ prerequisites, actions }: Target): boolean {
  if (actions.some(({ rule, prerequisites: own }) => rule.isDoubleColon && own.length === 0)) return true;
  return prerequisites.some(({ to, isOrderOnly }) => !isOrderOnly && isForce(to));
}

/** The paths that commands read or remove, and among them the prerequisites that a recipe runs or makes a file from. */
const usesIn = oncePer(({ jobs, build }: Model) => {
  const [handled, inputs] = [new Set<string>(), new Set<string>()];
  for (const { target, commands, action } of jobs) {
    const listed = new Set(action.prerequisites.map(({ to }) => build.canonical(to.name)));
    const makesFile = !target.isPhony && !purposeByName(target.name);
    for (const { reads, removes } of commands) {
      for (const { path } of [...reads, ...removes]) handled.add(path);
      for (const { path, via } of reads) if (listed.has(path) && (makesFile || via === 'program')) inputs.add(path);
    }
  }
  return { handled, inputs };
});

/** The recipe makes the file that the target is named for, though it ends up under another path. */
function makesItElsewhere(model: Model, job: Job): boolean {
  const { build, files } = model;
  const product = productOf(model, job);
  const name = baseName(job.output);
  if (!product || extensionOf(name) !== '' || isAmong(FLAVOURS, name.toLowerCase())) return false;
  const { use, command, isMoved, isNamesake } = product;
  // After other tasks, a tool with its own cache is meant to be asked every time.
  const isAfterTask = job.action.prerequisites.some(
    ({ to }) => to.isPhony || (isBare(to.name) && purposeByName(to.name)),
  );
  if (isAfterTask && command.traits.has('has-own-cache')) return false;
  const isStamp = (path: string): boolean => path.startsWith('.') || path.includes('stamp');
  if (isMoved || (use.via === 'touch' && isStamp(name) && isStamp(baseName(use.path)))) return true;
  const isFromInputs = job.action.prerequisites.some(({ to }) =>
    command.reads.some(({ path }) => path === build.canonical(to.path)),
  );
  const isOnlyLink = (): boolean =>
    command.compiler?.mode === 'link' &&
    isFromInputs &&
    (!job.target.isSymbolic || use.path.includes(name)) &&
    files.writersOf(use.path).every((write) => write.job === job || write.job.rule.isBuiltIn) &&
    !build.targetAt(use.path)?.actions.some(({ rule }) => !rule.isBuiltIn);
  // A task may build a program of its own name, but then it goes on to run it.
  if (purposeByName(name)) {
    const isCompiled = command.compiler !== undefined;
    const isItsOwn = isNamesake
      ? isCompiled || (isFromInputs && command.traits.has('delivers'))
      : recipes.hasNamesakeInput(job) && purposeByName(name) !== 'test' && isOnlyLink();
    return isItsOwn && !recipes.runs(job, use.path);
  }
  const isInProject = build.files.contains(build.absolute(use.path));
  if (stemOf(use.path) === stemOf(name))
    return (
      command.compiler !== undefined || (isInProject && (isNamesake || isBuiltBy(product.command.traits, use.path)))
    );
  return isOnlyLink();
}

/** A program or a library, not a document. */
const isBuiltBy = (traits: ReadonlySet<string>, path: string): boolean =>
  traits.has('builds') && (isLinkable(fileKind(path)) || ['', '.exe'].includes(extensionOf(path)));

/** The folder is there, and the recipe needs it to be: it goes in, or leaves what is inside alone. */
function countsOnFolder({ commands, output, isModelled }: Job): boolean {
  const first = commands.find((command) => !command.isModelled);
  if (first && isWithin(output, first.subMake?.directory ?? first.directory)) return true;
  if (isModelled) return !commands.some(({ writes }) => writes.some(({ path }) => isWithin(output, path)));
  return commands.every((command) => command.isModelled || command.subMake);
}

/** `dist: $(SOURCES)` with a bundler stands for the folder that the bundler writes. */
function mayFillFolder({ files }: Model, { output, action, isModelled, target, span }: Job): Doubt | false {
  const hasInputs = action.prerequisites.some(({ to }) => to.kind === 'file');
  const isOutput = isAmong(OUTPUT_FOLDERS, output) && (output !== 'build' || files.isGitIgnored(`${output}/any`));
  const mayFill = target.kind === 'directory' && !isModelled && hasInputs && isOutput;
  return mayFill && general('unknown-program', `the recipe may be what fills \`${output}\``, span);
}

function roleWithoutRecipe(model: Model, target: Target, path: string): Answer<TargetRole> {
  const { name, exists, rules, prerequisites } = target;
  const isNamedSo = isBare(name) && purposeByName(name) !== undefined;
  if (exists) return isNamedSo && rules.length > 0 ? TASK : FILE;
  if (isForce(target)) return TASK;
  if (usesIn(model).handled.has(path)) return FILE;
  if (isNamedSo) return TASK;
  if (rules.length === 0 || !isBare(name)) return UNCLEAR;
  // With objects alone it is a program that lacks its recipe.
  return prerequisites.every(({ to }) => isLinkable(fileKind(to.name))) ? FILE : TASK;
}

function roleByRecipe(model: Model, target: Target, path: string, jobs: readonly Job[]): Answer<TargetRole> {
  const { name, kind, exists } = target;
  const isNamedSo = purposeByName(name) !== undefined;
  const task = (more: (Doubt | false)[] = []): Answer<TargetRole> =>
    answer('task', [...jobs.flatMap((job) => [...recipes.signsOfMaking(model, job)]), ...more]);
  // A recipe that only talks, or complains, is there for when the path is absent.
  const isGuard = (job: Job): boolean =>
    recipes.changesNothing(job) && (!isNamedSo || job.commands.some(recipes.isFailure));
  if (exists && jobs.every(isGuard)) return FILE;
  if (kind === 'directory') {
    if (
      model.build.concurrency
        .parentsOf(target)
        .some((it) => !it.isPhony && isWithin(path, model.build.canonical(it.name)))
    )
      return FILE;
    if (jobs.every((job) => recipes.worksOnFolder(model, job))) return TASK;
    if (jobs.every(countsOnFolder)) return task();
  }
  if (kind === 'file' && jobs.every((job) => recipes.runs(job, path))) return task();
  if (usesIn(model).inputs.has(path) || jobs.some((job) => makesItElsewhere(model, job))) return FILE;
  if (isBare(name) && (isNamedSo || isForced(target))) return task(jobs.map((job) => mayFillFolder(model, job)));
  if (exists || usesIn(model).handled.has(path) || jobs.some(recipes.alwaysFails)) return FILE;
  if (jobs.some(recipes.namesItAsOutput)) return FILE;
  // With a folder or an extension in it, as in `db/migrate`, the name and the recipe must agree.
  const mayBeTask = isBare(name) || isNamedSo;
  return mayBeTask && jobs.every((job) => recipes.isRunForEffect(model, job)) ? task() : UNCLEAR;
}

/** `test.unit` is one of a family of tasks when it links a program of another name. */
function isOneOfFamily(model: Model, target: Target): boolean {
  const stem = withoutExtension(target.name);
  if (!isBare(stem) || !purposeByName(stem) || fileKind(target.name) !== 'other') return false;
  return model.build.jobsOf(target).some((job) => {
    const path = productOf(model, job)?.use.path;
    return path !== undefined && extensionOf(path) === '' && stemOf(path) !== stem;
  });
}

export function roleOfTarget(model: Model, target: Target): Answer<TargetRole> {
  const { build, files } = model;
  const { name, isPhony } = build.graph.resolve(target);
  if (isPhony) return TASK;
  if (isSpecialName(name)) return UNCLEAR;
  if (hasFileExtension(name) && !purposeByName(name)) return isOneOfFamily(model, target) ? UNCLEAR : FILE;
  const path = build.canonical(name);
  const jobs = build.jobsOf(target);
  if (jobs.some(recipes.makesOwnTarget)) return FILE;
  if (hasHole(baseName(name))) return UNCLEAR;
  const isWritten = (it: string): boolean => files.writersOf(it).length > 0;
  if (isWritten(path)) return FILE;
  if (isWritten(`${path}.exe`)) return purposeByName(name) ? UNCLEAR : FILE;
  return jobs.length === 0 ? roleWithoutRecipe(model, target, path) : roleByRecipe(model, target, path, jobs);
}
