import { hasHole, holeRole, holesIn, isWhollyUnknown } from '../../eval/hole.js';
import type { FileUse, Word } from '../../recipe/command.js';
import {
  DRIVER_MODES,
  PLAIN,
  PLAIN_FAMILIES,
  REPORTS,
  SHORT_SPELLINGS,
  VALUED,
  WRITES_MORE,
  type Dialect,
} from './compiler-syntax.js';
import { fileKind, isLinkable, isSource, type FileKind } from './file-kinds.js';
import type { CompileFlag, CompilerInput, CompilerMode, Library } from './compiler-call.js';

/** The stage that stops earliest wins. */
const STAGES: readonly CompilerMode[] = ['query', 'dependencies', 'preprocess', 'assembly', 'object', 'partial-link'];
const QUERY = /^(?:--version|--help|-dump(?:version|fullversion|machine|specs)$|--?print-|-###$)/;
/** Most of a long command line, and of no interest. */
const TUNING = /^-(?:W\w\w|O\w?$|g\w{0,4}$|m\w+=|fno-)/;
const DIRECTORY_FLAGS = ['-I', '-iquote', '-isystem', '-idirafter'] as const;

function kindForLanguage(language: string): FileKind | undefined {
  if (language === 'none') return undefined;
  if (language.endsWith('-header')) return 'header';
  if (language.endsWith('c++')) return 'c++';
  if (language === 'c' || language === 'objective-c') return 'c';
  if (language.startsWith('assembler')) return 'assembly';
  return language === 'cu' || language === 'cuda' ? 'cuda' : /^f\d/.test(language) ? 'fortran' : 'other';
}

function shortened(word: Word): Word {
  const [name = '', value = ''] = word.value.startsWith('--') ? word.value.split(/=(.*)/s) : [];
  const short = SHORT_SPELLINGS.get(name);
  return short ? { ...word, value: short + value } : word;
}

/** Reads a command line once, left to right. */
export class CompilerArguments {
  mode: CompilerMode | undefined;
  modeWord: Word | undefined;
  output: Word | undefined;
  /** From `-Wl,-o`. */
  linkerOutput: Word | undefined;
  depfileOption: Word | undefined;
  depfile: Word | undefined;
  hasUnknownFlags = false;
  hasUnknownArguments = false;
  hasUnknownOption = false;
  writesMore = false;
  readonly depfileTargets: string[] = [];
  readonly inputs: CompilerInput[] = [];
  readonly libraries: Library[] = [];
  readonly flags: CompileFlag[] = [];
  readonly options: Word[] = [];
  /** Linker scripts and the like. */
  readonly sideReads: FileUse[] = [];
  /** Listings and the like. */
  readonly reports: FileUse[] = [];
  /** Map files and the like, which only a link writes. */
  readonly sideWrites: FileUse[] = [];

  private index = 1;
  private forcedKind: FileKind | undefined;
  private groups = 0;
  private group = 0;
  private isStatic = false;
  private isWholeArchive = false;
  private isAsNeeded = true;
  /** A linker option that waits for its file, which may come in the next `-Wl,`. */
  private pendingFiles: FileUse[] | 'output' | undefined;

  constructor(
    private readonly dialect: Dialect,
    private readonly words: readonly Word[],
    private readonly resolvePath: (path: string) => string,
  ) {
    for (let word = this.next(); word; word = this.next()) this.read(word);
  }

  use(word: Word, via: FileUse['via'], path: string = word.value): FileUse {
    return { path: this.resolvePath(path), word, via };
  }

  private next(): Word | undefined {
    return this.words[this.index++];
  }

  /** The value of `-xVALUE` or `-x VALUE`. */
  private valueOf(word: Word, option: string): Word {
    if (word.value.length > option.length) return { ...word, value: word.value.slice(option.length) };
    return this.next() ?? { ...word, value: '' };
  }

  private read(word: Word): void {
    const { value } = word;
    if (value.startsWith('-') && value !== '-') {
      this.options.push(word);
      if (this.dialect === 'driver' && TUNING.test(value)) return;
      if (this.readReport(word)) return;
      this.writesMore ||= WRITES_MORE.test(value);
      if (this.dialect === 'ld') this.readLinkerArgument(word);
      else this.readOption(this.dialect === 'driver' ? shortened(word) : word);
    } else if (isWhollyUnknown(value) || value.startsWith('@')) {
      if (/^@\w/.test(value)) this.sideReads.push(this.use(word, 'option', value.slice(1)));
      this.hasUnknownFlags = true;
      this.hasUnknownArguments ||= value.startsWith('@') || holesIn(value).some((hole) => holeRole(hole) !== 'flags');
    } else if (holeRole(value) === 'flags') this.hasUnknownFlags = true;
    else if (this.dialect === 'ld' && this.pendingFiles) this.readLinkerOption(value, word);
    else if (value !== '') this.addInput(word);
  }

  private addInput(word: Word): void {
    const isAssembler = this.dialect === 'as' || this.dialect === 'nasm';
    const named = fileKind(word.value);
    const kind = this.forcedKind ?? (isAssembler && named === 'other' ? 'assembly' : named);
    const path = word.value === '-' ? '/dev/stdin' : this.resolvePath(word.value);
    this.inputs.push({ path, word, via: 'operand', kind, group: this.group });
    // Unknown text of no recognisable kind can split into several arguments.
    if (named === 'other' && hasHole(word.value)) this.hasUnknownFlags = true;
  }

  private setMode(mode: CompilerMode, word: Word): void {
    if (mode === 'dependencies') this.depfileOption = word;
    if (this.mode && STAGES.indexOf(this.mode) <= STAGES.indexOf(mode)) return;
    this.mode = mode;
    this.modeWord = word;
  }

  private readOption(word: Word): void {
    const { value } = word;
    const isDriver = this.dialect === 'driver' || this.dialect === 'cpp';
    const isModeOption = isDriver || (this.dialect === 'nasm' && (value === '-M' || value === '-E'));
    const mode = QUERY.test(value) ? 'query' : isModeOption ? DRIVER_MODES.get(value) : undefined;
    if (mode) this.setMode(mode, word);
    else if (VALUED[this.dialect === 'cpp' ? 'driver' : this.dialect].has(value)) {
      // `-G` takes a value on MIPS and none on Solaris.
      if (this.words[this.index]?.value !== '-o') this.next();
    } else if (this.readOutput(word) || this.readDepfileOption(word) || this.readCompileFlag(word)) return;
    else if (!isDriver) this.readOther(word);
    else if (value.startsWith('-x')) this.readLanguage(word);
    else if (value.startsWith('-Wl,')) for (const part of value.slice(4).split(',')) this.readLinkerOption(part, word);
    else if (value === '-Xlinker') this.readLinkerOption(this.valueOf(word, value).value, word);
    else if (value === '-s' && /^[A-Z_]+(?:=|$)/.test(this.words[this.index]?.value ?? '')) this.next();
    else if (/^-(?:l(?!ineinfo$|ib$)|T|static$)/.test(value)) this.readLinkerArgument(word);
    else this.readOther(word);
  }

  private readOther({ value }: Word): void {
    if (isWhollyUnknown(value.slice(1))) this.hasUnknownFlags = true;
    else if (!PLAIN[this.dialect].has(value) && !PLAIN_FAMILIES.test(value)) {
      this.hasUnknownOption = true;
      // What follows may be its value, unless it is plainly something to compile or link.
      const next = this.words[this.index]?.value ?? '-';
      if (!next.startsWith('-') && !hasHole(next) && !isSource(fileKind(next)) && !isLinkable(fileKind(next)))
        this.next();
    }
  }

  private readReport(word: Word): boolean {
    const { value } = word;
    const equals = value.indexOf('=');
    const name = value.startsWith('-fopt-info') ? '-fopt-info' : equals < 0 ? value : value.slice(0, equals);
    if (!REPORTS[this.dialect].has(name)) return false;
    // These have a file only after `=`.
    if (equals < 0 && (this.dialect === 'as' || name.startsWith('-f'))) return this.dialect === 'as';
    const file = equals < 0 ? this.next() : { ...word, value: value.slice(equals + 1) };
    if (file && file.value !== 'stderr' && file.value !== 'stdout') this.reports.push(this.use(file, 'option'));
    return true;
  }

  /** Intel's `-xHost` names a processor. */
  private readLanguage(word: Word): void {
    const language = this.valueOf(word, '-x').value;
    if (!/[A-Z]/.test(language)) this.forcedKind = kindForLanguage(language);
  }

  private readOutput(word: Word): boolean {
    const option = /^(?:--output(?:-file)?(?:=|$)|-F[oe](?=\S*\.\w+$)|-o(?!penmp|bjc|pt-|format))/.exec(
      word.value,
    )?.[0];
    if (option) this.output = this.valueOf(word, option);
    return option !== undefined;
  }

  private readDepfileOption(word: Word): boolean {
    const { value } = word;
    if (value === '-MD' || value === '-MMD' || value === '--MD') {
      this.depfileOption = word;
      const takesFile = this.dialect === 'as' || this.dialect === 'nasm';
      if (takesFile && !this.words[this.index]?.value.startsWith('-')) this.depfile = this.next();
    } else if (value.startsWith('-MF')) this.depfile = this.valueOf(word, '-MF');
    else if (/^-M[TQ]/.test(value)) this.depfileTargets.push(this.valueOf(word, '-MT').value);
    else if (/^-W[pa],--?M/.test(value)) {
      const parts = value.replace(/,--MD[,=]/, ',-MD,').split(',');
      for (const [index, part] of parts.entries()) {
        const argument = parts[index + 1] ?? '';
        if (part === '-MD' || part === '-MMD') this.depfileOption = word;
        if (part === '-MD' || part === '-MMD' || part === '-MF') this.depfile = { ...word, value: argument };
        if (part === '-MT' || part === '-MQ') this.depfileTargets.push(argument);
      }
    } else return false;
    return true;
  }

  private readCompileFlag(word: Word): boolean {
    const { value } = word;
    const spelling = this.dialect === 'nasm' && value.startsWith('-i') ? `-I${value.slice(2)}` : value;
    const search = DIRECTORY_FLAGS.find((option) => spelling.startsWith(option));
    const add = (option: CompileFlag['option'], text: string): number => this.flags.push({ option, value: text, word });
    if (search) add(search, this.resolvePath(this.valueOf(word, search).value));
    else if (value.startsWith('-D')) add('-D', this.valueOf(word, '-D').value);
    else if (value.startsWith('-U')) add('-U', this.valueOf(word, '-U').value);
    else if (/^--?std=/.test(value)) add('-std', value.slice(value.indexOf('=') + 1));
    else if (value.startsWith('-include') || value === '-imacros')
      add('-include', this.valueOf(word, '-include').value);
    else return false;
    return true;
  }

  /** An option of `ld`, or one that the driver passes on as it is. */
  private readLinkerArgument(word: Word): void {
    const { value } = word;
    if (QUERY.test(value) && !value.includes('print-')) this.setMode('query', word);
    else if (VALUED.ld.has(value)) this.next();
    else if (value === '-l' || value === '-T') {
      const argument = this.valueOf(word, value);
      this.readLinkerOption(value + argument.value, value === '-l' ? { ...word, end: argument.end } : argument);
    } else if (!this.readOutput(word)) this.readLinkerOption(value, word);
  }

  private readLinkerOption(option: string, word: Word): void {
    const name = option.replace(/^--/, '-');
    if (this.pendingFiles) {
      if (this.pendingFiles === 'output') this.linkerOutput = { ...word, value: option };
      else this.pendingFiles.push(this.use(word, 'option', option));
      this.pendingFiles = undefined;
    } else if (name === '-o' || name === '-output') this.pendingFiles = 'output';
    else if (name.startsWith('-output=')) this.linkerOutput = { ...word, value: name.slice('-output='.length) };
    else if (name === '-start-group' || name === '-(') this.group = ++this.groups;
    else if (name === '-end-group' || name === '-)') this.group = 0;
    else if (name === '-as-needed' || name === '-no-as-needed') this.isAsNeeded = name === '-as-needed';
    else if (name === '-whole-archive' || name === '-no-whole-archive') this.isWholeArchive = name === '-whole-archive';
    else if (name === '-static' || name === '-Bstatic' || name === '-Bdynamic') this.isStatic = name !== '-Bdynamic';
    else if (name === '-r' || name === '-i' || name === '-Ur' || name === '-relocatable') {
      this.setMode('partial-link', word);
    } else if (option.startsWith('-l')) {
      const { group, isStatic } = this;
      const isKept = this.isWholeArchive || (!this.isAsNeeded && !isStatic);
      this.libraries.push({ name: option.slice(2), word, end: word.end, group, isStatic, isKept });
    } else if (!option.startsWith('-') && fileKind(option) === 'archive') this.addInput({ ...word, value: option });
    else this.readLinkerFile(name, word);
  }

  private readLinkerFile(option: string, word: Word): void {
    const match =
      /^-(?:(Map|map$|out-implib|output-def|dependency-file)|script|version-script|T(?!text|data|bss))=?/.exec(option);
    // The linker has too many options to list. One that is given a file with an ending may write it.
    this.writesMore ||=
      !match && /^-(?!soname|rpath|dynamic-li|L|plugin|just-sym|exclude-libs|retain)[\w-]+=.*\.[a-z]+$/.test(option);
    if (!match) return;
    const files = match[1] ? this.sideWrites : this.sideReads;
    const path = option.slice(match[0].length);
    if (path === '') this.pendingFiles = files;
    else files.push(this.use(word, 'option', path));
  }
}
