// Programs that copy, move, link, create and remove files.
import { UNKNOWN, hasHole } from '../../eval/hole.js';
import { baseName, directoryOf, normalize } from '../../files/paths.js';
import type { Word } from '../../recipe/command.js';
import type { Tool, ToolCall } from './call.js';

const TARGET_OPTIONS = 't target-directory S suffix';

/** Notes where the sources of cp, mv, ln or install land, and returns them. */
function place(call: ToolCall): Word[] {
  const [named] = call.values('t target-directory');
  const sources = named ? call.operands : call.operands.slice(0, -1);
  const destination = named ?? call.operands.at(-1);
  if (!destination || sources.length === 0) {
    call.isModelled = false;
    return [];
  }
  const isSeveral = sources.length > 1 || sources.some((source) => source.isGlob);
  const isInto = named || isSeveral || (!call.has('T no-target-directory') && call.isDirectory(destination));
  if (!isInto) call.note(call.writes, [destination]);
  else {
    for (const { value } of sources) {
      const name = call.has('parents') ? value : baseName(normalize(value));
      call.noteAs(call.writes, destination, `${destination.value}/${name}`, 'operand');
    }
  }
  // An unknown destination may be a directory, and a directory brings its contents along.
  if (!isInto && hasHole(baseName(destination.value))) call.isModelled = false;
  if (sources.some((source) => call.isDirectory(source))) call.isModelled = false;
  return sources;
}

const copy: Tool = (call) => {
  call.parse(TARGET_OPTIONS);
  call.note(call.reads, place(call));
  if (call.has('r R a recursive archive parents')) call.isModelled = false;
};

const move: Tool = (call) => {
  call.parse(TARGET_OPTIONS);
  const sources = place(call);
  call.note(call.reads, sources);
  call.note(call.removes, sources);
};

const link: Tool = (call) => {
  const [only, second] = call.parse(TARGET_OPTIONS);
  const isSymbolic = call.has('s symbolic');
  if (only && !second && !call.has('t target-directory')) {
    return call.noteAs(call.writes, only, baseName(normalize(only.value)), 'default');
  }
  if (
    isSymbolic &&
    second &&
    call.operands.length === 2 &&
    call.has('n h no-dereference') &&
    !/[/.]$/.test(second.value)
  ) {
    return call.note(call.writes, [second]);
  }
  const sources = place(call);
  // A symbolic link only holds a name.
  return call.note(call.reads, isSymbolic ? [] : sources);
};

const install: Tool = (call) => {
  const operands = call.parse(`${TARGET_OPTIONS} m mode o owner g group strip-program`);
  if (call.has('d directory')) return call.note(call.makesDirectories, operands);
  call.note(call.reads, place(call));
  if (!call.has('D')) return undefined;
  for (const { path, word } of call.writes)
    call.makesDirectories.push({ path: directoryOf(path), word, via: 'option' });
  return undefined;
};

const remove: Tool = (call) => call.note(call.removes, call.parse());

const makeTemporary: Tool = (call) => {
  const [program] = call.words;
  if (program) call.noteAs(call.writes, program, `/tmp/${UNKNOWN}`, 'default');
};

export const FILE_TOOLS: Readonly<Record<string, Tool>> = {
  cp: copy,
  mv: move,
  ln: link,
  'install ginstall': install,
  'rm rmdir unlink': remove,
  mkdir: (call) => call.note(call.makesDirectories, call.parse('m mode')),
  touch: (call) => call.note(call.writes, call.parse('r reference d date t'), 'touch'),
  truncate: (call) => call.note(call.writes, call.parse('s size r reference'), 'in-place'),
  mktemp: makeTemporary,
  dd: (call) => {
    const isUpdate = call.parse().some((word) => /^(?:conv=.*notrunc|seek=|oflag=.*append)/.test(word.value));
    for (const word of call.operands) {
      if (word.value.startsWith('if=')) call.noteAs(call.reads, word, word.value.slice(3), 'option');
      if (word.value.startsWith('of='))
        call.noteAs(call.writes, word, word.value.slice(3), isUpdate ? 'in-place' : 'option');
    }
  },
};
