import { hasHole } from '../../eval/hole.js';
import { baseName, withoutExtension } from '../../files/paths.js';
import type { Effects, FileUse, Word } from '../../recipe/command.js';
import { isLinkable, isSource } from './file-kinds.js';
import { binutilsEffects } from './binutils.js';
import { CompilerArguments, type Dialect } from './compiler-arguments.js';
import type { CompilerCall, CompilerInput, CompilerMode, DepfileRequest, DriverLanguage } from './compiler-call.js';
import { toolchainProgram } from './toolchain-programs.js';

export type { CompilerCall } from './compiler-call.js';

type ToolchainEffects = Effects & { readonly compiler: CompilerCall | undefined };

const TOOLS = { driver: 'driver', cpp: 'driver', as: 'assembler', nasm: 'assembler', ld: 'linker' } as const;

/** Options that write files which are not listed: listings, module interfaces, intermediate files. */
const WRITES_MORE = /^(?:--?save-temps|-fmodules|-Wa,.*=|-a[cdghlmns]*=|-fdump-|-gsplit-dwarf|-fstack-usage)/;

const stemOf = (input: CompilerInput): string => withoutExtension(baseName(input.word.value));

/** The driver leaves a name without an ending to the linker. */
const hasEnding = ({ value }: Word): boolean => hasHole(value) || baseName(value).includes('.');

function modeOf(dialect: Dialect, parsed: CompilerArguments): CompilerMode {
  const { mode, inputs } = parsed;
  if (mode) return mode;
  if (dialect === 'cpp') return 'preprocess';
  if (dialect === 'as' || dialect === 'nasm') return 'object';
  if (inputs.length === 0 && !parsed.output && !parsed.hasUnknownFlags) return 'query';
  const isOnlyHeaders = inputs.length > 0 && inputs.every((input) => input.kind === 'header');
  return dialect === 'driver' && isOnlyHeaders && !parsed.hasUnknownArguments ? 'precompile' : 'link';
}

function nasmExtension(words: readonly Word[]): string {
  const at = words.findLastIndex((word) => word.value.startsWith('-f'));
  const format = at < 0 ? 'bin' : words[at]?.value.slice(2) || (words[at + 1]?.value ?? '');
  return format === 'bin' ? '' : /^(?:win|obj)/.test(format) ? '.obj' : '.o';
}

function defaultOutputs(
  dialect: Dialect,
  mode: CompilerMode,
  parsed: CompilerArguments,
  words: readonly Word[],
): FileUse[] {
  const [program] = words;
  if (!program || mode === 'query' || mode === 'dependencies' || mode === 'preprocess') return [];
  if (mode === 'link' || mode === 'partial-link' || dialect === 'as') return [parsed.use(program, 'default', 'a.out')];
  const extension = mode === 'object' ? '.o' : assemblyExtension(parsed.modeWord?.value ?? '');
  return parsed.inputs
    .filter(({ kind, word }) => !isLinkable(kind) && (kind !== 'other' || dialect !== 'driver' || hasEnding(word)))
    .map((input) => {
      const { value } = input.word;
      if (dialect === 'nasm') return parsed.use(input.word, 'default', withoutExtension(value) + nasmExtension(words));
      return parsed.use(input.word, 'default', input.kind === 'header' ? `${value}.gch` : stemOf(input) + extension);
    });
}

function assemblyExtension(option: string): string {
  const name = option.replace(/^-+/, '');
  return name === 'S' ? '.s' : name === 'precompile' ? '.pcm' : name === 'analyze' ? '.plist' : `.${name}`;
}

function depfileRequest(mode: CompilerMode, parsed: CompilerArguments): DepfileRequest | undefined {
  const { depfileOption: word, depfile, output } = parsed;
  if (!word) return undefined;
  const sources = parsed.inputs.filter((input) => !isLinkable(input.kind));
  if (sources.length === 0 && !parsed.hasUnknownArguments) return undefined;
  const isByProduct = mode !== 'dependencies';
  const defaults = isByProduct && output ? [output.value] : sources.map((source) => `${stemOf(source)}.o`);
  // Behind `-Wp,` the preprocessor does not learn of `-o`.
  const named = word.value.startsWith('-Wp,') ? sources.map((source) => `${stemOf(source)}.o`) : defaults;
  const targets = parsed.depfileTargets.flatMap((names) => names.split(/\s+/)).filter((name) => name !== '');
  let files: FileUse[];
  if (depfile) files = depfile.value === '-' ? [] : [parsed.use(depfile, 'option')];
  else if (!isByProduct) files = output ? [parsed.use(output, 'option')] : [];
  else files = defaults.map((name) => parsed.use(word, 'default', `${withoutExtension(name)}.d`));
  return { word, files, targets: targets.length > 0 ? targets : named };
}

function compilerEffects(
  dialect: Dialect,
  language: DriverLanguage,
  words: readonly Word[],
  resolvePath: (path: string) => string,
): ToolchainEffects {
  const parsed = new CompilerArguments(dialect, words, resolvePath);
  if (dialect === 'cpp' && !parsed.output && parsed.inputs.length === 2) parsed.output = parsed.inputs.pop()?.word;
  const { inputs, output, hasUnknownArguments } = parsed;
  const mode = modeOf(dialect, parsed);
  let outputs: FileUse[] = [];
  if (output) outputs = output.value === '-' || mode === 'query' ? [] : [parsed.use(output, 'option')];
  else if (!hasUnknownArguments) outputs = defaultOutputs(dialect, mode, parsed, words);
  const depfile = depfileRequest(mode, parsed);
  const depfiles = depfile?.files.filter((file) => file.word !== output) ?? [];
  const writesMore =
    parsed.options.some((option) => WRITES_MORE.test(option.value)) ||
    inputs.some((input) => input.kind === 'fortran' || input.kind === 'ada');
  const mayHideOutput = !output && inputs.some((input) => !isSource(input.kind) && hasHole(input.path));
  return {
    reads: [
      ...inputs.filter((input) => input.word.value !== '-'),
      ...parsed.sideReads.filter(
        ({ word }) => mode === 'link' || mode === 'partial-link' || word.value.startsWith('@'),
      ),
    ],
    writes: [...outputs, ...depfiles, ...(mode === 'link' || dialect === 'nasm' ? parsed.sideWrites : [])],
    removes: [],
    makesDirectories: [],
    isModelled: !hasUnknownArguments && !writesMore && !mayHideOutput,
    compiler: {
      tool: TOOLS[dialect],
      language,
      mode,
      modeWord: parsed.modeWord,
      inputs,
      outputs,
      hasOutputOption: output !== undefined,
      libraries: parsed.libraries,
      flags: parsed.flags,
      depfile,
      directory: resolvePath('.'),
      options: parsed.options,
      hasUnknownFlags: parsed.hasUnknownFlags,
      hasUnknownArguments,
    },
  };
}

/** What a compiler, assembler, linker or binary utility reads and writes. Undefined for any other program. */
export function toolchainEffects(
  name: string,
  words: readonly Word[],
  resolvePath: (path: string) => string,
): ToolchainEffects | undefined {
  const program = toolchainProgram(name);
  if (!program) return undefined;
  switch (program.tool) {
    case 'driver':
      return compilerEffects('driver', program.language, words, resolvePath);
    case 'ld':
      // An unknown `$(LD)` is as often the compiler driver as it is ld, and the driver's options cover both.
      if (hasHole(name) && !name.includes('ld')) return compilerEffects('driver', 'unknown', words, resolvePath);
      return compilerEffects('ld', 'none', words, resolvePath);
    case 'cpp':
    case 'as':
    case 'nasm':
      return compilerEffects(program.tool, 'none', words, resolvePath);
    default:
      return { ...binutilsEffects(program.tool, words, resolvePath), compiler: undefined };
  }
}
