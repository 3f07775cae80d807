import { tablePer } from '../../common/once.js';
import { hasHole } from '../../eval/hole.js';
import { baseName, directoryOf, relative, resolve } from '../../files/paths.js';
import type { ProjectFiles } from '../../files/project-files.js';
import { scanIncludes, textUnder, type Condition, type IncludeLine } from './include-scan.js';
import type { CompileFlag, CompilerCall } from '../programs/compiler-call.js';

export interface Inclusion {
  readonly path: string;
  /** The file that has the `#include`; the source itself for `-include`. */
  readonly by: string;
  /** No `#if` of unknown outcome stands on the way to it. */
  readonly isCertain: boolean;
}

interface Search {
  readonly quoted: readonly string[];
  readonly angled: readonly string[];
  readonly macros: ReadonlyMap<string, string | undefined>;
  /** What each file includes directly under these options. */
  readonly edges: Map<string, readonly IncludeEdge[]>;
}

interface IncludeEdge extends Inclusion {
  /** It is not certain, but would be if these macros were not defined. */
  readonly unless?: readonly string[];
}

const OTHER_SYSTEM_MACROS = ['_WIN32', '_WIN64', '_MSC_VER'];

const DEFINE = /^[ \t]*#[ \t]*define[ \t]+(\w+)/gm;

const definitionsOf = tablePer<ProjectFiles, ReadonlySet<string> | undefined>();
const scansOf = tablePer<ProjectFiles, readonly IncludeLine[]>();

/** Only the command line decides a test: any other macro may come from the compiler or a system header. */
function outcome(expression: string, macros: Search['macros']): boolean | undefined {
  const match = /^(!\s*)?(defined\b)?[\s(]*(\w+)[\s)]*$/.exec(expression);
  if (!match) return undefined;
  const [, negation, defined, name = ''] = match;
  const value = /^\d+$/.test(name) ? name : macros.get(name);
  if (value === undefined) return macros.has(name) ? negation !== undefined : undefined;
  if (!defined && !/^\d+$/.test(value)) return undefined;
  return (defined !== undefined || Number(value) !== 0) === (negation === undefined);
}

function holds(innermost: Condition | undefined, macros: Search['macros']): boolean | undefined {
  let result: boolean | undefined = true;
  for (let condition = innermost; condition; condition = condition.outer) {
    const value = outcome(condition.expression, macros);
    if (value === undefined) result = undefined;
    else if (value !== condition.wanted) return false;
  }
  return result;
}

/** The macros that must all be undefined for the tests to hold. The compiler's own may be defined anywhere. */
function unsetFor(innermost: Condition | undefined, macros: Search['macros']): string[] | undefined {
  const names: string[] = [];
  for (let condition = innermost; condition; condition = condition.outer) {
    if (outcome(condition.expression, macros) !== undefined) continue;
    const name = /\b(?!defined\b)\w+/.exec(condition.expression)?.[0] ?? '';
    const isOwn = /^[A-Z]/.test(name) || OTHER_SYSTEM_MACROS.includes(name);
    if (!isOwn || outcome(condition.expression, new Map([[name, undefined]])) !== condition.wanted) return undefined;
    names.push(name);
  }
  return names;
}

function macrosOf(flags: readonly CompileFlag[]): Search['macros'] {
  const macros = new Map<string, string | undefined>();
  for (const { option, value } of flags) {
    const [name = '', definition = '1'] = value.split('=');
    if (option === '-D' || option === '-U') macros.set(name, option === '-D' ? definition : undefined);
  }
  return macros;
}

/** The part of a source that a compile with these flags is sure to see. */
export function liveText(text: string, flags: readonly CompileFlag[]): string {
  const macros = macrosOf(flags);
  return textUnder(text, (condition) => holds(condition, macros) === true);
}

/** Which of the project's files a compile reads through `#include`. Paths are spelled as `FileUse.path` is. */
export class IncludeGraph {
  private readonly searches = new Map<string, Search>();

  /** `directory` is make's, absolute. `isGenerated` vouches for headers that are not there yet. */
  constructor(
    private readonly files: ProjectFiles,
    private readonly directory: string,
    private readonly isGenerated: (path: string) => boolean,
  ) {}

  /** Nearest first. System headers, and those under `-isystem`, are left out. */
  includedBy(
    source: string,
    call: Pick<CompilerCall, 'flags' | 'directory'> & { hasUnknownFlags?: boolean },
  ): Inclusion[] {
    const found = this.walk(source, call, () => false);
    if (call.hasUnknownFlags || found.every(({ isCertain, unless }) => isCertain || !unless)) return found;
    const files = [source, ...found.map(({ path }) => path)];
    const names = new Set(files.map(baseName));
    const isUnread = ({ name, isAngled }: IncludeLine): boolean => !isAngled && !names.has(baseName(name ?? ''));
    if (files.some((path) => this.linesOf(path).some(isUnread) || this.macrosIn(path) === undefined)) return found;
    return this.walk(source, call, (name) => !files.some((path) => this.macrosIn(path)?.has(name)));
  }

  private macrosIn(path: string): ReadonlySet<string> | undefined {
    const [known, absolute] = [definitionsOf(this.files), resolve(this.directory, path)];
    if (!known.has(absolute)) {
      const text = this.files.text(absolute);
      known.set(
        absolute,
        text === undefined ? text : new Set(Array.from(text.matchAll(DEFINE), ([, name = '']) => name)),
      );
    }
    return known.get(absolute);
  }

  private walk(
    source: string,
    call: Pick<CompilerCall, 'flags' | 'directory'>,
    isUnset: (macro: string) => boolean,
  ): IncludeEdge[] {
    const search = this.searchFor(call.flags);
    const found = new Map<string, IncludeEdge>();
    const queue: Inclusion[] = [{ path: source, by: source, isCertain: true }];
    const visit = (inclusion: Inclusion): void => {
      const known = found.get(inclusion.path);
      if (inclusion.path === source || (known && (known.isCertain || !inclusion.isCertain))) return;
      found.set(inclusion.path, inclusion);
      queue.push(inclusion);
    };
    for (const flag of call.flags) {
      const path = flag.option === '-include' && this.find(flag.value, [call.directory, ...search.quoted]);
      if (path) visit({ path, by: source, isCertain: true });
    }
    for (const { path, isCertain } of queue) {
      for (const edge of this.edgesOf(path, search)) {
        const isSure = isCertain && (edge.isCertain || edge.unless?.every(isUnset) === true);
        visit(isSure === edge.isCertain ? edge : { ...edge, isCertain: isSure });
      }
    }
    return [...found.values()];
  }

  /** The `#include` lines of one file, whether or not they name a file of the project. */
  linesOf(path: string): readonly IncludeLine[] {
    const cache = scansOf(this.files);
    const absolute = resolve(this.directory, path);
    let lines = cache.get(absolute);
    if (!lines) cache.set(absolute, (lines = scanIncludes(this.files.text(absolute) ?? '')));
    return lines;
  }

  private searchFor(flags: readonly CompileFlag[]): Search {
    const key = flags.map((flag) => flag.option + flag.value).join('\n');
    let search = this.searches.get(key);
    if (!search) {
      const directories = (option: CompileFlag['option']): string[] =>
        flags.filter((flag) => flag.option === option).map((flag) => flag.value);
      const angled = directories('-I');
      search = { quoted: [...directories('-iquote'), ...angled], angled, macros: macrosOf(flags), edges: new Map() };
      this.searches.set(key, search);
    }
    return search;
  }

  private edgesOf(file: string, search: Search): readonly IncludeEdge[] {
    const cached = search.edges.get(file);
    if (cached) return cached;
    const edges: IncludeEdge[] = [];
    const quoted = [directoryOf(file), ...search.quoted];
    for (const { name, isAngled, condition } of this.linesOf(file)) {
      const isLive = holds(condition, search.macros);
      const path = name !== undefined && isLive !== false && this.find(name, isAngled ? search.angled : quoted);
      const unless = path && !isLive ? unsetFor(condition, search.macros) : undefined;
      if (path) edges.push({ path, by: file, isCertain: isLive === true, ...(unless && { unless }) });
    }
    search.edges.set(file, edges);
    return edges;
  }

  private find(name: string, directories: readonly string[]): string | undefined {
    for (const directory of directories) {
      if (hasHole(directory) || hasHole(name)) continue;
      const absolute = resolve(this.directory, resolve(directory, name));
      if (!this.files.contains(absolute)) continue;
      const path = relative(this.directory, absolute);
      if (this.files.kind(absolute) === 'file' || this.isGenerated(path)) return path;
    }
    return undefined;
  }
}
