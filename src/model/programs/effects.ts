// The table of programs, as the shell asks it about each command.
import { oncePerText } from '../../common/once.js';
import { hasHole, holeRole } from '../../eval/hole.js';
import { isAbsolute } from '../../files/paths.js';
import type { ProgramFacts, Word } from '../../recipe/command.js';
import type { Description, ProgramTable, Surroundings } from '../../recipe/program-table.js';
import { ToolCall } from './call.js';
import type { CompilerCall } from './compiler-call.js';
import { fileKind, isLinkable, isSource } from './file-kinds.js';
import { Program } from './row.js';
import { ANY_COMPILER, ANY_MAKE, MODULES, rowOf } from './table.js';
import type { Trait } from './traits.js';
import { unwrap } from './wrappers.js';

// The shell carries these from the table to the model without looking at them.
declare module '../../recipe/command.js' {
  interface ProgramFacts {
    /** Its row in the table of programs, or that of its sub-command. The project's own programs have none. */
    readonly row: Program | undefined;
    readonly traits: ReadonlySet<Trait>;
    /** Every spelling of the options that it was given, where its row says which files it touches. */
    readonly options: ReadonlySet<string>;
    readonly compiler: CompilerCall | undefined;
  }
}

const NO_ROW = new Program({});
const NO_OPTIONS: ReadonlySet<string> = new Set();
const NO_EFFECTS: ProgramFacts = {
  reads: [],
  writes: [],
  removes: [],
  makesDirectories: [],
  isModelled: true,
  subMake: undefined,
  row: undefined,
  traits: new Set(),
  options: NO_OPTIONS,
  compiler: undefined,
};
const NO_PROGRAM: ProgramFacts = { ...NO_EFFECTS, traits: new Set(['cannot-fail', 'idles']) };

const PASSED_ON: readonly Trait[] = ['builds', 'tests', 'lints', 'installs-packages'];
/** Runners nest, but not without end. */
const MAX_WORDS = 500;
/** Where a package manager puts the programs that it installs. */
const INSTALLED = /(?:env[^/]*\/(?:bin|Scripts)|node_modules\/\.bin)\/[^/]+$|\/bin\/(?:pip|python)[\d.]*$/i;

function runRow(
  program: Program,
  words: readonly Word[],
  surroundings: Surroundings,
  first = 1,
  before?: ToolCall,
): ToolCall {
  const call = new ToolCall(program, words, surroundings, first);
  if (before) call.after(before);
  if (program.subcommands.size > 0) {
    const at = words.findIndex(
      ({ value }, index) =>
        index >= first && !/^[-+]/.test(value) && !program.takesValue(words[index - 1]?.value ?? ''),
    );
    const subcommand = program.subcommands.get(at < 0 ? '' : (words[at]?.value ?? ''));
    if (subcommand) {
      const end = at < 0 ? words.length : at;
      call.parse(words.slice(first, end));
      return runRow(subcommand, words, surroundings, end + 1, call);
    }
  }
  return withInner(call.run());
}

/** `python -m pytest` and `poetry run pytest` touch what pytest does, and test as it does. */
function withInner(call: ToolCall): ToolCall {
  const { traits, words, first, surroundings } = call;
  const isModule = (traits.has('interprets') || traits.has('checks-a-run')) && words[first]?.value === '-m';
  if (!isModule && !traits.has('runs-command')) return call;
  const at = isModule ? first + 1 : first;
  const name = words[at]?.value ?? '';
  const isElsewhere = traits.has('runs-elsewhere') || call.has(call.program.data.movesBy ?? '');
  const row = isElsewhere || words.length > MAX_WORDS ? undefined : (isModule && MODULES.get(name)) || rowOf(name);
  // The arguments of `parallel` are a template.
  const inner = row && !traits.has('takes-braces') ? runRow(row, words.slice(at), surroundings) : undefined;
  call.reads.push(...(inner?.reads ?? []));
  if (isModule) call.writes.push(...(inner?.writes ?? []));
  const named = isModule ? [] : words.slice(first).flatMap(({ value }) => [...(rowOf(value)?.traits ?? [])]);
  const passed = [...named, ...(inner?.traits ?? [])].filter((it) => isModule || PASSED_ON.includes(it));
  call.traits = new Set([...traits, ...passed]);
  return call;
}

/** `$(X) -C dir goal` is a make, whether `$(X)` is unknown, empty or a program that has no row. */
function asMake(name: string, words: readonly Word[], surroundings: Surroundings): ToolCall | undefined {
  if (!words.some(({ value }) => value.startsWith('-C') || value.startsWith('--directory'))) return undefined;
  const first = words[0]?.value.startsWith('-') ? 0 : 1;
  if (!words[first]?.value.startsWith('-')) return undefined;
  const call = new ToolCall(ANY_MAKE, words, surroundings, first).run();
  const { subMake } = call;
  if (!subMake?.optionNames.has('C') || subMake.invalidOptions.length > 0) return undefined;
  const goal = subMake.goals[0]?.value ?? '';
  if (goal !== 'clean' && rowOf('git')?.subcommands.has(goal)) return undefined;
  const isThere = hasHole(subMake.directory)
    ? first === 0 || hasHole(name)
    : surroundings.hasMakefile(subMake.directory);
  return isThere ? call : undefined;
}

function isGivenCode(words: readonly Word[]): boolean {
  const isCode = ({ value }: Word): boolean => isSource(fileKind(value)) || isLinkable(fileKind(value));
  const [, first] = words;
  return (
    first !== undefined &&
    (first.value.startsWith('-') || holeRole(first.value) === 'flags' || isCode(first)) &&
    words.some(isCode)
  );
}

function callOf(
  name: string,
  words: readonly Word[],
  surroundings: Surroundings,
  compilers: ReadonlySet<string>,
): ToolCall {
  const [program] = words as [Word];
  const path =
    program.value.includes('/') && !holeRole(program.value) ? surroundings.resolve(program.value) : undefined;
  const row = rowOf(name);
  // `./test` or `bin/sort` is the project's own program, whatever it is called.
  if (row && (path === undefined || isAbsolute(path))) return runRow(row, words, surroundings);
  // A toolchain may lie in the project, but its `./cc` may also count connected components.
  const isTool = row && ((row.data.prefix && !row.data.operands) || INSTALLED.test(program.value));
  const tool = isTool ? runRow(row, words, surroundings) : undefined;
  const call =
    (tool?.compiler?.inputs.every(({ kind }) => kind === 'other') ? undefined : tool) ??
    (compilers.has(program.value) && isGivenCode(words) ? runRow(ANY_COMPILER, words, surroundings) : undefined) ??
    asMake(name, words, surroundings) ??
    new ToolCall(NO_ROW, words, surroundings);
  call.isModelled = false;
  if (path !== undefined) call.reads.unshift({ path, word: program, via: 'program' });
  return call;
}

function describe(call: ToolCall, wrappers: readonly string[]): Description {
  const { reads, writes, removes, makesDirectories, subMake, compiler, program, options, launches, script } = call;
  const facts = {
    reads,
    writes,
    removes,
    makesDirectories,
    isModelled: call.isModelled && !wrappers.some((wrapper) => rowOf(wrapper)?.traits.has('adds-own-files')),
    subMake,
    compiler,
    row: program === NO_ROW ? undefined : program,
    traits: call.traits,
    options:
      options.length === 0 ? NO_OPTIONS : new Set(options.flatMap(({ name, known }) => known?.spellings ?? name)),
  };
  return { facts, launches, script };
}

/** @param key The programs without a row that the makefile uses as compilers, one on each line. */
export const programTable = oncePerText((key): ProgramTable => {
  const compilers = new Set(key.split('\n'));
  return {
    key,
    noProgram: NO_PROGRAM,
    noEffects: NO_EFFECTS,
    unwrap,
    keepsLoopGoing: (name) => rowOf(name)?.traits.has('keeps-loop-going') === true,
    isTest: (name) => rowOf(name)?.traits.has('checks') === true,
    describe: (name, { words, wrappers }, surroundings) =>
      describe(callOf(name, words, surroundings, compilers), wrappers),
  };
});
