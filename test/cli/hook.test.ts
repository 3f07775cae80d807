import fs from 'node:fs';
import yaml from 'js-yaml';
import { expect, test } from 'vitest';
import { hasTools } from '../support/real-tools.js';
import { FLAWED, MKLINT, project, SOUND } from './run-cli.js';

const HOOKS = yaml.load(fs.readFileSync(`${import.meta.dirname}/../../.pre-commit-hooks.yaml`, 'utf8'));
const LEFT_OUT = {
  'ThirdParty/zlib/Makefile': FLAWED,
  'Makefile.in.debian': FLAWED,
  'Debug/makefile': `# Automatically-generated file. Do not edit!\n${FLAWED}`,
  'imported/a.mk': FLAWED,
};
const OWN = ['Kbuild', 'Makefile', 'a.make', 'b.Makefile', 'sub/a.mk'];
const TREE = {
  ...LEFT_OUT,
  ...Object.fromEntries(OWN.map((name) => [name, SOUND])),
  '.mklintrc.json': '{ "exclude": ["imported/"] }',
};

test('--force-exclude leaves out of the named paths what a search would', () => {
  const { json, git, run } = project({ ...TREE, '.gitignore': 'out/\n', 'out/a.mk': FLAWED, 'rules.inc': SOUND });
  git('init');
  const linted = (args, options) => json(args, options).files.map(({ path }) => path);
  const named = [...Object.keys(LEFT_OUT), 'out/a.mk'];
  expect(linted(named).sort()).toEqual(named.toSorted());
  expect(linted(['--force-exclude', ...named, 'ThirdParty', 'rules.inc'])).toEqual(['rules.inc']);
  expect(linted(['--force-exclude', 'a.mk', '../imported/a.mk'], { cwd: 'sub' })).toEqual(['a.mk']);
  expect(linted(['--force-exclude', 'Makefile'], { cwd: 'ThirdParty/zlib' })).toEqual(['Makefile']);
  expect(run(['--force-exclude', ...named]).status).toBe(0);
  expect(run(['--force-exclude', 'absent.mk']).status).toBe(2);
});

test.runIf(hasTools('pre-commit', 'git')).each(HOOKS)('the hook $id takes the files that a search does', (hook) => {
  const { spawn, git, write, at, read } = project(TREE);
  // The built command stands in for the one that pre-commit would install.
  const entry = hook.entry.replace('mklint', `'${process.execPath}' '${MKLINT}'`);
  write(
    '.pre-commit-config.yaml',
    yaml.dump({ repos: [{ repo: 'local', hooks: [{ ...hook, entry, language: 'system' }] }] }),
  );
  git('init');
  git('add', '.');
  const preCommit = () => spawn('pre-commit', ['run', '--all-files'], { env: { PRE_COMMIT_HOME: at('.git/cache') } });
  expect(preCommit()).toMatchObject({ status: 0, stdout: expect.stringContaining('Passed') });
  for (const name of OWN) write(name, FLAWED);
  const { status, stdout } = preCommit();
  expect(status).toBe(1);
  expect(OWN.filter((name) => (hook.id === 'mklint' ? stdout.includes(`${name}:3`) : read(name) === SOUND))).toEqual(
    OWN,
  );
  expect(Object.keys(LEFT_OUT).map((name) => read(name))).toEqual(Object.values(LEFT_OUT));
});
