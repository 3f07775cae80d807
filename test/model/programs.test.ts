import { describe, expect, it } from 'vitest';
import { FAMILIES, rowOf } from '../../src/model/programs/table.js';
import { doubtsOf, modelOf } from '../support/model.js';
import { analyse } from '../support/script.js';

const lastOf = (text) => analyse(text).commands.at(-1);

describe('the table of programs', () => {
  const names = FAMILIES.flatMap((rows) => Object.keys(rows).flatMap((key) => key.split(' ')));

  it('has one row for each program', () => {
    expect(names.filter((name, index) => names.indexOf(name) !== index)).toEqual([]);
  });

  it.each([
    ['git clone url', 'fetches', true],
    ['git -C lib describe', 'fetches', false],
    ['tar xf a.tar', 'unpacks', true],
    ['tar cf a.tar b', 'unpacks', false],
    ['npm run test', 'tests', true],
    ['docker compose -f ci.yml run app pytest', 'tests', true],
    ['docker compose up cmake', 'builds', false],
    ['python3.12 -m pytest', 'tests', true],
    ['clang-format-15 -i a.c', 'inspects', true],
    ['./rm a', 'removes', false],
  ])('%s: %s is %s', (text, trait, has) => expect(lastOf(text).traits.has(trait)).toBe(has));

  it('gives each option under all its spellings', () => {
    expect([...lastOf('rm -Rf a').options].sort()).toEqual(['--force', '--recursive', '-R', '-f', '-r']);
  });

  it('knows which options need a value', () => {
    expect(['-czf', '-cfz', '--file', '-v'].map((option) => rowOf('tar').takesValue(option))).toEqual([
      true,
      false,
      true,
      false,
    ]);
  });
});

describe('whether a command may write a path', () => {
  it.each([
    ['a known program', 'cp a table.h', {}, []],
    ['an unknown program', 'kit', {}, ['general unknown-program']],
    ['one that is given the path', 'kit --out=gen/table.c', {}, ['aimed unknown-program']],
    ['one that is given the absent folder', 'kit -d gen', {}, ['aimed unknown-program']],
    ['one that is given the stem', 'kit table', {}, ['aimed unknown-program']],
    ['one that is given a longer name', 'kit timetable.c', {}, ['general unknown-program']],
    ['a linter that is given the path', 'cppcheck gen/table.c', {}, []],
    ['a linter that is given it after a flag', 'clang-format -i gen/table.c', {}, []],
    ['a linter that is told to write it', 'cppcheck --output-file=gen/table.c', {}, ['aimed unknown-program']],
    ['a script that names it', './x', { x: '#!/bin/sh\nkit > gen/table.c\n' }, ['aimed unknown-program']],
    ['a script that names it in a comment', './x', { x: '#!/bin/sh\n# table.c\nkit\n' }, ['general unknown-program']],
    ['a script that only prints', 'sh setup.sh', { 'setup.sh': 'echo table.c\n' }, []],
    ['a script that writes another file', 'sh x.sh', { 'x.sh': 'date > stamp\n' }, []],
    ['a script that writes what it is told', 'sh x.sh', { 'x.sh': 'date > "$1"\n' }, ['general unknown-program']],
    ['a script that is absent', 'sh x.sh', {}, ['general unknown-program']],
    ['Python that prints', 'python3 x.py', { 'x.py': 'import sys, re\nprint(open("table.c").read())\n' }, []],
    ['Python that writes', 'python3 x.py', { 'x.py': 'open("gen/table.c", "w")\n' }, ['aimed unknown-program']],
    ['Python with a module of its own', 'python3 x.py', { 'x.py': 'import kit\n' }, ['general unknown-program']],
    ['Perl that prints', 'perl x', { x: 'use strict;\nprint 1;\n' }, []],
    ['Perl that writes', 'perl x', { x: 'open(F, ">gen/table.c");\n' }, ['aimed unknown-program']],
  ])('%s', (_, line, files, expected) => {
    const model = modelOf({ Makefile: `all:\n\t${line}\n`, ...files });
    expect(doubtsOf({ doubts: model.programs.doubtsAbout(model.job('all').commands[0], 'gen/table.c') })).toEqual(
      expected,
    );
  });
});

describe('what runs while the makefile is read', () => {
  it('is each call outside recipes, in order', () => {
    const { commands } = modelOf('A := $(shell mkdir -p out)\nB != ./gen\nall:\n\techo $(shell kit)\n').programs
      .whileReading;
    expect(commands.map(({ name }) => name)).toEqual(['mkdir', 'gen']);
    expect(commands[0].makesDirectories).toMatchObject([{ path: 'out' }]);
  });
});

describe('a program without a row', () => {
  it.each([
    ['%.o: %.c\n\tkit-cc -c $< -o $@\n', 'link'],
    ['K = kit-cc -g\n.c.o:\n\t@$(K) -c -o $@ $<\n', 'link'],
    ['%.o: %.ml\n\tkit-cc -c $< -o $@\n', undefined],
    ['', undefined],
  ])('beside %j is a compiler in mode %s', (rule, mode) => {
    expect(modelOf(`app:\n\tkit-cc a.o -o app\n${rule}`).job('app').commands[0].compiler?.mode).toBe(mode);
  });

  it.each([
    ['kit -s -C dir all', 'dir'],
    ['cd .; -C dir clean', 'dir'],
    ['kit -C elsewhere all', undefined],
    ['$VCS -C dir pull', undefined],
    ['$TAR -C dir -xf a.tar', undefined],
    ['ninja -C dir', undefined],
  ])('in `%s` is a make in %s', (text, directory) => expect(lastOf(text).subMake?.directory).toBe(directory));
});

describe('the shell of a recipe', () => {
  it('rejects a lone `(` after the program', () =>
    expect(analyse('echo (x').errors).toEqual([{ message: "unexpected token '('", offset: 5 }]));

  const jobUnder = (settings, line = 'a; b') => modelOf(`${settings}\nall:\n\t${line}\n`).job('all');

  it.each(['which bash', 'command -v bash 2>/dev/null', 'which bash || echo /bin/sh'])(
    'is bash after `%s`',
    (lookup) => {
      expect(jobUnder(`SHELL := $(shell ${lookup})`).shell.name).toBe('bash');
    },
  );

  it.each([
    ['SHELL = bash\nexport SHELLOPTS = pipefail:errexit', 'stops'],
    ['SHELL = bash\nall: export SHELLOPTS = errexit', 'stops'],
    ['SHELL = bash\nSHELLOPTS = errexit', 'lost'],
    ['SHELL = dash\nexport SHELLOPTS = errexit', 'lost'],
  ])('under %j a failure in a list: %s', (settings, fate) =>
    expect(jobUnder(settings).commands[0].fate.kind).toBe(fate),
  );
});
