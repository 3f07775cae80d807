// Where the path of the checkout, or of a home folder, reaches the shell with no quotes around it.
import type { Extent } from '../../../grammar/ast.js';
import { oncePer } from '../../common/once.js';
import { hasHole } from '../../eval/hole.js';
import { textOf, type Span } from '../../eval/source.js';
import type { Command } from '../../recipe/command.js';
import { expansionsIn, variableOf, type Expansion } from '../../recipe/expansions.js';
import { spanInLine, type JobLine } from '../../recipe/job.js';
import type { Build } from '../build.js';
import { PLACE_VARIABLES } from '../names.js';
import { openAtEnd } from '../variables/use.js';
import type { ScriptLine } from './lines.js';

export interface UnquotedPath {
  /** What gives the path, as in `$(CURDIR)` or `$$(pwd)`. */
  readonly source: string;
  /** The word, or only the path if the word has quotes or a glob of its own. */
  readonly at: Span;
}

const IN_SHELL = /\$\(pwd\)|`pwd`|\$(?:PWD|HOME)\b|\$\{(?:PWD|HOME)\}/g;

function sourceOf(expansion: Expansion, { text }: JobLine): string | undefined {
  const { part, span, start, end } = expansion;
  const value = text.slice(start, end).trim();
  // With several words, the spaces between them are meant.
  if (!(value.startsWith('/') || hasHole(value)) || value.includes(' ')) return undefined;
  const name = variableOf(expansion) ?? '';
  if (PLACE_VARIABLES.includes(name)) return `$(${name})`;
  if (part.kind !== 'call') return undefined;
  if (part.name === 'abspath' || part.name === 'realpath') return `$(${part.name} …)`;
  return part.name === 'shell' && /^..shell\s+pwd\s*.$/.test(textOf(span)) ? '$(shell pwd)' : undefined;
}

/** Rules name files by the checkout's own path. make splits those at a space, whatever the recipes quote. */
const namesCheckout = oncePer(({ database, directory }: Build): boolean =>
  database.rules.some(({ targets, prerequisites }) =>
    [...targets, ...prerequisites].some((name) => name.startsWith(`${directory}/`)),
  ),
);

export function unquotedPathsIn(build: Build, { line, script }: ScriptLine): UnquotedPath[] {
  const { text } = line;
  const byMake = expansionsIn(line).map((it) => ({ ...it, source: sourceOf(it, line), isMakes: true }));
  const byShell = [...text.matchAll(IN_SHELL)].map(({ index, 0: written }) => ({
    start: index,
    end: index + written.length,
    source: written.includes('pwd') ? '$$(pwd)' : `$${written.replace(/[{}]/g, '')}`,
    isMakes: false,
  }));
  return [...byMake, ...byShell].flatMap(({ source, start, end, isMakes }) => {
    if (source === undefined || openAtEnd(text.slice(0, start)) !== '' || text[start - 1] === '\\') return [];
    const holdsIt = (it: Extent): boolean => it.start <= start && end <= it.end;
    const command = script.commands.filter(holdsIt).sort((a: Command, b: Command) => b.start - a.start)[0];
    const word = command?.words.find(holdsIt);
    if (!command || (word && command.traits.has('prints'))) return [];
    // A sub-make splits the value of a variable at a space, whatever the shell does.
    if (command.subMake && word?.value.includes('=')) return [];
    // The shell does not split what it expands in an assignment or a redirection.
    if (!isMakes && (!word || command.assigns.length > 0)) return [];
    // Quotes still keep `rm` from removing the wrong folder.
    if (!source.includes('HOME') && namesCheckout(build) && !command.traits.has('removes')) return [];
    const isPlain = word && !word.isQuoted && !word.isGlob && !/[{~]/.test(text.slice(word.start, word.end));
    return { source, at: spanInLine(line, isPlain ? word : { start, end }) };
  });
}
