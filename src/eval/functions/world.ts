// The functions that look at the file system or would run something.

import { directoryOf, isAbsolute, resolve } from '../../files/paths.js';
import type { Database } from '../database.js';
import type { Expander } from '../expander.js';
import { hasHole } from '../hole.js';
import { matchingFiles } from '../matching-files.js';
import { Problem } from '../problem.js';
import { roleOfCommand } from '../roles.js';
import { emulateShell } from '../shell/emulate.js';
import { runShell } from '../shell/run.js';
import type { Span } from '../source.js';
import { Variable } from '../variable.js';
import { trimSpace, wordsOf } from '../words.js';

export const wildcardSubject = (pattern: string): string => `$(wildcard ${trimSpace(pattern)})`;

export function wildcard(expander: Expander, patterns: string, span: Span): string {
  const { database } = expander;
  const result = wordsOf(patterns)
    .flatMap((pattern) => {
      const found = matchingFiles(database, pattern);
      if (!found) return database.host.unknowns.root(wildcardSubject(pattern), 'empty');
      return found.length > 0 ? found : (database.invocation.presumptions?.get(wildcardSubject(pattern)) ?? []);
    })
    .join(' ');
  expander.note('wildcard', [patterns], result, span);
  return result;
}

export function abspath({ host, invocation }: Database, names: string): string {
  const absolute = (name: string): string => {
    if (!hasHole(name)) return resolve(invocation.directory, name);
    return isAbsolute(name) ? name : host.unknowns.derive('abspath', [name], ([known = '']) => absolute(known));
  };
  return wordsOf(names).map(absolute).join(' ');
}

export function realpath({ host, invocation }: Database, names: string): string {
  const real = (name: string): string[] => {
    const path = resolve(invocation.directory, name);
    if (hasHole(name) || !host.files.reallyContains(path)) return [host.unknowns.root(`$(realpath ${name})`, 'filled')];
    const found = host.files.system.realPath(path);
    return found === undefined || (name.endsWith('/') && host.files.kind(path) === 'file') ? [] : [found];
  };
  return wordsOf(names).flatMap(real).join(' ');
}

/** The usual ways to ask for the system's name are one question, so that their answers agree. */
export const SYSTEM_NAME = '$(shell uname)';
const ASKS_SYSTEM_NAME = /^(?:sh -c ['"])?uname(?: -s)?(?: 2> ?\/dev\/null)?(?: \|\| echo \w+)?['"]?$/;

const POSIX_SHELL = /(?:^|[\s/])(?:ba|da|a|k|mk|z)?sh(?:\.exe)?(?:\s|$)/;

function outcomeOf(expander: Expander, command: string, span: Span): { output: string; status: number } | undefined {
  const { database } = expander;
  const { host, invocation } = database;
  if (hasHole(command)) return undefined;
  if (/(?<!\\)\n/.test(trimSpace(command))) {
    // make drops such newlines, or keeps them inside a word, depending on whether it needs a shell.
    if (!expander.isQuery) database.guess('a command of several lines does not reach the shell as written', span);
    if (!host.allowShell) return undefined;
    command = command.replace(/(?<!\\)\n/g, '');
  }
  if (host.allowShell && !expander.isQuery) {
    const shell = wordsOf(expander.query('$(SHELL) $(.SHELLFLAGS)', expander.scope) ?? '');
    database.hasRunShell = true;
    if (database.writtenFiles.size > 0) database.guess('a command may read what `$(file)` would have written', span);
    return runShell(command, shell, invocation.directory);
  }
  const program = expander.query('$(SHELL) $(.SHELLFLAGS)', expander.scope) ?? 'sh';
  if (!hasHole(program) && !POSIX_SHELL.test(program)) return undefined;
  const isStrict = /\s-[a-z]*e|errexit|pipefail/.test(program);
  const emulation = emulateShell(command, { files: host.files, directory: invocation.directory, isStrict });
  if (emulation && !expander.isQuery) {
    const { madeDirectories, writtenFiles } = database;
    if (emulation.readsFiles && madeDirectories.size + writtenFiles.size > 0) {
      database.guess('a command may see files that the makefile has just made', span);
    }
    for (let path of emulation.madeDirectories) {
      for (; host.files.contains(path) && !host.files.exists(path); path = directoryOf(path)) madeDirectories.add(path);
    }
    if (!emulation.isOrderKnown) database.guess('`find` lists files in no fixed order', span);
  }
  return emulation;
}

/** `$(shell …)` drops all final newlines, and `!=` only one. */
export function shell(expander: Expander, command: string, span: Span, keepsBlankLines = false): string {
  const { database } = expander;
  const { unknowns } = database.host;
  const trimmed = trimSpace(command);
  if (trimmed === '') return '';
  const outcome = outcomeOf(expander, command, span);
  const subject = ASKS_SYSTEM_NAME.test(trimmed) ? SYSTEM_NAME : `$(shell ${trimmed})`;
  let result = outcome?.output.replaceAll('\r\n', '\n') ?? unknowns.root(subject, 'filled', roleOfCommand(trimmed));
  if (result.endsWith('\n')) result = result.slice(0, -1);
  while (!keepsBlankLines && result.endsWith('\n')) result = result.slice(0, -1);
  result = result.replaceAll('\n', ' ');
  if (!expander.isQuery) {
    if (!outcome) database.guess(`\`${subject}\` was not run`, span);
    const status = outcome ? String(outcome.status) : unknowns.root(`the exit status of ${subject}`, 'filled');
    database.willChange('.SHELLSTATUS');
    database.variables.set('.SHELLSTATUS', Variable.simple('.SHELLSTATUS', 'override', status));
  }
  expander.note('shell', [command], result, span);
  return result;
}

/** Writes are only remembered. */
export function file(expander: Expander, [operation = '', text]: readonly string[], span: Span): string {
  const { host, invocation, writtenFiles } = expander.database;
  const [, mode, name = ''] = /^(>>|>|<)\s*(.*)$/s.exec(operation) ?? [];
  if (hasHole(operation)) return mode?.startsWith('>') ? '' : host.unknowns.root(`$(file ${operation})`, 'filled');
  if (!mode || name === '' || (mode === '<' && text !== undefined)) {
    throw new Problem('bad-arguments', '`$(file)` takes `<NAME`, `>NAME,TEXT` or `>>NAME,TEXT`', span);
  }
  const path = resolve(invocation.directory, name);
  const stored = (): string => {
    const content = writtenFiles.get(path) ?? host.files.readText(path);
    if (typeof content === 'string') return content;
    if ('text' in content) return content.text;
    return content.failure === 'missing' ? '' : host.unknowns.root(`$(file <${name})`, 'filled');
  };
  if (mode === '<') return stored().replace(/\n$/, '');
  const added = text === undefined ? '' : text.endsWith('\n') ? text : `${text}\n`;
  if (!expander.isQuery) writtenFiles.set(path, (mode === '>>' ? stored() : '') + added);
  return '';
}
