// What a link gets, and in what order.
import { isWhollyUnknown } from '../../eval/hole.js';
import { baseName, withoutExtension } from '../../files/paths.js';
import type { Word } from '../../recipe/command.js';
import { aimed, answer, certain, general, type Answer } from '../answer.js';
import type { Model } from '../model.js';
import type { CompilerInput, Library } from '../programs/compiler-call.js';
import { fileKind, isLinkable, isSource } from '../programs/file-kinds.js';
import { assumesSystem } from '../unseen/platform.js';
import { isSign, mayHold, type Symbols } from './code.js';
import { CLOSING_OBJECTS, CXX_RUNTIMES, heedsLibraryOrder, linksByItself } from '../programs/compiler-options.js';
import { firmest } from './firmest.js';
import { Linker, symbolsOf } from './linker.js';
import { commandBehind, packageQuery } from './package-queries.js';
import { withoutPic } from './position.js';
import type { Step, Unit } from './steps.js';

/** Their linkers keep a shared library that nothing needs yet. */
const LENIENT_SYSTEM = /darwin|mac_?os|osx|haiku|sunos|solaris|aix\b|bsd|dragonfly|hp-ux/i;

/** The objects and sources of a link. Code that is piped in only tries the compiler out. */
const objectsOf = ({ call }: Step): CompilerInput[] =>
  call.inputs.filter(
    ({ kind, path, word }) =>
      (kind === 'object' || isSource(kind)) && word.value !== '-' && !CLOSING_OBJECTS.includes(baseName(path)),
  );

export class Links {
  constructor(private readonly model: Model) {}

  heedsOrder({ call, command }: Step): boolean {
    return heedsLibraryOrder(command.name, call) && !assumesSystem(this.model.build, LENIENT_SYSTEM);
  }

  /** The libraries that stand before an object which needs them. */
  tooEarlyIn(link: Step): Answer<{ libraries: [Library, ...Library[]]; object: CompilerInput } | undefined> {
    const suspects = this.librariesOf(link).flatMap((library) => {
      const { value, doubts } = this.comesTooEarly(link, library);
      return value ? { value: library, doubts } : [];
    });
    const { value, doubts } = firmest(suspects);
    const [first, ...others] = value;
    const object = first && objectsOf(link).find(({ word }) => word.start > first.word.start);
    return { value: object && { libraries: [first, ...others], object }, doubts };
  }

  lastObjectOf(link: Step): CompilerInput | undefined {
    return objectsOf(link).at(-1);
  }

  /** By `-l`, then those that are given once by their path or by a command such as `pkg-config --libs`. */
  private librariesOf(link: Step): Library[] {
    const { command, call } = link;
    const byPath = call.inputs
      .filter(({ kind }) => kind === 'archive' || kind === 'shared-library')
      .map(({ word }) => ({ name: word.value, word }));
    const byQuery = command.words
      .map((word) => ({ name: commandBehind(this.model.build, link, word).replace(/^`(.*)`$/, '$1'), word }))
      .filter(({ name }) => name.includes('--libs') || name.includes('--static-libs'));
    const others = (link.has('frees-libraries') ? [] : [...byPath, ...byQuery])
      .filter(({ word }) => command.words.findLast(({ value }) => value === word.value) === word)
      .map((each) => ({ ...each, end: each.word.end, group: 0, isStatic: false, isKept: false }));
    return [...call.libraries, ...others];
  }

  /** The linker has passed the library for the last time when it meets an object that needs it. */
  private comesTooEarly(link: Step, library: Library): Answer<boolean> {
    const { build } = this.model;
    const { name, word, group } = library;
    const later = objectsOf(link).filter((it) => it.word.start > word.start && (group === 0 || it.group !== group));
    const end = later.at(-1)?.word.start;
    if (end === undefined || linksByItself(link.call, name)) return certain(false);
    const archive = this.archiveFor(link, name);
    const isOnlyArchive = archive !== undefined && !build.targetAt(`${withoutExtension(archive)}.so`);
    const isKept = library.isKept && (!isOnlyArchive || link.has('takes-whole-archives'));
    const isNamedAgain =
      link.call.libraries.some((it) => it.name === name && it.word !== word && (it.isKept || it.end > word.end)) ||
      link.call.inputs.some((it) => it.word.start > end && baseName(it.path).startsWith(`lib${name}.`));
    if (isKept || isNamedAgain || (archive && link.has('asks-for-symbol'))) return certain(false);

    const mayName = (other: Word): boolean => {
      const query = packageQuery(commandBehind(build, link, other));
      return query ? query.givesLibraries && !archive && fileKind(name) === 'other' : isWhollyUnknown(other.value);
    };
    const unknown = link.command.words.find((other) => other.start > end && mayName(other));
    const { value, doubts } = this.isNeededBy(link, library, later);
    const again = unknown && general('hole', 'unknown words at the end may name it again', link.spanOf(unknown));
    return answer(value, [again, ...doubts]);
  }

  /** The first of the project's archives that the linker has left behind when a later one needs it, and that one. */
  passedArchive(link: Step): [Library, Library] | undefined {
    const { code, units } = this.model.toolchain;
    const libraries = this.librariesOf(link);
    const own = libraries.filter(({ name }) => this.archiveFor(link, name)).sort((a, b) => a.word.start - b.word.start);
    if (own.length < 2 || link.call.hasUnknownFlags) return undefined;
    const paths = own.map(({ name }) => this.archiveFor(link, name) ?? '');
    const isRepeated =
      new Set(paths).size < paths.length ||
      link.call.inputs.some(({ kind, word }) => kind === 'archive' && !libraries.some((it) => it.word === word));
    if (isRepeated || own.some(({ group, isKept }) => group > 0 || isKept)) return undefined;
    const objects = link.call.inputs.filter(({ kind }) => kind !== 'archive');
    const taken = symbolsOf(code, units.behind(link, objects));
    if (!taken) return undefined;
    const linker = new Linker();
    linker.add(taken);
    const passed: { library: Library; left: Symbols[] }[] = [];
    for (const [index, library] of own.entries()) {
      const members = symbolsOf(code, units.inside(paths.slice(index, index + 1)));
      if (!members?.length) return undefined;
      const left = linker.search(members);
      const missed = passed.find((each) => each.left.some((member) => linker.misses(member)));
      if (missed) return [missed.library, library];
      passed.push({ library, left });
    }
    return undefined;
  }

  /** The sources behind its inputs, and behind the project's archives that `-l` names. */
  unitsOf(link: Step): Answer<Unit[]> {
    const { units } = this.model.toolchain;
    const archives = link.call.libraries.flatMap(({ name }) => this.archiveFor(link, name) ?? []);
    const [given, named] = [units.behind(link), units.inside(archives)];
    return answer([...given.value, ...named.value], [...given.doubts, ...named.doubts]);
  }

  /** Where compilers make position-independent programs by default, as most do, code without such data links anyway. */
  showsNeedOfPic(unit: Unit): boolean {
    const { code } = this.model.toolchain;
    const isByDefault = unit.kind === 'c' && !unit.like.has('fixes-position', 'names-processor');
    return !isByDefault || mayHold(code.shows(unit, 'shared-data'));
  }

  withoutPic(link: Step): Answer<Unit[]> {
    return withoutPic(this.model, link);
  }

  /** A system library that the project's archive after it needs, and nothing before it does; and that archive. */
  beforeItsArchive(link: Step): Answer<[Library, Library] | undefined> {
    const { code, units, flags } = this.model.toolchain;
    const all = this.librariesOf(link);
    const own = all.filter(({ name }) => this.archiveFor(link, name));
    for (const library of own.length > 0 && !link.has('frees-libraries') ? link.call.libraries : []) {
      const { name, word } = library;
      const isLast = link.call.libraries.findLast((it) => it.name === name) === library;
      if (!isLast || own.includes(library) || linksByItself(link.call, name)) continue;
      const uses = (unit: Unit): boolean => code.usesLibrary(unit, name);
      const user = own.find(
        (it) => it.word.start > word.start && units.inside([this.archiveFor(link, it.name) ?? '']).value.some(uses),
      );
      const earlier = link.call.inputs.filter((it) => it.word.start < word.start);
      const before = user && units.behind(link, earlier);
      if (!user || !before || (!library.isStatic && before.value.some(uses))) continue;
      return answer([library, user], [...before.doubts, ...flags.wordsOf(link, (it) => it.givesLibraries).doubts]);
    }
    return certain(undefined);
  }

  /** The sources with a `main` that the link is given outright, as opposed to inside an archive. */
  mainsIn(link: Step): Unit[] {
    const { code, units } = this.model.toolchain;
    return units.behind(link, objectsOf(link)).value.filter((unit) => code.functionsOf(unit).includes('main'));
  }

  /** A C driver links, and no word names the C++ runtime or does without it. */
  lacksCxxRuntime(link: Step): Answer<boolean> {
    const { language, libraries, inputs } = link.call;
    if (language !== 'c' || link.has('no-default-libraries', 'freestanding')) return certain(false);
    const isRuntime = (name: string): boolean =>
      CXX_RUNTIMES.some((runtime) => name.startsWith(runtime) || name.includes(`lib${runtime}`));
    const isNamed = libraries.some(({ name }) => isRuntime(name)) || inputs.some(({ path }) => isRuntime(path));
    const { doubts } = this.model.toolchain.flags.wordsOf(link, (query) => query.givesLibraries && !query.isPlainC);
    return { value: !isNamed, doubts };
  }

  /** A source of the link, or of the archives that it names, whose code calls on the C++ runtime. */
  cxxUserIn(link: Step): Unit | undefined {
    const { code, hasCxx } = this.model.toolchain;
    if (!hasCxx) return undefined;
    return this.unitsOf(link).value.find((unit) => {
      if (unit.kind !== 'c++' && unit.kind !== 'c++-module') return false;
      const isBareMetal = unit.like.has('no-exceptions') && unit.like.has('names-processor');
      return !isBareMetal && mayHold(code.surelyShows(unit, 'c++-runtime'));
    });
  }

  /** The archive that `-l` or a path stands for, if the link lists it as a prerequisite. */
  archiveFor({ job }: Step, name: string): string | undefined {
    const edge = job.action.prerequisites.find(({ to }) => baseName(to.name) === `lib${name}.a` || to.name === name);
    return edge && this.model.build.canonical(edge.to.name);
  }

  private isNeededBy(link: Step, library: Library, later: readonly CompilerInput[]): Answer<boolean> {
    const { code, units } = this.model.toolchain;
    const earlier = objectsOf(link).filter(({ word }) => word.start < library.word.start);
    const isFirst = earlier.length === 0;
    const option = `-l${library.name}`;
    const sign = isSign(option) ? option : undefined;
    // An archive that is named by its path may well hold `main`, and then has to come first.
    const isByPath = isLinkable(fileKind(library.name));
    if (isFirst && !sign && !isByPath) return certain(true);
    // A shared library that something before it needs is kept for the rest.
    if (sign && !library.isStatic && units.behind(link, earlier).value.some((unit) => code.shows(unit, sign).value))
      return certain(false);
    const archive = this.archiveFor(link, library.name);
    const verdict = archive === undefined ? undefined : this.servesOnly(link, archive, later);
    if (verdict !== undefined && (verdict || !isFirst)) return certain(verdict);
    const users = units.behind(link, later);
    if (sign) {
      const needs = (unit: Unit): boolean => (isFirst ? mayHold(code.shows(unit, sign)) : code.shows(unit, sign).value);
      return certain((isFirst && users.doubts.length > 0) || users.value.some(needs));
    }
    if (isByPath && isFirst && users.value.some((unit) => code.shows(unit, 'main').value)) return certain(true);
    const members = units.inside(archive ? [archive] : []);
    const offered = new Set(members.value.flatMap(code.includedBy).map(({ path }) => path));
    const isNeeded =
      offered.size > 0 && users.value.some((unit) => code.includedBy(unit).some(({ path }) => offered.has(path)));
    if (!isNeeded || !isByPath) return certain(isNeeded);
    const start = members.value.find((unit) => mayHold(code.shows(unit, 'main')));
    return answer(true, [start && aimed('unknown-program', `\`${start.path}\` may hold \`main\``), ...members.doubts]);
  }

  /** Whether the `later` inputs need a member that those before the archive do not. Undefined when that is unclear. */
  private servesOnly(link: Step, archive: string, later: readonly CompilerInput[]): boolean | undefined {
    const { code, units } = this.model.toolchain;
    const members = symbolsOf(code, units.inside([archive]));
    if (!members?.length || members.some(({ defined }) => defined.length === 0 || defined.includes('main')))
      return undefined;
    const earlier = link.call.inputs.filter((input) => !later.includes(input) && input.path !== archive);
    const [before, after] = [earlier, later].map((inputs) => symbolsOf(code, units.behind(link, inputs)));
    if (!before || !after) return undefined;
    const linker = new Linker();
    linker.add(before);
    const left = linker.search(members);
    linker.add(after);
    return left.some((member) => linker.misses(member));
  }
}
