import type { Script, Word } from './command.js';
import { STOPS, WAIVED } from './shell/fates.js';
import { invoke } from './shell/invoke.js';
import type { Frame } from './shell/frame.js';
import { ShellState, type ScriptContext } from './shell/state.js';
import { Walker } from './shell/walker.js';

/** Anything that makes a line more than a program and its blank-separated arguments. */
const SYNTAX = /[;&|<>()$`"'\\#*?[\]{}~!\n]/;
const KEYWORDS = new Set('if then elif else fi for while until do done case esac in function select'.split(' '));

/** Before shell syntax or a command that changes the shell, a hole can only be `@`, nothing, or a command with its separator. */
const LEADING_HOLES = /^[\uFDD0-\uFDEF][\uFDD0-\uFDEF \t]{0,60}(?=(?:if|for|while|until|case|set|cd|export|\{)\s|\()/;

/** Most recipe lines are plain words, and need no parser. */
function plainWords(text: string): Word[] | undefined {
  if (SYNTAX.test(text)) return undefined;
  const words: Word[] = [];
  let start = 0;
  for (const value of text.replaceAll('\t', ' ').split(' ')) {
    if (value !== '') words.push({ value, start, end: start + value.length, isQuoted: false, isGlob: false });
    start += value.length + 1;
  }
  const program = words[0]?.value;
  return program === undefined || program.includes('=') || KEYWORDS.has(program) ? undefined : words;
}

/** Reduces one expanded recipe line, without make's `@-+` prefixes, to the commands that it runs. */
export function analyseScript(text: string, context: ScriptContext): Script {
  const walker = new Walker();
  const leading = LEADING_HOLES.exec(text)?.[0] ?? '';
  const rest = leading === '' ? text : ' '.repeat(leading.length) + text.slice(leading.length);
  const fate = context.ignoresErrors ? WAIVED : STOPS;
  const frame: Frame = {
    state: new ShellState(context),
    source: { text: rest, span: (start, end) => ({ start, end }) },
    fate,
    exitFate: fate,
    returnFate: fate,
    isTested: false,
    isConditional: false,
    isInLoop: false,
    isInSubshell: false,
    printsTo: 'line',
    depth: 0,
  };
  if (leading !== '') walker.unknown({ pos: 0, end: leading.length }, frame);
  const words = plainWords(rest);
  if (words) invoke(walker, { words, start: words[0]?.start ?? 0, end: words.at(-1)?.end ?? 0 }, frame);
  else walker.runSource(frame);
  const { errors, commands, inheritedVariables, definedVariables } = walker;
  return { text, errors, commands, inheritedVariables, definedVariables };
}
