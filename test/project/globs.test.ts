import { expect, test } from 'vitest';
import { overlay } from '../../src/files/overlay.js';
import { fromNative, relative } from '../../src/files/paths.js';
import { withGlobsExpanded } from '../../src/project/globs.js';

const NAMES =
  'a.mk [a].mk b.inc x[1]/c.mk x1/d.mk src/Makefile src/Makefile.am src/main.c src/lib/e.mk vendor/f.mk out/g.mk old/h.mk';
const FILES = {
  ...Object.fromEntries(NAMES.split(' ').map((name) => [name, 'A = 1\n'])),
  '.gitignore': 'out/\n',
  '.mklintrc.json': '{ "exclude": ["old/"] }',
  'made.mk': '# CMAKE generated file: DO NOT EDIT!\n',
};

function expand(word: string, cwd = '/p') {
  const system = overlay(new Map(Object.entries(FILES).map(([name, text]) => [`${cwd}/${name}`, text])));
  return withGlobsExpanded({ system, cwd, paths: [word], rules: [] }).paths.map((path) =>
    path === word ? word : relative(cwd, path),
  );
}

test.each([
  ['**/*.mk', ['[a].mk', 'a.mk', 'src/lib/e.mk', 'x1/d.mk', 'x[1]/c.mk']],
  ['[a].mk', ['[a].mk']],
  ['[ab].mk', ['a.mk']],
  ['x[1]/*.mk', ['x[1]/c.mk']],
  ['x[1]/absent.mk', ['x[1]/absent.mk']],
  ['*.inc', ['b.inc']],
  ['{a,absent}.mk', ['a.mk']],
  ['{src/lib,x1}/*.mk', ['src/lib/e.mk', 'x1/d.mk']],
  ['vendor/*.mk', ['vendor/f.mk']],
  ['out/*.mk', ['out/g.mk']],
  ['src/**', ['src/Makefile', 'src/lib']],
  ['src/*/', ['src/lib']],
  ['src/Makefile*', ['src/Makefile']],
  ['/p/src/*/*.mk', ['src/lib/e.mk']],
])('%s gives %j', (word, paths) => expect(expand(word)).toEqual(paths));

test('no character in the current directory is special', () => {
  expect(expand('src/**/*.mk', '/a (b)/[c]{d,e}')).toEqual(['src/lib/e.mk']);
});

test('a Windows path has a drive and backslashes', () => {
  expect(expand(fromNative('C:\\p (x86)\\src\\**\\*.mk', '\\'), 'C:/p (x86)')).toEqual(['src/lib/e.mk']);
});

test.each(['*.absent', 'absent/**', 'mad?.mk'])('%s matches nothing', (word) => {
  expect(() => expand(word)).toThrow(`no file matches \`${word}\``);
});

test('a huge range is refused by name', () => {
  expect(() => expand('{1..99999}.mk')).toThrow('`{1..99999}.mk` is too long, or has too wide a range');
});
