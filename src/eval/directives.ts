// include, export, vpath and load.
import type { Directive } from '../../grammar/ast.js';
import { walkExpression } from '../../grammar/parse.js';
import { resolve } from '../files/paths.js';
import { assign } from './assign.js';
import type { Database, Include, MakefileSource } from './database.js';
import type { Expander } from './expander.js';
import { hasHole } from './hole.js';
import { searchForInclude } from './include-path.js';
import { LimitReached } from './limits.js';
import { fileNames } from './names.js';
import { parsePattern } from './pattern.js';
import { Problem } from './problem.js';
import { Snippet } from './source.js';
import { Variable } from './variable.js';
import { wordsOf } from './words.js';

/** The header lists that compilers write. They hold edges only, and a fresh clone has none. */
export function isDepfile(name: string): boolean {
  return /\.(?:d|dd|dep|deps|P|Po|Td|cmd)$|(?:^|\/)\.?(?:depend|depends|deps?|dependencies)(?:\.\w+)?$/.test(name);
}

/** For names that are unknown: the text, or a variable that it is made from, ends a name as depfiles do. */
export function listsDepfiles(database: Database, text: Snippet, seen = new Set<string>()): boolean {
  if (text.cooked.split(/[\s(){},'"]/).some((word) => word.includes('.') && isDepfile(word))) return true;
  const inner: Snippet[] = [];
  walkExpression(text.parts, (part) => {
    if (part.kind !== 'reference' || part.name === undefined || seen.has(part.name)) return;
    seen.add(part.name);
    inner.push(...(database.variables.get(part.name)?.assignments ?? []).map(({ value }) => value));
  });
  return inner.some((value) => listsDepfiles(database, value, seen));
}

/** The file, or why it is not read. */
function look(
  { host, invocation }: Database,
  name: string,
  path: string,
  span: Snippet,
): MakefileSource | Include['outcome'] {
  if (hasHole(name)) return 'unknown';
  // A fragment that seems to include itself is read from another directory, and means its namesake there.
  if (invocation.isOpen && path === span.source.path) return 'missing';
  // Thousands may be absent, and the cached listing answers faster than the disk.
  if (isDepfile(name) && host.files.contains(path) && !host.files.exists(path)) return 'missing';
  if (path === '/dev/null') return 'outside';
  const source = host.source(path);
  if (!('failure' in source)) return source;
  if (source.failure === 'missing' || source.failure === 'outside') return source.failure;
  throw new LimitReached(`the included file \`${name}\` ${source.reason}`, span);
}

export function readMakefile(expander: Expander, name: string, span: Snippet, isOptional = false): Include {
  const { database } = expander;
  const path = resolve(database.invocation.directory, name);
  const written = database.writtenFiles.get(path);
  const source = written === undefined ? look(database, name, path, span) : undefined;
  const outcome = typeof source === 'string' ? source : 'read';
  const include: Include = { name, path, isOptional, outcome, span, time: database.clock };
  if (span.cooked !== '') database.includes.push(include);
  if (typeof source === 'string') return include;

  const value = Snippet.of(name.split('$').join('$$'));
  const listed = { name: 'MAKEFILE_LIST', operator: '+=', modifiers: [], span, nameSpan: span, value } as const;
  assign(expander, database.variables, { ...listed, target: undefined, isConditional: false, time: database.clock });
  if (!source) expander.read({ text: written ?? '', fallback: span });
  else {
    database.sources.add(source);
    if (!source.isUtf16) expander.read(source);
    else
      throw new Problem('bad-encoding', 'this file is saved as UTF-16, which make cannot read', {
        source,
        start: 0,
        end: 0,
      });
  }
  return include;
}

function include(expander: Expander, names: string, line: Snippet, isOptional: boolean): void {
  const { database } = expander;
  for (const name of fileNames(database, names)) {
    const { outcome } = readMakefile(
      expander,
      isDepfile(name) ? name : searchForInclude(expander, name),
      line,
      isOptional,
    );
    if (outcome === 'read' || (isDepfile(name) && outcome === 'missing')) continue;
    const mayDefine = !isDepfile(name) && !(outcome === 'unknown' && listsDepfiles(database, line));
    if (outcome !== 'missing') database.guess('an included file is unknown or outside the project', line, mayDefine);
    // A file that must be there by the time make runs may set anything.
    if (!isOptional && mayDefine && !database.invocation.isExact) database.isOpen = true;
  }
}

function setExported(expander: Expander, names: string, line: Snippet, isExported: boolean): void {
  const { variables } = expander.database;
  for (const name of wordsOf(names)) {
    const unseen = (): Variable | undefined =>
      expander.on({ ...expander.occasion, purpose: 'query' }, undefined, () => expander.use(name, line));
    expander.database.willChange(name);
    const variable = variables.get(name) ?? unseen() ?? Variable.simple(name, 'file', '');
    variable.isExported = isExported;
    variables.set(name, variable);
  }
}

export function searchDirectories(text: string): string[] {
  return wordsOf(text.replace(/(?<!(?:^|[\s:])[A-Za-z](?=:[\\/])):/g, ' ')).map((name) =>
    name.replace(/(?<=.)\/$/, ''),
  );
}

function vpath({ database }: Expander, operands: string): void {
  const [name, ...directories] = wordsOf(operands);
  const pattern = parsePattern(name ?? '');
  if (directories.length > 0)
    database.searchPaths.push({ pattern, directories: searchDirectories(directories.join(' ')) });
  else {
    database.searchPaths = database.searchPaths.filter(
      (path) =>
        name !== undefined && (path.pattern.prefix !== pattern.prefix || path.pattern.suffix !== pattern.suffix),
    );
  }
}

export function runDirective(expander: Expander, { keyword, operands }: Directive, line: Snippet): void {
  const text = expander.expand(line.slice(operands));
  if (keyword === 'vpath') vpath(expander, text);
  else if (keyword.endsWith('include')) include(expander, text, line, keyword !== 'include');
  else if (keyword.endsWith('load')) expander.database.guess('`load` runs code', line, true);
  else if (operands.start === operands.end) expander.database.exportsAll = keyword === 'export';
  else setExported(expander, text, line, keyword === 'export');
}
