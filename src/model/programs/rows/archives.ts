// Archivers and compressors.
import { extensionOf } from '../../../files/paths.js';
import type { Word } from '../../../recipe/command.js';
import type { ToolCall } from '../call.js';
import type { Row, Rows } from '../row.js';

/** The first word is a cluster even without a dash, and then its letters take their values from the words after it. */
function tarArguments({ words: [, first, ...rest], program }: ToolCall): Word[] {
  if (!first || !/^[A-Za-z]+$/.test(first.value)) return first ? [first, ...rest] : [];
  const options = Array.from(first.value, (letter) => ({ ...first, value: `-${letter}` }));
  return [...options.flatMap((it) => [it, ...rest.splice(0, program.takesValue(it.value) ? 1 : 0)]), ...rest];
}

function tar(call: ToolCall): void {
  const members = call.parse(tarArguments(call));
  const archives = call.values('-f');
  if (call.has('-c -r -u')) {
    call.note(call.writes, archives, call.has('-c') ? 'option' : 'in-place');
    if (call.has('-C')) call.isModelled = false;
    else call.note(call.reads, members);
    call.traits = new Set([...call.traits, 'packs']);
  } else {
    call.note(call.reads, archives, 'option');
    if (call.has('-t')) return;
    call.isModelled = false;
    call.traits = new Set([...call.traits, 'unpacks', 'makes-own-folders']);
  }
}

function zip(call: ToolCall): void {
  const [archive, ...members] = call.parse();
  if (!archive) return;
  const hasExtension = extensionOf(archive.value) !== '' || archive.value === '-';
  call.noteAs(call.writes, archive, hasExtension ? archive.value : `${archive.value}.zip`, 'operand');
  const patterns = call.options.find(({ name }) => name === '-x' || name === '-i')?.word.start ?? Infinity;
  if (!call.has('-d'))
    call.note(
      call.reads,
      members.filter((member) => member.start < patterns),
    );
}

function compressor(extension: string, { unpacks = false, keeps = false, flags = '-', valued = '-' } = {}): Row {
  const effects = (call: ToolCall): void => {
    const files = call.parse();
    call.note(call.reads, files);
    if (call.has('-c -t -l')) return;
    // Another suffix or format gives the outputs other names.
    for (const file of call.has('-o -S -F --format') ? [] : files) {
      if (!unpacks && !call.has('-d')) call.noteAs(call.writes, file, file.value + extension, 'default');
      else if (!file.value.endsWith(extension)) call.isModelled = false;
      else call.noteAs(call.writes, file, file.value.slice(0, -extension.length), 'default');
    }
    if (keeps ? call.has('--rm') : !call.has('-k')) call.note(call.removes, files);
  };
  return {
    traits: ['takes-files'],
    flags:
      '-0123456789 -c|--stdout|--to-stdout -d|--decompress|--uncompress -f|--force -k|--keep -l|--list -t|--test ' +
      `-q|--quiet -v|--verbose -z|--compress -r|--recursive --best --fast ${flags}`,
    valued: `-S|--suffix --format ${valued}`,
    outputs: '-o|--output',
    open: '-r -S -F --format',
    effects,
  };
}

const GZIP = { flags: '-n|--no-name -N|--name --rsyncable', valued: '-p' };
const XZ = { flags: '-e|--extreme', valued: '-F -T|--threads -C|--check' };

export const ARCHIVE_TOOLS: Rows = {
  'tar gtar bsdtar': {
    traits: ['takes-files', 'is-common-word'],
    flags:
      '-SkUWOmBiZPlo -c|--create -r|--append -u|--update -t|--list -x|--extract|--get -z|--gzip -j|--bzip2 -J|--xz ' +
      '-a|--auto-compress -v|--verbose -h|--dereference -p|--preserve-permissions --zstd --lzma --lzip --numeric-owner ' +
      '--no-recursion --exclude-vcs --exclude-vcs-ignores --exclude-backups --no-same-owner --null --remove-files ' +
      '--wildcards --no-xattrs --posix --ignore-failed-read',
    valued:
      '-bVKN -f|--file -C|--directory -T|--files-from -X|--exclude-from -H|--format -I|--use-compress-program ' +
      '--exclude --transform|--xform --owner --group --mtime --mode --sort --strip-components',
    open: '-T --remove-files',
    effects: tar,
  },
  zip: {
    traits: ['packs', 'takes-files', 'is-common-word'],
    flags:
      '-0123456789fuFSATyeXDlkgocz@ -d|--delete -m|--move -r|-R|--recurse-paths -j|--junk-paths -q|--quiet -v|--verbose ' +
      '-x|--exclude -i|--include --symlinks --filesync',
    valued: '-bntP -O|--out -Z|--compression-method -s|--split-size',
    open: '-@ -m -O -s',
    effects: zip,
  },
  unzip: {
    traits: ['unpacks', 'makes-own-folders'],
    flags: '-afjlnopqtuvxCLX',
    valued: '-dP',
    effects: (call) => {
      call.note(call.reads, call.parse().slice(0, 1));
      call.isModelled = false;
    },
  },
  'gzip pigz': compressor('.gz', GZIP),
  gunzip: compressor('.gz', { ...GZIP, unpacks: true }),
  bzip2: compressor('.bz2'),
  bunzip2: compressor('.bz2', { unpacks: true }),
  xz: compressor('.xz', XZ),
  unxz: compressor('.xz', { ...XZ, unpacks: true }),
  lzma: compressor('.lzma', XZ),
  lzip: compressor('.lz'),
  zstd: compressor('.zst', { keeps: true, flags: '--rm --ultra --long', valued: '-T|--threads' }),
  brotli: compressor('.br', { keeps: true, flags: '-Z --rm|-j', valued: '-q|--quality -w' }),
};
