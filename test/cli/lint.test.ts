import fs from 'node:fs';
import { expect, test } from 'vitest';
import { FLAWED, MKLINT, project, SOUND } from './run-cli.js';

test('the exit status follows --fail-on and the selection', () => {
  const { run } = project({ Makefile: FLAWED, 'ok.mk': SOUND });
  expect(run(['-f', 'ok.mk'])).toMatchObject({ status: 0, stdout: '', stderr: '' });
  expect(run()).toMatchObject({ status: 1, stdout: expect.stringContaining('1 fixable with --fix') });
  expect(run(['--fail-on', 'never']).status).toBe(0);
  expect(run(['--ignore', 'syntax']).status).toBe(0);
  expect(run(['--select', 'toolchain']).status).toBe(0);
});

test.each([
  [['absent.mk'], 'absent.mk does not exist'],
  [['binary.mk'], 'binary'],
  [['--fixx'], '--fix'],
  [['--format', 'xml'], 'sarif'],
  [['--select', 'spaces-for-tabs'], '`spaces-for-tab`'],
  [['explain', 'spaces-for-tabs'], '`spaces-for-tab`'],
  [['--new-since', 'HEAD'], 'git work tree'],
  [['--baseline', 'absent.json'], 'absent.json does not exist'],
  [['--fix', '-', 'other.mk'], 'standard input'],
  [['--color', 'yes'], 'always'],
  [['--quiet', '--verbose'], '--verbose'],
  [['--exclude', '*a*b*c*d*e'], '--exclude'],
])('%j is refused in one line', (args, cause) => {
  const { status, stdout, stderr } = project({ 'binary.mk': '\0\x01\x02' }).run(args);
  expect([status, stdout, stderr.split('\n').length]).toEqual([2, '', 2]);
  expect(stderr).toContain(cause);
});

test("discovery finds the user's own GNU makefiles", () => {
  const left = ['Makefile.am', 'vendor/Makefile', 'node_modules/x/a.mk', 'out/Makefile', 'sub/local.mk'];
  const { json, git, at } = project({
    ...Object.fromEntries([...left, 'Makefile', 'sub/a.mak', 'out/kept.mk'].map((name) => [name, SOUND])),
    '.gitignore': 'out/\n',
    'sub/.gitignore': 'local.mk\n',
    'cmake/Makefile': '# CMAKE generated file: DO NOT EDIT!\n',
    'bsd/Makefile': '.include <bsd.prog.mk>\n',
    'plan9.mk': '</sys/src/cmd/mkone\n',
    'win.mak': '!IF "$(A)" == ""\n!ENDIF\n',
  });
  git('init');
  git('add', '-f', 'out/kept.mk');
  fs.symlinkSync('..', at('sub/loop'));
  const { files } = json();
  const paths = (isSkipped) =>
    files.filter(({ status }) => (status === 'skipped') === isSkipped).map(({ path }) => path);
  expect(paths(false)).toEqual(['Makefile', 'out/kept.mk', 'sub/a.mak']);
  expect(paths(true)).toEqual(['bsd/Makefile', 'plan9.mk', 'win.mak']);
  expect(json(['vendor/Makefile']).files).toHaveLength(1);
});

test('standard input stands for the named file', () => {
  const { places } = project({ 'a/Makefile': SOUND });
  expect(places(['-', '--stdin-filename', 'a/Makefile'], { input: FLAWED })).toEqual(['a/Makefile:3']);
});

test('colour follows FORCE_COLOR and NO_COLOR', () => {
  const { run } = project({ Makefile: FLAWED });
  const isColoured = (env) => run([], { env }).stdout.includes('\x1b[');
  expect([{}, { FORCE_COLOR: '1' }, { FORCE_COLOR: '1', NO_COLOR: '1' }].map(isColoured)).toEqual([false, true, false]);
});

test('annotations are relative to the repository', () => {
  const { run, git } = project({ 'a/Makefile': FLAWED });
  git('init');
  const { stdout } = run([], { cwd: 'a', env: { GITHUB_ACTIONS: 'true' } });
  expect(stdout).toMatch(/^Makefile:3:1: error.*^::error file=a\/Makefile,line=3,/ms);
});

test('a closed pipe ends the run quietly', () => {
  const { spawn } = project({ Makefile: 'A = 1 \n'.repeat(3000), README: '' });
  const { stderr, stdout } = spawn('sh', ['-c', 'node "$0" --select whitespace | head -1', MKLINT]);
  expect([stderr, stdout.slice(0, 10)]).toEqual(['', 'Makefile:1']);
});

test('--new-since leaves out what the revision had, and runs nothing that git is configured with', () => {
  const { git, write, places, at, run } = project({ Makefile: FLAWED, '.gitattributes': '* filter=f diff=f\n' });
  git('init');
  git('add', '.');
  git('commit', '-m', 'first');
  for (const key of ['core.fsmonitor', 'core.pager', 'filter.f.smudge', 'filter.f.clean', 'diff.f.textconv']) {
    git('config', key, `touch ${at('ran')}`);
  }
  write('Makefile', `# moved\n${FLAWED}`);
  write('new.mk', FLAWED);
  expect(places(['--new-since', 'HEAD'])).toEqual(['new.mk:3']);
  expect(places(['--new-since', 'HEAD', 'new.mk'])).toEqual(['new.mk:3']);
  expect(run(['--new-since', 'absent']).status).toBe(2);
  expect(fs.existsSync(at('ran'))).toBe(false);
});

test('a baseline excuses each finding once, wherever its line moves', () => {
  const { run, write, places } = project({ Makefile: FLAWED });
  expect(run(['--write-baseline', 'known.json']).status).toBe(0);
  write('Makefile', `# moved\n${FLAWED}${FLAWED.replaceAll('all', 'other')}`);
  expect(places(['--baseline', 'known.json'])).toEqual(['Makefile:7']);
});

// Never edit formats-v1: it stands for the files that users keep.
test('the first config, baseline and comment formats still work', () => {
  const { json, at } = project({});
  fs.cpSync(`${import.meta.dirname}/formats-v1`, at('.'), { recursive: true });
  const found = (...args) =>
    json(args).findings.map(({ file, line, rule, severity }) => `${file}:${line} ${rule} ${severity}`);
  expect(found()).toEqual(['Makefile:1 max-recipe-length info', 'legacy/old.mk:2 spaces-for-tab warning']);
  expect(found('--baseline', 'baseline.json')).toEqual(['Makefile:1 max-recipe-length info']);
});
