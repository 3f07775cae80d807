// Whether the first word of a continued line was meant as a command of its own, rather than as an argument.
import { hasHole } from '../../eval/hole.js';
import { resolve } from '../../files/paths.js';
import type { Build } from '../build.js';
import type { Command, Word } from '../../recipe/command.js';
import { isWellKnownProgram } from '../programs/effects.js';

interface Continuation {
  readonly command: Command;
  readonly previous: Word;
  readonly word: string;
  /** The other words on its physical line. */
  readonly args: readonly Word[];
  readonly isKnown: boolean;
  /** It is the command's own program over again. */
  readonly isRepeat: boolean;
  /** It is indented further than the command, as arguments are. */
  readonly isDeeper: boolean;
}

/** Commands whose operands are never the names of programs. */
const TAKES_FILES = /^(?:cp|mv|rm|rmdir|mkdir|touch|ln|install|chmod|cat|tar|zip|gzip|ar|ranlib|strip|set)$/;
/** Programs that are as likely to be a goal, a directory or a plain word. */
const ALSO_A_WORD =
  /^(?:install|test|zip|tar|strip|size|diff|patch|docker|doxygen|valgrind|source|python|perl|lua|go|java|node|as|set|read|type|which|env|local|\.|:)$/;
const HAS_SUBCOMMANDS = /^(?:git|go|cargo|npm|yarn|pnpm|docker|podman|kubectl|helm|pip3?|poetry)$/;
const SUBCOMMAND = /^(?:add|apply|build|ci|commit|compose|fmt|install|mod|publish|pull|push|run|tag|test|vet)$/;

function indentAt(text: string, offset: number): number {
  return /^[ \t]*/.exec(text.slice(text.lastIndexOf('\n', offset - 1) + 1, offset))?.[0].length ?? 0;
}

function afterMessage({ previous, word, args, isKnown, isRepeat, isDeeper, command }: Continuation): boolean {
  if (!isKnown || previous === command.words[0]) return false;
  if (isRepeat) return args.length > 0;
  const hasOption = args[0]?.isQuoted === true || args[0]?.value.startsWith('-') === true;
  const standsApart = !isDeeper && !ALSO_A_WORD.test(word);
  return previous.isQuoted
    ? hasOption || standsApart
    : standsApart && args.some(({ value }) => /^-|\w[./]\w/.test(value));
}

/** Any other program may take a command, or a list of packages; only a call that can be neither gives it away. */
function afterUnknownProgram({ command, previous, word, args, isRepeat, isDeeper }: Continuation): boolean {
  const [first] = args;
  if (!first || isDeeper) return false;
  if (isRepeat && (first.value === command.words[1]?.value || command.reads.some(({ via }) => via === 'program')))
    return true;
  const earlier = command.words.filter(({ start }) => start <= previous.start);
  const takesCommand = earlier.some(({ value }) => /^(?:run|exec|x|dlx|--|-c|foreach|shell)$/.test(value));
  const isComplete = SUBCOMMAND.test(earlier[1]?.value ?? '') && (isRepeat || earlier[1]?.value !== 'compose');
  if (takesCommand || !isComplete || !HAS_SUBCOMMANDS.test(command.name)) return false;
  return isRepeat ? SUBCOMMAND.test(first.value) : /^(?:echo|rm|mkdir|cp|mv|cd)$/.test(word);
}

function amongFiles(build: Build, { command, word, args, isKnown, isRepeat, isDeeper }: Continuation): boolean {
  const isFile = (name: string): boolean => {
    const path = resolve(command.directory, name);
    return (
      [path, `${path}.c`].some((it) => build.files.exists(build.absolute(it))) || build.graph.find(path) !== undefined
    );
  };
  const output = command.compiler?.outputs[0];
  if (output && word === `./${output.word.value}`) return true;
  const hasOption = args[0]?.value.startsWith('-') === true;
  if (hasOption && command.name === 'mkdir' && !isDeeper) return true;
  // A target called `install` is a task, not a file.
  if (!isKnown || (isFile(word) && word !== 'install')) return false;
  if ((command.compiler && word !== 'install') || (word === 'make' && !command.subMake)) return true;
  if (args.length === 0 || isRepeat || !ALSO_A_WORD.test(word)) return args.length > 0;
  const namesFile =
    command.name === 'mkdir' && args.some(({ value }) => build.files.kind(build.absolute(value)) === 'file');
  return !command.subMake && (namesFile || hasOption);
}

export function startsCommand(build: Build, text: string, command: Command, index: number): boolean {
  const { words, name } = command;
  const [program, previous, first] = [words[0], words[index - 1], words[index]];
  if (!program || !previous || !first || first.start - previous.end < 2) return false;
  if (first.isQuoted || hasHole(first.value)) return false;
  if (!text.slice(previous.end, first.start).includes('\\\n') || /^-[oCIL]$/.test(previous.value)) return false;
  const lineEnd = text.indexOf('\n', first.end) >>> 0;
  const args = words.slice(index + 1, index + 20).filter(({ start }) => start < lineEnd);
  const word = first.value;
  const isKnown = !word.includes('/') && isWellKnownProgram(word.replace(/^[@-]+/, ''));
  if (/^-?@/.test(word)) return isKnown;
  if (word.startsWith('-')) return /^-(?:rm|rmdir|mkdir)$/.test(word) && args.length > 0 && TAKES_FILES.test(name);
  if (
    name === 'export' ||
    (/^(?:\.|source)$/.test(name) && previous.value.endsWith('/activate')) ||
    (name === 'cd' && index > 1)
  )
    return isKnown || word.startsWith('./');
  const isRepeat = word === program.value && (isKnown || word.includes('/'));
  const isDeeper = indentAt(text, first.start) > indentAt(text, program.start);
  const continuation = { command, previous, word, args, isKnown, isRepeat, isDeeper };
  if (name === 'echo' || name === 'printf') return afterMessage(continuation);
  const takesFiles = TAKES_FILES.test(name) || command.compiler !== undefined || command.subMake !== undefined;
  return takesFiles ? amongFiles(build, continuation) : afterUnknownProgram(continuation);
}
