// Where a command that was meant to stand alone has become more words of the one before it.
import { hasHole } from '../../eval/hole.js';
import type { Span } from '../../eval/source.js';
import { directoryOf, resolve } from '../../files/paths.js';
import type { Command, Word } from '../../recipe/command.js';
import { foreachCallsIn } from '../../recipe/expansions.js';
import { spanInLine } from '../../recipe/job.js';
import type { Model } from '../model.js';
import type { ScriptLine } from './lines.js';

export interface Join {
  readonly by: 'foreach' | 'backslash';
  readonly at: Span;
  /** The first word of the command that does not run. */
  readonly lost: string;
  /** The program that gets its words, unless the shell rejects the line. */
  readonly host: string | undefined;
}

/** The words of a command that stand on one of its continued lines. */
interface Row {
  readonly command: Command;
  readonly earlier: readonly Word[];
  readonly previous: Word;
  readonly word: string;
  readonly args: readonly Word[];
  readonly isKnown: boolean;
  /** It names a program, and may as well be a goal, a directory or a plain word. */
  readonly isAlsoAWord: boolean;
  /** It is the command's own program over again. */
  readonly isRepeat: boolean;
  /** It is indented further than the command, as arguments are. */
  readonly isDeeper: boolean;
}

const BLANKS = /(?:\s|\\\n)*/y;

function skipBlanks(text: string, offset: number): number {
  BLANKS.lastIndex = offset;
  return offset + (BLANKS.exec(text)?.[0].length ?? 0);
}

function indentAt(text: string, offset: number): number {
  const start = text.lastIndexOf('\n', offset - 1) + 1;
  return skipBlanks(text, start) - start;
}

const isOption = (word: Word | undefined): boolean => word?.value.startsWith('-') === true;

function followsMessage({ earlier, previous, args, isKnown, isAlsoAWord, isRepeat, isDeeper }: Row): boolean {
  if (!isKnown || earlier.length === 1) return false;
  if (isRepeat) return args.length > 0;
  const standsApart = !isDeeper && !isAlsoAWord;
  return previous.isQuoted
    ? standsApart || isOption(args[0]) || args[0]?.isQuoted === true
    : standsApart && args.some((word) => isOption(word) || /\w[./]\w/.test(word.value));
}

function followsFiles({ build }: Model, row: Row): boolean {
  const { command, word, args, isKnown, isAlsoAWord, isRepeat, isDeeper } = row;
  const { compiler, subMake, traits, directory } = command;
  const kindOf = (name: string): string | undefined => build.files.kind(build.absolute(resolve(directory, name)));
  if (compiler?.outputs.some((output) => word === `./${output.word.value}`)) return true;
  if (isOption(args[0]) && traits.has('makes-folders') && !isDeeper) return true;
  // A target called `install` is a task, not a file.
  const isFile = [word, `${word}.c`].some((name) => build.files.exists(build.absolute(resolve(directory, name))));
  if (!isKnown || (word !== 'install' && (isFile || build.graph.find(resolve(directory, word))))) return false;
  if ((compiler && word !== 'install') || (word === 'make' && !subMake)) return true;
  if (args.length === 0 || isRepeat || !isAlsoAWord) return args.length > 0;
  const namesFile = traits.has('makes-folders') && args.some(({ value }) => kindOf(value) === 'file');
  return !subMake && (namesFile || isOption(args[0]));
}

/** Any other program may take a command, or a list of packages; only a call that can be neither gives it away. */
function followsOther(
  { programs }: Model,
  { command, earlier, word, args: [first], isRepeat, isDeeper }: Row,
): boolean {
  if (!first || isDeeper) return false;
  if (isRepeat && (first.value === command.words[1]?.value || command.reads.some(({ via }) => via === 'program')))
    return true;
  const subcommands = programs.rowOf(command.name)?.subcommands;
  const takesCommand = earlier.some(({ value }) => ['run', 'exec', 'foreach', '--', '-c'].includes(value));
  if (takesCommand || !subcommands?.has(earlier[1]?.value ?? '')) return false;
  if (isRepeat) return subcommands.has(first.value);
  // `git worktree add …` and `docker compose rm` have a second sub-command, which may look like a program.
  const step = subcommands.get(earlier[1]?.value ?? '');
  const awaitsMore = step?.subcommands.size || (earlier.length === 2 && step?.traits.has('fetches'));
  if (awaitsMore || step?.traits.has('runs-command')) return false;
  const traits = programs.rowOf(word)?.traits;
  return (
    (['prints', 'removes', 'makes-folders', 'moves'] as const).some((it) => traits?.has(it)) ||
    word === 'cp' ||
    word === 'cd'
  );
}

function isMeantAsCommand(model: Model, row: Row): boolean {
  const { command, earlier, previous, word, args, isKnown } = row;
  const { name, traits } = command;
  const takesFiles = traits.has('takes-files') || name === 'set';
  if (word.startsWith('@') || word.startsWith('-@')) return isKnown;
  if (word.startsWith('-')) return takesFiles && args.length > 0 && ['-rm', '-rmdir', '-mkdir'].includes(word);
  const isComplete =
    traits.has('changes-shell') &&
    (name === 'export' || (name === 'cd' ? earlier.length > 1 : previous.value.endsWith('/activate')));
  if (isComplete) return isKnown || word.startsWith('./');
  if (traits.has('prints')) return followsMessage(row);
  return takesFiles || command.compiler || command.subMake ? followsFiles(model, row) : followsOther(model, row);
}

function joinedByBackslash(model: Model, { line }: ScriptLine, command: Command): Join | undefined {
  const { text } = line;
  const { words } = command;
  const breaks = words.flatMap(({ start }, index) =>
    index > 0 && text.slice(words[index - 1]?.end, start).includes('\\\n') ? [index] : [],
  );
  for (const [count, index] of breaks.entries()) {
    const [program, previous, first] = [words[0], words[index - 1], words[index]];
    if (!program || !previous || !first || first.isQuoted || hasHole(first.value)) continue;
    if (model.programs.takesValue(command, previous.value) || /^-[oCIL]$/.test(previous.value)) continue;
    const word = first.value;
    const known = model.programs.rowOf(word);
    const args = words.slice(index + 1, breaks[count + 1]);
    const isKnown = !word.includes('/') && model.programs.isWellKnown(word.replace(/^[@-]+/, ''));
    const lacksSubcommand = (known?.subcommands.size ?? 0) > 0 && !known?.subcommands.has(args[0]?.value ?? '');
    const row: Row = {
      command,
      get earlier() {
        return words.slice(0, index);
      },
      previous,
      word,
      args,
      isKnown,
      isAlsoAWord: lacksSubcommand || known?.traits.has('is-common-word') === true,
      isRepeat: word === program.value && (isKnown || word.includes('/')),
      isDeeper: indentAt(text, first.start) > indentAt(text, program.start),
    };
    if ((!isKnown && !word.includes('/') && !isOption(args[0])) || !isMeantAsCommand(model, row)) continue;
    const at = spanInLine(line, { start: text.lastIndexOf('\\', first.start), end: first.end });
    return { by: 'backslash', at, lost: word, host: command.name };
  }
  return undefined;
}

/** A round of one word is an argument, unless each is a program in the same place. */
function isWholeRound({ words: [program, next], end }: Command, roundEnd: number): boolean {
  if (!program || !next || program.start >= roundEnd) return false;
  const areAlike =
    [program, next].every(({ value }) => value.includes('/')) && directoryOf(program.value) === directoryOf(next.value);
  return end <= roundEnd || next.start < roundEnd || areAlike;
}

/** A `$(foreach)` whose first round starts a command, and whose second round only adds to one. */
function joinedByForeach({ line, script: { commands, errors } }: ScriptLine): Join | undefined {
  const { text } = line;
  for (const { pieces, span } of foreachCallsIn(line)) {
    const [one, two = 0] = pieces;
    if (one === undefined || two <= 0 || one < -line.prefix.length) continue;
    const [first, second] = [skipBlanks(text, Math.max(0, one)), skipBlanks(text, two)];
    if (first >= two || second >= text.length || text.slice(first, second).includes('#')) continue;
    const started = commands.find(({ start, words }) => start === first && words.length > 0);
    const host = commands.find(({ start, end }) => start < second && second < end);
    const isSwallowed = host && !commands.some(({ start }) => start === second);
    const isJoined = isSwallowed && started && (started !== host || isWholeRound(started, two));
    const isRejected =
      errors[0]?.offset === second && ['(', '{ ', 'if ', 'for '].some((it) => text.startsWith(it, first));
    if (isJoined || isRejected)
      return { by: 'foreach', at: span, lost: text.slice(second).split(/\s/, 1)[0] ?? '', host: host?.name };
  }
  return undefined;
}

export function joinIn(model: Model, scriptLine: ScriptLine): Join | undefined {
  let join = joinedByForeach(scriptLine);
  if (!scriptLine.line.text.includes('\\\n')) return join;
  for (const command of scriptLine.script.commands) join ??= joinedByBackslash(model, scriptLine, command);
  return join;
}
