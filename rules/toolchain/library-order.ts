import { isWhollyUnknown } from '../../src/eval/hole.js';
import { deepOriginOf, editableOriginOf } from '../../src/eval/origin.js';
import { textOf } from '../../src/eval/source.js';
import { wordsOf } from '../../src/eval/words.js';
import { baseName } from '../../src/files/paths.js';
import { insertAfter, replace, type ProposedFix } from '../../src/fixes/index.js';
import type { Report, Rule } from '../../src/lint/rule.js';
import { listOf } from '../../src/common/wording.js';
import type { Build } from '../../src/model/build.js';
import type { Word } from '../../src/recipe/command.js';
import { fileKind, isLinkable, isSource } from '../../src/model/programs/file-kinds.js';
import { assumesSystem } from '../../src/model/unseen/platform.js';
import { hasOption, Toolchain, type Step, type Unit } from '../../src/model/toolchain/toolchain.js';
import type { CompilerInput, Library } from '../../src/model/programs/compiler-call.js';
import { asksForLibraries, commandBehind, isPackageQuery } from '../../src/model/toolchain/unknown-flags.js';
import { passedArchive, servesOnlyLater } from '../../src/model/toolchain/archive-order.js';
import { joinAdjacent, remove } from '../../src/model/toolchain/spans.js';

/** Libraries that makefiles name out of habit, with the code that shows a real need. */
const SIGNS_OF_USE: Readonly<Record<string, RegExp>> = {
  m: /<(?:c?math|complex|tgmath|fenv)\b|\b(?:sqrt|cbrt|pow|exp2?|log(?:2|10)?|a?(?:sin|cos|tan)h?|atan2|floor|ceil|l?round|fmod|hypot)f?\s*\(/,
  pthread: /pthread|<(?:thread|threads\.h|future|semaphore\.h)>/,
  dl: /\bdl(?:open|sym|addr)\b/,
  rt: /\b(?:shm_|mq_|aio_|timer_create|clock_gettime)/,
};

/** Apple's linker, lld and mold search every library, wherever it stands. */
const LENIENT_OPTION = /^-(?:framework|dynamiclib|arch|bundle|fuse-ld=(?:lld|mold))$/;
const LENIENT_PROGRAM = /^(?:nvcc|emcc|em\+\+|ld\.lld|ld\.mold)$/;
/** Their linkers keep a shared library that nothing needs yet. */
const LENIENT_SYSTEM = /darwin|mac_?os|osx|haiku|sunos|solaris|aix\b|bsd|dragonfly|hp-ux/i;

function heedsOrder(build: Build, { call, command }: Step): boolean {
  return (
    !hasOption(call, LENIENT_OPTION) && !LENIENT_PROGRAM.test(command.name) && !assumesSystem(build, LENIENT_SYSTEM)
  );
}

const MAIN = /\bmain\s*\(/;

/** Code that is piped in only tries the compiler out. */
const needsLibraries = ({ kind, path, word }: CompilerInput): boolean =>
  (kind === 'object' || isSource(kind)) && word.value !== '-' && !/^crt(?:n|endS?)\.o$/.test(baseName(path));

function isAddedByDriver({ call }: Step, { name }: Library): boolean {
  if (call.tool !== 'driver' || hasOption(call, /^-(?:nostdlib|nodefaultlibs)$/)) return false;
  if (name === 'm' || name === 'stdc++' || name === 'c++' || name === 'gfortran') return call.language !== 'c';
  return (
    name === 'c' ||
    name.startsWith('gcc') ||
    (/^(?:pthread|gomp)$/.test(name) && hasOption(call, /^-(?:pthread|fopenmp)$/))
  );
}

/** The objects and sources that the linker meets only after it has passed the library for the last time. */
function inputsAfter(build: Build, link: Step, library: Library): CompilerInput[] {
  const { call, command } = link;
  const isOwn = fileKind(library.name) !== 'other' || Toolchain.of(build).archiveFor(link, library.name) !== undefined;
  const mayName = (word: Word): boolean => {
    const query = commandBehind(build, link, word);
    return isPackageQuery(query) ? asksForLibraries(query) && !isOwn : isWhollyUnknown(word.value);
  };
  const later = call.inputs.filter(
    (input) =>
      needsLibraries(input) &&
      input.word.start > library.word.start &&
      (input.group === 0 || input.group !== library.group),
  );
  const end = later.at(-1)?.word.start ?? 0;
  const isNamedAgain =
    call.libraries.some(
      ({ name, word, isKept }) =>
        name === library.name && word.start !== library.word.start && (isKept || word.start > library.word.start),
    ) ||
    call.inputs.some(({ path, word }) => word.start > end && baseName(path).startsWith(`lib${library.name}.`)) ||
    command.words.some((word) => word.start > end && mayName(word));
  return isNamedAgain ? [] : later;
}

function holdsMain(toolchain: Toolchain, archive: string | undefined): boolean {
  const units = archive === undefined ? [undefined] : [...toolchain.unitsIn([archive])];
  return units.some((unit) => !unit || toolchain.mentions(unit, MAIN) !== false);
}

function isMisplaced(build: Build, link: Step, library: Library): boolean {
  const toolchain = Toolchain.of(build);
  const archive = toolchain.archiveFor(link, library.name);
  const isOnlyArchive = archive !== undefined && !build.targetAt(archive.replace(/\.a$/, '.so'));
  const isKept = library.isKept && (!isOnlyArchive || hasOption(link.call, /whole-archive/));
  if (isKept || isAddedByDriver(link, library)) return false;
  const later = inputsAfter(build, link, library);
  if (later.length === 0 || (archive && hasOption(link.call, /^-u$|^-Wl,(?:-u|--undefined)/))) return false;
  const isFirst = !link.call.inputs.some((input) => needsLibraries(input) && input.word.start < library.word.start);
  const sign = Object.hasOwn(SIGNS_OF_USE, library.name) ? SIGNS_OF_USE[library.name] : undefined;
  // An archive that is named by its path may well hold `main`, and then has to come first.
  const isByPath = isLinkable(fileKind(library.name));
  if (isFirst && !sign && !isByPath) return true;
  // A shared library that something before it needs is kept for the rest.
  const earlier = link.call.inputs.filter((input) => needsLibraries(input) && !later.includes(input));
  const needsIt = (unit: Unit | undefined): boolean => !!unit && !!sign && toolchain.mentions(unit, sign) === true;
  if (sign && !library.isStatic && [...toolchain.unitsBehind(link, earlier)].some(needsIt)) return false;
  // Otherwise only the sources can tell whether what comes later needs it.
  const verdict = archive === undefined ? undefined : servesOnlyLater(build, link, archive, later);
  if (verdict !== undefined && (verdict || !isFirst)) return verdict;
  const headersOf = (unit: Unit | undefined): string[] =>
    unit ? toolchain.includedBy(unit).map(({ path }) => path) : [];
  const offered = new Set([...toolchain.unitsIn(archive ? [archive] : [])].flatMap(headersOf));
  for (const unit of toolchain.unitsBehind(link, later)) {
    if (isByPath && isFirst && unit && toolchain.mentions(unit, MAIN)) return true;
    const isNeeded = sign ? unit && toolchain.mentions(unit, sign) : headersOf(unit).some((path) => offered.has(path));
    if (isNeeded ?? isFirst) return !isByPath || !holdsMain(toolchain, archive);
  }
  return false;
}

/** The built-in rule has a variable for each side of the objects. */
function moveToLdlibs(build: Build, { job, command }: Step, libraries: readonly Library[]): ProposedFix | undefined {
  const variable = build.database.variables.get('LDFLAGS');
  const [assignment, second] = variable?.assignments ?? [];
  const value = wordsOf(job.valueOf('LDFLAGS'));
  const names = libraries.map(({ name }) => `-l${name}`);
  if (!assignment || second || !names.every((name) => value.includes(name))) return undefined;
  const isUsedElsewhere = [...build.database.sources].some(({ text }) => /\$[({]LDFLAGS/.test(text));
  const title = 'Put the libraries in `LDLIBS`';
  if (!isUsedElsewhere && value.every((word) => /^-[lL]/.test(word)) && !build.database.variables.has('LDLIBS')) {
    return { title, changes: [replace(assignment.nameSpan, 'LDLIBS')] };
  }
  const isTraced = libraries.every(({ word }) => deepOriginOf(job.spanOf(command, word))?.isLiteral);
  return isTraced ? { title, changes: [insertAfter(assignment.span, `\nLDLIBS += ${names.join(' ')}`)] } : undefined;
}

function moveToEnd({ job, command, call }: Step, libraries: readonly Library[]): ProposedFix | undefined {
  const last = call.inputs.findLast(needsLibraries);
  const first = libraries[0];
  if (!last || !first || call.libraries.some(({ group, isStatic }) => group > 0 || isStatic !== first.isStatic))
    return undefined;
  const moved = call.libraries.filter(({ word }) => word.start >= first.word.start && word.start < last.word.start);
  const spans = joinAdjacent(moved.map(({ word, end }) => job.spanOf(command, { start: word.start, end })));
  const origins = spans.map((span) => editableOriginOf(span, 'both'));
  const isInRecipe = origins.every((origin) => origin?.references.length === 0 && !textOf(origin.span).includes('\n'));
  // Libraries that share a variable with other flags are named again instead.
  const texts = isInRecipe
    ? origins.map((origin) => (origin ? textOf(origin.span).replaceAll('$'.repeat(origin.dollars), '$$') : ''))
    : moved.map(({ name }) => `-l${name}`);
  const addition = insertAfter(job.spanOf(command, last.word), ` ${texts.join(' ')}`);
  return {
    title: 'Put the libraries after the objects',
    changes: [...(isInRecipe ? spans.map(remove) : []), addition],
  };
}

/** Libraries that are given by their path, or by a command such as `pkg-config --libs`. Each is named as it is shown. */
function otherLibraries(build: Build, link: Step): Library[] {
  const { command, call } = link;
  const isFree = hasOption(call, /whole-archive|no-as-needed|start-group|-\(/);
  const archives = call.inputs
    .filter(({ kind }) => kind === 'archive' || kind === 'shared-library')
    .map(({ word }) => ({ name: word.value, word }));
  const listed = command.words
    .map((word) => ({ name: commandBehind(build, link, word)?.replace(/^`(.*)`$/, '$1') ?? '', word }))
    .filter(({ name }) => /--(?:static-)?libs\b/.test(name));
  const isSole = ({ word }: Pick<Library, 'word'>): boolean =>
    command.words.findLast(({ value }) => value === word.value) === word;
  const found = isFree ? [] : [...archives, ...listed].filter(isSole);
  return found.map((each) => ({ ...each, end: each.word.end, group: 0, isStatic: false, isKept: false }));
}

function archivesReport(build: Build, link: Step, libraries: readonly Library[]): Report | undefined {
  const { job, command, call } = link;
  const isRepeated = call.inputs.some(
    (input) => input.kind === 'archive' && !libraries.some(({ word }) => word === input.word),
  );
  const [early, late] = (!isRepeated && passedArchive(build, link, libraries)) || [];
  if (!early || !late) return undefined;
  return {
    at: job.spanOf(command, early.word),
    message: `the linker reads \`${early.word.value}\` before \`${late.word.value}\`, which needs it, and does not go back`,
    help: `put \`${early.word.value}\` after \`${late.word.value}\``,
    about: [job.target.name],
  };
}

export default {
  id: 'library-order',
  group: 'toolchain',
  severity: 'warning',
  summary: 'a library comes before the objects that need it',
  explanation: `The GNU linker reads its arguments once, left to right, and takes from a library only what is needed so
far. A library that stands before the objects is passed over, and the link ends in "undefined reference". Shared
libraries are treated that way on Ubuntu and wherever \`--as-needed\` is on, so the same makefile works on one machine
and fails on the next.

Put \`-l\` options after the objects. make's built-in rule puts \`LDFLAGS\` before the objects and \`LDLIBS\` after them,
so libraries belong in \`LDLIBS\`. Of two archives, the one that calls the other comes first.

The rule is silent when the library is named again later, when it shares a \`--start-group\` with the objects, under
\`--whole-archive\`, for a shared library under \`--no-as-needed\`, and where the linker takes libraries in any order,
as on macOS.`,
  example: {
    wrong: 'app: main.o\n\t$(CC) -o $@ -lz $^\n',
    right: 'app: main.o\n\t$(CC) -o $@ $^ -lz\n',
    files: { 'main.c': '#include <zlib.h>\nint main(void) { return !zlibVersion(); }\n' },
  },
  fix: 'unsafe',
  looksAt: 'every-branch',
  check({ build, report }) {
    for (const link of Toolchain.of(build).steps) {
      const { job, command, call } = link;
      if (call.mode !== 'link' || !heedsOrder(build, link)) continue;
      const libraries = call.libraries.filter((library) => isMisplaced(build, link, library));
      const candidates = otherLibraries(build, link);
      const others = candidates.filter((library) => isMisplaced(build, link, library));
      const [first] = [...libraries, ...others];
      const object = first && call.inputs.find((input) => needsLibraries(input) && input.word.start > first.word.start);
      if (!first || !object) {
        const found = archivesReport(build, link, [...call.libraries, ...candidates]);
        if (found) report(found);
        continue;
      }
      const { isBuiltIn } = job.rule;
      const names = listOf([...libraries.map(({ name }) => `-l${name}`), ...others.map(({ name }) => name)]);
      const move = isBuiltIn ? moveToLdlibs(build, link, libraries) : moveToEnd(link, libraries);
      report({
        at: job.spanOf(command, first.word),
        pointsAtValue: isBuiltIn,
        message: `the linker reads ${names} before \`${object.path}\`, while nothing needs it yet, and may leave it out`,
        help: isBuiltIn
          ? 'put libraries in `LDLIBS`, which the built-in rule places after the objects'
          : 'move libraries to the end of the command, after the objects and sources',
        fix: others.length > 0 ? undefined : move,
        about: [job.target.name],
      });
    }
  },
} satisfies Rule;
