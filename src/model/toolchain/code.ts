// What the text of a source and of its project headers shows.
import { oncePer, tablePer } from '../../common/once.js';
import { hasHole } from '../../eval/hole.js';
import { baseName } from '../../files/paths.js';
import type { ProjectFiles } from '../../files/project-files.js';
import { answer, certain, general, type Answer } from '../answer.js';
import type { Build } from '../build.js';
import type { CompileFlag } from '../programs/compiler-call.js';
import { bareNamesIn, functionNamesIn, type FunctionNames } from './functions.js';
import { IncludeGraph, liveText, type Inclusion } from './includes.js';
import type { IncludeLine } from './include-scan.js';
import type { Unit } from './steps.js';

/** What `std` takes over from C, or supplies in headers alone. */
const FREE_NAMES = String.raw`\w+_t|\w*printf|puts|mem\w+|str(?!ing|eam)\w+|abs|min|max|swap|move|array|exit|is_\w+`;

/** The code that shows a trait or a need. The libraries are those that makefiles name out of habit. */
const SIGNS = {
  main: /\bmain\s*\(/,
  modules: /^[ \t]*(?:export[ \t]+)?(?:import|module)\b[^\n(=]{0,200};/m,
  /** A variable that other files can see or that they define, which position-independent programs reach directly. */
  'shared-data':
    /\bstd(?:in|out|err)\b|\bextern\b[^(){};]{1,200};|^(?!static\b|typedef\b|return\b|using\b|(?:struct|union|enum|class)\s+\w+\s*;)[A-Za-z_][\w \t*:<>]{0,80}[ \t*]\w+\s?[=;,[]|^\}\s?\w+\s?[=[]/m,
  'build-date': /\b__(?:DATE|TIME)__\b/,
  'c++-runtime': new RegExp(
    String.raw`\bdelete\b(?!\s*;)|\b(?:new|throw|try|virtual|typeid|dynamic_cast)\b|\bstd::(?!(?:${FREE_NAMES})\b)|\bnamespace\s+std\b|<(?:iostream|fstream|sstream|string)>`,
  ),
  '-lm':
    /<(?:c?math|complex|tgmath|fenv)\b|\b(?:sqrt|cbrt|pow|exp2?|log(?:2|10)?|a?(?:sin|cos|tan)h?|atan2|floor|ceil|l?round|fmod|hypot)f?\s*\(/,
  '-lpthread': /pthread|<(?:thread|threads\.h|future|semaphore\.h)>/,
  '-ldl': /\bdl(?:open|sym|addr)\b/,
  '-lrt': /\b(?:shm_|mq_|aio_|timer_create|clock_gettime)/,
} as const;

export type Sign = keyof typeof SIGNS;

export const isSign = (name: string): name is Sign => Object.hasOwn(SIGNS, name);

/** The value is true, or unread code could make it so. */
export const mayHold = ({ value, doubts }: Answer<boolean>): boolean => value || doubts.length > 0;

export interface Symbols {
  readonly defined: readonly string[];
  readonly used: ReadonlySet<string>;
}

const COMMENTS_AND_STRINGS = /\/\*[^]*?(?:\*\/|$)|\/\/.*|'\\?["(){}]'|"(?:[^"\\\n]|\\.){0,500}"/g;
const DEFINITION = /^(?!static\b|inline\b)[A-Za-z_][\w \t*]{0,80}?\b(\w+)\s?\([^;{}()]{0,300}\)\s{0,9}\{/gm;

/** One file, without its comments and strings. */
class CodeFile {
  private readonly matches = new Map<string, boolean>();

  constructor(
    readonly text: string,
    readonly code: string = text.replace(COMMENTS_AND_STRINGS, ' '),
  ) {}

  has(pattern: RegExp): boolean {
    const isFound = this.matches.get(pattern.source) ?? pattern.test(this.code);
    this.matches.set(pattern.source, isFound);
    return isFound;
  }

  /** Also as a part of a longer name. */
  spells(name: string): boolean {
    const isFound = this.matches.get(name) ?? this.code.includes(name);
    this.matches.set(name, isFound);
    return isFound;
  }
}

const codeFilesOf = tablePer<ProjectFiles, CodeFile | undefined>();

const symbolsIn = oncePer(({ code }: CodeFile): Symbols => ({
  defined: Array.from(code.matchAll(DEFINITION), ([, name = '']) => name),
  used: new Set(code.match(/\b\w+/g)),
}));

const bareNamesOf = oncePer(({ code }: CodeFile) => bareNamesIn(code));
const namesOf = oncePer(({ code }: CodeFile) => functionNamesIn(code));

/** The part that no `#if` can hide. */
const surePartOf = oncePer((file: CodeFile): CodeFile => {
  const live = liveText(file.code, []);
  return live.length === file.code.length ? file : new CodeFile(file.text, live);
});

export class SourceCode {
  private readonly graph: IncludeGraph;

  constructor(private readonly build: Build) {
    const isGenerated = (path: string): boolean => (build.targetAt(path)?.actions.length ?? 0) > 0;
    this.graph = new IncludeGraph(build.files, build.directory, isGenerated);
  }

  /** The project's files that the compile reads, nearest first. */
  readonly includedBy = oncePer((unit: Unit): readonly Inclusion[] => this.includedWith(unit, []));

  /** The same if it had more flags. */
  includedWith({ path, like }: Unit, more: readonly CompileFlag[]): Inclusion[] {
    const { tool, flags } = like.call;
    // In assembly that is not preprocessed, `#` starts a comment.
    const isRaw = tool === 'assembler' || (path.endsWith('.s') && !like.has('forces-language'));
    return isRaw ? [] : this.graph.includedBy(path, { ...like.call, flags: [...flags, ...more] });
  }

  /** Whether it reads the file. A name that a macro computes may be any. */
  includes(unit: Unit, path: string): Answer<boolean> {
    const isComputed = this.graph.linesOf(unit.path).some(({ name }) => name === undefined);
    return answer(
      this.includedBy(unit).some((each) => each.path === path),
      [isComputed && general('hole', `a macro names a file that \`${unit.path}\` includes`)],
    );
  }

  /** The source's own `#include "…"` lines that name no file of the project. */
  unfoundBy(unit: Unit): IncludeLine[] {
    const found = new Set(this.includedBy(unit).map(({ path }) => baseName(path)));
    return this.graph.linesOf(unit.path).filter(({ name = '', isAngled }) => !isAngled && !found.has(baseName(name)));
  }

  /** In the source or its project headers. */
  shows(unit: Unit, sign: Sign): Answer<boolean> {
    return this.search(unit, this.includedBy(unit), (file) => file.has(SIGNS[sign]));
  }

  /** The source itself has the code that `-lname` is for, or includes a header that is named after it. */
  usesLibrary(unit: Unit, name: string): boolean {
    const option = `-l${name}`;
    if (isSign(option)) return this.showsItself(unit, option);
    const names = [name, `${name}lib`, `lib${name}`].map((each) => each.toLowerCase());
    const isIts = (header = ''): boolean =>
      header
        .toLowerCase()
        .split(/[/.]/)
        .slice(0, -1)
        .some((it) => names.includes(it));
    return this.graph.linesOf(unit.path).some((line) => line.isAngled && !line.condition && isIts(line.name));
  }

  showsItself(unit: Unit, sign: Sign): boolean {
    return this.fileAt(unit.path)?.has(SIGNS[sign]) === true;
  }

  /** In code that no `#if` can hide. */
  surelyShows(unit: Unit, sign: Sign): Answer<boolean> {
    const headers = this.includedBy(unit).filter(({ isCertain }) => isCertain);
    const isLive = ({ code }: CodeFile): boolean => SIGNS[sign].test(liveText(code, unit.like.call.flags));
    return this.search(unit, headers, (file) => file.has(SIGNS[sign]) && isLive(file));
  }

  mayUseMacro(unit: Unit, name: string): boolean {
    if (!/^\w+$/.test(name)) return true;
    const word = new RegExp(`\\b${name}\\b`);
    return mayHold(this.search(unit, this.includedBy(unit), (file) => file.has(word)));
  }

  /** By `.incbin` or `#embed`. */
  embeds(unit: Unit, path: string): boolean {
    const text = this.fileAt(unit.path)?.text ?? '';
    return text.includes(baseName(path)) && /incbin|#\s*embed/i.test(text);
  }

  /** The functions that a C or C++ source surely gives to a link. */
  functionsOf({ path, kind, like }: Pick<Unit, 'path' | 'kind'> & Partial<Unit>): readonly string[] {
    const file = kind === 'c' || kind === 'c++' ? this.fileAt(path) : undefined;
    const isRenamed = (name: string): boolean => !!like?.call.flags.some(({ value }) => value.startsWith(`${name}=`));
    return file ? namesOf(surePartOf(file)).exported.filter((name) => !isRenamed(name)) : [];
  }

  /** What the file does with functions outside its `#if` branches. */
  namesIn(path: string): FunctionNames | undefined {
    const file = this.fileAt(path);
    return file && namesOf(surePartOf(file));
  }

  /** The file does more with the name than call or declare it: in any of its `#if` branches, or outside them. */
  claims(path: string, name: string, reach: 'anywhere' | 'surely'): boolean {
    const whole = this.fileAt(path);
    if (!whole?.spells(name)) return false;
    const file = reach === 'anywhere' ? whole : surePartOf(whole);
    return namesOf(file).defined.has(name) || bareNamesOf(file).has(name);
  }

  /** Undefined when the source cannot be read, or an `#if` may hide some. */
  symbolsOf(unit: Unit): Symbols | undefined {
    const file = this.fileAt(unit.path);
    return file && !file.has(/^\s{0,9}#\s{0,9}if/m) ? symbolsIn(file) : undefined;
  }

  private search(unit: Unit, headers: readonly Inclusion[], test: (file: CodeFile) => boolean): Answer<boolean> {
    if (!this.fileAt(unit.path)) return answer(false, [general('fresh-clone', `\`${unit.path}\` cannot be read`)]);
    return certain(
      [unit, ...headers].some(({ path }) => {
        const file = this.fileAt(path);
        return file !== undefined && test(file);
      }),
    );
  }

  private fileAt(path: string): CodeFile | undefined {
    const known = codeFilesOf(this.build.files);
    const absolute = this.build.absolute(path);
    if (!known.has(absolute)) {
      const text = hasHole(path) ? undefined : this.build.files.text(absolute);
      known.set(absolute, text === undefined ? text : new CodeFile(text));
    }
    return known.get(absolute);
  }
}
