// Archivers and compressors.
import { extensionOf } from '../../files/paths.js';
import { ToolCall, type Tool } from './call.js';

const TAR_VALUED =
  'f file C directory T files-from X exclude-from exclude transform owner group mtime mode format I b H';

const tar: Tool = (outer) => {
  const [program, first, ...rest] = outer.words;
  if (!program || !first) return;
  // The first word is a cluster of options even without a dash; `f` takes the next word wherever it stands.
  const isOldStyle = /^[A-Za-z]+$/.test(first.value);
  const cluster = `-${first.value.replace('f', '')}${first.value.includes('f') ? 'f' : ''}`;
  const call = new ToolCall([program, isOldStyle ? { ...first, value: cluster } : first, ...rest], outer.surroundings);
  const members = call.parse(TAR_VALUED);
  const archives = call.values('f file');
  const isCreating = call.has('c create');
  if (!isCreating && !call.has('r u append update')) {
    outer.note(outer.reads, archives, 'option');
    outer.isModelled = call.isModelled && call.has('t list');
    return;
  }
  outer.note(outer.writes, archives, isCreating ? 'option' : 'in-place');
  const isElsewhere = call.has('C directory');
  if (!isElsewhere) outer.note(outer.reads, members);
  outer.isModelled = call.isModelled && !isElsewhere && !call.has('T files-from remove-files');
};

const zip: Tool = (call) => {
  const [archive, ...members] = call.parse('b n t P O');
  if (!archive) return;
  const hasExtension = extensionOf(archive.value) !== '' || archive.value === '-';
  call.noteAs(call.writes, archive, hasExtension ? archive.value : `${archive.value}.zip`, 'operand');
  const patterns = call.options.find((option) => /^(?:x|i|exclude|include)$/.test(option.name))?.word.start ?? Infinity;
  if (!call.has('d'))
    call.note(
      call.reads,
      members.filter((member) => member.start < patterns),
    );
  if (call.has('@ m O')) call.isModelled = false;
};

function compressor(extension: string, { unpacks = false, keeps = false } = {}): Tool {
  return (call) => {
    const files = call.parse('S suffix T threads o');
    call.note(call.reads, files);
    if (call.has('c stdout to-stdout t test l list')) return;
    if (call.has('r recursive S suffix format')) call.isModelled = false;
    const outputs = call.values('o');
    call.note(call.writes, outputs, 'option');
    for (const file of outputs.length > 0 ? [] : files) {
      if (!unpacks && !call.has('d decompress')) call.noteAs(call.writes, file, file.value + extension, 'default');
      else if (!file.value.endsWith(extension)) call.isModelled = false;
      else call.noteAs(call.writes, file, file.value.slice(0, -extension.length), 'default');
    }
    if (!keeps && !call.has('k keep')) call.note(call.removes, files);
  };
}

export const ARCHIVE_TOOLS: Readonly<Record<string, Tool>> = {
  'tar gtar bsdtar': tar,
  zip,
  unzip: (call) => {
    call.note(call.reads, call.parse('d P').slice(0, 1));
    call.isModelled = false;
  },
  'gzip pigz': compressor('.gz'),
  gunzip: compressor('.gz', { unpacks: true }),
  bzip2: compressor('.bz2'),
  bunzip2: compressor('.bz2', { unpacks: true }),
  xz: compressor('.xz'),
  unxz: compressor('.xz', { unpacks: true }),
  lzma: compressor('.lzma'),
  lzip: compressor('.lz'),
  zstd: compressor('.zst', { keeps: true }),
  brotli: compressor('.br', { keeps: true }),
};
