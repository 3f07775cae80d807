import { hasHole } from '../../src/eval/hole.js';
import type { Variable } from '../../src/eval/variable.js';
import { wordsOf } from '../../src/eval/words.js';
import { baseName } from '../../src/files/paths.js';
import type { Report, Rule } from '../../src/lint/rule.js';
import { listOf } from '../../src/common/wording.js';
import type { Build } from '../../src/model/build.js';
import type { IncludeLine } from '../../src/model/toolchain/include-scan.js';
import { compiledBy, sourcesOf, Toolchain, type Step, type Unit } from '../../src/model/toolchain/toolchain.js';
import type { CompileFlag } from '../../src/model/programs/compiler-call.js';
import { mayHideFlags } from '../../src/model/toolchain/unknown-flags.js';
import { isInSharedInclude } from '../../src/model/unseen/shared-include.js';
import { adviceFor, flagOf, matters, settles } from '../../src/model/toolchain/flag-effects.js';
import { isLink, localVariables, valueOf, wordsInUse } from '../../src/model/toolchain/flag-variables.js';
import { unlinkedLibraries } from '../../src/model/toolchain/lost-libraries.js';
import { mayLackSettings } from '../../src/model/toolchain/settings.js';

const COMPILE_VARIABLE =
  /^(?:(?:C|CC|CXX|CPP|D|I|COMPILER?)?_?FLAGS|INC(?:LUDE)?S?(?:_?(?:FLAGS|DIRS?|PATHS?))?|DEFS|DEFINES|(?:C|CXX)?_?STD)$/;
const MAX_SEARCHED_UNITS = 8;
const COMPILE_FLAG = /^-(?:[ID].|std=)/;

/** Its words, with `-I dir` as one. */
const flagsIn = (text: string): string[] => wordsOf(text.replace(/(?<!\S)(-[ID])\s+/g, '$1'));

/** Other compiles may get the directory, but this source names a header that only it holds. */
function lacksDirectory(build: Build, unit: Unit, flag: CompileFlag): boolean {
  if (flag.option !== '-I' || !build.files.contains(build.absolute(flag.value)) || settles(build, unit, flag))
    return false;
  const toolchain = Toolchain.of(build);
  const isThere = ({ name, isAngled, condition }: IncludeLine): boolean =>
    !isAngled &&
    !condition &&
    name !== undefined &&
    build.files.exists(build.absolute(`${flag.value}/${name}`)) &&
    !toolchain.includedBy(unit).some(({ path }) => baseName(path) === baseName(name));
  const hasOtherPaths = unit.step.call.flags.some(({ option, value }) => /^-i[sd]/.test(option) || hasHole(value));
  return !hasOtherPaths && toolchain.includes.linesOf(unit.source.path).some(isThere) && matters(build, unit, flag);
}

function withoutDirectory(build: Build, units: readonly Unit[], flags: readonly CompileFlag[]): Report | undefined {
  for (const unit of units) {
    const flag = flags.find((each) => lacksDirectory(build, unit, each));
    if (!flag) continue;
    return {
      at: unit.step.job.spanOf(unit.step.command),
      message: `the link gets \`-I${flag.value}\`, but \`${unit.source.path}\`, which needs it, is compiled without it`,
      help: adviceFor(unit),
    };
  }
  return undefined;
}

function givenOnlyToLink(build: Build, link: Step): Report | undefined {
  const { job, command, call } = link;
  const given = call.flags.filter(({ option, value }) => ['-I', '-D', '-std'].includes(option) && !hasHole(value));
  if (given.length === 0 || call.tool !== 'driver' || sourcesOf(call).length > 0) return undefined;
  const units: Unit[] = [];
  let flags = given;
  for (const unit of Toolchain.of(build).unitsBehind(link)) {
    // Assembly that the recipe has just compiled takes no flags.
    if (!unit || unit.step.job.commands.some(({ compiler }) => compiler?.mode === 'assembly')) continue;
    units.push(unit);
    flags = flags.filter((flag) => !settles(build, unit, flag));
    if (flags.length === 0 && units.length >= MAX_SEARCHED_UNITS) break;
  }
  if (flags.length === 0) return withoutDirectory(build, units, given);
  flags = flags.filter((flag) => units.some((unit) => matters(build, unit, flag)));
  const [first] = flags;
  const unit = first && units.find((each) => matters(build, each, first));
  if (!unit) return undefined;
  const names = flags.map(({ word, option, value }) => (word.value === option ? option + value : word.value));
  return {
    at: job.spanOf(command, first.word),
    message: `only the link gets ${listOf(names)}, where it does nothing; \`${unit.source.path}\` is compiled without it`,
    help: adviceFor(unit),
    related: [{ at: unit.step.job.spanOf(unit.step.command), message: 'the compile is here' }],
    about: [...names, ...variablesHolding(build, names)],
  };
}

function variablesHolding({ database }: Build, words: readonly string[]): string[] {
  const holds = ({ unexpanded }: Variable): boolean => words.some((word) => unexpanded.includes(word));
  return [...database.variables.values()]
    .filter((each) => each.assignments.length > 0 && holds(each))
    .map(({ name }) => name);
}

function* unusedCompileVariables(build: Build): Generator<Report> {
  const units = Toolchain.of(build)
    .steps.flatMap(compiledBy)
    .filter(({ step }) => !step.job.target.isSymbolic);
  const [anyUnit] = units;
  if (!anyUnit || units.some(({ step }) => mayHideFlags(build, step) && !step.job.rule.isBuiltIn)) return;
  let used: string | undefined;
  for (const variable of localVariables(build, COMPILE_VARIABLE)) {
    const { name, assignments, isRead } = variable;
    const words = flagsIn(valueOf(build, variable)).filter((word) => COMPILE_FLAG.test(word) && !hasHole(word));
    if (words.length === 0) continue;
    used ??= flagsIn(
      wordsInUse(build, true) + units.map(({ step }) => step.job.lineOf(step.command).text).join(' '),
    ).join(' ');
    const lost = words.filter((word) => !used?.includes(word.replace(/["'\\].*/, '')));
    const flags = lost.map((text) => flagOf(build, text, anyUnit));
    const isHurt = (unit: Unit): boolean =>
      flags.some((flag) => !settles(build, unit, flag) && matters(build, unit, flag));
    const unit = lost.length === words.length || !isRead ? units.find(isHurt) : undefined;
    const assignment = assignments.find(({ value }) => value.text.includes(lost[0] ?? '')) ?? assignments[0];
    if (!unit || !assignment) continue;
    yield {
      at: assignment.nameSpan,
      message: `no compile reads \`${name}\`, so \`${unit.source.path}\` is compiled without ${listOf(lost)}`,
      help: unit.step.job.rule.isBuiltIn
        ? adviceFor(unit)
        : `add \`$(${name})\` to the command that compiles the source`,
      related: [{ at: unit.step.job.spanOf(unit.step.command), message: 'the compile is here' }],
      about: [name],
    };
  }
}

/** The built-in C++ rule ignores `CFLAGS`. Where C sources use it too, only a need that the C++ source shows counts. */
function neededByCxx(build: Build): Report | undefined {
  const { steps } = Toolchain.of(build);
  const units = steps.flatMap(compiledBy);
  const builtIn = units.filter(({ source, step }) => source.kind === 'c++' && step.job.rule.isBuiltIn);
  const assignments =
    builtIn.length > 0 ? build.database.facts.assignments.filter(({ name }) => name === 'CFLAGS') : [];
  if (assignments.length === 0) return undefined;
  const isForOthers =
    units.some(({ source }) => source.kind === 'c') ||
    build.jobs.some(({ commands }) => commands.some(({ subMake }) => subMake));
  const kinds = isForOthers ? /^-(?:I[^/]|D(?!_|NDEBUG)\w)/ : COMPILE_FLAG;
  const onLinks = new Set(steps.filter(isLink).flatMap(({ call }) => call.options.map(({ value }) => value)));
  for (const unit of builtIn) {
    const isNeeded = (flag: CompileFlag): boolean =>
      !hasHole(flag.value) && !settles(build, unit, flag) && matters(build, unit, flag);
    const words = flagsIn(unit.step.job.valueOf('CFLAGS')).filter((word) => kinds.test(word) && !onLinks.has(word));
    const lost = words.filter((word) => isNeeded(flagOf(build, word, unit)));
    const assignment = assignments.find(({ value }) => value.text.includes(lost[0] ?? '')) ?? assignments[0];
    if (lost.length === 0 || !assignment) continue;
    return {
      at: assignment.nameSpan,
      message: `the built-in C++ rule does not read \`CFLAGS\`, so \`${unit.source.path}\` is compiled without ${listOf(lost)}`,
      help: 'put the flags in `CXXFLAGS`, or in `CPPFLAGS`, which the rules for both languages read',
      about: ['CFLAGS'],
    };
  }
  return undefined;
}

export default {
  id: 'ignored-flags',
  group: 'toolchain',
  severity: 'warning',
  summary: 'compile flags never reach a compile, or libraries never reach the link',
  explanation: `\`-I\`, \`-D\` and \`-std\` act when a source is compiled, and \`-l\` when objects are linked. Given to the
other step, or kept in a variable that no command reads, they do nothing, and nothing says so.

make's built-in rules read fixed names: \`CFLAGS\` for C, \`CXXFLAGS\` for C++, \`CPPFLAGS\` for both, and \`LDFLAGS\` and
\`LDLIBS\` for the link. A recipe of your own reads only the variables that it mentions.

The rule is silent when the flags arrive another way, when the variable is exported or passed to another program, and
when the sources show that a macro or a directory is not needed.`,
  example: {
    wrong: 'CFLAGS = -std=c++20\n\napp: main.o\n\t$(CXX) -o $@ $^\n',
    right: 'CXXFLAGS = -std=c++20\n\napp: main.o\n\t$(CXX) -o $@ $^\n',
    files: { 'main.cpp': 'int main() { return 0; }\n' },
  },
  looksAt: 'every-branch',
  check({ build, report }) {
    if (mayLackSettings(build)) return;
    for (const link of Toolchain.of(build).steps.filter(isLink)) {
      const found = givenOnlyToLink(build, link);
      if (found) report(found);
    }
    const unread = build.isDefault ? [...unusedCompileVariables(build), ...unlinkedLibraries(build)] : [];
    for (const found of [neededByCxx(build), ...unread.filter(({ at }) => !isInSharedInclude(build, at))])
      if (found) report(found);
  },
} satisfies Rule;
