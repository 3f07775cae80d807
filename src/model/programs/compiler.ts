import { hasHole } from '../../eval/hole.js';
import { baseName, withoutExtension } from '../../files/paths.js';
import type { FileUse, Word } from '../../recipe/command.js';
import type { ToolCall } from './call.js';
import { CompilerArguments } from './compiler-arguments.js';
import type { Dialect } from './compiler-syntax.js';
import type { CompilerInput, CompilerMode, DepfileRequest, DriverLanguage } from './compiler-call.js';
import { fileKind, isLinkable, isSource } from './file-kinds.js';

const TOOLS = { driver: 'driver', cpp: 'driver', as: 'assembler', nasm: 'assembler', ld: 'linker' } as const;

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
  const [object, assembly] = parsed.options.some(({ value }) => value === '-emit-llvm') ? ['.bc', '.ll'] : ['.o', '.s'];
  const extension = mode === 'object' ? object : assemblyExtension(parsed.modeWord?.value ?? '', assembly);
  return parsed.inputs
    .filter(({ kind, word }) => !isLinkable(kind) && (kind !== 'other' || dialect !== 'driver' || hasEnding(word)))
    .map((input) => {
      const { value } = input.word;
      if (dialect === 'nasm') return parsed.use(input.word, 'default', withoutExtension(value) + nasmExtension(words));
      return parsed.use(input.word, 'default', input.kind === 'header' ? `${value}.gch` : stemOf(input) + extension);
    });
}

function assemblyExtension(option: string, usual: string): string {
  const name = option.replace(/^-+/, '');
  return name === 'S' ? usual : name === 'precompile' ? '.pcm' : name === 'analyze' ? '.plist' : `.${name}`;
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

/** Notes what a compiler driver, an assembler or a linker reads and writes. */
export function compile(call: ToolCall, dialect: Dialect, language: DriverLanguage): void {
  const { words, surroundings } = call;
  const parsed = new CompilerArguments(dialect, words, surroundings.resolve);
  if (dialect === 'cpp' && !parsed.output && parsed.inputs.length === 2) parsed.output = parsed.inputs.pop()?.word;
  const { inputs, hasUnknownOption } = parsed;
  const mode = modeOf(dialect, parsed);
  const isLink = mode === 'link' || mode === 'partial-link';
  const output = (isLink ? parsed.linkerOutput : undefined) ?? parsed.output;
  // An unknown option may name the output, or stand for `-c`.
  const mayBeMisread = hasUnknownOption && (!output || (mode === 'link' && fileKind(output.value) === 'object'));
  const hasUnknownArguments = parsed.hasUnknownArguments || mayBeMisread;
  let outputs: FileUse[] = [];
  if (output) outputs = output.value === '-' || mode === 'query' ? [] : [parsed.use(output, 'option')];
  else if (!hasUnknownArguments) outputs = defaultOutputs(dialect, mode, parsed, words);
  const depfile = depfileRequest(mode, parsed);
  const writesMore = parsed.writesMore || inputs.some(({ kind }) => kind === 'fortran' || kind === 'ada');
  const mayHideOutput = !output && inputs.some((input) => !isSource(input.kind) && hasHole(input.path));
  call.reads = [
    ...inputs.filter((input) => input.word.value !== '-'),
    ...parsed.sideReads.filter(({ word }) => isLink || word.value.startsWith('@')),
  ];
  call.writes = [
    ...outputs,
    ...(depfile?.files.filter((file) => file.word !== output) ?? []),
    ...parsed.reports,
    ...(isLink ? parsed.sideWrites : []),
  ];
  call.isModelled = !hasUnknownArguments && !hasUnknownOption && !writesMore && !mayHideOutput;
  call.compiler = {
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
    directory: surroundings.resolve('.'),
    options: parsed.options,
    hasUnknownFlags: parsed.hasUnknownFlags,
    hasUnknownArguments,
  };
}
