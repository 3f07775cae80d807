import fs from 'node:fs';
import { expect, test } from 'vitest';
import { FLAWED, project, SOUND } from './run-cli.js';

test.each([
  ['CRLF and a byte-order mark', (text) => Buffer.from(`\uFEFF# é\n${text}`.replaceAll('\n', '\r\n'))],
  ['mixed line ends', (text) => Buffer.from(text.replace('\n', '\r\n'))],
  ['Latin-1 without a final newline', (text) => Buffer.from(`# é\n${text.trimEnd()}`, 'latin1')],
])('a fix keeps %s', (_, saved) => {
  const { run, read } = project({ Makefile: saved(FLAWED), README: '' });
  expect(run(['--fix']).status).toBe(0);
  expect(read('Makefile', null)).toEqual(saved(SOUND));
  expect(run(['--fix']).stderr).toBe('');
});

test('a fix keeps links and modes, and follows no link out of the project', () => {
  const outside = project({ Makefile: FLAWED });
  const { run, read, at } = project({ 'real.txt': FLAWED });
  fs.chmodSync(at('real.txt'), 0o751);
  fs.symlinkSync('real.txt', at('Makefile'));
  fs.symlinkSync('real.txt', at('twin.mk'));
  fs.symlinkSync(outside.at('Makefile'), at('out.mk'));
  run(['--fix']);
  expect([read('real.txt'), outside.read('Makefile')]).toEqual([SOUND, FLAWED]);
  expect([fs.readlinkSync(at('Makefile')), fs.statSync(at('real.txt')).mode & 0o777]).toEqual(['real.txt', 0o751]);
  expect(fs.readdirSync(at('.'))).toHaveLength(4);
});

test('--diff writes nothing, and prints a patch that git applies', () => {
  const { run, read, spawn } = project({ Makefile: FLAWED });
  const { stdout, status } = run(['--diff']);
  expect([status, read('Makefile')]).toEqual([1, FLAWED]);
  spawn('git', ['apply'], { input: stdout });
  expect(read('Makefile')).toBe(SOUND);
});
