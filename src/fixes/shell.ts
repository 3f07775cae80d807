// Edits to the shell code of a recipe.
import { editableOriginOf } from '../eval/origin.js';
import { textOf, type Span } from '../eval/source.js';
import type { Command } from '../recipe/command.js';
import { expansionsIn } from '../recipe/expansions.js';
import { spanInLine, type Job, type JobLine } from '../recipe/job.js';
import { insertAfter, insertBefore, replace, type Change } from './changes.js';

/** More lines than this are better served by `.ONESHELL` or a script. */
const MAX_JOINED_LINES = 50;

/** Joins the lines with `&& \`, when they follow each other in the file and nothing but `@` would be lost. */
export function joinLines(lines: readonly JobLine[]): Change[] {
  if (lines.length > MAX_JOINED_LINES) return [];
  const changes: Change[] = [];
  for (const [index, line] of lines.entries()) {
    if (/[-+]/.test(line.prefix) || /#|[;&]\s*$/.test(line.text)) return [];
    const next = lines[index + 1];
    if (!next) break;
    const gap = gapBetween(line, next);
    const [, indent] = (gap && /^\n([ \t]*)@*$/.exec(textOf(gap))) ?? [];
    if (!gap || indent === undefined) return [];
    changes.push(replace(gap, ` && \\\n${indent}`));
  }
  return changes;
}

/** Puts `|| true` in the place of a `-` before the command. Nothing does the same in a pipe. */
export function ignoreFailure(line: JobLine, command: Command, prefix: Span): Change[] {
  const before = line.text.slice(0, command.start).replaceAll('\\\n', ' ').trimEnd();
  const after = line.text.slice(command.end).replaceAll('\\\n', ' ').trimStart();
  if (line.script?.errors.length || before.endsWith('|') || after.startsWith('|')) return [];
  const whole = spanInLine(line, command);
  return before.endsWith('&&') || after.startsWith('&&')
    ? [replace(prefix, '{ '), insertAfter(whole, ' || true; }')]
    : [replace(prefix, ''), insertAfter(whole, ' || true')];
}

/** In `$(RM) x` the `-f` goes into the recipe, and not into the variable. */
export function forceRemoval(job: Job, command: Command): Change {
  const [program = command] = command.words;
  const [operand] = command.removes;
  const isInVariable = expansionsIn(job.lineOf(command)).some(
    ({ start, end }) => start <= program.start && program.end < end,
  );
  return operand && isInVariable && !command.words.some(({ value }) => value === '--')
    ? insertBefore(job.spanOf(command, operand.word), '-f ')
    : insertAfter(job.spanOf(command, program), ' -f');
}

/** Adds operands to a plain `rm -f`. */
export function removeAlso(job: Job, command: Command, names: readonly string[]): Change[] {
  const { name, options, directory, isConditional, isInLoop, words } = command;
  const isPlain = name === 'rm' && options.has('-f') && directory === '.' && !isConditional && !isInLoop;
  return isPlain ? [insertAfter(job.spanOf(command, words.at(-1)), ` ${names.join(' ')}`)] : [];
}

/** What is written between the end of one span and the start of a line, if they are in one file. */
function gapBetween(first: Span, line: JobLine): Span | undefined {
  const from = editableOriginOf({ ...first, start: first.end - 1 }, 'end')?.span;
  const to = editableOriginOf({ ...line, end: line.start + 1 }, 'start')?.span;
  return from && to?.source === from.source ? { source: from.source, start: from.end, end: to.start } : undefined;
}

/** Ends a line with `\`, when the next one follows it in the file and has no `@` or `+`. */
export function continueLine(line: JobLine, next: JobLine): Change[] {
  const gap = gapBetween(line, next);
  const isPlain = gap && /^\n[ \t]*-{0,2}$/.test(textOf(gap)) && !/#|[;&]\s*$/.test(line.text);
  return isPlain ? [insertAfter(line, ' \\')] : [];
}

/** Makes prerequisites of the recipe line that stands right below the rule line. */
export function moveToRuleLine({ rule }: Job, line: JobLine): Change[] {
  const gap = gapBetween(rule.span, line);
  const isList = line.script?.commands.length === 1 && !/[<>"'=#]|\s-|\$[@<^]/.test(line.written.cooked);
  return gap && isList && /^\s+$/.test(textOf(gap)) ? [replace(gap, ' ')] : [];
}
