// What a compile or link really needs, beside what its rule lists.
import { isDepfile } from '../../eval/directives.js';
import { holesIn } from '../../eval/hole.js';
import { hasMakeFlag } from '../../eval/make-flags.js';
import { matchPattern, parsePattern } from '../../eval/pattern.js';
import { textOf } from '../../eval/source.js';
import { baseName, resolve } from '../../files/paths.js';
import type { Edge, Target } from '../../graph/target.js';
import { dependenciesOf } from '../../graph/walk.js';
import type { Command, FileUse } from '../../recipe/command.js';
import type { Job } from '../../recipe/job.js';
import { aimed, answer, certain, general, type Answer, type Doubt } from '../answer.js';
import type { Build } from '../build.js';
import { mayMatch } from '../files/may-match.js';
import type { Model } from '../model.js';
import { triggersOf } from '../order/triggers.js';
import type { CompilerCall } from '../programs/compiler-call.js';
import { fileKind, isCFamily, isLinkable } from '../programs/file-kinds.js';
import { mayHold } from './code.js';
import type { Inclusion } from './includes.js';
import { firmest } from './firmest.js';
import { runs, stepsOf, writesArchive, type Unit } from './steps.js';

/** makedepend writes its lists below this line. */
const LIST_MARKER = '# DO NOT DELETE';

const isHeader = (path: string): boolean => fileKind(path) === 'header';

/** The headers that `-include` names, as seen from where the compiler runs. */
export function forcedHeadersOf(build: Build, { flags, directory }: CompilerCall): FileUse[] {
  return flags
    .filter(({ option }) => option === '-include')
    .map(({ value, word }) => ({ path: build.canonical(resolve(directory, value)), word, via: 'option' }));
}

function joinsObjects(command: Command): boolean {
  const { compiler, reads } = command;
  const kinds = compiler ? compiler.inputs.map(({ kind }) => kind) : reads.map(({ path }) => fileKind(path));
  return (
    (compiler ? compiler.mode === 'link' || compiler.mode === 'partial-link' : writesArchive(command)) &&
    !reads.some(({ path, via }) => via === 'option' && isHeader(path)) &&
    kinds.some(isLinkable) &&
    kinds.every((kind) => isLinkable(kind) || kind === 'header')
  );
}

/** The doubt that the recipe does more than is known. Running what it has just made does not count. */
function unknownPartOf(job: Job): Doubt | false {
  const isKnown =
    job.isModelled || (job.commands.length > 0 && job.commands.every((it) => it.isModelled || runs(it, job.output)));
  return !isKnown && general('unknown-program', 'it is not known what else the recipe reads', job.span);
}

export class Needs {
  private awaited: Doubt | false | undefined;

  constructor(private readonly model: Model) {}

  /** Whether a change to the canonical path runs the unit's recipe again. */
  isRebuiltFor(unit: Unit, path: string): boolean {
    return triggersOf(this.model.build, unit)?.has(path) ?? true;
  }

  /** The project headers that the source surely reads, and whose change does not rerun its recipe. */
  undeclaredHeaders(unit: Unit): Inclusion[] {
    const read = this.model.toolchain.code.includedBy(unit).filter(({ isCertain }) => isCertain);
    const triggers = read.length > 0 && triggersOf(this.model.build, unit);
    const isWrittenHere = (path: string): boolean =>
      unit.like.job.commands.some(({ writes }) => writes.some((use) => use.path === path));
    return triggers ? read.filter(({ path }) => !triggers.has(path) && !isWrittenHere(path)) : [];
  }

  /** Those of them that no depfile is meant for, and that the command does not name itself. */
  untrackedHeaders(unit: Unit): Inclusion[] {
    const { build, toolchain } = this.model;
    const { job, call } = unit.like;
    const isMade = job.commands.some(({ writes }) => writes.some(({ path }) => path === job.output));
    if (call.depfile || unit.target.isSymbolic || !isMade || toolchain.depfiles.track(unit).value) return [];
    const named = forcedHeadersOf(build, call).map(({ path }) => path);
    return this.undeclaredHeaders(unit).filter(({ path }) => !named.includes(path));
  }

  /** The headers on disk that the source reads only under an `#if` of unknown outcome, and that its rule lacks. */
  possibleHeaders(unit: Unit): string[] {
    const { build, toolchain } = this.model;
    return toolchain.code
      .includedBy(unit)
      .filter(({ isCertain, path }) => !isCertain && build.files.exists(build.absolute(path)))
      .flatMap(({ path }) => (this.isRebuiltFor(unit, path) ? [] : path));
  }

  /** An `#if` or a macro decides what it includes, so only the compiler can give the exact list. */
  hidesHeaders(unit: Unit): boolean {
    const isComputed = this.model.toolchain.code.includes(unit, '').doubts.length > 0;
    return isComputed || this.possibleHeaders(unit).length > 0;
  }

  /** The source may read the header, and neither a prerequisite nor a depfile says so. */
  mayMiss(unit: Unit, header: string): boolean {
    const { code, depfiles } = this.model.toolchain;
    return mayHold(code.includes(unit, header)) && !this.isRebuiltFor(unit, header) && !depfiles.track(unit).value;
  }

  /** Whether make learns of the header in some other way than by the prerequisites that were read. */
  learnsOf(unit: Unit, header: string): Answer<boolean> {
    const { build, unseen, toolchain } = this.model;
    const { value, doubts } = toolchain.depfiles.track(unit);
    return answer(value || hasMakeFlag(build.database, 'B', '--always-make'), [
      ...doubts,
      ...unseen.placeOf(unit.path).doubts,
      (this.awaited ??= this.awaitedLists() || this.awaitedInclude()),
      ...this.listsFor(unit.target, header).doubts,
    ]);
  }

  /** What unread text could add to the object's prerequisites. A line that make rejects counts if it names the file. */
  listsFor(object: Target, path: string): Answer<readonly Edge[]> {
    const { build, unseen } = this.model;
    const { value, doubts } = unseen.prerequisitesOf(object, path, 'this-pass');
    const isBeside = ({ cause, at }: Doubt): boolean =>
      cause === 'unread-text' &&
      build.database.problems.some(({ span }) => span === at && !textOf(span).includes(baseName(path)));
    return { value, doubts: doubts.filter((doubt) => !isBeside(doubt)) };
  }

  /** The units whose source a pattern such as `%.c` matches, each with the prerequisite that the stem gives. */
  matching(pattern: string, prerequisite: string): [Unit, string][] {
    const { build, toolchain } = this.model;
    return toolchain.units.all.flatMap((unit): [Unit, string][] => {
      const stem = matchPattern(parsePattern(pattern), unit.path);
      return stem === undefined ? [] : [[unit, build.canonical(prerequisite.replace('%', stem))]];
    });
  }

  /** Its headers are listed by hand, so text that was not seen is unlikely to list more. */
  keepsOwnList({ action }: Unit): boolean {
    return action.prerequisites.some(
      ({ to, rule }) => rule.kind === 'explicit' && rule.targets.length <= 2 && to.kind === 'file' && isHeader(to.name),
    );
  }

  /** No stale file is left to use: its recipe removes it, or plain `make` cleans before it builds it. */
  isBuiltAfresh({ target, like: { job, later } }: Unit): boolean {
    const { build, roles } = this.model;
    if (later.some(({ removes }) => removes.some(({ path }) => path === job.output))) return true;
    const goal = build.graph.defaultGoal;
    const first = goal?.prerequisites[0]?.to;
    if (!goal || !first || roles.purposeOf(first) !== 'clean') return false;
    const path = build.canonical(target.name);
    const removesIt = ({ removes }: Command): boolean => removes.some((use) => mayMatch(use.path, path));
    return dependenciesOf(goal).has(target) && build.jobsOf(first).some(({ commands }) => commands.some(removesIt));
  }

  /** `-MMD` would write one list for the unit, beside its object and under the name that make knows. */
  suitsDepfiles({ like, target }: Unit): boolean {
    const { call, writesTarget, job, command } = like;
    // A compiler that the project builds itself may have no `-MMD`.
    if (command.reads.some(({ via, path }) => via === 'program' && this.model.build.targetAt(path)?.actions.length))
      return false;
    const isPlain = call.tool === 'driver' && call.mode === 'object' && call.directory === '.' && writesTarget;
    const isNamedAlike = call.outputs[0]?.word.value.replace(/^\.\//, '') === job.target.name || !call.hasOutputOption;
    return isPlain && isNamedAlike && like.units.length === 1 && fileKind(target.name) === 'object';
  }

  /** The edges to objects that the compile has no use for. */
  needlessObjects(unit: Unit, edges: readonly Edge[]): Answer<Edge[]> {
    const uses = edges.map((edge) => ({ edge, ...this.usesObject(unit, edge.to) }));
    return firmest(uses.flatMap(({ edge, value, doubts }) => (value ? [] : { value: edge, doubts })));
  }

  private usesObject(unit: Unit, other: Target): Answer<boolean> {
    const { build, toolchain } = this.model;
    const { code } = toolchain;
    const { job } = unit.step;
    const path = build.canonical(other.name);
    const takes = ({ compiler, reads }: Command): boolean =>
      compiler?.mode !== 'object' && reads.some((use) => use.path === path);
    const isUsed =
      unit.step.has('uses-modules') ||
      (unit.kind === 'c++' && code.showsItself(unit, 'modules')) ||
      // A source that the recipe puts together from the others has their objects stand for their headers.
      job.commands.some((command) => takes(command) || command.writes.some((use) => use.path === unit.path)) ||
      code.showsItself(unit, 'build-date') ||
      code.embeds(unit, other.name);
    if (isUsed) return certain(true);
    const names = ({ compiler, isModelled, isInSubshell, words }: Command): boolean =>
      words.some(
        ({ value }) =>
          (compiler?.mode !== 'object' && (!isModelled || isInSubshell) && value.includes(other.name)) ||
          holesIn(value).some((hole) => build.database.host.unknowns.of(hole).subject.includes(other.name)),
      );
    const user = job.commands.find(names);
    return answer(false, [
      user && aimed('unknown-program', `a command of the recipe is given \`${other.name}\``, job.spanOf(user)),
      this.mayYield(unit, other),
    ]);
  }

  /** The sources and objects that a compile or link lists, and that it neither passes on nor includes. */
  unusedBy(job: Job): Answer<Edge[]> {
    const { build, toolchain } = this.model;
    const steps = stepsOf(job);
    const step = steps.find(({ writesTarget }) => writesTarget);
    if (!step || job.target.isPhony || job.target.isSymbolic) return certain([]);
    const read = new Set(job.commands.flatMap(({ reads }) => reads.map(({ path }) => path)));
    const isCode = (name: string): boolean => isCFamily(fileKind(name)) || (step.isLink && fileKind(name) === 'object');
    const isUnread = ({ to }: Edge): boolean => !read.has(build.canonical(build.graph.pathOf(to)));
    const unused = job.action.prerequisites.filter(
      (edge) => !edge.isOrderOnly && isCode(edge.to.name) && isUnread(edge),
    );
    if (unused.length === 0) return certain([]);
    for (const { path } of steps.flatMap(({ units }) => units).flatMap(toolchain.code.includedBy)) read.add(path);
    return answer(unused.filter(isUnread), [unknownPartOf(job)]);
  }

  /** The recipe joins objects, and has no use for a header. */
  onlyLinks(job: Job): Answer<boolean> {
    const isAside = ({ compiler, reads }: Command): boolean =>
      !compiler && !reads.some(({ path }) => isHeader(path) || path.includes('*'));
    const { commands } = job;
    return answer(commands.some(joinsObjects) && commands.every((it) => joinsObjects(it) || isAside(it)), [
      unknownPartOf(job),
    ]);
  }

  /** Making the other object may be how a file that this compile needs comes to exist, as with a parser's header. */
  private mayYield(unit: Unit, other: Target): Doubt | undefined {
    const { build, toolchain } = this.model;
    const isThere = build.files.exists(build.absolute(unit.path)) || !!build.targetAt(unit.path)?.actions.length;
    const absent =
      isThere || unit.target.isSymbolic ? toolchain.code.unfoundBy(unit).map(({ name }) => name) : [unit.path];
    if (absent.length === 0) return undefined;
    const generates = ({ compiler, isModelled, writes }: Command): boolean =>
      !compiler && (!isModelled || writes.length > 0);
    const makers = [
      other,
      ...other.prerequisites.map(({ to }) => to).filter(({ name }) => fileKind(name) !== 'object'),
    ];
    const job = makers.flatMap((maker) => build.jobsOf(maker)).find(({ commands }) => commands.some(generates));
    return (
      job &&
      aimed('unknown-program', `making \`${other.name}\` may bring about a file that this compile reads`, job.span)
    );
  }

  /** An absent include that a recipe writes on request may hold header lists. */
  private awaitedInclude(): Doubt | false {
    const { jobs, build, programs, unseen } = this.model;
    const mayWrite = (command: Command, path: string): boolean =>
      command.writes.some((use) => use.path === path) || programs.doubtsAbout(command, path).some((it) => it.isAimed);
    const include = build.database.includes.find(
      ({ outcome, name }) =>
        outcome === 'missing' &&
        !isDepfile(name) &&
        !unseen.isSettingsFile(name) &&
        jobs.some(({ commands }) => commands.some((command) => mayWrite(command, build.canonical(name)))),
    );
    return !!include && general('unread-text', `a recipe has yet to write \`${include.name}\``, include.span);
  }

  /** A task runs makedepend, which appends the header lists to the makefile itself, and it has not done so yet. */
  private awaitedLists(): Doubt | false {
    const { jobs, build } = this.model;
    const job = jobs.find(({ commands }) => commands.some(({ traits }) => traits.has('lists-headers')));
    if (!job) return false;
    const markers = new Map(
      [...build.database.sources].map((source) => [source.path, source.text.indexOf(LIST_MARKER)]),
    );
    const isListed = build.database.rules.some(({ span: { source, start } }) => {
      const marker = markers.get(source.path ?? '') ?? -1;
      return marker >= 0 && start > marker;
    });
    return !isListed && aimed('fresh-clone', `\`make ${job.target.name}\` has yet to write the header lists`, job.span);
  }
}
