// Sources that a program or library needs, and that its list of objects leaves out.
import { groupBy } from '../../common/group-by.js';
import { oncePer } from '../../common/once.js';
import { deepOriginOf } from '../../eval/origin.js';
import type { Span } from '../../eval/source.js';
import { directoryOf, resolve, stemOf, withoutExtension } from '../../files/paths.js';
import { spanOfPrerequisite, type Target } from '../../graph/target.js';
import type { Job } from '../../recipe/job.js';
import { aimed, answer, general, type Answer, type Doubt } from '../answer.js';
import type { Model } from '../model.js';
import { COMMON_LIBRARIES, REPLACED_FUNCTIONS } from '../names.js';
import { fileKind, isLinkable, isSource } from '../programs/file-kinds.js';
import { stepsOf, writesArchive, type Step, type Unit } from './steps.js';

export interface LeftOut {
  readonly product: Target;
  /** The source that is left out, and the function or Fortran module that `user` needs of it. */
  readonly source: string;
  readonly name: string;
  readonly user: Unit;
  /** Where the user is listed. */
  readonly at: Span;
  /** No makefile names the source, in any branch, and nothing compiles it. */
  readonly isForgotten: boolean;
  /** The product has it as a prerequisite already, so only its command lacks it. */
  readonly isListed: boolean;
  /** The command does not take its files from the list at `at`. */
  readonly isSpelledOut: boolean;
}

type Need = Pick<LeftOut, 'source' | 'name' | 'user'>;

/** What goes into one product. */
interface Contents {
  readonly job: Job;
  readonly link: Step | undefined;
  /** Those that are taken whether or not they are needed, and all. */
  readonly taken: readonly Unit[];
  readonly units: readonly Unit[];
  readonly doubts: readonly Doubt[];
}

const bare = (name: string): string => name.slice(name.lastIndexOf(':') + 1);
/** As `FunctionNames.called` has it. */
const asCalled = (name: string): string => (name.includes(':') ? `.${bare(name)}` : name);

function isSamePlace(one: Span, other: Span): boolean {
  const [a, b] = [one, other].map((span) => deepOriginOf(span)?.span);
  return a?.source === b?.source && a?.start === b?.start;
}

export class LeftOutSources {
  private readonly folders = new Map<string, readonly string[]>();
  private namedWords: ReadonlySet<string> | undefined;

  constructor(private readonly model: Model) {}

  get all(): Answer<LeftOut>[] {
    const { steps } = this.model.toolchain;
    const links = steps.filter(({ isLink }) => isLink).map((link) => this.ofLink(link));
    const linked = new Set(links.flatMap(({ units }) => units.map(({ target }) => target)));
    const archives = this.model.jobs.flatMap((job) => this.ofArchive(job) ?? []);
    return [...links, ...archives.filter(({ units }) => !units.some(({ target }) => linked.has(target)))].flatMap(
      (contents) => this.missingFrom(contents),
    );
  }

  private ofLink(link: Step): Contents {
    const { units, links, flags } = this.model.toolchain;
    const { value, doubts } = links.unitsOf(link);
    const direct = link.call.inputs.filter(({ kind }) => kind !== 'archive');
    const foreign = link.call.libraries.find(
      ({ name }) => !links.archiveFor(link, name) && !COMMON_LIBRARIES.includes(name),
    );
    const other = link.call.inputs.find(
      ({ kind, word }) => word.isGlob || (!isSource(kind) && kind !== 'object' && kind !== 'archive'),
    );
    const supplier = foreign?.word ?? other?.word;
    return {
      job: link.job,
      link,
      taken: units.behind(link, direct).value,
      units: value,
      doubts: [
        ...doubts,
        ...flags.wordsOf(link, ({ givesLibraries, isPlainC }) => givesLibraries && !isPlainC).doubts,
        ...(supplier ? [general('unknown-program', `\`${supplier.value}\` may supply it`, link.spanOf(supplier))] : []),
      ].map(({ cause, reason, at }) => aimed(cause, reason, at)),
    };
  }

  /** The archiver's name often comes from a settings file, so a recipe that is not known may be one too. */
  private ofArchive(job: Job): Contents | undefined {
    const parts = job.action.prerequisites.map(({ to }) => to.name).filter((name) => isLinkable(fileKind(name)));
    if (parts.length < 2 || job.target.isSymbolic || stepsOf(job).length > 0) return undefined;
    if (!job.commands.some(writesArchive) && (job.isModelled || job.target.isPhony)) return undefined;
    const { build, toolchain } = this.model;
    const { value, doubts } = toolchain.units.inside(parts.map((name) => build.canonical(name)));
    return { job, link: undefined, taken: value, units: value, doubts };
  }

  private missingFrom(contents: Contents): Answer<LeftOut>[] {
    const { job, link, units, doubts } = contents;
    if (
      units.length === 0 ||
      link?.has('allows-undefined') ||
      !this.model.toolchain.units.areAllKnown({ value: units, doubts: [] })
    )
      return [];
    // A library may leave names to whoever uses it, so only a source that nothing else takes counts.
    const isLibrary = !link || link.has('shapes-link');
    const spare = this.sourcesBeside(units).filter((path) => !isLibrary || this.isForgotten(path));
    const needs =
      spare.length === 0 ? [] : [...this.functionsLacked(contents, spare), ...this.modulesLacked(contents, spare)];
    return [...groupBy(needs, ({ source }) => source).values()].map(([need]) => {
      const { source, user } = need;
      const isForgotten = this.isForgotten(source);
      const branch = this.model.toolchain.lists.linesNaming(stemOf(source)).find(({ depth }) => depth > 0);
      const isCode = (word: string): boolean =>
        word.startsWith('-l') || isLinkable(fileKind(word)) || isSource(fileKind(word));
      const settings = link ? this.model.toolchain.flags.settingsOf(link, isCode).doubts : [];
      const at = this.placeOf(user, contents);
      const isListed = job.action.prerequisites.some(
        ({ to }) => stemOf(to.name) === stemOf(source) && fileKind(to.name) !== 'header',
      );
      const given = link?.call.inputs.find(({ path }) => stemOf(path) === stemOf(user.path));
      const isSpelledOut = !!link && !!given && !link.passesOn && !isSamePlace(link.spanOf(given.word), at);
      return answer({ ...need, product: job.target, at, isForgotten, isListed, isSpelledOut }, [
        ...doubts,
        branch && aimed('unread-text', `another branch may add \`${source}\``, branch.code),
        ...settings.map(({ cause, reason, at }) => aimed(cause, reason, at)),
        ...this.model.unseen.prerequisitesOf(job.target, `${withoutExtension(source)}.o`).doubts,
        ...this.model.unseen.placeOf(source).doubts,
      ]);
    });
  }

  private *functionsLacked({ taken, units, link }: Contents, spare: readonly string[]): Generator<Need> {
    const { code } = this.model.toolchain;
    const offers = spare.flatMap((source) => {
      const names = code.functionsOf({ path: source, kind: fileKind(source) });
      return names.includes('main') ? [] : names.map((name) => ({ source, name }));
    });
    const offered = groupBy(offers, ({ name }) => asCalled(name));
    if (offers.length === 0) return;
    const hasPackages = link?.call.hasUnknownFlags === true || (link?.call.libraries.length ?? 0) > 0;
    const callsOf = ({ path }: Unit): Iterable<string> => code.namesIn(path)?.called ?? [];
    let files: readonly string[] | undefined;
    const isUnclaimed = oncePer(({ source, name }: Omit<Need, 'user'>): boolean => {
      files ??= this.filesOf(units);
      return !files.includes(source) && !files.some((path) => code.claims(path, bare(name), 'anywhere'));
    });
    const lackedBy = oncePer((user: Unit): Need[] => {
      const lacked: Need[] = [];
      for (const call of callsOf(user)) {
        const rivals = offered.get(call);
        const offer = rivals?.[0];
        if (!offer || rivals.some(({ source }) => source !== offer.source)) continue;
        // A bundled copy of a library lies in a folder of its own.
        if (hasPackages && directoryOf(offer.source) !== directoryOf(user.path)) continue;
        if (this.isOwnFunction(user, offer.name) && isUnclaimed(offer)) lacked.push({ ...offer, user });
      }
      return lacked;
    });
    // Which members of an archive the link takes matters only if one of them lacks something.
    if (!units.some((unit) => lackedBy(unit).length > 0)) return;
    const members = new Map(
      units.flatMap((unit) => code.functionsOf(unit).map((name) => [asCalled(name), unit] as const)),
    );
    const byPath = groupBy(units, ({ path }) => path);
    const needed = new Set(taken.flatMap(({ path }) => byPath.get(path)?.[0] ?? []));
    for (const user of needed) {
      for (const call of callsOf(user)) needed.add(members.get(call) ?? user);
      yield* lackedBy(user);
    }
  }

  /** The sources and their headers. */
  private filesOf(units: readonly Unit[]): string[] {
    const files = new Set<string>();
    for (const unit of units) {
      files.add(unit.path);
      for (const { path } of this.model.toolchain.code.includedBy(unit)) files.add(path);
    }
    return [...files];
  }

  /** The project declares it for this user, and it is none that a C library may have. */
  private isOwnFunction(user: Unit, name: string): boolean {
    const { code } = this.model.toolchain;
    const isRenamed = user.like.call.flags.some(({ value }) => value.split(/[=(]/)[0] === name);
    if (REPLACED_FUNCTIONS.includes(name) || name.startsWith('_') || isRenamed) return false;
    const [owner = '', method] = name.split('::');
    if (method !== undefined && !code.claims(user.path, owner, 'surely')) return false;
    const seen = [user, ...code.includedBy(user).filter(({ isCertain }) => isCertain)];
    return seen.some(({ path }) => code.namesIn(path)?.declared.has(bare(name)));
  }

  private modulesLacked({ taken, units }: Contents, spare: readonly string[]): Need[] {
    const { fortran } = this.model.toolchain;
    const isFortran = (path: string): boolean => fileKind(path) === 'fortran';
    const present = new Set(units.flatMap(({ path }) => (isFortran(path) ? fortran.namesIn(path).modules : [])));
    return taken
      .filter(({ path }) => isFortran(path))
      .flatMap((user) =>
        fortran.namesIn(user.path).uses.flatMap((name) => {
          const [source, second] = present.has(name)
            ? []
            : spare.filter((it) => isFortran(it) && fortran.namesIn(it).modules.includes(name));
          return source && !second && (fortran.namesIn(source).hasCode || this.isForgotten(source))
            ? { source, name, user }
            : [];
        }),
      );
  }

  /** The other sources in the folders of the units and of their headers. */
  private sourcesBeside(units: readonly Unit[]): string[] {
    const { code } = this.model.toolchain;
    const own = new Set(units.map(({ path }) => path));
    const headers = units.length === 1 ? units.flatMap((unit) => code.includedBy(unit)) : [];
    const folders = new Set(
      [...units, ...headers, ...this.model.toolchain.units.surveyed].map(({ path }) => directoryOf(path)),
    );
    return [...folders].flatMap((folder) => this.sourcesIn(folder)).filter((path) => !own.has(path));
  }

  private sourcesIn(folder: string): readonly string[] {
    const { build } = this.model;
    const sources =
      this.folders.get(folder) ??
      [...(build.files.list(build.absolute(folder))?.keys() ?? [])]
        .filter((name) => isSource(fileKind(name)))
        .map((name) => build.canonical(resolve(folder, name)));
    this.folders.set(folder, sources);
    return sources;
  }

  private isForgotten(source: string): boolean {
    const { build } = this.model;
    this.namedWords ??= new Set([...build.database.sources].flatMap(({ text }) => text.split(/[^\w+-]+/)));
    return !build.targetAt(source) && !this.namedWords.has(stemOf(source));
  }

  private placeOf({ target, path }: Unit, { job, link }: Contents): Span {
    const { build } = this.model;
    const listers = [
      job.target,
      ...job.target.prerequisites.map(({ to }) => to).filter(({ name }) => fileKind(name) === 'archive'),
    ];
    const edge = listers
      .flatMap(({ prerequisites }) => prerequisites)
      .find(({ to, rule }) => !rule.isBuiltIn && (to === target || build.canonical(to.path) === path));
    return edge ? spanOfPrerequisite(edge) : (link?.spanOf() ?? job.span);
  }
}
