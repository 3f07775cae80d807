// Compilers, assemblers, linkers and the utilities for their files.
import { hasHole, holeRole, isWhollyUnknown } from '../../../eval/hole.js';
import type { Word } from '../../../recipe/command.js';
import type { ToolCall } from '../call.js';
import type { Dialect } from '../compiler-syntax.js';
import type { DriverLanguage } from '../compiler-call.js';
import { compile } from '../compiler.js';
import { fileKind } from '../file-kinds.js';
import type { Row, Rows } from '../row.js';

/** Their command lines have a grammar of their own: see `CompilerArguments`. */
function compiler(dialect: Dialect, language: DriverLanguage, prefix: 'any' | 'target' = 'target'): Row {
  return {
    traits: ['builds', 'needs-distinct-files'],
    hasWordOptions: true,
    valued: '-o -I -L',
    prefix,
    effects: (call) => compile(call, dialect, language),
  };
}

/** For a program that is known only to be a compiler. */
export const SOME_COMPILER = compiler('driver', 'unknown');

const isUnknown = ({ value }: Word): boolean => isWhollyUnknown(value) || value.startsWith('@');

function archiver(call: ToolCall): void {
  const args = call.words.slice(1);
  const keyAt = args.findIndex(
    ({ value }, index) =>
      holeRole(value) !== 'flags' && !value.startsWith('--') && !call.program.takesValue(args[index - 1]?.value ?? ''),
  );
  // The keys need no dash, and unknown flags may have been the keys.
  const { value: key = '' } = args[keyAt] ?? {};
  const isKey = fileKind(key) === 'other' && (/^[a-zA-Z]{1,6}$/.test(key) || (keyAt === 0 && isWhollyUnknown(key)));
  const operands = call.parse(
    args.flatMap((word, index) =>
      !isKey || index !== keyAt ? word : hasHole(key) ? [] : { ...word, value: `-${key}` },
    ),
  );
  const [archive, ...members] = operands.slice(call.has('-a -b -i') ? 1 : 0);
  if (!archive || call.has('-M')) call.isModelled = false;
  else if (call.has('-t -p -x')) call.note(call.reads, [archive]);
  else if (!call.has('-r -q') && call.options.length > 0 && !args.slice(0, keyAt + 1).some(isUnknown))
    call.note(call.writes, [archive], 'in-place');
  else {
    call.note(
      call.reads,
      members.filter((word) => !isUnknown(word)),
    );
    call.note(call.writes, [archive]);
    if (operands.some(isUnknown)) call.isModelled = false;
  }
}

function objectCopy(call: ToolCall): void {
  const operands = call.parse();
  const [input, output] = operands.slice(-2);
  if (operands.length > 2 || operands.some(isUnknown)) call.isModelled = false;
  if (input && output && output.value !== input.value) {
    call.note(call.reads, [input]);
    call.note(call.writes, [output]);
  } else if (input) call.note(call.writes, [input], 'in-place');
}

function strip(call: ToolCall): void {
  const operands = call.parse();
  const [output] = call.values('-o');
  if (output && !operands.some(({ value }) => value === output.value)) {
    call.note(call.reads, operands);
    call.note(call.writes, [output], 'option');
  } else call.note(call.writes, operands, 'in-place');
}

const STRIP_FLAGS =
  '-pDUMwv -g|-d|--strip-debug -x|--discard-all -X|--discard-locals --strip-all --strip-unneeded --strip-dwo ' +
  '--only-keep-debug --preserve-dates --keep-file-symbols --wildcard';
const STRIP_VALUED =
  '-I|--input-target -O|--output-target -F|--target -R|--remove-section -K|--keep-symbol -N|--strip-symbol --keep-section';

const lister = (flags: string, valued: string): Row => ({ flags, valued, operands: 'read', prefix: 'any' });

export const BINUTILS: Rows = {
  // Only the unmistakable names follow any prefix: a script called `run-as` or `gen-cpp` is no tool of these.
  'gcc clang': compiler('driver', 'c', 'any'),
  'g++ clang++': compiler('driver', 'c++', 'any'),
  gfortran: compiler('driver', 'fortran', 'any'),
  'cc c89 c99 c11 c17 tcc icc icx mpicc mpiicc xlc pgcc nvc egcc gcc.real': compiler('driver', 'c'),
  'c++ CC icpc icpx mpicxx mpic++ mpiCC mpiicpc em++ xlC pgc++ nvc++ nvcc hipcc eg++': compiler('driver', 'c++'),
  'f77 f90 f95 g77 g95 flang ifort ifx mpif77 mpif90 mpifort mpiifort pgf90 nvfortran': compiler('driver', 'fortran'),
  // It picks the runtime by looking at its inputs.
  emcc: SOME_COMPILER,
  cpp: compiler('cpp', 'none'),
  'as gas': { ...compiler('as', 'none'), traits: ['builds', 'needs-distinct-files', 'is-common-word'] },
  'nasm yasm': compiler('nasm', 'none'),
  'ld ld.bfd ld.gold ld.lld ld.mold': compiler('ld', 'none'),
  'ar emar': {
    traits: ['builds', 'delivers', 'packs', 'takes-files'],
    flags: '-dmpqrstxabiDUNfPoOucSTvVlM --thin',
    valued: '-X --plugin --target --record-libdeps',
    open: '-x',
    needs: 2,
    prefix: 'target',
    effects: archiver,
  },
  'ranlib emranlib': {
    traits: ['takes-files'],
    flags: '-DUtcs -no_warning_for_no_symbols|--no_warning_for_no_symbols',
    valued: '--plugin',
    operands: 'changed',
    prefix: 'any',
  },
  'objcopy gobjcopy': {
    traits: ['builds'],
    flags: `${STRIP_FLAGS} -S --weaken --localize-hidden --no-change-warnings --compress-debug-sections --srec-forceS3`,
    valued:
      `${STRIP_VALUED} -bi -B|--binary-architecture -j|--only-section -L|--localize-symbol -W|--weaken-symbol ` +
      '-G|--keep-global-symbol --add-section --rename-section --update-section --dump-section --set-section-flags ' +
      '--set-section-alignment --set-start --keep-symbols --strip-symbols --localize-symbols --keep-global-symbols ' +
      '--add-symbol --redefine-sym --redefine-syms --gap-fill --pad-to --prefix-symbols --prefix-sections ' +
      '--change-addresses|--adjust-vma --change-section-lma --change-section-vma --change-section-address ' +
      '--add-gnu-debuglink --subsystem --srec-len --reverse-bytes --verilog-data-width',
    open: '--dump-section',
    prefix: 'any',
    effects: objectCopy,
  },
  strip: {
    traits: ['takes-files', 'is-common-word'],
    flags: `${STRIP_FLAGS} -sSur`,
    valued: `${STRIP_VALUED} -o`,
    prefix: 'target',
    effects: strip,
  },
  size: { ...lister('-ABGodxfC -t|--totals --common', '--format --radix --target --mcu'), traits: ['is-common-word'] },
  nm: lister(
    '-aABDgjlopPrsuUv -C|--demangle -n|--numeric-sort -S|--print-size --size-sort --defined-only --extern-only',
    '-f|--format -t|--radix',
  ),
  strings: lister('-adfow', '-nte'),
  objdump: lister(
    '-afpsgeGWtTrRlFwzEBL -h|--section-headers|--headers -x|--all-headers -d|--disassemble -D|--disassemble-all ' +
      '-S|--source -C|--demangle --syms --line-numbers --wide --no-show-raw-insn --disassemble-zeroes --visualize-jumps',
    '-b|--target -m|--architecture -j|--section -M|--disassembler-options --start-address --stop-address --adjust-vma',
  ),
  readelf: {
    ...lister('-ahlSgtesCnrudVAcDI -W|--wide --all --syms|--symbols --dyn-syms', '-xpR'),
    attached: '-w|--debug-dump',
  },
};
