import { describe, expect, it } from 'vitest';
import { makeHole } from '../../src/eval/hole.js';
import { analyse } from '../support/script.js';

const run = (line: string, directory = '.') => analyse(`cd ${directory} && ${line}`).commands.at(-1);

const paths = (uses: readonly { path: string }[]) => uses.map((use) => use.path).join(' ');

describe('compilers and binary utilities', () => {
  it.each([
    ['cc -c src/a.c', 'src/a.c', 'a.o'],
    ['cc -c a.c b.c c.o', 'a.c b.c c.o', 'a.o b.o'],
    ['cc -S -c a.c', 'a.c', 'a.s'],
    ['cc -E a.c', 'a.c', ''],
    ['cc a.o -L lib -l m', 'a.o', 'a.out'],
    ['cc -fsyntax-only a.c', 'a.c', ''],
    ['cc --version', '', ''],
    ['cc -MMD -c a.c -oobj/a.o', 'a.c', 'obj/a.o obj/a.d'],
    ['cc -MD -MF deps/a.d -MT x -c a.c', 'a.c', 'a.o deps/a.d'],
    ['cc -Wp,-MMD,.a.d -c a.c', 'a.c', 'a.o .a.d'],
    ['cc -MM a.c -o a.d', 'a.c', 'a.d'],
    ['g++ -c inc/all.hpp', 'inc/all.hpp', 'inc/all.hpp.gch'],
    ['gcc a.o -T link.ld -Wl,-Map,fw.map -o fw', 'a.o link.ld', 'fw fw.map'],
    ['ld -m elf_i386 -Ttext 0x1000 --oformat binary -o k a.o', 'a.o', 'k'],
    ['as a.s', 'a.s', 'a.out'],
    ['nasm -f elf64 src/a.asm', 'src/a.asm', 'src/a.o'],
    ['cpp in.ld out.ld', 'in.ld', 'out.ld'],
    ['ar rcs lib.a a.o b.o', 'a.o b.o', 'lib.a'],
    ['ar -r -c lib.a a.o', 'a.o', 'lib.a'],
    ['ar t lib.a', 'lib.a', ''],
    ['avr-objcopy -O ihex -R .eeprom a.elf a.hex', 'a.elf', 'a.hex'],
    ['strip -o lean fat', 'fat', 'lean'],
    ['clang -emit-llvm -c a.c', 'a.c', 'a.bc'],
    ['clang -emit-llvm -S a.c', 'a.c', 'a.ll'],
    ['cc a.o -Wl,-o,app', 'a.o', 'app'],
    ['cc a.o -Xlinker -o -Xlinker app', 'a.o', 'app'],
    ['cc --include u.h -c a.c', 'a.c', 'a.o'],
    ['gcc -aux-info p.txt -fopt-info-all=a.opt -c a.c', 'a.c', 'a.o p.txt a.opt'],
    ['clang -MJ a.json -c a.c', 'a.c', 'a.o a.json'],
    ['cc -Wa,--MD,b.d -c a.s', 'a.s', 'a.o b.d'],
    ['ld -r -Map a.map -o b.o a.o', 'a.o', 'b.o a.map'],
    ['cc -emit-ast a.c', 'a.c', ''],
    ['cc --preinclude u.h -c a.c -o a.o', 'a.c', 'a.o'],
    ['ar rcs --plugin lto.so lib.a a.o', 'a.o', 'lib.a'],
    ['ar --plugin lto.so rcs lib.a a.o', 'a.o', 'lib.a'],
    ['ranlib lib.a', '', 'lib.a'],
  ])('%s', (line, reads, writes) => {
    const effects = run(line)!;
    expect([paths(effects.reads), paths(effects.writes)]).toEqual([reads, writes]);
  });

  it.each([
    ['arm-none-eabi-gcc', 'c'],
    ['x86_64-w64-mingw32-g++-posix.exe', 'c++'],
    ['clang++-15', 'c++'],
    ['gcc-12.2', 'c'],
    ['mpif90', 'fortran'],
    [`${makeHole(1)}gcc`, 'c'],
    [makeHole(1, 'cxx'), 'c++'],
    [makeHole(1, 'cc'), 'unknown'],
    ['run-as', undefined],
    ['clang-format', undefined],
    [makeHole(1), undefined],
  ])('knows the language of %s', (program, language) => {
    expect(run(`${program} a.o`)?.compiler?.language).toBe(language);
  });

  it('puts default outputs in the directory of the command', () => {
    expect(paths(run('cc -c ../src/a.c', 'obj')!.writes)).toBe('obj/a.o');
  });

  it('takes unknown flags for harmless, and other unknown words for anything', () => {
    expect(run(`cc ${makeHole(1, 'flags')} -c a.c`)).toMatchObject({ isModelled: true, writes: [{ path: 'a.o' }] });
    expect(run(`cc ${makeHole(1)} -c a.c`)).toMatchObject({ isModelled: false, writes: [] });
  });

  it('follows linker groups and --no-as-needed', () => {
    const { libraries, inputs } = run('cc -lx -Wl,--no-as-needed,--start-group -ly a.o -Wl,--end-group')!.compiler!;
    expect(libraries).toMatchObject([
      { name: 'x', group: 0, isKept: false },
      { name: 'y', group: 1, isKept: true },
    ]);
    expect(inputs).toMatchObject([{ path: 'a.o', group: 1 }]);
  });

  it.each([
    ['cc -MM src/a.c', 'a.o'],
    ['cc -MM -MT obj/a.o src/a.c', 'obj/a.o'],
    ['cc -MMD -c src/a.c -o obj/a.o', 'obj/a.o'],
  ])('knows the target that %s names', (line, target) => {
    expect(run(line)!.compiler!.depfile!.targets).toEqual([target]);
  });
});
