import fs from 'node:fs';
import { pathToFileURL } from 'node:url';
import { describe, expect, test } from 'vitest';
import { FLAWED, project, SOUND } from './run-cli.js';

const flawed = (name) => FLAWED.replaceAll('all', name);
const LONG = `# What builds the program and its manual.\n${FLAWED}`;

/** A repository with one commit on `main`, and the branch `work` checked out. */
function branched(files, prepare = () => {}) {
  const repository = project(files);
  const { git } = repository;
  const commit = () => [git('add', '-A'), git('commit', '--allow-empty', '-m', 'change')];
  git('init', '-b', 'main');
  prepare(repository);
  commit();
  git('checkout', '-b', 'work');
  const since = (revision, ...args) => repository.places(['--new-since', revision, ...args]);
  return { ...repository, commit, since };
}

/** `main` has since fixed the flaw that `work` began with, and `work` has added one. */
function diverged() {
  const repository = branched({ Makefile: FLAWED, 'lib/a.mk': `# first\n${flawed('a')}` });
  const { git, write, commit } = repository;
  write('lib/a.mk', `# second\n${flawed('a')}`);
  write('new.mk', flawed('b'));
  commit();
  git('checkout', 'main');
  write('Makefile', SOUND);
  commit();
  git('checkout', 'work');
  git('config', 'uploadpack.allowFilter', 'true');
  git('config', 'uploadpack.allowAnySHA1InWant', 'true');
  return repository;
}

function cloneOf(origin, ...options) {
  const clone = project({});
  expect(clone.git('clone', ...options, pathToFileURL(origin.at('.')).href, '.').status).toBe(0);
  return clone;
}

test('a branch is not blamed for what main has since fixed', () => {
  expect(diverged().since('main')).toEqual(['new.mk:3']);
});

test('in the middle of a merge, what the other side brings is not new', () => {
  const { git, write, commit, since } = diverged();
  git('checkout', 'main');
  write('theirs.mk', flawed('c'));
  commit();
  git('checkout', 'work');
  git('merge', '--no-commit', 'main');
  expect(since('main')).toEqual(['new.mk:3']);
});

test('a tree, or a commit with no shared history, is compared as it is', () => {
  const { git, commit, since } = diverged();
  expect(since('main^{tree}')).toEqual(['Makefile:3', 'new.mk:3']);
  git('checkout', '--orphan', 'apart');
  commit();
  expect(since('main')).toEqual(['Makefile:3', 'new.mk:3']);
});

describe('renames', () => {
  test.each([true, false])('are followed, and what was added is new (committed: %s)', (isCommitted) => {
    const { at, write, commit, since } = branched({ 'old/Makefile': LONG, '.gitignore': '*.o\n' });
    fs.rmSync(at('old/Makefile'));
    write('old/left.o', '');
    write('new/GNUmakefile', LONG + flawed('b'));
    if (isCommitted) commit();
    for (const paths of [[], ['new'], ['new/GNUmakefile'], ['-f', 'new/GNUmakefile']])
      expect(since('main', ...paths)).toEqual(['new/GNUmakefile:7']);
  });

  test('are followed for an included file of any name', () => {
    const { git, write, since, places } = branched({ Makefile: 'include rules.inc\n', 'rules.inc': FLAWED });
    git('mv', 'rules.inc', 'Rules');
    write('Makefile', 'include Rules\n');
    expect([places(), since('main')]).toEqual([['Rules:3'], []]);
  });

  test('take a folder with its config', () => {
    const config = '{ "rules": { "max-recipe-length": { "severity": "warning", "options": { "lines": 1 } } } }';
    const { git, since, places } = branched({ 'a/Makefile': `${SOUND}\techo more\n`, 'a/.mklintrc.json': config });
    git('mv', 'a', 'b');
    expect([places().length, since('main')]).toEqual([1, []]);
  });

  test('are not copies, nor other files', () => {
    const { at, write, since } = branched({ 'a.mk': FLAWED, 'b.mk': `# ${'b'.repeat(99)}\n${FLAWED}` });
    fs.rmSync(at('b.mk'));
    write('c.mk', FLAWED);
    expect(since('main')).toEqual(['c.mk:3']);
  });
});

describe('HEAD passes on an unchanged tree', () => {
  const passes = ({ places, since }) => expect([places().length > 0, since('HEAD')]).toEqual([true, []]);

  test('with an ignored include', () => {
    passes(branched({ Makefile: 'include out/local.mk\n', 'out/local.mk': FLAWED, '.gitignore': 'out/\n' }));
  });

  test('with an include behind a linked folder', () => {
    const files = { Makefile: 'include mk/rules.inc\n', 'real/rules.inc': FLAWED };
    passes(branched(files, ({ at }) => fs.symlinkSync('real', at('mk'))));
  });

  test('with an include in another repository', () => {
    const repository = branched({ Makefile: 'include kit/rules.inc\n' });
    repository.write('kit/rules.inc', FLAWED);
    repository.git('init', 'kit');
    passes(repository);
  });

  test('in a sparse checkout', () => {
    const repository = branched({ Makefile: 'out: src/in\n\tcp $< $@\n', 'src/in': '', 'docs/a': '' });
    repository.git('sparse-checkout', 'set', 'docs');
    passes(repository);
  });
});

test('a change behind a linked folder is new, and so is standard input', () => {
  const files = { Makefile: 'include mk/rules.inc\n', 'real/rules.inc': SOUND };
  const { write, since, places } = branched(files, ({ at }) => fs.symlinkSync('real', at('mk')));
  expect(places(['--new-since', 'HEAD', '--stdin-filename', 'x.mk', '-'], { input: FLAWED })).toEqual(['x.mk:3']);
  write('real/rules.inc', FLAWED);
  expect(since('HEAD')).toEqual([expect.stringMatching(/rules.inc:3$/)]);
});

test('a shallow clone is told what to fetch, and that is enough', () => {
  const { run, git, places } = cloneOf(diverged(), '--depth=1');
  expect(places(['--new-since', 'HEAD'])).toEqual([]);
  const { status, stderr } = run(['--new-since', 'origin/main']);
  expect(status).toBe(2);
  git(.../`git (.*?)`/.exec(stderr)[1].split(' '));
  expect(places(['--new-since', 'origin/main'])).toEqual(['new.mk:3']);
});

test('a shallow clone without the merge base says so; a merge of the revision needs no history', () => {
  const origin = diverged();
  const { status, stderr } = cloneOf(origin, '--depth=1', '--no-single-branch').run(['--new-since', 'origin/main']);
  expect([status, stderr]).toEqual([2, expect.stringContaining('git fetch --unshallow')]);
  origin.git('merge', 'main');
  expect(cloneOf(origin, '--depth=1', '--no-single-branch').places(['--new-since', 'origin/main'])).toEqual([
    'new.mk:3',
  ]);
});

test.each(['blob:none', 'tree:0'])('a partial clone (%s) fetches nothing, and is told what to', (filter) => {
  const { run, git, places, at } = cloneOf(diverged(), `--filter=${filter}`);
  git('config', 'remote.origin.uploadpack', `touch ${at('.git/ran')}; git-upload-pack`);
  expect(places(['--new-since', 'HEAD'])).toEqual([]);
  const { status, stderr } = run(['--new-since', 'origin/main']);
  expect([status, fs.existsSync(at('.git/ran'))]).toEqual([2, false]);
  git(.../`git (.*?)`/.exec(stderr)[1].split(' '));
  expect(fs.existsSync(at('.git/ran'))).toBe(true);
  expect(places(['--new-since', 'origin/main'])).toEqual(['new.mk:3']);
});

test('a branch that is only on the remote is suggested', () => {
  expect(cloneOf(diverged()).run(['--new-since', 'main']).stderr).toContain('did you mean `origin/main`?');
});
