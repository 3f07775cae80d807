import fs from 'node:fs';
import { describe, expect, it } from 'vitest';
import { FLAWED, project, SOUND } from './run-cli.js';

const alarms = ({ findings }) =>
  findings.filter(({ severity }) => severity !== 'info').map(({ file, rule }) => `${file} ${rule}`);
const statuses = ({ files }) => files.map(({ path, status }) => `${path} ${status}`);
const LINK = 'app: mian.c\n\t$(CC) -o $@ $^\n';

describe('-f, -C and -I', () => {
  it('judges a file as a whole makefile, from where make would run', () => {
    const { json } = project({ 'mk/app.mk': LINK, 'src/main.c': '', 'mian.c': '' });
    expect(statuses(json(['mk/app.mk']))).toEqual(['mk/app.mk fragment']);
    const fromTop = json(['-f', 'mk/app.mk']);
    expect([statuses(fromTop), alarms(fromTop)]).toEqual([['mk/app.mk analysed'], []]);
    expect(alarms(json(['-C', 'src', '-f', '../mk/app.mk']))).toEqual(['mk/app.mk no-rule-to-make']);
  });

  it('reads an include folder outside the project, and reports nothing in it', () => {
    const Makefile = 'include kit.mk\napp: $(SOURCE)\n\t$(CC) -o $@ $^\n';
    const { json } = project({
      'app/Makefile': Makefile,
      'app/main.c': '',
      'kit/kit.mk': 'SOURCE = mian.c\nX = $(Y \n',
    });
    expect(alarms(json([], { cwd: 'app' }))).toEqual(['Makefile missing-include']);
    const seen = json(['-I', '../kit'], { cwd: 'app' });
    expect([statuses(seen), alarms(seen)]).toEqual([['Makefile analysed'], ['Makefile no-rule-to-make']]);
  });

  it.each([
    ["a sub-make's -I", 'all:\n\t$(MAKE) -C sub -I ../mk\n'],
    ['-I in MAKEFLAGS', 'MAKEFLAGS += -I$(CURDIR)/mk\nall:\n\t$(MAKE) -C sub\n'],
  ])('follows %s', (_, top) => {
    const files = { Makefile: top, 'sub/Makefile': 'include link.mk\n', 'sub/main.c': '', 'mk/link.mk': LINK };
    expect(alarms(project(files).json(['sub/Makefile']))).toEqual(['mk/link.mk no-rule-to-make']);
  });

  it.each([
    [['-C', 'absent'], 'absent is not a readable directory'],
    [['-I', 'absent'], 'absent is not a readable directory'],
    [['-C', 'src'], 'there is no Makefile in src'],
    [['-f', 'src'], 'src is a directory'],
    [['-f', 'absent.mk'], 'absent.mk does not exist'],
  ])('refuses %j', (args, cause) => {
    const { status, stderr } = project({ 'src/main.c': '' }).run(args);
    expect([status, stderr]).toEqual([2, expect.stringContaining(cause)]);
  });
});

describe('an include from above the current directory', () => {
  const files = (name) => ({ 'src/Makefile': `include ../${name}\n`, 'src/main.c': '', [name]: FLAWED });

  it('is read when it is named like a makefile', () => {
    expect(project(files('common.mk')).places([], { cwd: 'src' })).toEqual(['../common.mk:3']);
  });

  it.each(['other name', 'link', 'work tree'])('stays unread, with a notice: %s', (obstacle) => {
    const { run, at, git } = project(files(obstacle === 'other name' ? 'secret' : 'common.mk'));
    if (obstacle === 'work tree') git('init', 'src');
    if (obstacle === 'link') {
      fs.renameSync(at('common.mk'), at('secret'));
      fs.symlinkSync('secret', at('common.mk'));
    }
    const { stdout, stderr } = run([], { cwd: 'src' });
    expect([stdout, stderr]).toEqual(['', expect.stringMatching(/Makefile:1: .*outside the project.*-I/)]);
  });
});

it('tells once of the named fragments, and not of those that a search finds', () => {
  const { run } = project({ 'a.mk': SOUND, 'b.make': SOUND });
  expect(run(['a.mk', 'b.make']).stderr).toMatch(/^[^\n]*a\.mk: judged only as a fragment.*-f.*1 more file\)\n$/);
  expect(run().stderr).toBe('');
});

describe('a pasted makefile', () => {
  it('is not blamed for its sources', () => {
    const Makefile =
      '.PHONY: all check\nall: app\napp: main.o util.o\n\t$(CC) -Iinclude -o $@ $^\nmain.o: util.h\n' +
      'check: app\n\t./run-tests data/in.txt\n\tcd tests && ./more\n\t$(MAKE) -C docs\n';
    const { run, json } = project({ Makefile });
    expect(alarms(json())).toEqual([]);
    expect(run().stderr).toContain('presumed to exist');
  });

  it.each([
    ['no-rule-to-make', '.PHONY: all build\nall: biuld\nbuild:\n\techo built\n'],
    ['missing-output-directory', 'app: obj/a.o\n\t$(CC) -o $@ $^\nobj/%.o: src/%.c\n\t$(CC) -c $< -o $@\n'],
  ])('keeps %s, from a file and from standard input', (rule, text) => {
    expect(alarms(project({ Makefile: text }).json())).toEqual([`Makefile ${rule}`]);
    expect(alarms(project({ 'notes.txt': '' }).json(['-'], { input: text }))).toEqual([`Makefile ${rule}`]);
  });

  it('is not one that has a file beside it', () => {
    expect(alarms(project({ Makefile: LINK, 'main.c': '' }).json())).toEqual(['Makefile no-rule-to-make']);
  });
});

it.each([
  ['nothing runs', SOUND, [], 'info'],
  ['the user names', SOUND, ['lib'], 'error'],
  ['a makefile calls', '.PHONY: all\nall:\n\t$(MAKE) -C lib\n', [], 'error'],
])('weighs a bundled project that %s', (_, Makefile, args, severity) => {
  const { json } = project({ Makefile, 'lib/LICENSE': '', 'lib/Makefile': LINK, 'lib/main.c': '' });
  expect(json(args).findings.find(({ rule }) => rule === 'no-rule-to-make').severity).toBe(severity);
});
