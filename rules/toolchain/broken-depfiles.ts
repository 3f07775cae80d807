import { hasHole, UNKNOWN } from '../../src/eval/hole.js';
import { outlineOf } from '../../src/eval/outline.js';
import { extensionOf, withoutExtension } from '../../src/files/paths.js';
import type { Report, Rule } from '../../src/lint/rule.js';
import type { Build } from '../../src/model/build.js';
import { isVague, type IncludedName } from '../../src/model/toolchain/depfile-includes.js';
import { Depfiles, type DepfileWrite } from '../../src/model/toolchain/depfiles.js';
import { mayMatch } from '../../src/model/files/may-match.js';
import { SYMBOLIC_STEM } from '../../src/model/survey.js';
import { compiledBy, Toolchain, type Step, type Unit } from '../../src/model/toolchain/toolchain.js';
import { mayHideFlags } from '../../src/model/toolchain/unknown-flags.js';
import { mayLackHeaderLists, mayLackSettings } from '../../src/model/toolchain/settings.js';

const STALE = 'so editing a header rebuilds nothing';

const shown = ({ job }: Step, path: string): string =>
  job.target.isSymbolic ? path.replace(SYMBOLIC_STEM, '%') : path;

/** The compiles whose headers the depfile lists. */
function unitsServed(build: Build, { step }: DepfileWrite): Unit[] {
  if (step.call.mode !== 'dependencies') return compiledBy(step);
  const units = Toolchain.of(build).steps.flatMap(compiledBy);
  const patterns = step.call.inputs.map(({ path }) => shown(step, path).replace('%', UNKNOWN));
  return units.filter(({ source }) => patterns.some((pattern) => mayMatch(pattern, source.path)));
}

const targetNamesOf = (units: readonly Unit[]): string[] => units.map(({ step }) => step.job.target.name);

function isWritten({ writes }: Depfiles, { path }: IncludedName): boolean {
  return writes.some(({ paths }) => paths.some((written) => mayMatch(path, written)));
}

/** A large build's other compiles are not all looked at, so what they write may not be known. */
function isOfAnotherObject(build: Build, { job }: Step, { path }: IncludedName): boolean {
  const object = build.targetAt(withoutExtension(path) + extensionOf(job.output));
  return object !== undefined && object !== job.target && object.actions.length > 0 && !job.target.isSymbolic;
}

function unread(build: Build, write: DepfileWrite): Report | undefined {
  const depfiles = Depfiles.of(build);
  const { step, paths } = write;
  const path = paths.map((each) => shown(step, each)).at(-1);
  const isMakefile = (each: string): boolean =>
    [...build.database.sources].some((source) => source.path === build.absolute(each));
  if (path === undefined || paths.some(isMakefile) || depfiles.isCollected(write)) return undefined;
  if (write.isRewritten && !step.job.isModelled && depfiles.included.length > 0) return undefined;
  const units = unitsServed(build, write).filter((unit) => !unit.step.job.target.isPhony);
  const isHarmful = units.some((unit) => depfiles.undeclaredHeaders(unit).length > 0);
  const isAnyRead = depfiles.writes.some((other) => other.paths.some((each) => depfiles.readerOf(each)));
  // A link gets the flag only because it shares the compiles' flags.
  if (units.length === 0 || (!isHarmful && (isAnyRead || step.call.mode === 'link'))) return undefined;
  // A sub-make that is there to write the lists leaves reading them to its caller.
  if (build.isCalled && units.every((unit) => unit.step.job.target.isSymbolic)) return undefined;

  const about = targetNamesOf(units);
  const at = step.job.spanOf(step.command, step.call.depfile?.word);
  const candidates = [...depfiles.namesakesOf(step), ...depfiles.included.slice(0, isAnyRead ? 0 : 1)];
  const astray = candidates.find(
    (name) => !isWritten(depfiles, name) && !depfiles.hasOtherWriter(name) && !isOfAnotherObject(build, step, name),
  );
  if (astray) {
    return {
      at: astray.span,
      message: `make looks for \`${astray.name}\`, but the compiler writes \`${path}\`, ${STALE}`,
      help: 'include the files where they are written, as in `-include $(OBJECTS:.o=.d)`',
      related: [{ at, message: 'the depfile is written here' }],
      about,
    };
  }
  return {
    at,
    pointsAtValue: step.job.rule.isBuiltIn,
    message: `the compiler lists the headers in \`${path}\`, but no \`include\` reads that file, ${STALE}`,
    help:
      step.call.mode === 'dependencies' && !step.job.action.stem
        ? `add \`-include ${path}\` at the end of the makefile`
        : 'add `-include $(OBJECTS:.o=.d)` at the end of the makefile, with your own list of objects',
    about,
  };
}

function misnamed(build: Build, write: DepfileWrite): Report | undefined {
  const { job, command, call } = write.step;
  if (write.isRewritten || !call.depfile || call.depfile.targets.some(hasHole)) return undefined;
  // make takes two spellings of a path for two targets.
  const spelling = (name: string): string => name.replace(/^(?:\.\/+)+/, '');
  const named = call.depfile.targets.map(spelling);
  const isReached = ({ step: { job: user } }: Unit): boolean =>
    user.target.isPhony ||
    hasHole(user.output) ||
    write.paths.includes(user.output) ||
    named.some((name) => isVague(name) && mayMatch(name, user.output)) ||
    // Once the depfile has named the object, make builds the program by way of it.
    (user.action.pattern !== undefined && named.includes(`${user.output}.o`)) ||
    [user.target.name, user.target.path, ...user.action.alsoMakes].some((name) => named.includes(spelling(name))) ||
    user.action.prerequisites.some(({ to }) => to.actions.length > 0 && named.includes(spelling(to.name)));
  const served = unitsServed(build, write);
  const missed = served.filter(
    ({ source }) => !served.some((unit) => unit.source.path === source.path && isReached(unit)),
  );
  const [unit] = missed;
  if (!unit || mayHideFlags(build, write.step)) return undefined;
  const object = unit.step.job.target.name;
  const wrong = call.depfile.targets[call.inputs.findIndex(({ path }) => path === unit.source.path)] ?? named[0];
  return {
    at: job.spanOf(command),
    message: `\`${write.paths[0]}\` gives the headers to \`${wrong}\`, but make builds \`${object}\`, ${STALE}`,
    help: `name the object with \`-MT\`, as in \`-MT ${unit.step.job === job ? '$@' : object}\`, or compile with \`-MMD -MP\` alone`,
    about: targetNamesOf(missed),
  };
}

/** Some setting or system turns the writing on. */
function writesInBranch({ database }: Build): boolean {
  return [...database.sources].some(
    (source) =>
      source.text.includes('-M') &&
      outlineOf(source).some(({ depth, code }) => depth > 0 && /-MM?D\b/.test(code.cooked)),
  );
}

function unwritten(build: Build, unit: Unit): Report | undefined {
  const depfiles = Depfiles.of(build);
  const { step } = unit;
  if (step.job.target.isSymbolic || !step.job.isModelled || depfiles.mayTrack(unit)) return undefined;

  const isNoneWritten = depfiles.writes.length === 0;
  const serves = ({ path }: IncludedName): boolean => isNoneWritten && (isVague(path) || extensionOf(path) !== '.d');
  const awaited = [...depfiles.namesakesOf(step), ...depfiles.included.slice(0, 5).filter(serves)].find(
    (name) => name.isAwaited && !hasHole(name.path) && !isWritten(depfiles, name),
  );
  // One list of depfiles often takes in objects, such as assembled ones, that have no headers to track.
  const isOthersOnly = !isNoneWritten || Toolchain.of(build).steps.some((each) => mayHideFlags(build, each));
  if (!awaited || (isOthersOnly && depfiles.undeclaredHeaders(unit).length === 0)) return undefined;
  return {
    at: awaited.span,
    message: `nothing writes \`${awaited.name}\`, so make never learns which headers \`${step.job.target.name}\` needs`,
    help: 'add `-MMD -MP` to the flags of the compile',
    related: [{ at: step.job.spanOf(step.command), message: 'this compile writes no depfile' }],
    about: [step.job.target.name],
  };
}

export default {
  id: 'broken-depfiles',
  group: 'toolchain',
  severity: 'warning',
  summary: 'the header lists that the compiler can write never reach their objects',
  explanation: `With \`-MMD\` or \`-MM\` the compiler writes a *depfile*: a small makefile that lists the headers of an
object. It helps only if make includes it, and if it names the object as the makefile does. Since \`-include\` ignores
files that are missing, a broken link in that chain shows no error: editing a header just rebuilds nothing.

The rule reports depfiles that are written and never included, included and never written, included from another
directory than they are written to, or that name another target (\`-MM src/a.c\` says \`a.o\`, not \`obj/a.o\`).

The usual mend is \`-MMD -MP\` on the compile itself, and \`-include $(OBJECTS:.o=.d)\` at the end of the makefile.`,
  example: {
    wrong: 'CFLAGS = -MMD -MP\n\napp: main.o\n\t$(CC) -o $@ $^\n',
    right: 'CFLAGS = -MMD -MP\n\napp: main.o\n\t$(CC) -o $@ $^\n\n-include main.d\n',
    files: { 'main.c': '#include "util.h"\n', 'util.h': 'int util(void);\n' },
  },
  looksAt: 'whole-build',
  silences: ['missing-header-dependency'],
  check({ build, report }) {
    const units = Toolchain.of(build).steps.flatMap(compiledBy);
    if (units.length === 0) return;
    const depfiles = Depfiles.of(build);
    const mayLackLists = depfiles.writes.length > 0 && mayLackHeaderLists(build);
    const isWhole = !mayLackSettings(build);
    const found = depfiles.writes.map((write) => {
      const { job, call } = write.step;
      // A pattern rule for depfiles goes unused just because nothing includes them.
      if (job.target.isSymbolic && (call.mode !== 'dependencies' || depfiles.included.length > 0)) return undefined;
      if (write.paths.some((path) => depfiles.readerOf(path))) return misnamed(build, write);
      return mayLackLists ? undefined : unread(build, write);
    });
    if (isWhole && depfiles.included.length > 0 && (depfiles.writes.length > 0 || !writesInBranch(build)))
      found.push(...units.map((unit) => unwritten(build, unit)));
    for (const each of found) if (each) report(each);
  },
} satisfies Rule;
