import { describe, expect, it } from 'vitest';
import { lint } from '../support/lint.js';
import { doubtsOf, modelOf } from '../support/model.js';

const told = (answer) => [answer.value, ...doubtsOf(answer)];
const THOUSANDS =
  'D = 0 1 2 3 4 5 6 7 8 9\nN := $(foreach a,1 2 3,$(foreach b,$D,$(foreach c,$D,$(foreach d,$D,$a$b$c$d))))\n';

describe('before', () => {
  const use = 'use:\n\tcat t.h\n';
  const before = (project, path = 't.h', sought = {}) => {
    const model = modelOf(project);
    return told(model.files.before(path, model.job('use'), sought));
  };

  it.each([
    ['it is on disk', { Makefile: use, 't.h': '' }, [true]],
    ['nothing writes it', use, [false]],
    ['a prerequisite writes it', `use: gen\n${use}gen:\n\ttouch t.h\n`, [true]],
    ['an earlier sibling writes it', `all: gen use\n${use}gen:\n\ttouch t.h\n`, [true]],
    ['a later sibling writes it', `all: use gen\n${use}gen:\n\ttouch t.h\n`, [false]],
    ['an earlier `::` rule writes it', `all::\n\ttouch t.h\nall:: use\n${use}`, [true]],
    ['a later `::` rule writes it', `all:: use\nall::\n\ttouch t.h\n${use}`, [false]],
    [
      'an earlier call of the makefile writes it',
      `all:\n\t$(MAKE) gen\n\t$(MAKE) use\n${use}gen:\n\ttouch t.h\n`,
      [true],
    ],
    ['another goal writes it', `${use}gen:\n\ttouch t.h\n`, [false, 'aimed unknown-caller']],
    ['only cleaning writes it', `${use}clean:\n\ttouch t.h\n`, [false]],
    ['an unknown program runs first', `all: gen use\n${use}gen:\n\tfrob\n`, [false, 'general unknown-program']],
    ['an unknown program is handed it', `all: gen use\n${use}gen:\n\tfrob t.h\n`, [false, 'aimed unknown-program']],
    ['an unknown program belongs to another goal', `${use}gen:\n\tfrob\n`, [false]],
    ['a name that is partly unknown is written', `all: gen use\n${use}gen:\n\ttouch $$x.h\n`, [false, 'aimed hole']],
    ['git ignores it', { Makefile: use, '.gitignore': 't.h\n' }, [false, 'general fresh-clone']],
    [
      'a script names it while make reads',
      { Makefile: `X := $(shell sh a.sh)\n${use}`, 'a.sh': 'date > t.h\n' },
      [false, 'aimed unknown-program'],
    ],
    [
      'a script only prints while make reads',
      { Makefile: `X := $(shell sh a.sh)\n${use}`, 'a.sh': 'echo t.h\n' },
      [false],
    ],
  ])('knows a file when %s', (_, project, expected) => expect(before(project)).toEqual(expected));

  it.each([
    ['one inside it is made', `all: gen use\n${use}gen:\n\tmkdir -p out/a\n`, [true]],
    ['only another goal makes it', `${use}gen:\n\tmkdir out\n`, [false]],
    ['an unknown program runs first', `all: gen use\n${use}gen:\n\tfrob\n`, [false]],
    ['something is cloned first', `all: gen use\n${use}gen:\n\tgit clone url\n`, [false, 'general unknown-program']],
    ['git ignores it', { Makefile: use, '.gitignore': 'out\n' }, [false]],
    [
      'one of thousands of jobs makes it',
      `${THOUSANDS}all: $(N:%=d%/x) out/x use\n${use}%/x:\n\tmkdir -p $(@D)\n\ttouch $@\n`,
      [true],
    ],
  ])('knows a folder when %s', (_, project, expected) =>
    expect(before(project, 'out', { isFolder: true })).toEqual(expected),
  );

  it('tells the commands of one job apart, and no job has run while make reads', () => {
    const model = modelOf('a:\n\tcat t.h\n\ttouch t.h\n\tcat t.h\n');
    const job = model.job('a');
    const moments = [...job.commands.map((command) => ({ job, command })), 'reading'];
    expect(moments.map((when) => model.files.before('t.h', when).value)).toEqual([false, false, true, false]);
  });
});

it.each([
  ['date > t && mv t a', ['a']],
  ['date > a || rm a', ['a']],
  ['touch a b.o c.o; rm *.o', ['a']],
  ['touch a d/b; rm -r d', ['a']],
  ['rm a; touch a', ['a']],
  ['touch a; rm $$X', ['a']],
])('knows what `%s` leaves behind', (recipe, paths) => {
  const { files, job } = modelOf(`a:\n\t${recipe}\n`);
  expect(files.leftBy(job('a')).value.writes.map(({ use }) => use.path)).toEqual(paths);
});

it.each([
  ['sort in.txt > t; cat t > a', ['read in.txt']],
  ['cat *.txt > a', ['read in.txt']],
  ['sh gen.sh in.txt a', ['read gen.sh', 'handed in.txt']],
  ['cc -o a -Llib -lx', ['library lib/libx.so']],
])('knows what `%s` needs', (recipe, needs) => {
  const { files, job } = modelOf({ Makefile: `a:\n\t${recipe}\n`, 'in.txt': '', 'gen.sh': '' });
  expect(files.neededBy(job('a')).map(({ how, use }) => `${how} ${use.path}`)).toEqual(needs);
});

it('finds the jobs that write a file or make a directory', () => {
  const { files } = modelOf('a:\n\tmkdir -p d/e\n\ttouch d/x.h\nb:\n\ttouch d/$$N.h\n');
  const lists = [
    files.writersOf('d/x.h'),
    files.possibleWritersOf('d/x.h'),
    files.possibleWritersOf('x.c'),
    files.makersOf('d'),
  ];
  expect(lists.map((writes) => writes.map(({ job }) => job.output))).toEqual([['a'], ['a', 'b'], [], ['a']]);
});

it.each([
  ['page%.txt:\n\ttouch $@ note$*.txt\n', 'note2571.txt'],
  ['page%.txt:\n\ttouch $@ logs/$*/$*.log\n', 'logs/2571/2571.log'],
  ['$(N:%=page%.txt):\n\ttouch $@ $@.log\n', 'page2571.txt.log'],
])('finds the writer outside the sample of %j', (rule, path) => {
  const { build, files } = modelOf(`${THOUSANDS}N += $(N:%=a%) $(N:%=b%) $(N:%=c%)\nall: $(N:%=page%.txt)\n${rule}`);
  expect(build.isSampled).toBe(true);
  expect(files.writersOf(path).map(({ job }) => job.output)).toEqual(['page2571.txt']);
  expect(files.writersOf(path.replaceAll('2571', '9999'))).toEqual([]);
});

it.each([
  ['kit/a.c', { '.gitmodules': '\tpath = kit\n' }, ['aimed fresh-clone']],
  ['kit/a.c', { '.gitmodules': '\tpath = kit\n', 'kit/b.c': '' }, []],
  ['config.h', { 'configure.ac': '' }, ['aimed fresh-clone']],
  ['paths.h', { configure: 'echo > paths.h\n' }, ['aimed fresh-clone']],
  ['s.h', { configure: 'echo > paths.h\n' }, []],
  ['a.h', { 'a.h.in': '' }, []],
  ['keys.h', { 'keys.example.h': '' }, ['aimed fresh-clone']],
  ['gen/a.c', { '.gitignore': 'gen/\n' }, ['general fresh-clone']],
  ['src/a.c', { '.gitignore': '*.c\n', 'src/.gitignore': '!a.c\n' }, []],
  ['a.o', { '.gitignore': '*.o\n' }, []],
])('judges the absence of %s beside %j', (name, files, doubts) => {
  expect(told(modelOf({ Makefile: 'all:\n', ...files }).files.inFreshClone(name))).toEqual([false, ...doubts]);
});

it.each([
  ['mian.c', 'main.c', true],
  ['tune_long2.txt', 'tune2_long.txt', true],
  ['part2.txt', 'part1.txt', false],
  ['main.c', 'src/main.c', false],
  ['install', 'uninstall', false],
])('takes %s for a near miss of %s', (path, name, isSlip) => {
  expect(modelOf({ Makefile: 'all:\n', [name]: '' }).files.nearMiss(path)).toEqual({ name, isSlip });
});

it('gives a finding for each of 70 absent files', () => {
  const rules = Array.from({ length: 70 }, (_, at) => `out${at}.txt: in${at}.md\n\tcp $< $@\n`);
  const { findings } = lint(rules.join(''));
  expect(findings.filter(({ rule }) => rule === 'no-rule-to-make')).toHaveLength(70);
});

it('examines each of thousands of absent files', () => {
  const { files } = modelOf({ Makefile: `${THOUSANDS}all: $(N:%=in%.md)\n`, README: '' });
  expect(files.unmade.filter(({ path, file }) => files.before(path, file).doubts.length === 0)).toHaveLength(3000);
});
