import fs from 'node:fs';
import { expect, test } from 'vitest';
import { FLAWED, project, SOUND } from './run-cli.js';

test('a config may hold comments and trailing commas', () => {
  const config = '// ours\n{ /* for now */ "rules": { "syntax": "off", }, "variables": { "URL": "a://b/*c*/" } }';
  expect(project({ Makefile: FLAWED, README: '', '.mklintrc.json': config }).run()).toMatchObject({
    status: 0,
    stderr: '',
  });
});

test.each([
  ['{\n  // one\n  "rules": {}\n  "exclude": []\n}', 'comma expected at line 4, column 3'],
  ['', 'value expected'],
  ['['.repeat(100_000), 'nested too deeply'],
  ['{ "baseline": 1 }', 'baseline: expected a string'],
  ['{ "baseline": "absent.json" }', 'absent.json does not exist'],
])('bad config %# is refused with its cause', (config, cause) => {
  const { status, stderr } = project({ Makefile: SOUND, '.mklintrc.json': config }).run();
  expect([status, stderr]).toEqual([2, expect.stringContaining(cause)]);
});

test("the config's baseline holds from any directory, and can be written anew", () => {
  const { run, places, write, git } = project({
    'a/Makefile': FLAWED,
    '.mklintrc.json': '{ "baseline": "known.json" }',
  });
  git('init');
  git('add', '.');
  git('commit', '-m', 'first');
  for (let round = 0; round < 2; round++)
    expect(run(['--write-baseline', 'known.json']).stderr).toContain('wrote 1 finding');
  write('b/Makefile', FLAWED);
  expect(places()).toEqual(['b/Makefile:3']);
  expect(run().stdout).toContain('The baseline hid 1 more finding.');
  expect(places([], { cwd: 'a' })).toEqual([]);
  expect(places(['--new-since', 'HEAD'])).toEqual(['b/Makefile:3']);
  expect(places(['--no-baseline'])).toHaveLength(2);
  write('empty.json', '{ "version": 1, "findings": [] }');
  expect(places(['--baseline', 'empty.json'])).toHaveLength(2);
});

test("a config's baseline cannot lie outside the project", () => {
  const outside = project({ 'known.json': '{ "version": "private" }' });
  const { run, write, at } = project({ Makefile: SOUND });
  fs.symlinkSync(outside.at('.'), at('link'));
  for (const baseline of [outside.at('known.json'), 'link/known.json']) {
    write('.mklintrc.json', JSON.stringify({ baseline }));
    const { status, stderr } = run();
    expect([status, stderr.includes('outside'), stderr.includes('private')]).toEqual([2, true, false]);
  }
});

const IDLE = `# mklint-disable-next-line spaces-for-tab\n${SOUND}`;
const unusedIn = (files, args = []) => {
  const { stderr } = project(files).run(args);
  return [...stderr.matchAll(/(\S+): unused suppression/g)].map(([, place]) => place);
};

test('a comment that suppresses nothing gets a notice, and the run still passes', () => {
  const { status, stdout, stderr } = project({ Makefile: IDLE, README: '' }).run();
  expect([status, stdout]).toEqual([0, '']);
  expect(stderr).toMatch(/^mklint: Makefile:1: unused suppression comment.*`spaces-for-tab`/);
});

test.each([
  ['no name', { Makefile: `# mklint-disable-file\n${SOUND}` }, ['Makefile:1']],
  ['one name of two', { Makefile: `# mklint-disable-file spaces-for-tab, bashism\n${FLAWED}` }, ['Makefile:1']],
  ['a region that has ended', { Makefile: `# mklint-disable syntax\n# mklint-enable\n${FLAWED}` }, ['Makefile:1']],
  ['an included file', { Makefile: 'include a.mk\n', 'a.mk': IDLE }, ['a.mk:1']],
])('an unused comment is found with %s', (_, files, places) => {
  expect(unusedIn(files)).toEqual(places);
});

test.each([
  ['it hides a finding', { Makefile: `# mklint-disable syntax\n${FLAWED}` }, []],
  ['its rule is ignored', { Makefile: IDLE }, ['--ignore', 'syntax']],
  ['its rule is off', { Makefile: `# mklint-disable-file whitespace\n${SOUND}` }, []],
  ['ShellCheck did not run', { Makefile: `# mklint-disable-file shellcheck\n${SOUND}` }, []],
  ['only some rules ran', { Makefile: `# mklint-disable-file\n${SOUND}` }, ['--select', 'bashism']],
  ['the sources of a pasted makefile are absent', { Makefile: `${IDLE}app: main.c\n\tcc -o $@ $<\n` }, []],
  ['a variable is given', { Makefile: IDLE }, ['DEBUG=1']],
  ['the file is a fragment', { 'a.mk': '# mklint-disable-file undefined-variable\nA = $(B)\n', 'b.c': '' }, []],
  ['an include is unknown', { Makefile: `include $(shell ./where)/a.mk\n${IDLE}`, where: '' }, []],
  ['the file may have other includers', { Makefile: 'include a.mk\n', 'a.mk': IDLE }, ['Makefile']],
])('a comment is not called unused when %s', (_, files, args) => {
  expect(unusedIn(files, args)).toEqual([]);
});

test.each(['# mklint disable=bashism', '# mklint: disable=bashism', 'A = 1 # mklint ignore bashism'])(
  '`%s` is told the right spelling',
  (comment) => {
    const { status, stderr } = project({ Makefile: `${comment}\n# mklint ignores this\n${SOUND}`, README: '' }).run();
    expect(status).toBe(0);
    expect(stderr).toMatch(/^mklint: Makefile:1: .*write `# mklint-disable-next-line bashism`.*\n$/);
  },
);
