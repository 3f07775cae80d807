// make's own notation, `@`, `-`, `+` and `%`, where make does not read it and so hands it to the shell.
import type { Extent } from '../../../grammar/ast.js';
import { hasHole } from '../../eval/hole.js';
import type { Span } from '../../eval/source.js';
import { baseName, resolve } from '../../files/paths.js';
import type { Command, Word } from '../../recipe/command.js';
import { emptyExpansionsIn, expansionsIn, variableOf } from '../../recipe/expansions.js';
import type { Model } from '../model.js';
import type { ScriptLine } from './lines.js';

export interface StrayPrefix extends Extent {
  readonly prefix: string;
  readonly command: Command;
}

export interface StrayPercent extends Extent {
  /** The automatic variable that was meant: `*` for the stem. */
  readonly meant: string;
  readonly command: Command;
  readonly word: Word;
}

const KEYWORDS = new Set('if then else elif fi for while do done case esac { }'.split(' '));
/** `%.c`, `obj/%`, `lib%.a`, `-o%.o`; not `%.2f`, `%03d.png` or `%20`. */
const LIKE_A_PATTERN = /^[\w./=+-]*%(?:[_-]\w+)?(?:\.[A-Za-z][\w.+]*|\/[\w./-]*)$|^[\w./=-]*\/%$/;

/** The recipe prefixes that stand where the shell expects the name of a program. */
export function prefixBefore({ programs }: Model, { line }: ScriptLine, command: Command): StrayPrefix | undefined {
  const { text } = line;
  const [program, argument] = command.words;
  // `NAME=value` may stand before the program.
  const start = program?.value.startsWith('@') ? program.start : command.start;
  if (start === 0 || command.wrappers.length > 0 || !'@+-'.includes(text.charAt(start))) return undefined;
  const [, prefix, name = ''] = /^([@+-]{1,3})[ \t]*([^\s;&|()<>]*)/.exec(text.slice(start, command.end + 1)) ?? [];
  // After an empty program name it is an option or a response file, and `@NAME@` is for configure to fill in.
  const followsEmpty = ({ end }: Extent): boolean => end < start && text.slice(end, start).replaceAll(' ', '') === '';
  if (prefix === undefined || emptyExpansionsIn(line).some(followsEmpty) || /^\w+@/.test(name)) return undefined;
  const end = start + prefix.length;
  const isBeforeCommand =
    prefix.includes('@') ||
    programs.isWellKnown(baseName(name)) ||
    KEYWORDS.has(name) ||
    ['/', './', '../'].some((folder) => name.startsWith(folder)) ||
    (prefix === '-' && /^[a-z]{4,} [a-z]+$/.test(`${name} ${argument?.value ?? ''}`)) ||
    (!hasHole(name) && expansionsIn(line).some((it) => it.start === end && it.end > end));
  return isBeforeCommand ? { start, end, prefix, command } : undefined;
}

/** The words that stand for files, or may. */
function pathWordsOf(command: Command): Word[] {
  const { reads, writes, removes, makesDirectories, words, traits, subMake } = command;
  const files = [...reads, ...writes, ...removes, ...makesDirectories].map(({ word }) => word);
  if (traits.has('takes-percent')) return files;
  const areAllKnown = command.isModelled && !command.compiler && !traits.has('has-own-cache');
  // A sub-make may be handed a pattern in a variable.
  const mayBePath = ({ value }: Word): boolean =>
    areAllKnown ? ['%', '%@', '%^'].includes(value) : !subMake || !value.includes('=');
  return [...files, ...words.filter(mayBePath)];
}

function isMeantAsStem({ build }: Model, { job, script }: ScriptLine, command: Command, word: Word): boolean {
  const { stem, prerequisites } = job.action;
  const { value, isQuoted } = word;
  if (stem === undefined || stem.includes('%') || value.split('%').length !== 2) return false;
  const filled = resolve(command.directory, value.split('%').join(stem));
  if (filled === job.output || prerequisites.some(({ to }) => build.canonical(to.name) === filled)) return true;
  if (build.files.exists(build.absolute(resolve(command.directory, value)))) return false;
  if (value !== '%') return LIKE_A_PATTERN.test(value) && (command.isModelled || !isQuoted);
  // A lone `%` that comes twice, or beside `xargs`, is a placeholder.
  const isPlaceholder = script.text.split('%').length > 2 || script.commands.some(({ name }) => name === 'xargs');
  return !isQuoted && !command.isModelled && !isPlaceholder;
}

export function percentsIn(model: Model, scriptLine: ScriptLine, command: Command): StrayPercent[] {
  const words = new Map(pathWordsOf(command).map((word) => [word.start, word]));
  return [...words.values()].flatMap((word) => {
    if (!word.value.includes('%')) return [];
    // To the shell, `%<` is the word `%` and a redirection.
    const written = scriptLine.line.text.slice(word.start, word.end + 1);
    const slip = /(?<=^["']?|[/=]|^-o)%(<|[@^](?![\w@^]))/.exec(written);
    const start = word.start + (slip?.index ?? written.indexOf('%'));
    if (slip) return { start, end: start + 2, meant: slip[1] ?? '', command, word };
    const isStem = word.start <= start && start < word.end && isMeantAsStem(model, scriptLine, command, word);
    return isStem ? { start, end: start + 1, meant: '*', command, word } : [];
  });
}

/** `$%` before a suffix. It is the member of an archive, and empty for any other target. */
export function membersForStemsIn({ job, line }: ScriptLine): Span[] {
  if (job.action.stem === undefined || job.target.name.includes('(') || !line.written.cooked.includes('%')) return [];
  return emptyExpansionsIn(line)
    .filter((it) => variableOf(it) === '%' && /^\.\w/.test(line.text.slice(it.end, it.end + 2)))
    .map(({ span }) => span);
}
