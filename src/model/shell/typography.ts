// The characters that a word processor or a web page puts in the place of a space, a dash or a quote.
import { hasHole } from '../../eval/hole.js';
import { deepOriginOf } from '../../eval/origin.js';
import type { Source, Span } from '../../eval/source.js';
import { resolve } from '../../files/paths.js';
import type { Command, Word } from '../../recipe/command.js';
import { spanInLine } from '../../recipe/job.js';
import type { Model } from '../model.js';
import { openAtEnd } from '../variables/use.js';
import type { ScriptLine } from './lines.js';

export interface Typographic {
  readonly kind: 'space' | 'dash' | 'quote';
  /** Where the character is written. */
  readonly at: Span;
  /** Undefined for a dash that may stand for one hyphen or for two. */
  readonly plain: string | undefined;
}

const SPACE = /[\u00a0\u2002-\u200a\u202f\u3000]/;
const DASH = /[\u2010-\u2015\u2212]/;
const QUOTE = /[\u2018\u2019\u201c-\u201e]/;
const ANY = new RegExp([SPACE, DASH, QUOTE].map(({ source }) => source).join('|'), 'g');
const OPENS_QUOTE = /(?<=^|[\s=(,])[\u2018\u2019\u201c-\u201e]/g;

const plainQuote = (character: string): string => ('\u2018\u2019'.includes(character) ? "'" : '"');

/** The offsets of the curly quotes that open a word, and of those that close them. An apostrophe is neither. */
function pairedQuotes(text: string): Set<number> {
  const paired = new Set<number>();
  for (const { index, 0: opening } of text.matchAll(OPENS_QUOTE)) {
    if (paired.has(index)) continue;
    const closes = plainQuote(opening) === '"' ? /[\u201c\u201d]/ : /[\u2018\u2019](?!\w)/;
    const length = text.slice(index + 1).search(closes);
    if (length >= 0) paired.add(index).add(index + 1 + length);
  }
  return paired;
}

/** Editors turn `--` into a dash as readily as `-`, so only the option tells which was meant. */
function hyphensFor({ compiler, traits }: Command, head: string, name: string): string | undefined {
  const isShort = /^[A-Za-z](?![A-Za-z])/.test(name) || (traits.has('takes-files') && name.length <= 3);
  return head !== '' || name.startsWith('-') || isShort || (compiler && name !== 'version') ? '-' : undefined;
}

function inWord(command: Command, text: string, word: Word, offset: number): Omit<Typographic, 'at'> | undefined {
  const [head, character, tail] = [
    text.slice(word.start, offset),
    text.charAt(offset),
    text.slice(offset + 1, word.end),
  ];
  if (openAtEnd(head) !== '' || head.endsWith('\\')) return undefined;
  if (SPACE.test(character)) return { kind: 'space', plain: ' ' };
  if (DASH.test(character)) {
    const isInOption = /^(?:[-\u2010-\u2015\u2212][\w-]*)?$/.test(head) && /^[-A-Za-z\u2010-\u2015]/.test(tail);
    return isInOption
      ? { kind: 'dash', plain: DASH.test(tail.charAt(0)) ? '-' : hyphensFor(command, head, tail) }
      : undefined;
  }
  const isPaired = pairedQuotes(text.slice(command.start, command.end)).has(offset - command.start);
  return isPaired ? { kind: 'quote', plain: plainQuote(character) } : undefined;
}

export function typographyInLine({ build }: Model, { line, script }: ScriptLine): Typographic[] {
  return [...line.text.matchAll(ANY)].flatMap(({ index, 0: character }) => {
    const holdsIt = ({ start, end }: Command | Word): boolean => start <= index && index < end;
    const [command] = script.commands.filter(holdsIt).sort((a, b) => b.start - a.start);
    if (!command) return [];
    const isProse = command.traits.has('prints') || command.name === ':' || command.name === 'true';
    const word = [...(isProse ? [] : command.words), ...command.writes.map((use) => use.word)].find(holdsIt);
    if (!word || (!hasHole(word.value) && build.files.exists(build.absolute(resolve(command.directory, word.value)))))
      return [];
    const found = inWord(command, line.text, word, index);
    const at = found && deepOriginOf(spanInLine(line, { start: index, end: index + 1 }))?.span;
    return found && at?.source.text.slice(at.start, at.end) === character ? { ...found, at } : [];
  });
}

/** Those that make itself stumbles over. Indentation is another matter, and a value is judged where it is used. */
export function typographyInText({ build, variables }: Model, source: Source): Typographic[] {
  return [...source.text.matchAll(ANY)].flatMap(({ index, 0: character }): Typographic | [] => {
    if (DASH.test(character)) return [];
    const at = { source, start: index, end: index + 1 };
    const use = variables.useAt(at);
    if (use.isInDefine || use.site === 'comment') return [];
    const head = source.text.slice(source.text.lastIndexOf('\n', index) + 1, index);
    if (QUOTE.test(character)) {
      const opensWithQuote = /^\s*(?:else\s+)?ifn?eq\s+[\u2018\u2019\u201c-\u201e]/.test(head + character);
      return opensWithQuote ? { kind: 'quote', at, plain: plainQuote(character) } : [];
    }
    const followsFunction = /\$[({][a-z-]+$/.test(head);
    const isSyntax = use.site !== 'shell' && use.site !== 'value' && use.calls.length === 0 && head.trim() !== '';
    const isInFileName = build.files.exists(build.absolute(use.prefix + character + use.suffix));
    return followsFunction || (isSyntax && !isInFileName) ? { kind: 'space', at, plain: ' ' } : [];
  });
}
