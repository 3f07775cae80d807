// Programs that copy, move, link, create and remove files.
import { UNKNOWN, hasHole } from '../../../eval/hole.js';
import { baseName, directoryOf, normalize } from '../../../files/paths.js';
import type { Word } from '../../../recipe/command.js';
import type { ToolCall } from '../call.js';
import type { Rows } from '../row.js';

const PLACING_FLAGS =
  '-bZ -f|--force -i|--interactive -v|--verbose -T|--no-target-directory --backup --context --strip-trailing-slashes';
const PLACING_VALUED = '-t|--target-directory -S|--suffix';

/** Notes where the sources of cp, mv, ln or install land, and returns them. */
function place(call: ToolCall): Word[] {
  const [named] = call.values('-t');
  const sources = named ? call.operands : call.operands.slice(0, -1);
  const destination = named ?? call.operands.at(-1);
  if (!destination || sources.length === 0) {
    call.isModelled = false;
    return [];
  }
  const isSeveral = sources.length > 1 || sources.some((source) => source.isGlob);
  const isInto = named || isSeveral || (!call.has('-T') && call.isDirectory(destination));
  if (!isInto) call.note(call.writes, [destination]);
  else {
    for (const { value } of sources) {
      const name = call.has('--parents') ? value : baseName(normalize(value));
      call.noteAs(call.writes, destination, `${destination.value}/${name}`, 'operand');
    }
  }
  // An unknown destination may be a directory, and a directory brings its contents along.
  if (!isInto && hasHole(baseName(destination.value))) call.isModelled = false;
  if (sources.some((source) => call.isDirectory(source))) call.isModelled = false;
  return sources;
}

function copy(call: ToolCall): void {
  call.parse();
  call.note(call.reads, place(call));
}

function move(call: ToolCall): void {
  call.parse();
  const sources = place(call);
  call.note(call.reads, sources);
  call.note(call.removes, sources);
}

function link(call: ToolCall): void {
  const [only, second, third] = call.parse();
  if (only && !second && !call.has('-t')) call.noteAs(call.writes, only, baseName(normalize(only.value)), 'default');
  else if (second && !third && call.has('-s') && call.has('-n') && !/[/.]$/.test(second.value))
    call.note(call.writes, [second]);
  else {
    const sources = place(call);
    // A symbolic link only holds a name.
    if (!call.has('-s')) call.note(call.reads, sources);
  }
}

function install(call: ToolCall): void {
  const operands = call.parse();
  if (call.has('-d')) call.note(call.makesDirectories, operands);
  else call.note(call.reads, place(call));
  for (const { path, word } of call.has('-D') ? call.writes : [])
    call.makesDirectories.push({ path: directoryOf(path), word, via: 'option' });
}

function dd(call: ToolCall): void {
  const isUpdate = call.parse().some((word) => /^(?:conv=.*notrunc|seek=|oflag=.*append)/.test(word.value));
  for (const word of call.operands) {
    if (word.value.startsWith('if=')) call.noteAs(call.reads, word, word.value.slice(3), 'option');
    if (word.value.startsWith('of='))
      call.noteAs(call.writes, word, word.value.slice(3), isUpdate ? 'in-place' : 'option');
  }
}

export const FILE_TOOLS: Rows = {
  cp: {
    traits: ['copies', 'takes-files', 'needs-distinct-files'],
    flags:
      `${PLACING_FLAGS} -dHpxX -r|-R|--recursive -a|--archive -l|--link -L|--dereference -n|--no-clobber -u|--update ` +
      '-P|--no-dereference -s|--symbolic-link --preserve --parents --reflink --remove-destination',
    valued: `${PLACING_VALUED} --no-preserve --sparse`,
    open: '-r -a --parents',
    needs: 2,
    effects: copy,
  },
  mv: {
    traits: ['moves', 'takes-files'],
    flags: `${PLACING_FLAGS} -n|--no-clobber -u|--update`,
    valued: PLACING_VALUED,
    needs: 2,
    effects: move,
  },
  ln: {
    traits: ['links', 'takes-files'],
    flags: `${PLACING_FLAGS} -dFLP -s|--symbolic -n|-h|--no-dereference -r|--relative`,
    valued: PLACING_VALUED,
    effects: link,
  },
  'install ginstall': {
    traits: ['copies', 'installs', 'takes-files', 'needs-distinct-files', 'is-common-word'],
    flags: `${PLACING_FLAGS} -cD -C|--compare -d|--directory -p|--preserve-timestamps -s|--strip`,
    valued: `${PLACING_VALUED} -m|--mode -o|--owner -g|--group --strip-program`,
    needs: 2,
    effects: install,
  },
  'rm unlink': {
    traits: ['removes', 'takes-files'],
    flags:
      '-I -f|--force -i|--interactive -r|-R|--recursive -d|--dir -v|--verbose --one-file-system --preserve-root ' +
      '--no-preserve-root',
    operands: 'removed',
  },
  rmdir: {
    traits: ['removes', 'takes-files'],
    flags: '-p|--parents -v|--verbose --ignore-fail-on-non-empty',
    operands: 'removed',
  },
  mkdir: {
    traits: ['makes-folders', 'takes-files'],
    flags: '-Z -p|--parents|--parent -v|--verbose',
    valued: '-m|--mode',
    needs: 1,
    operands: 'folders',
  },
  touch: {
    traits: ['takes-files'],
    flags: '-afm -c|--no-create -h|--no-dereference',
    valued: '-t -r|--reference -d|--date --time',
    needs: 1,
    operands: 'touched',
  },
  truncate: { flags: '-c|--no-create -o|--io-blocks', valued: '-s|--size -r|--reference', operands: 'changed' },
  mktemp: { effects: (call) => call.noteAs(call.writes, call.words[0] as Word, `/tmp/${UNKNOWN}`, 'default') },
  dd: { traits: ['needs-distinct-files'], effects: dd },
};
