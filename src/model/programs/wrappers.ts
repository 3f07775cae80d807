// Programs that only run the rest of their command line.
import { programName, type Word } from '../../recipe/command.js';
import type { Unwrapped } from '../../recipe/program-table.js';
import { rowOf } from './table.js';

const ASSIGNMENT = /^([A-Za-z_]\w*)=/;

/** Where the command starts that the word at `from` wraps. */
function wrappedAt(words: readonly Word[], from: number): number | undefined {
  const program = rowOf(programName(words[from]));
  if (program?.data.wrapsAfter === undefined) return undefined;
  // Without a mode, `libtool` is the archiver of macOS.
  if (program.options.has('--mode') && !words.some(({ value }) => value.startsWith('--mode'))) return undefined;
  let index = from + 1;
  for (; index < words.length; index++) {
    const value = words[index]?.value ?? '';
    if (!value.startsWith('-') && !ASSIGNMENT.test(value)) break;
    if (program.data.open?.split(' ').some((option) => value.startsWith(option))) return undefined;
    if (program.takesValue(value)) index++;
  }
  index += program.data.wrapsAfter;
  return index < words.length ? index : undefined;
}

export function unwrap(words: readonly Word[]): Unwrapped {
  const wrappers: string[] = [];
  let start = 0;
  for (;;) {
    // libtool is a script, and is usually handed to the shell.
    const isScript =
      programName(words[start + 1]) === 'libtool' && rowOf(programName(words[start]))?.traits.has('interprets');
    const at = isScript ? start + 1 : start;
    const next = wrappedAt(words, at);
    if (next === undefined) break;
    wrappers.push(programName(words[at]));
    start = next;
  }
  const assignments = words.slice(0, start).flatMap(({ value }) => {
    const name = ASSIGNMENT.exec(value)?.[1];
    return name ? [[name, value.slice(name.length + 1)] as const] : [];
  });
  return { words: start === 0 ? words : words.slice(start), wrappers, assignments };
}
