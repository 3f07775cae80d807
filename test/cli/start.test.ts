import { spawnSync } from 'node:child_process';
import { expect, it } from 'vitest';
import { SUB_COMMANDS } from '../../src/cli/registry.js';

const node = (...args) => spawnSync(process.execPath, args, { encoding: 'utf8' });

it('V8 accepts the code cache', () => {
  expect(node('-p', "require('./bin/mklint.js').load().script.cachedDataRejected").stdout.trim()).toBe('false');
});

it.each(SUB_COMMANDS.map(({ name }) => name))('`%s` is in the bundle', (name) => {
  expect(node('bin/mklint.js', name, '--help').stdout).toContain(`Usage: mklint ${name}`);
});

it.each(['--throw-deprecation', '--no-deprecation', '--pending-deprecation'])('it starts quietly under %s', (flag) => {
  expect(node(flag, 'bin/mklint.js', '--version')).toMatchObject({ status: 0, stderr: '' });
});
