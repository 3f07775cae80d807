import { parseLine } from '../../grammar/parse.js';
import { hasHole } from '../../src/eval/hole.js';
import { withoutDotSlash } from '../../src/eval/names.js';
import { originOf } from '../../src/eval/origin.js';
import { outlineOf, type OutlineLine } from '../../src/eval/outline.js';
import { wordsOf } from '../../src/eval/words.js';
import { baseName, directoryOf, resolve } from '../../src/files/paths.js';
import { closestTo } from '../../src/graph/near-miss.js';
import type { Rule } from '../../src/lint/rule.js';
import { followsFromSetting } from '../../src/model/files/absence.js';
import type { Build } from '../../src/model/build.js';
import type { SubMake, Word } from '../../src/recipe/command.js';
import { expansionsIn, variableOf, emptyExpansionsIn } from '../../src/recipe/expansions.js';
import { spanInLine } from '../../src/recipe/job.js';
import { defaultMakefile } from '../../src/recipe/sub-make.js';
import { isNamedLikeCleaning } from '../../src/model/roles/tasks.js';
import { mayLackMoreThanSettings, mayLackRules } from '../../src/model/unseen/may-lack.js';
import { writersIn } from '../../src/model/files/writers.js';
import { mayBeCreated } from '../../src/model/files/may-be-created.js';
import { isQuery, subMakesIn, type SubMakeCall } from '../../src/model/programs/sub-makes.js';

interface Absence {
  readonly word: Word | undefined;
  /** The canonical path whose creation would mend it. */
  readonly path: string;
  /** What it seems to be a slip for. */
  readonly near?: string | undefined;
  readonly message: string;
  readonly help: string;
}

/** Numbered names, such as versions, are no slips for each other. */
function slipFor(name: string, others: readonly string[]): string | undefined {
  const near = closestTo(name, others);
  return near?.replace(/\d/g, '') === name.replace(/\d/g, '') ? undefined : near;
}

function absentFile(build: Build, { command, subMake }: SubMakeCall): Absence | undefined {
  const { directory, makefiles, goals } = subMake;
  const absolute = build.absolute(directory);
  const word = command.words.slice(1).find(({ value }) => baseName(value.replace(/\/$/, '')) === baseName(directory));
  if (build.files.kind(absolute) !== 'directory') {
    const help = 'correct the name, or create the directory first';
    const above = directoryOf(absolute);
    const others = [...(build.files.list(above)?.keys() ?? [])].filter((name) =>
      defaultMakefile(build.files, resolve(above, name)),
    );
    return {
      word,
      path: directory,
      near: slipFor(baseName(absolute), others),
      message: `the sub-make's directory \`${directory}\` does not exist`,
      help,
    };
  }
  for (const makefile of makefiles) {
    const path = resolve(directory, makefile.value);
    if (hasHole(path) || makefile.value === '-' || !build.files.contains(build.absolute(path))) return undefined;
    if (build.files.exists(build.absolute(path))) continue;
    const help = directory === '.' ? 'correct the name' : `correct the name; make looks for it from \`${directory}\``;
    return { word: makefile, path, message: `the sub-make's makefile \`${path}\` does not exist`, help };
  }
  if (makefiles.length > 0 || defaultMakefile(build.files, absolute)) return undefined;
  // Without a makefile, the built-in rules can still make a goal from a source of the same name.
  const names = [...(build.files.list(absolute)?.keys() ?? [])];
  const hasSource = ({ value }: Word): boolean =>
    hasHole(value) || names.some((name) => name.split('.')[0] === value.split(/[./]/)[0]);
  if (names.length === 0 || goals.some(hasSource)) return undefined;
  const message = `there is no makefile in \`${directory}\` for the sub-make to read`;
  return {
    word,
    path: resolve(directory, 'Makefile'),
    message,
    help: 'correct the directory, or name the makefile with `-f`',
  };
}

/** Some branch that this evaluation did not take may have a rule for the goal, or test for it. */
function isInAnotherBranch({ database, expander }: Build, goal: string): boolean {
  const mayGive = (written: string): boolean => {
    const names = expander.query(written) ?? '';
    return names === '' || hasHole(names) || /[%:]/.test(names) || wordsOf(names).includes(goal);
  };
  const mayDefine = ({ statement, code, depth }: OutlineLine): boolean => {
    if (statement.kind === 'directive')
      return depth > 0 && statement.keyword.endsWith('include') && !/dep|\.d\b/i.test(code.cooked);
    if (statement.kind === 'recipe' || statement.kind === 'condition') return false;
    if (code.cooked.includes('MAKECMDGOALS')) return true;
    if (depth === 0) return false;
    // A branch may also add the goal to a list that a rule elsewhere is made from.
    if (statement.kind === 'assignment') return wordsOf(code.slice(statement.value).text).includes(goal);
    if (statement.kind !== 'rule' || statement.assignment || /^\s*\$\((?:error|warning|info)\s/.test(code.cooked))
      return false;
    return statement.targets.some((target) => mayGive(code.slice(target).text));
  };
  return [...database.sources].some((source) => outlineOf(source).some(mayDefine));
}

/** Saves evaluating the makefile, in the usual case that it has each goal written out. */
function spellsOutGoals({ database, files, graph }: Build, directory: string, { makefiles, goals }: SubMake): boolean {
  const source = database.host.source(
    resolve(directory, makefiles[0]?.value ?? defaultMakefile(files, directory) ?? ''),
  );
  if ('failure' in source) return false;
  const isWritten = (goal: string): boolean =>
    source.text.includes(`\n${goal}:`) ||
    source.text.split('\n').some((line) => {
      const { statement, cooked } = parseLine(line.includes(goal) && !line.startsWith('\t') ? line : '');
      const targets = statement.kind === 'rule' && statement.separator ? statement.targets : [];
      return targets.some(({ start, end }) => cooked.slice(start, end) === goal);
    });
  const isOwn = database.sources.has(source) && directory === database.invocation.directory;
  return goals.every(({ value }) => (isOwn && graph.find(value)?.rules.length) || isWritten(value));
}

const isNeverAProgram = (goal: string): boolean => isNamedLikeCleaning(goal) || /^(?:all|(?:un)?install)$/.test(goal);

function absentGoal(build: Build, { job, command, subMake }: SubMakeCall): Absence | undefined {
  const isUnknown = command.words.some(
    ({ value }, index) => hasHole(value) && !/=|^-j/.test(value) && command.words[index - 1]?.value !== '-j',
  );
  const isRewired = ['E', 'I', 'o', 'W', 'e'].some((name) => subMake.optionNames.has(name));
  if (isUnknown || isRewired || spellsOutGoals(build, build.absolute(subMake.directory), subMake)) return undefined;
  const called = build.subBuild(job, command);
  if (!called || called.database.limit) return undefined;
  const isUnsure = mayLackRules(called);
  if (isUnsure && mayLackMoreThanSettings(called)) return undefined;
  if (called.database.rules.some(({ targets }) => targets.some(hasHole))) return undefined;
  const word = subMake.goals.find(({ value, isGlob }) => {
    if (isGlob || value === '' || hasHole(value)) return false;
    const target = called.graph.resolve(withoutDotSlash(value));
    const isAbsent = target.kind === 'absent' && !target.isPhony && target.rules.length + target.actions.length === 0;
    // A pattern rule may apply once its prerequisites have been made.
    const fitsPattern = called.graph.implicitRules.all.some(
      ({ rule, targets }) =>
        !rule.isBuiltIn &&
        targets.some(({ prefix, suffix = '' }) =>
          prefix + suffix === '' ? !isNeverAProgram(value) : value.startsWith(prefix) && value.endsWith(suffix),
        ),
    );
    return isAbsent && !fitsPattern && !isInAnotherBranch(called, value);
  });
  const near =
    word &&
    slipFor(
      word.value,
      called.database.rules.flatMap(({ targets }) => targets),
    );
  if (isUnsure && !near) return undefined;
  const makefile = resolve(subMake.directory, called.database.invocation.makefiles[0] ?? '');
  const help = `name a target that it has, or add a rule for \`${word?.value}\` there`;
  return (
    word && {
      word,
      path: makefile,
      near,
      message: `\`${makefile}\` has no rule for \`${word.value}\`, so the sub-make stops`,
      help,
    }
  );
}

/** The call is expected to work as it stands, and names a place that can be looked at. */
function isPlain(build: Build, { job, line, command, subMake }: SubMakeCall): boolean {
  if (
    job.target.isSymbolic ||
    command.isConditional ||
    command.fate.kind === 'waived' ||
    command.fate.kind === 'handled'
  )
    return false;
  if (
    hasHole(subMake.directory) ||
    /[*?]/.test(subMake.directory) ||
    !build.files.contains(build.absolute(subMake.directory))
  )
    return false;
  // An empty variable in a path, or for the value of an option, is a setting that the caller is to give.
  return !emptyExpansionsIn(line).some(
    ({ start, end }) =>
      /(?:\s-[CfIo]|\bcd)\s*$|[\w/.-]$/.test(line.text.slice(Math.max(0, start - 8), start)) ||
      (/^[\w/.-]/.test(line.text.slice(end, end + 1)) && start > 0),
  );
}

/** `PLATFORM ?= none` stands in until the user, or a target that leads here, gives a value. */
function isPlaceholder({ database }: Build, line: SubMakeCall['line'], word: Word): boolean {
  return expansionsIn(line).some((expansion) => {
    const name = expansion.start === word.start && expansion.end === word.end ? variableOf(expansion) : undefined;
    return database.variables.get(name ?? '')?.assignments.at(-1)?.operator === '?=';
  });
}

export default {
  id: 'unknown-submake-target',
  group: 'recursion',
  severity: 'error',
  summary: 'a sub-make names a directory, makefile, target or option that is not there',
  explanation: `The sub-make stops with "No such file or directory", "No rule to make target" or "invalid option". This
mostly follows a rename, or a goal such as \`check\` that is passed to every directory while one of them calls it
\`test\`. The option that changes directory is a capital \`-C\`.

mklint reads the makefile that the sub-make would read, with its includes and make's built-in rules. The rule is silent
when something may create the directory or makefile first, when the call is guarded or its failure is ignored, and for
submodules that are not checked out.`,
  example: {
    wrong: '.PHONY: check\ncheck:\n\t$(MAKE) -C lib check\n',
    right: '.PHONY: check\ncheck:\n\t$(MAKE) -C lib test\n',
    files: { 'lib/Makefile': '.PHONY: test\ntest:\n\t@echo passed\n' },
  },
  looksAt: 'every-branch',
  check({ build, report }) {
    for (const call of subMakesIn(build)) {
      const { line, command, subMake } = call;
      const [option] = subMake.invalidOptions;
      if (option) {
        const help = option.value.startsWith('-c')
          ? 'to change directory, write `-C`'
          : 'see `make --help` for the options';
        report({
          at: spanInLine(line, option),
          message: `make has no option \`${option.value}\`, so the sub-make stops`,
          help,
        });
      }
      if (option || build.isFragment || isQuery(call) || !isPlain(build, call)) continue;
      // Off the default path, a name that comes from a variable may hold a value that nobody would give it.
      const isWrittenOut = (word: Word): boolean => originOf(spanInLine(line, word))?.isLiteral === true;
      const isSure = build.isDefault || (command.directory === '.' && command.words.slice(1).every(isWrittenOut));
      if (!isSure && (subMake.goals.length === 0 || !subMake.goals.every(isWrittenOut))) continue;
      const missingFile = absentFile(build, call);
      if (!isSure && (missingFile || followsFromSetting(build, subMake.directory))) continue;
      if (missingFile && mayBeCreated(build, call, missingFile.path, missingFile.near !== undefined)) continue;
      const absence = missingFile ?? absentGoal(build, call);
      if (absence?.word && !absence.near && isPlaceholder(build, line, absence.word)) continue;
      if (!absence || writersIn(build).of(absence.path).length > 0) continue;
      const help = absence.near ? `did you mean \`${absence.near}\`?` : absence.help;
      report({ at: spanInLine(line, absence.word ?? command), message: absence.message, help });
    }
  },
} satisfies Rule;
