import fs from 'node:fs';
import { describe, expect, test } from 'vitest';
import { FLAWED, MKLINT, project, SOUND } from './run-cli.js';

function tree(names: string[], others = {}) {
  const made = project({ ...Object.fromEntries(names.map((name) => [name, SOUND])), ...others });
  const searched = (args: string[] = [], options = {}) =>
    made
      .json(args, options)
      .files.map(({ path }) => path)
      .sort();
  return { ...made, searched };
}

const WITHOUT_GIT = { env: { PATH: '/absent' } };

describe('a search takes the files that git lists', () => {
  test.each(['2', '4'])('with index version %s', (version) => {
    const { git, searched } = tree(['out/a.mk', 'out/b.mk', 'out/c.mk'], { '.gitignore': 'out/\n' });
    git('init');
    git('add', '-f', 'out/a.mk', 'out/b.mk');
    git('update-index', '--index-version', version);
    expect(searched()).toEqual(['out/a.mk', 'out/b.mk']);
  });

  test.each([{}, WITHOUT_GIT])('when a deeper .gitignore takes a folder back (%j)', (options) => {
    const { git, searched } = tree(['build/Makefile', 'a[1]/build/Makefile', 'a[1]/build/local.mk'], {
      '.gitignore': 'build/\nlocal.mk\n',
      'a[1]/.gitignore': '!build/\n',
    });
    git('init');
    expect(searched([], options)).toEqual(['a[1]/build/Makefile']);
  });

  test('in a linked worktree', () => {
    const { git, write, searched } = tree(['out/kept.mk'], { '.gitignore': 'out/\n' });
    git('init');
    git('add', '-f', '.');
    git('commit', '-m', 'first');
    git('worktree', 'add', 'linked');
    write('.git/info/exclude', 'local.mk\n');
    for (const name of ['local.mk', 'new.mk', 'out/made.mk']) write(`linked/${name}`, SOUND);
    expect(searched([], { cwd: 'linked' })).toEqual(['new.mk', 'out/kept.mk']);
  });

  test('in each repository under the directory, even when run from a hook of the outer one', () => {
    const { git, at, searched } = tree(['Makefile', 'in/a.mk', 'in/b.mk'], { 'in/.gitignore': '*.mk\n' });
    git('init');
    git('-C', 'in', 'init');
    git('-C', 'in', 'add', '-f', 'a.mk');
    const env = { GIT_DIR: at('.git'), GIT_INDEX_FILE: at('.git/index') };
    expect(searched([], { env })).toEqual(['Makefile', 'in/a.mk']);
  });

  test('less those that were deleted, and those of a submodule', () => {
    const { git, at, searched } = tree(['Makefile', 'gone.mk', 'lib/Makefile']);
    for (const args of [['init'], ['add', '.'], ['commit', '-m', 'first']]) git('-C', 'lib', ...args);
    git('init');
    git('add', '.');
    fs.rmSync(at('gone.mk'));
    expect(searched()).toEqual(['Makefile']);
  });

  test('but an ignored directory that is named is searched', () => {
    const { git, searched } = tree(['out/Makefile', 'out/sub/a.mk'], { '.gitignore': 'out/\n' });
    git('init');
    expect(searched(['out'])).toEqual(['out/Makefile', 'out/sub/a.mk']);
  });

  test('and runs nothing that the repository names', () => {
    const { git, at, write, searched } = tree(['Makefile'], { '.gitattributes': '* filter=f\n' });
    git('init');
    git('add', '.');
    for (const key of ['core.fsmonitor', 'core.pager', 'pager.ls-files', 'filter.f.clean', 'filter.f.process']) {
      git('config', key, `touch ${at('ran')}`);
    }
    write('Makefile', FLAWED);
    expect(searched()).toEqual(['Makefile']);
    expect(fs.existsSync(at('ran'))).toBe(false);
    git('ls-files', '--others');
    expect(fs.existsSync(at('ran'))).toBe(true);
  });

  test('or says that git failed, and goes by .gitignore', () => {
    const { git, write, run, searched } = tree(['Makefile', 'out/a.mk'], { '.gitignore': 'out/\n' });
    git('init');
    expect(run().stderr).toBe('');
    expect(run([], WITHOUT_GIT).stderr).toContain('git failed');
    write('.git/index', 'damaged');
    expect(run()).toMatchObject({ status: 0, stderr: expect.stringMatching(/git failed: .*index/) });
    expect(searched()).toEqual(['Makefile']);
  });
});

test('a search finds makefiles under any name of a folder', () => {
  const names = ['!a/Makefile', '.hidden/a.mk', 'a\nb/c\n.mk', 'a\\b/Makefile', '{a,b}/Makefile'];
  const { searched } = tree(names);
  expect(searched()).toEqual(names);
  expect(searched(['a\\b', '{a,b}'])).toEqual(names.slice(3));
});

describe('a quoted glob', () => {
  test('is expanded, and follows no link round in a loop', () => {
    const { at, searched } = tree(['top.mk', 'src/a.mk', 'src/deep/b.mk', 'src/Makefile']);
    fs.symlinkSync('..', at('src/deep/loop'));
    fs.symlinkSync('self.mk', at('src/self.mk'));
    expect(searched(['src/**/*.mk'])).toEqual(['src/a.mk', 'src/deep/b.mk']);
  });

  test('may lead out of the current directory', () => {
    expect(tree(['a/Makefile', 'b/c/d.mk']).searched(['../b/**/*.mk'], { cwd: 'a' })).toEqual(['../b/c/d.mk']);
  });

  test('that matches nothing is refused', () => {
    const { status, stderr } = tree(['Makefile']).run(['Makefile', 'src/*.mk']);
    expect([status, stderr]).toEqual([2, expect.stringContaining('no file matches `src/*.mk`')]);
  });

  test('works with --new-since', () => {
    const { git, write, places } = project({ 'old.mk': FLAWED });
    for (const args of [['init'], ['add', '.'], ['commit', '-m', 'first']]) git(...args);
    write('new.mk', FLAWED);
    expect(places(['--new-since', 'HEAD', '*.mk'])).toEqual(['new.mk:3']);
  });
});

test('fast-glob is loaded only for a search', () => {
  const report = "process.on('exit', () => console.error(Object.keys(require.cache).join()));";
  const { spawn } = tree(['Makefile'], { 'report.cjs': report });
  const loads = (path) => spawn(process.execPath, ['-r', './report.cjs', MKLINT, path]).stderr.includes('glob.cjs');
  expect(['Makefile', '.', 'Make*'].map(loads)).toEqual([false, true, true]);
});
