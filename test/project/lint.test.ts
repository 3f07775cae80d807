import Ajv from 'ajv';
import { expect, test } from 'vitest';
import { rules } from '../../rules/index.js';
import { generatedFiles } from '../../scripts/generated-files.js';
import { overlay } from '../../src/files/overlay.js';
import { lintText } from '../../src/index.js';
import { fixProject } from '../../src/project/fix.js';
import { lintProject } from '../../src/project/lint.js';

const systemOf = (files) => overlay(new Map(Object.entries(files).map(([name, text]) => [`/p/${name}`, text])));
const lint = (files, request = {}) =>
  lintProject({ system: systemOf(files), cwd: '/p', paths: ['.'], rules, ...request });
const fitsSchema = new Ajv().compile(JSON.parse(generatedFiles().get('mklintrc.schema.json')));

test.each([
  [{ rule: {} }, 'rule: unknown key'],
  [{ allowShell: true }, 'allowShell: unknown key'],
  [{ rules: { whitespace: 'warn' } }, 'rules.whitespace: expected "error"'],
  [{ rules: { whitspace: 'off' } }, 'rules.whitspace: unknown rule `whitspace`; did you mean `whitespace`'],
  [
    { rules: { 'max-recipe-length': { options: { lines: '3' } } } },
    'rules.max-recipe-length.options.lines: expected a',
  ],
  [{ exclude: 'a' }, 'exclude: expected an array'],
  [{ overrides: [{}] }, 'overrides[0].files: expected'],
  [{ variables: { A: 1 } }, 'variables.A: expected a string'],
])('the config %j is refused, by the schema too', (config, message) => {
  expect(() => lint({ Makefile: '', '.mklintrc.json': JSON.stringify(config) })).toThrow(`.mklintrc.json: ${message}`);
  expect(fitsSchema(config)).toBe(false);
});

test('each file follows its nearest config', () => {
  const config = { rules: { whitespace: 'info' } };
  const { findings } = lint({ 'a.mk': 'A = 1', 'b/b.mk': 'B = 1', 'b/.mklintrc.json': JSON.stringify(config) });
  expect(findings).toMatchObject([{ file: '/p/b/b.mk', severity: 'info' }]);
  expect(fitsSchema(config)).toBe(true);
});

test.each([
  ['# mklint-disable-next-line whitespace\na:\n\tb \n\n\tc \nD = 1 \n', [6]],
  ['a:\n\t@# mklint-disable-next-line style\n\tb \n\tc \n', [4]],
  ['define A\n# mklint-disable-next-line whitespace\na:\n\tb\nendef\nC = 1 \n', [6]],
  ['# mklint-disable\nA = 1 \n# mklint-enable whitespace\nB = 1 \n', [4]],
  ['# mklint-disable-file graph\nA = 1 \n', [2]],
  ['A = 1 \na:\n\techo "# mklint-disable-file"\n', [1]],
])('comments in %j leave lines %j', (Makefile, lines) => {
  expect(lint({ Makefile }, { select: ['whitespace'] }).findings.map(({ line }) => line)).toEqual(lines);
});

test('a misspelled rule in a comment is reported with the nearest name', () => {
  const { notices } = lint({ Makefile: '# mklint-disable whitspace\n', README: '' });
  expect(notices).toMatchObject([{ line: 1, message: expect.stringContaining('`whitespace`') }]);
});

test('a rule that crashes is announced, and the others still report', () => {
  const broken = { ...rules[0], id: 'broken', check: () => JSON.parse('') };
  const { notices, findings } = lint({ Makefile: 'all:\n    echo\n', README: '' }, { rules: [broken, ...rules] });
  expect(notices).toMatchObject([
    { file: '/p/Makefile', message: expect.stringContaining('internal error in broken') },
  ]);
  expect(findings.map(({ rule }) => rule)).toContain('spaces-for-tab');
});

test('a fix that would bring a new warning is withheld, and the others are kept', () => {
  const system = systemOf({ Makefile: 'a:\n    make -C /opt\n', 'b.mk': 'b:\n    two\n' });
  const again = (each) => lint({}, { system: each, select: ['spaces-for-tab'] });
  const audit = (each) => lint({}, { system: each }).findings;
  const { contents, run } = fixProject({
    system,
    includesUnsafe: false,
    first: again(system),
    lint: again,
    audit,
  });
  expect([...contents]).toEqual([['/p/b.mk', Buffer.from('b:\n\ttwo\n')]]);
  expect(run.notices).toMatchObject([{ line: 2, message: expect.stringContaining('literal-make would be reported') }]);
});

test('the library lints text', () => {
  const { findings } = lintText('all:\n    echo\n', { filename: 'unsaved.mk', select: ['syntax'] });
  expect(findings).toMatchObject([{ file: 'unsaved.mk', line: 2, rule: 'spaces-for-tab' }]);
});

test('a Makefile that only hands over to GNU make is skipped', () => {
  const { files, findings } = lint({ Makefile: 'all:\n\t@gmake all\n', GNUmakefile: '.PHONY: all\nall:\n\ttrue\n' });
  expect(files.map(({ path, status }) => `${path} ${status}`)).toEqual([
    '/p/GNUmakefile analysed',
    '/p/Makefile skipped',
  ]);
  expect(findings).toEqual([]);
});
