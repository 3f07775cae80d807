import { describe, expect, it } from 'vitest';
import { optionMeans } from '../../src/model/programs/compiler-options.js';
import { packageQuery } from '../../src/model/toolchain/package-queries.js';
import { doubtsOf, modelOf } from '../support/model.js';

const files = { 'a.c': '#include "a.h"\nint main(void) { return LEVEL; }\n', 'a.h': '', 'b.c': 'int b;\n' };

function project(Makefile, others = {}) {
  const model = modelOf({ ...files, ...others, Makefile });
  const { toolchain } = model;
  const step = (name) => toolchain.stepsOf(model.job(name))[0];
  return { model, toolchain, step, unit: (name) => toolchain.units.of(model.target(name))[0] };
}

const pathsOf = (list) => list.map(({ path }) => path);

describe('units', () => {
  it('traces a link through objects and archives', () => {
    const { toolchain, step } = project('app: a.o libb.a\n\tcc -o $@ $^\nlibb.a: b.o\n\tar rcs $@ $^\n');
    const behind = toolchain.units.behind(step('app'));
    expect([pathsOf(behind.value), doubtsOf(behind)]).toEqual([['a.c', 'b.c'], []]);
  });

  it('doubts an input that nothing here makes, and keeps the rest', () => {
    const { toolchain, step } = project('app: a.o\n\tcc -o $@ vendor.o $^\n');
    const behind = toolchain.units.behind(step('app'));
    expect([pathsOf(behind.value), doubtsOf(behind)]).toEqual([['a.c'], ['general unknown-program']]);
  });

  it("gives every object of a large build its own source, with a sibling's flags", () => {
    const stubs = Array.from({ length: 2200 }, (_, index) => `s${index}.o`).join(' ');
    const { toolchain, step, unit } = project(
      `app: ${stubs} a.o b.o\n\tcc -o $@ $^\n%.o: %.c\n\tcc $(F) -c $< -o $@\ns%.c:\n\ttouch $@\nb.o: F = -DB\n`,
    );
    const behind = toolchain.units.behind(step('app'));
    expect([behind.value.length, doubtsOf(behind), toolchain.units.all.length]).toEqual([2202, [], 2202]);
    const { path, like, step: own } = unit('a.o');
    expect([path, like.job.output, own.job.output]).toEqual(['a.c', 's0.o', 'a.o']);
    expect(unit('b.o').like.call.flags.map(({ value }) => value)).toEqual(['B']);
  });
});

describe('flags', () => {
  it.each([
    ['-O2', []],
    ['-DV=$(shell date)', []],
    ['$(shell pkg-config --cflags x)', []],
    ['$(shell ./flags)', ['general hole']],
    ['@flags', ['general hole']],
  ])('the words of a compile with %s', (flags, doubts) => {
    const { toolchain, step } = project(`a.o: a.c\n\tcc ${flags} -c $<\n`);
    expect(doubtsOf(toolchain.flags.wordsOf(step('a.o')))).toEqual(doubts);
  });

  it('doubts only a command whose variables unread text could set', () => {
    const { toolchain, step } = project('include /opt/kit.mk\na.o: a.c\n\tcc $(OPT) -c $<\nb.o: b.c\n\tcc -c $<\n');
    const [a, b] = ['a.o', 'b.o'].map((name) => toolchain.flags.settingsOf(step(name)));
    expect([a.value, doubtsOf(a), b.value, doubtsOf(b)]).toEqual([['OPT'], ['general unread-text'], [], []]);
  });

  it.each([
    ['$(shell pkg-config --libs gtk+-3.0 SDL2_image)', { givesLibraries: true, isPlainC: true }],
    ['`/usr/bin/sdl2-config --cflags`', { givesLibraries: false, isPlainC: true }],
    ['$(shell pkgconf --libs gtkmm-3.0)', { givesLibraries: true, isPlainC: false }],
    ['$(shell llvm-config --ldflags)', { givesLibraries: true, isPlainC: false }],
    ['$(shell pkg-config --modversion x)', undefined],
    ['$(shell pkg-config --libs x || echo -lstdc++)', undefined],
  ])('reads %s', (text, expected) => expect(packageQuery(text)).toEqual(expected && { text, ...expected }));

  it.each([
    ['-Wl,-q,-r', 'shapes-link', true],
    ['-Wl,-rpath,lib', 'shapes-link', false],
    ['-Wl,-(', 'frees-libraries', true],
    ['-static-libgcc', 'leaves-object-alone', true],
    ['-std=c99', 'leaves-object-alone', false],
  ])('%s means %s: %s', (option, trait, expected) => expect(optionMeans(option, trait)).toBe(expected));
});

describe('headers', () => {
  it.each([
    ['nothing', 'a.o: a.c\n\tcc -c $<\n', false, []],
    ['a depfile', 'a.o: a.c\n\tcc -MMD -c $<\n', true, []],
    ['a list for all', 'all: a.o\n.depend:\n\tcc -MM *.c > $@\n', true, []],
    ['unknown flags alone', 'a.o: a.c\n\tcc $(shell ./flags) -c $<\n', false, []],
    ['unknown flags and an include', 'a.o: a.c\n\tcc $(shell ./f) -c $<\n-include a.d\n', false, ['aimed hole']],
    ['an unread include', 'include /opt/kit.mk\nall: a.o\n', false, ['general unread-text']],
    ['a rejected line about something else', 'all: a.o\n=======\n', false, []],
    ['a rejected line that names it', 'all: a.o\na.o a.h\n', false, ['general unread-text']],
    ['makedepend', 'all: a.o\ndepend:\n\tmakedepend a.c\n', false, ['aimed fresh-clone']],
    ['makedepend that has run', 'all: a.o\ndepend:\n\tmakedepend a.c\n# DO NOT DELETE\nb.o: a.h\n', false, []],
  ])('make learns of a header by %s', (_, makefile, value, doubts) => {
    const { toolchain, unit } = project(makefile);
    const learns = toolchain.needs.learnsOf(unit('a.o'), 'a.h');
    expect([learns.value, doubtsOf(learns)]).toEqual([value, doubts]);
  });

  it('doubts what a source shows when it is not there yet', () => {
    const { toolchain, unit } = project('all: a.o b.o made.o\nmade.c:\n\t./gen\n');
    const answers = ['a.o', 'b.o', 'made.o'].map((name) => toolchain.code.shows(unit(name), 'main'));
    expect(answers.map((each) => [each.value, ...doubtsOf(each)])).toEqual([
      [true],
      [false],
      [false, 'general fresh-clone'],
    ]);
  });
});

describe('links', () => {
  it('names the libraries that surely come too early, and leaves out those in doubt', () => {
    const { toolchain, step } = project(
      'app: a.o libb.a\n\tcc -lz -lb a.o -o $@ `pkg-config --libs x`\nlibb.a: b.o\n\tar rcs $@ $^\n',
    );
    const early = toolchain.links.tooEarlyIn(step('app'));
    expect([early.value.libraries.map(({ name }) => name), doubtsOf(early)]).toEqual([['b'], []]);
  });

  it('follows the linker through an archive of many members', () => {
    const count = 60;
    const chain = Array.from({ length: count }, (_, at) => [`f${at}.c`, `int f${at}(void) { return f${at + 1}(); }\n`]);
    const { toolchain, step } = project(
      `app: w.o liblow.a libhigh.a\n\tcc -o $@ $^\nliblow.a: low.o\nlibhigh.a: ${chain.map(([name]) => name.replace('.c', '.o')).join(' ')}\n%.a:\n\tar rcs $@ $^\n`,
      {
        ...Object.fromEntries(chain),
        'w.c': 'int main(void) { return f0(); }\n',
        'low.c': `int f${count}(void) { return 0; }\n`,
      },
    );
    expect(toolchain.links.passedArchive(step('app')).map(({ name }) => name)).toEqual(['liblow.a', 'libhigh.a']);
  });
});
