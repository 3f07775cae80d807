import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { expect, test } from 'vitest';
import { hasTools } from '../support/real-tools.js';
import { FLAWED, MKLINT, project, SOUND } from './run-cli.js';

const SPACED = 'A = 1 \nB = 1 \n\nC = 1 \n';
const AS_INFO = JSON.stringify({ rules: { all: 'off', whitespace: 'info', 'spaces-for-tab': 'error' } });
/** Twelve files with info, and an error in the middle. */
const LONG = {
  ...Object.fromEntries([...'abcdefuvwxyz'].map((name) => [`${name}/Makefile`, SPACED])),
  'm/Makefile': FLAWED,
  '.mklintrc.json': AS_INFO,
};

test("the README's example is what the command prints", () => {
  const { stdout } = spawnSync(process.execPath, [MKLINT, 'corpus/examples/object-folder'], {
    encoding: 'utf8',
    env: {},
  });
  expect(fs.readFileSync('README.md', 'utf8')).toContain(`\n${stdout}\`\`\``);
});

test("a rule's repeats in a file are line numbers, except under --verbose", () => {
  const { run } = project({ Makefile: SPACED, '.mklintrc.json': AS_INFO });
  const { stdout } = run();
  expect(stdout.match(/\[whitespace\]/g)).toHaveLength(1);
  expect(stdout).toContain('also: 2 more in this file, on lines 2, 4\n');
  expect(run(['--verbose']).stdout.match(/\[whitespace\]/g)).toHaveLength(3);
});

test('a long report counts the info, and ends with where to start', () => {
  const { run, json } = project(LONG);
  const { stdout } = run();
  expect(stdout).not.toContain('[whitespace]');
  expect(stdout.slice(stdout.indexOf('1 error,'))).toMatchSnapshot();
  expect(json().findings).toHaveLength(37);
  for (const args of [['--verbose'], ['--fail-on', 'info'], ['--select', 'whitespace']])
    expect(run(args).stdout).toContain('[whitespace]');
});

test('a report of info alone says so, and leads to --fix', () => {
  const tasks = ['all', 'clean', 'test', 'check', 'lint', 'install', 'help'].map((name) => `${name}:\n\techo\n`);
  const { status, stdout } = project({ Makefile: tasks.join('') }).run();
  expect([status, stdout]).toEqual([0, expect.stringMatching(/^no errors or warnings, .*\n\nNext:\n {2}add --fix/m)]);
});

test('--quiet leaves out info in every format, and keeps the exit status', () => {
  const { run, places } = project(LONG);
  expect(places(['--quiet'])).toEqual(['m/Makefile:3']);
  expect(run(['--quiet', 'a'])).toMatchObject({ status: 0, stdout: '', stderr: '' });
  const failing = run(['--quiet', '--fail-on', 'info', 'a']);
  expect(failing).toMatchObject({ status: 1, stdout: '', stderr: expect.stringContaining('left out 3 info') });
});

test('--statistics and --verbose keep out of a machine format', () => {
  const { run } = project(LONG);
  const counts = /^36 {2}whitespace .*\n 1 {2}spaces-for-tab {2}1 error; 1 fixable/m;
  expect(run(['--statistics']).stdout).toMatch(counts);
  for (const format of ['json', 'gcc']) {
    const { stdout, stderr } = run(['--format', format, '--statistics', '--verbose']);
    expect(stdout).toBe(run(['--format', format]).stdout);
    expect(stderr).toMatch(counts);
  }
});

test('--verbose tells how each file was read', () => {
  const { stderr } = project({
    Makefile: 'include rules.mk\n.PHONY: all\nall:\n\t$(MAKE) -C sub\n',
    'rules.mk': 'A = 1\n',
    'sub/Makefile': SOUND,
    'spare.mk': 'B = 1\n',
  }).run(['--verbose']);
  expect(stderr).toContain('mklint: Makefile: read as a whole makefile\n');
  expect(stderr).toContain('rules.mk: read as part of Makefile\n');
  expect(stderr).toContain('sub/Makefile: read as another makefile calls it\n');
  expect(stderr).toContain('spare.mk: read as a fragment');
});

test.runIf(process.platform === 'linux' && hasTools('script'))('on a terminal, a clean run says what it did', () => {
  const { run, spawn } = project({ Makefile: SOUND, 'old/Makefile': FLAWED });
  const onTerminal = (args) => spawn('script', ['-qec', `node '${MKLINT}' ${args}`, '/dev/null']).stdout;
  run(['--write-baseline', 'known.json']);
  expect(onTerminal('Makefile')).toContain('checked 1 makefile: no findings\r\n');
  expect(onTerminal('--baseline known.json')).toContain('2 makefiles: no new findings; the baseline hid 1 finding');
  expect(run(['--baseline', 'known.json'])).toMatchObject({ status: 0, stdout: '', stderr: '' });
});

test('--color wins over the environment', () => {
  const { run } = project({ Makefile: FLAWED });
  expect(run(['--color', 'always'], { env: { NO_COLOR: '1' } }).stdout).toContain('\x1b[');
  expect(run(['--color', 'never'], { env: { FORCE_COLOR: '1' } }).stdout).not.toContain('\x1b[');
});

test("--exclude adds to the config's patterns, and spares a named file", () => {
  const { places } = project({
    ...Object.fromEntries(['a/Makefile', 'b/Makefile', 'c/Makefile', 'c/x.mk'].map((name) => [name, FLAWED])),
    '.mklintrc.json': '{ "exclude": ["a/"] }',
  });
  expect(places(['--exclude', './b', '--exclude', '*.mk'])).toEqual(['c/Makefile:3']);
  expect(places(['--exclude', 'b', 'b/Makefile'])).toEqual(['b/Makefile:3']);
  expect(places(['--exclude', '*.mk', '../c'], { cwd: 'b' })).toEqual(['../c/Makefile:3']);
});

test.each([
  ['CRLF and a byte-order mark', (text) => Buffer.from(`\uFEFF# é\n${text}`.replaceAll('\n', '\r\n'))],
  ['Latin-1 without a final newline', (text) => Buffer.from(`# é\n${text.trimEnd()}`, 'latin1')],
])('--fix on standard input prints the text, and keeps %s', (_, saved) => {
  const { at, read } = project({ Makefile: 'on disk' });
  for (const text of [FLAWED, SOUND]) {
    const { status, stdout } = spawnSync(process.execPath, [MKLINT, '--fix', '-'], {
      cwd: at('.'),
      input: saved(text),
    });
    expect([status, stdout]).toEqual([0, saved(SOUND)]);
  }
  expect(read('Makefile')).toBe('on disk');
});

test('--fix on standard input changes no included file, and reports on standard error', () => {
  const other = FLAWED.replaceAll('all', 'other');
  const { run, read } = project({ 'other.mk': other });
  const { status, stdout, stderr } = run(['--fix', '-'], { input: `${FLAWED}include other.mk\n` });
  expect([status, stdout, read('other.mk')]).toEqual([1, `${SOUND}include other.mk\n`, other]);
  expect(stderr).toContain('other.mk:3:1: error');
});
