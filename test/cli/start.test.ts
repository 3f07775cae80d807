import { spawnSync } from 'node:child_process';
import { expect, it } from 'vitest';
import { SUB_COMMANDS } from '../../src/cli/registry.js';

const node = (...args) => spawnSync(process.execPath, args, { encoding: 'utf8' });

it.each(['cli', 'lint'])('V8 accepts the code cache of %s', (name) => {
  const code = `require('./bin/mklint.js').load('${name}').script.cachedDataRejected`;
  expect(node('-p', code).stdout.trim()).toBe('false');
});

it.each(SUB_COMMANDS.map(({ name }) => name))('`%s` is started from the bundle that has it', (name) => {
  expect(node('bin/mklint.js', name, '--help').stdout).toContain(`Usage: mklint ${name}`);
});

it.each(['--throw-deprecation', '--no-deprecation', '--pending-deprecation'])('it starts quietly under %s', (flag) => {
  expect(node(flag, 'bin/mklint.js', '--version')).toMatchObject({ status: 0, stderr: '' });
});

it.each(['pretty', 'json'])("a %s report loads none of Node's slow modules", (format) => {
  const code = `
    const before = new Set(process.moduleLoadList);
    require('./bin/mklint.js').load('lint').main(['--format=${format}', 'scripts/warm-up/Makefile']).then(() => {
      const added = process.moduleLoadList.filter((name) => !before.has(name));
      require('fs').writeSync(2, JSON.stringify(added));
    });`;
  const env = { PATH: process.env.PATH };
  const added = JSON.parse(spawnSync(process.execPath, ['-e', code], { encoding: 'utf8', env }).stderr);
  expect(added.filter((name) => /^NativeModule (?:stream|net|tty|crypto|child_process)$/.test(name))).toEqual([]);
});
