import { describe, expect, it } from 'vitest';
import { writesOf } from '../../src/model/index.js';
import { doubtsOf, modelOf } from '../support/model.js';

const sources = { 'a.c': '', 'b.c': '', 'a.txt': '', 'b.txt': '', 'gen.py': '' };
const modelWith = (Makefile, files = {}) => modelOf({ ...sources, Makefile, ...files });
const UNREAD = 'include $(KIT)/rules.mk\n';

describe('meetingOf', () => {
  const meeting = (text) => {
    const { order, target } = modelWith(`${text}a b:\n\ttouch $@\n`);
    return order.meetingOf(target('a'), target('b'));
  };

  it('gives the nearest list that starts both', () => {
    const { value, doubts } = meeting('all: both\nboth: left b\nleft: a\n');
    expect(value.parent.name).toBe('both');
    expect(value.edges.map(({ to }) => to.name)).toEqual(['left', 'b']);
    expect(doubts).toEqual([]);
  });

  it('tells which comes first without -j', () => {
    expect(['all: a b\n', 'all: b a\n'].map((text) => meeting(text).value.isInOrder)).toEqual([true, false]);
  });

  it.each([
    ['an edge', 'all: a b\nb: a\n'],
    ['an order-only chain', 'all: a b\nb: | c\nc: a\n'],
    ['.WAIT', 'all: a .WAIT b\n'],
    ['.NOTPARALLEL', '.NOTPARALLEL:\nall: a b\n'],
    ['separate goals', 'one: a\ntwo: b\n'],
    ['an edge, whatever is unread', `${UNREAD}all: a b\nb: a\n`],
  ])('is certain that there is none with %s', (_, text) => {
    expect(meeting(text)).toEqual({ value: undefined, doubts: [] });
  });

  it('has a general doubt beside an unread include', () => {
    expect(doubtsOf(meeting(`${UNREAD}all: a b\n`))).toEqual(['general unread-text']);
  });

  it('has an aimed doubt when some goals are serial', () => {
    const text = 'all: a b\nifneq ($(filter all,$(MAKECMDGOALS)),)\n.NOTPARALLEL:\nendif\n';
    expect(doubtsOf(meeting(text))).toEqual(['aimed unread-text']);
  });
});

describe('races', () => {
  const races = (text) =>
    [...modelWith(text).order.races()].map(({ kind, actor, other, path }) => [actor.name, kind, path, other.name]);

  it.each([
    ['re: clean a\nclean:\n\trm -f a\n', ['clean', 'removes', 'a', 'a']],
    ['all: clean build\nclean:\n\t./wipe\nbuild:\n\t./compile\n', ['clean', 'removes', undefined, 'build']],
    ['all: gen show\ngen:\n\tdate > t.txt\nshow:\n\tcat t.txt\n', ['gen', 'makes', 't.txt', 'show']],
    ['all: dirs o/x\ndirs:\n\tmkdir o\no/x:\n\tdate > $@\n', ['dirs', 'makes-directory', 'o', 'o/x']],
  ])('says who does what to whom in %j', (text, race) => {
    expect(races(text)).toEqual([race]);
  });

  it('leaves out an order that fails without -j too', () => {
    expect(races('all: show gen\ngen:\n\tdate > t.txt\nshow:\n\tcat t.txt\n')).toEqual([]);
  });
});

describe('collisions', () => {
  const collisions = (text, files) => modelWith(text, files).order.collisions();
  const summary = ({ write, other, goal }) => [write.use.path, write.job.output, other.job.output, goal.value.name];

  it('gives one pair for a file, however many write it', () => {
    const found = collisions('all: p.x q.x r.x\n%.x:\n\techo $@ > t; mv t $@\n');
    expect(found.map(summary)).toEqual([['t', 'q.x', 'p.x', 'all']]);
    expect(found[0].goal.doubts).toEqual([]);
  });

  it('blames the recipe whose target the file is not', () => {
    const found = collisions('all: two one\none: a.c\n\tcc -o one a.c\ntwo: b.c\n\tcc -o one b.c\n');
    expect(found.map(summary)).toEqual([['one', 'two', 'one', 'all']]);
  });

  it('doubts a guessed output that configure may supply', () => {
    const text = 'all: a.x b.x\n%.x: %.txt\n\trender $< site.cfg\n\tcat site.cfg > $@\n';
    const [{ goal }] = collisions(text, { configure: '', 'site.cfg.in': '' });
    expect(doubtsOf(goal)).toContain('aimed fresh-clone');
  });
});

describe('sharedRunOf', () => {
  const runOf = (text) => {
    const { order, job } = modelWith(text);
    return order.sharedRunOf(job('p.c').rule);
  };

  it('gives the files of one run', () => {
    const { value, doubts } = runOf('all: p.c p.h\np.c p.h: a.txt\n\t./gen $<\n');
    expect(value.files.map(({ name }) => name)).toEqual(['p.c', 'p.h']);
    expect([value.canBeGrouped, doubts]).toEqual([true, []]);
  });

  it('cannot group a recipe that differs by target', () => {
    expect(runOf('all: p.c p.h\np.c p.h: a.txt\n\t@echo $@\n\t./gen $<\n').value.canBeGrouped).toBe(false);
  });

  it('has none when each run makes its own target', () => {
    expect(runOf('all: p.c p.h\np.c p.h: a.txt\n\t./gen $< > $@\n')).toBeUndefined();
  });

  it('doubts that unread text leaves the two unordered', () => {
    expect(doubtsOf(runOf(`${UNREAD}all: p.c p.h\np.c p.h: a.txt\n\t./gen $<\n`))).toEqual(['general unread-text']);
  });
});

describe('undeclaredInputs', () => {
  const undeclared = (text) =>
    modelWith(text)
      .order.undeclaredInputs()
      .map((it) => [it.value.needs.map(({ use }) => use.path), it.value.isBuilt, doubtsOf(it)]);

  it('gives all that one job lacks', () => {
    expect(undeclared('c.txt:\n\tcat a.txt b.txt > $@\n')).toEqual([[['a.txt', 'b.txt'], false, []]]);
  });

  it('knows an input that a rule makes', () => {
    expect(undeclared('app: a.o\n\tcc -o $@ a.o b.o\n')).toEqual([[['b.o'], true, []]]);
  });

  it('follows chains of prerequisites', () => {
    expect(undeclared('c.txt: s.txt\n\tcat a.txt s.txt > $@\ns.txt: a.txt\n\tsort $< > $@\n')).toEqual([]);
  });

  it('doubts only the inputs that an unknown prerequisite could be', () => {
    expect(undeclared('app: $(shell ./pick).c\n\tcc -o $@ a.c\n')).toEqual([[['a.c'], false, ['aimed hole']]]);
    expect(undeclared('app: $(shell ./pick).h\n\tcc -o $@ a.c\n')).toEqual([[['a.c'], false, []]]);
  });
});

describe('overwriteBy', () => {
  const overwrite = (recipe) => {
    const { order, job } = modelWith(`all.txt: a.txt\n\t${recipe}\n`);
    return order.overwriteBy(writesOf(job('all.txt'))[0]);
  };

  it.each([
    ['sort b.txt > b.txt', 'emptied'],
    ['sort b.txt | tee b.txt', 'emptied'],
    ['for f in *.md; do sort $$f > $$f; done', 'emptied'],
    ['cp b.txt ./b.txt', 'same-file'],
    ['cat *.txt > $@', 'matches-glob'],
    ['date > $<', 'prerequisite'],
  ])('takes `%s` for %s', (recipe, kind) => {
    expect(overwrite(recipe)).toMatchObject({ value: { kind }, doubts: [] });
  });

  it.each(['sort $< > $@', 'sort -o b.txt b.txt', 'date >> $<'])('finds no harm in `%s`', (recipe) => {
    expect(overwrite(recipe)).toBeUndefined();
  });

  it('doubts paths that are alike for want of a variable', () => {
    expect(doubtsOf(overwrite('sort $(FROM)b.txt > $(TO)b.txt'))).toEqual(['aimed unknown-caller']);
  });
});

describe('staleGlobs', () => {
  const stale = (text) =>
    modelWith(text)
      .order.staleGlobs()
      .map(({ text: glob, loss }) => [glob, loss?.target.name, loss?.gained, loss?.product]);

  it('follows a built file to the prerequisite that it would add', () => {
    const text = 'S := $(wildcard *.c)\napp: $(S:.c=.o)\n\tcc -o $@ $^\ngen.c:\n\t./gen > $@\n';
    expect(stale(text)).toEqual([['*.c', 'app', 'gen.o', 'gen.c']]);
  });

  it('gives a glob among targets no loss', () => {
    expect(stale('*.html:\n\t./render\n')).toEqual([['*.html', undefined, undefined, undefined]]);
  });

  it('leaves a glob of sources alone', () => {
    expect(stale('app: $(wildcard *.c)\n\tcc -o $@ $^\n')).toEqual([]);
  });
});

describe('emptyGlobs', () => {
  const empty = (files) => modelWith('book.txt: $(wildcard *.md)\n\tcat $^ > $@\n', files).order.emptyGlobs();

  it('offers the nearest folder with such files', () => {
    expect(empty({ 'a/deep/x.md': '', 'text/y.md': '' })).toMatchObject([
      { pattern: '*.md', file: 'text/y.md', meant: 'text/*.md' },
    ]);
  });

  it("passes over hidden folders and other people's files", () => {
    expect(empty({ '.github/x.md': '', 'vendor/y.md': '' })).toEqual([]);
  });
});

describe('earlyReadsIn', () => {
  it.each([
    ['date > t.txt\n\techo $(shell cat t.txt)', ['shell t.txt']],
    ['touch t.log; ls $(wildcard *.log)', ['wildcard t.log']],
    ['mkdir out\n\t./generate\n\techo $(shell ls out)', ['shell out']],
    ['uv build\n\ttwine upload $(wildcard dist/*)', ['wildcard dist']],
    ['echo $(shell cat t.txt)\n\tdate > t.txt', []],
    ['date > t.txt\n\techo $(shell wslpath t.txt)', []],
  ])('finds in %j what is looked at too early', (recipe, expected) => {
    const { order, job } = modelWith(`all:\n\t${recipe}\n`);
    expect(order.earlyReadsIn(job('all')).map(({ use, path }) => `${use.name} ${path}`)).toEqual(expected);
  });
});
