// A target's recipe as the lines that make hands to the shell.
import { logicalLineEnd } from '../../grammar/lines.js';
import { oncePerText } from '../common/once.js';
import { hasHole, replaceHoles } from '../eval/hole.js';
import { isEndlessExpansion } from '../eval/limits.js';
import { Problem } from '../eval/problem.js';
import { Snippet, type Source, type Span } from '../eval/source.js';
import type { Scope } from '../eval/variable.js';
import { wordsOf } from '../eval/words.js';
import { baseName } from '../files/paths.js';
import type { Graph } from '../graph/graph.js';
import { scopeOf, withAutomatics } from '../graph/scope.js';
import type { Action, Target } from '../graph/target.js';

/** What one shell gets: a recipe line, one line of a canned recipe, or the whole recipe under `.ONESHELL`. */
export interface ShellLine extends Span {
  /** Without make's `@`, `-` and `+`. */
  readonly text: string;
  /** The recipe line that it came from, unexpanded. */
  readonly written: Snippet;
  readonly prefix: string;
}

export interface Shell {
  /** SHELL, then .SHELLFLAGS. */
  readonly words: readonly string[];
  /** The program's base name, behind any `env`. It may hold holes. */
  readonly name: string;
  readonly isPosixLike: boolean;
  readonly isOneShell: boolean;
  /** What bash takes from an exported `SHELLOPTS`, such as `errexit`. */
  readonly exportedOptions: readonly string[];
}

export interface ExpandedRecipe {
  readonly scope: Scope;
  readonly shell: Shell;
  /** None when there is a problem: make expands every line before it runs the first. */
  readonly lines: readonly ShellLine[];
  readonly problem: Problem | undefined;
}

const PREFIX = /[ \t@+-]*/y;
const LOOKS_UP_PROGRAM =
  /^\$\(shell (?:\S*env )?(?:\S*which|command -v|type -[pP]) +([\w.-]+)(?: *2> ?\/dev\/null)?(?: *\|\|.*)?\)$/;
const SHELL = Snippet.of('$(SHELL) $(.SHELLFLAGS)');

function prefixAt(text: string, offset: number): string {
  PREFIX.lastIndex = offset;
  return PREFIX.exec(text)?.[0] ?? '';
}

const shellFor = oncePerText((command): Pick<Shell, 'words' | 'name' | 'isPosixLike'> => {
  const words = wordsOf(command);
  const name = words.map(baseName).find((word) => word !== 'env' && !/^-|=/.test(word)) ?? 'sh';
  return { words, name, isPosixLike: /^(?:ba|da|a|k|mk|z)?sh(?:\.exe)?$/.test(name) };
});

function exportedOptionsOf({ expander, database }: Graph, scope: Scope): string[] {
  let isExported = database.variables.get('SHELLOPTS')?.isExported;
  for (let at = scope.outer; at; at = at.outer) isExported ||= at.variables.get('SHELLOPTS')?.isExported;
  if (!(isExported ?? (database.exportsAll || database.specials.has('.EXPORT_ALL_VARIABLES')))) return [];
  return wordsOf((expander.query('$(SHELLOPTS)', scope) ?? '').replaceAll(':', ' '));
}

function shellOf(graph: Graph, scope: Scope): Shell {
  const { expander, database } = graph;
  // `$(shell which bash)` is bash, wherever that lies.
  const command = replaceHoles(expander.query(SHELL, scope) ?? '/bin/sh -c', (hole) => {
    const { subject } = database.host.unknowns.of(hole);
    return LOOKS_UP_PROGRAM.exec(subject)?.[1] ?? hole;
  });
  const { words, name, isPosixLike } = shellFor(command);
  const exportedOptions = name.startsWith('bash') || hasHole(name) ? exportedOptionsOf(graph, scope) : [];
  return { words, name, isPosixLike, isOneShell: database.specials.has('.ONESHELL'), exportedOptions };
}

function splitLines(source: Source, written: Snippet, keepsBlanks: boolean): ShellLine[] {
  const { text } = source;
  const lines: ShellLine[] = [];
  // A prefix that is written out covers every line of a canned recipe.
  const shared = prefixAt(written.cooked, 0);
  for (let from = 0, end; from <= text.length; from = end + 1) {
    end = logicalLineEnd(text, from);
    const prefix = prefixAt(text, from);
    const start = from + prefix.length;
    if (start < end || keepsBlanks)
      lines.push({ source, start, end, text: text.slice(start, end), written, prefix: shared + prefix });
  }
  return lines;
}

/** Under `.ONESHELL` the lines are one script. make takes the prefixes off them all, if the shell is a POSIX one. */
function joinLines(lines: readonly ShellLine[], { isPosixLike }: Shell): ShellLine[] {
  const [first] = lines;
  if (!first || lines.every(({ text }) => text === '')) return [];
  const children = [];
  let text = '';
  for (const line of lines) {
    const prefix = isPosixLike || line === first ? '' : /[ \t@+-]*$/.exec(line.source.text.slice(0, line.start))?.[0];
    text += (line === first ? '' : '\n') + (prefix?.replace(/^\t/, '') ?? '');
    const snippet = new Snippet(line.source, line.start, line.text);
    const parts = [{ kind: 'text' as const, start: 0, end: line.text.length, value: line.text }];
    const trail = { snippet, parts, ends: [line.text.length], children: undefined };
    children.push({ start: text.length, end: text.length + line.text.length + 1, trail });
    text += line.text;
  }
  const source = { text, trail: { snippet: undefined, parts: [], ends: [], children }, fallback: first };
  return [{ source, start: 0, end: text.length, text, written: first.written, prefix: first.prefix }];
}

/** Where a finding about the whole action belongs. A built-in rule stands in no file, so that is what led to it. */
export function spanOfAction(target: Target, { rule }: Action): Span {
  if (!rule.isBuiltIn) return rule.span;
  for (let at: Target | undefined = target; at; at = at.parent) {
    const needed = at;
    const written = at.rules[0] ?? at.parent?.prerequisites.find(({ to }) => to === needed)?.rule;
    if (written && !written.isBuiltIn) return written.span;
  }
  return rule.span;
}

/** The variables that the recipe sees. */
export function recipeScope(graph: Graph, target: Target, action: Action): Scope {
  const { prerequisites, stem = graph.implicitRules.stemOf(target.name), rule } = action;
  const values = {
    target: graph.pathOf(target),
    stem,
    prerequisites,
    first: rule.targets[0] === '.DEFAULT' ? target.name : undefined,
    pathOf: (needed: Target) => graph.pathOf(needed),
  };
  return withAutomatics(values, scopeOf(graph.expander, target));
}

export function expandRecipe(graph: Graph, target: Target, action: Action): ExpandedRecipe {
  const { expander, database } = graph;
  const { rule } = action;
  const scope = recipeScope(graph, target, action);
  const shell = shellOf(graph, scope);
  const fallback = rule.isBuiltIn ? spanOfAction(target, action) : undefined;
  try {
    const lines = (rule.recipe ?? []).flatMap((line) => {
      const written = fallback ? Snippet.of(line.cooked, fallback) : line;
      const occasion = { purpose: 'recipe', statement: written, time: ++database.clock, target: target.name } as const;
      const { text, trail } = expander.on(occasion, scope, () => expander.expandTraced(written));
      return splitLines({ text, trail, fallback: written }, written, shell.isOneShell);
    });
    return { scope, shell, lines: shell.isOneShell ? joinLines(lines, shell) : lines, problem: undefined };
  } catch (error) {
    if (error instanceof Problem) return { scope, shell, lines: [], problem: error };
    // A made-up name can send a macro that chooses by suffix round for ever, where no real name would.
    if (target.isSymbolic && isEndlessExpansion(error, database.work))
      return { scope, shell, lines: [], problem: undefined };
    throw error;
  }
}
