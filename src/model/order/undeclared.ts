// The project's files that go into what a job makes, and that its target does not depend on.
import { hasHole, mayEqual } from '../../eval/hole.js';
import { baseName, extensionOf, isWithin, withoutExtension } from '../../files/paths.js';
import type { Edge, Target } from '../../graph/target.js';
import { dependenciesOf } from '../../graph/walk.js';
import { isDepfile } from '../../eval/directives.js';
import type { Command } from '../../recipe/command.js';
import type { Job } from '../../recipe/job.js';
import { aimed, answer, type Answer, type Doubt } from '../answer.js';
import { foundInputsOf, isPackageFolder } from '../files/found-inputs.js';
import type { Need } from '../files/needs.js';
import type { Model } from '../model.js';
import { fileKind, isCode, isLinkable } from '../programs/file-kinds.js';
import { isAmong, wordsIn } from '../roles/naming.js';
import { SCRIPT_ENDINGS, MADE_ONCE_WORDS, VERSION_WORDS } from '../names.js';

export interface Undeclared {
  readonly job: Job;
  readonly needs: readonly [Need, ...Need[]];
  /** A rule makes the first of them. */
  readonly isBuilt: boolean;
  /** The task that makes the first of them, which has no rule of its own. */
  readonly task: Target | undefined;
  /** The target has no prerequisites, and is checked in or a stored result: it is remade only when someone deletes it. */
  readonly isShipped: boolean;
  /** Packages are installed for the target, which may leave its time alone. */
  readonly lacksTouch: boolean;
}

/** How many targets one build's searches for indirect dependencies may visit. Only a very long chain gets there. */
const SEARCH_BUDGET = 5_000_000;

const hasWord = (list: string, path: string): boolean => wordsIn(baseName(path)).some((word) => isAmong(list, word));

/** Order alone does for a tool or a directory, but not for code that is copied into the target. */
function isEnough({ to, isOrderOnly }: Edge): boolean {
  return !isOrderOnly || !['object', 'archive'].includes(fileKind(to.name));
}

function isBuilt({ build, files }: Model, path: string): boolean {
  // No rule may name an object that a pattern rule could make.
  const mayBeImplied = fileKind(path) === 'object' && files.writersOf(path).length === 0;
  const target = build.targetAt(path) ?? (mayBeImplied ? build.graph.resolve(path) : undefined);
  return target !== undefined && target.actions.length > 0 && !target.isPhony;
}

/** The task that builds a library with no rule. Where one list asks for it first, that is a race instead. */
function taskBehind({ build, files, roles }: Model, { target }: Job, path: string): Target | undefined {
  if (fileKind(path) !== 'archive' || build.targetAt(path)?.actions.length) return undefined;
  const task = files.writersOf(path).find(({ command }) => command.traits.has('packs'))?.job.target;
  return task && roles.isTask(task) && !build.concurrency.meetingOf(task, target)?.isInOrder ? task : undefined;
}

/** A script's output that no usual goal asks for, such as a measurement or a download. */
function isStoredResult({ roles }: Model, { target }: Job, paths: readonly string[]): boolean {
  const isScript = (path: string): boolean => SCRIPT_ENDINGS.includes(extensionOf(path));
  const isData = fileKind(target.name) === 'other' && !target.isSymbolic;
  return target.prerequisites.length === 0 && isData && paths.every(isScript) && !roles.isForUsualGoal(target);
}

function isShipped({ files }: Model, { target, commands }: Job): boolean {
  const isProgram = extensionOf(target.name) === '' || commands.some(({ compiler }) => compiler);
  return target.kind === 'file' && target.prerequisites.length === 0 && !isProgram && !files.isGitIgnored(target.path);
}

function isHandKept({ build, files }: Model, path: string): boolean {
  const absolute = build.absolute(path);
  if (build.files.kind(absolute) !== 'file' || isLinkable(fileKind(path)) || isDepfile(path)) return false;
  return ![...build.database.sources].some((source) => source.path === absolute) && !files.isGitIgnored(path);
}

/** The script produces the target: it is no tool of the wider project, wrapper, library of functions or finishing touch. */
function isGenerator({ commands, output }: Job, { command, use }: Need): boolean {
  if (use.path.startsWith('../') || hasWord(VERSION_WORDS, output) || command.traits.has('changes-shell')) return false;
  // Run by its own name and left to write what it likes, it is a tool like any that is installed.
  if (command.writes.length === 0 && use.word === command.words[0]) return false;
  if (command.words.some(({ value }) => value === '-c' || fileKind(value) === 'object')) return false;
  return commands
    .slice(0, commands.indexOf(command))
    .every(
      ({ name, traits, writes }) => name === '' || traits.has('prints') || writes.every(({ path }) => path !== output),
    );
}

/** A check or a message that only prints leaves no mark on the target. */
function shapesOutput(model: Model, job: Job, command: Command): boolean {
  const { fate, traits, writes, reads, words, isConditional } = command;
  const isStamp = job.commands.some((it) => it.writes.some(({ path, via }) => via === 'touch' && path === job.output));
  const runsProduct = !isConditional && reads.some(({ via, path }) => via === 'program' && isBuilt(model, path));
  if (isStamp && fate.kind === 'stops' && (traits.has('compares') || runsProduct)) return true;
  if (isConditional || traits.has('moves') || (fate.kind === 'waived' && traits.has('copies'))) return false;
  if (writes.length === 0 && (fate.kind === 'handled' || traits.has('compares'))) return false;
  if (writes.length > 0 || command.compiler) return true;
  if (words.some(({ value }) => value.includes(baseName(job.output)))) return !command.isModelled;
  const feeds = (it: Command): boolean => command.isInSubshell || (it.start <= command.start && command.end <= it.end);
  return job.lineOf(command).script?.commands.some((it) => it.writes.length > 0 && feeds(it)) === true;
}

/** A rule with no prerequisites that supplies a default, which the user or `configure` is free to replace. */
function isMadeOnce({ build, roles, files }: Model, { action, output }: Job, { command, use }: Need): boolean {
  if (action.prerequisites.length > 0 || fileKind(output) === 'object') return false;
  if (command.traits.has('copies') && roles.ofPath(use.path).value === 'sample') return true;
  if (use.path.endsWith('.in') && files.inFreshClone(withoutExtension(use.path)).doubts.some((it) => it.isAimed))
    return true;
  const isSettings = baseName(output).includes('.') && hasWord(MADE_ONCE_WORDS, output);
  return isSettings || build.database.includes.some(({ name }) => build.canonical(name) === output);
}

function isCoveredByDepfiles({ build }: Model, { command: { compiler }, use }: Need): boolean {
  const included = compiler ? build.database.includes.filter(({ name }) => isDepfile(name)) : [];
  if (!compiler || included.length === 0) return false;
  if (compiler.mode === 'link') return compiler.depfile !== undefined && isCode(fileKind(use.path));
  const isSource = compiler.inputs.some((input) => input === use);
  return !isSource || !!compiler.depfile || compiler.hasUnknownFlags || included.some((it) => it.outcome !== 'read');
}

function unlistedInputsOf(model: Model, job: Job): Need[] {
  const { build, files } = model;
  const { commands } = job;
  const listed = new Set(job.target.prerequisites.filter(isEnough).map(({ to }) => build.canonical(to.path)));
  // With rules for both a static and a shared library, the one that the target waits for is the one meant.
  const asMeant = (need: Need): Need => {
    const path =
      need.paths[1] && need.paths.find((it) => job.target.prerequisites.some(({ to }) => to === build.targetAt(it)));
    return path ? { ...need, use: { ...need.use, path } } : need;
  };
  return [...files.neededBy(job), ...foundInputsOf(model, job)].map(asMeant).filter((need) => {
    const { command, use, paths, how } = need;
    if (use.via === 'lookup' || paths.some((path) => listed.has(path))) return false;
    // It is more likely another output.
    if (how === 'handed' && job.rule.targets.includes(use.path)) return false;
    const earlier = commands.slice(0, commands.indexOf(command));
    // A sub-make brings the files that follow up to date by itself.
    if (earlier.some(({ subMake }) => subMake)) return false;
    const isInput =
      isBuilt(model, use.path) || taskBehind(model, job, use.path)
        ? earlier.every(({ isModelled }) => isModelled)
        : how !== 'library' &&
          isHandKept(model, use.path) &&
          (use.via !== 'program' || isGenerator(job, need)) &&
          !isMadeOnce(model, job, need);
    return isInput && (how === 'found' || shapesOutput(model, job, command)) && !isCoveredByDepfiles(model, need);
  });
}

/** It is meant as a file, and is not remade on every run anyway. */
function canGoStale(model: Model, job: Job, inputs: readonly Need[]): boolean {
  const { roles } = model;
  const { target, commands, output } = job;
  const holdsPackages = inputs.some(({ how }) => how === 'found') && isPackageFolder(model, job);
  if (!holdsPackages && commands.some(({ makesDirectories }) => makesDirectories.some(({ path }) => path === output)))
    return false;
  // A task's copy to an unknown place is hardly to a file of the task's name.
  const isWritten = commands.some(({ writes }) => writes.some(({ path }) => path === output));
  if (!isWritten && roles.purposeOf(target.name) !== undefined) return false;
  const followsTask = target.prerequisites.some(
    ({ to, isOrderOnly }) => !isOrderOnly && !to.exists && roles.isTask(to),
  );
  return (holdsPackages || roles.ofTarget(target).value === 'file') && !roles.isForced(target) && !followsTask;
}

function isReached(model: Model, job: Job, needed: ReadonlySet<Target>, { paths, use }: Need): boolean {
  const { build, files } = model;
  const file = build.targetAt(use.path);
  if (files.possibleWritersOf(use.path).some((write) => needed.has(write.job.target))) return true;
  if (file && (job.action.alsoMakes.includes(file.name) || dependenciesOf(file).has(job.target))) return true;
  const descends = (target: Target): boolean =>
    build.jobsOf(target).some(({ commands }) => commands.some(({ subMake }) => subMake));
  if (!file && isBuilt(model, use.path) && (use.path.startsWith('..') || [...needed].some(descends))) return true;
  return [...needed].some(({ path: spelling, actions }) => {
    const path = build.canonical(spelling);
    if (paths.some((each) => path === each || (actions.length > 0 && isWithin(path, each)))) return true;
    return file !== undefined && actions.some(({ alsoMakes }) => alsoMakes.includes(file.name));
  });
}

function* doubtsAbout({ build, unseen }: Model, job: Job, needed: Iterable<Target>, need: Need): Generator<Doubt> {
  const { path } = need.use;
  yield* unseen.placeOf(path).doubts;
  for (const { name } of needed) {
    if (hasHole(name) && need.paths.some((each) => mayEqual(build.canonical(name), each)))
      yield aimed('hole', `a prerequisite whose name is unknown may be \`${path}\``, job.span);
  }
  yield* unseen.prerequisitesOf(job.target, path, 'this-pass').doubts;
}

export function undeclaredIn(model: Model): Answer<Undeclared>[] {
  let visited = 0;
  return model.jobs.flatMap((job) => {
    const inputs = job.target.isPhony || job.target.isSymbolic ? [] : unlistedInputsOf(model, job);
    if (inputs.length === 0 || !canGoStale(model, job, inputs)) return [];
    const isCutShort = visited > SEARCH_BUDGET;
    const needed = isCutShort ? new Set<Target>() : dependenciesOf(job.target, isEnough);
    visited += needed.size * inputs.length;
    const missing = inputs
      .filter((need) => isCutShort || !isReached(model, job, needed, need))
      .map((need) => answer(need, doubtsAbout(model, job, needed, need)));
    const firm = missing.filter(({ doubts }) => !doubts.some(({ isAimed }) => isAimed));
    const [first, ...others] = firm.length > 0 ? firm : missing;
    if (!first) return [];
    const needs = [first.value, ...others.map(({ value }) => value)] as const;
    const cut = isCutShort && aimed('budget', 'the chains of prerequisites are too long to follow for each target');
    const { path } = first.value.use;
    const task = taskBehind(model, job, path);
    const isTouched = job.commands.some(({ writes }) => writes.some((use) => use.path === job.output));
    const lacksTouch =
      !isTouched && needs.some(({ how, command }) => how === 'found' && !command.traits.has('typesets'));
    const undeclared = {
      job,
      needs,
      task,
      lacksTouch,
      isBuilt: !!task || isBuilt(model, path),
      isShipped:
        isShipped(model, job) ||
        (!isBuilt(model, path) &&
          isStoredResult(
            model,
            job,
            needs.map(({ use }) => use.path),
          )),
    };
    return [answer(undeclared, [cut, ...first.doubts])];
  });
}
