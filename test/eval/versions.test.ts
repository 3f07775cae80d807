import { describe, expect, it } from 'vitest';
import { lint } from '../support/lint.js';
import { modelOf } from '../support/model.js';

const alarmsOf = (project) => lint(project).findings.filter(({ severity }) => severity !== 'info');
const files = { 'a.in': '', 'b.in': '' };

describe('what make 4.4 accepts', () => {
  it.each([
    ['`.WAIT` in a pattern rule', 'all: a.out\n%.out: %.in .WAIT b.in\n\tcat $^ > $@\n'],
    ['`.WAIT` in a static pattern rule', 'a.out: %.out: %.in .WAIT b.in\n\tcat $^ > $@\n'],
    ['`.WAIT` among order-only prerequisites', 'all: a.out\n%.out: | %.in .WAIT b.in\n\ttouch $@\n'],
    ['`.WAIT` as a target', '.WAIT:\na.out: a.in .WAIT b.in\n\tcat $^ > $@\n'],
    ['a target-specific `unexport`', 'export KEY = 1\nall: unexport KEY = 2\nall:\n\techo $(KEY)\n'],
    ['a pattern-specific `unexport`', 'all: a.out\n%.out: unexport KEY := 2\n%.out: %.in\n\tcp $< $@\n'],
    ['an assignment with `unexport`', 'unexport PARTS = a.in\na.out: $(PARTS)\n\tcat $^ > $@\n'],
    [
      '`.NOTINTERMEDIATE`',
      '.NOTINTERMEDIATE: %.mid a.mid\nall: a.out\n%.out: %.mid\n\tcp $< $@\n%.mid: %.in\n\tcp $< $@\n',
    ],
    ['`$(let)`', 'a.out: $(let first rest,a.in c.in,$(first))\n\tcp $< $@\n'],
    ['`$(intcmp)`', 'a.out: $(intcmp 1,2,a.in,c.in)\n\tcp $< $@\n'],
    ['`:::=`', 'PART :::= a.in\na.out: PART :::= $(PART)\na.out: $(PART)\n\tcp $< $@\n'],
    ['the options of a sub-make', 'all:\n\t$(MAKE) --shuffle=reverse --jobserver-style=pipe other\nother:\n\techo\n'],
  ])('%s', (_, Makefile) => expect(alarmsOf({ ...files, Makefile })).toEqual([]));

  it('takes a variable out of the environment with `unexport`', () => {
    const { database } = modelOf('export KEY = 1\nall: unexport KEY = 2\nall: ; true\n').build;
    expect(database.targetVariables.get('all').get('KEY').isExported).toBe(false);
  });
});

describe('a test of the version hides nothing', () => {
  const broken = 'LOOP = $(LOOP) -p\na.out: a.in\n\tcp $(LOOP) $< $@\n';
  it.each([
    ['a guard', `ifeq ($(filter 4.4% 5.%,$(MAKE_VERSION)),)\n$(error old)\nendif\n${broken}`],
    ['a guard on a feature', `ifeq ($(filter shell-export,$(.FEATURES)),)\n$(error old)\nendif\n${broken}`],
    [
      'a guard by sorting',
      `OLDEST := $(firstword $(sort 4.4 $(MAKE_VERSION)))\nifneq ($(OLDEST),4.4)\n$(error old)\nendif\n${broken}`,
    ],
    ['a branch for a newer make', `ifneq ($(filter notintermediate,$(.FEATURES)),)\n${broken}endif\n`],
    ['a branch for an older make', `ifeq ($(MAKE_VERSION),3.81)\n${broken}endif\n`],
  ])('%s', (_, Makefile) =>
    expect(alarmsOf({ ...files, Makefile }).map(({ rule }) => rule)).toEqual(['recursive-variable']),
  );
});

describe('`.NOTPARALLEL`', () => {
  const racing = (listed) => ({
    ...files,
    Makefile: `.PHONY: again clean docs\n.NOTPARALLEL:${listed}\nagain: clean a.out\nclean:\n\trm -f a.out\na.out: a.in\n\tcp $< $@\ndocs:\n\techo\n`,
  });

  it('leaves the other targets parallel, and the message names the version', () => {
    const message = expect.stringContaining('since make 4.4');
    expect(alarmsOf(racing(' docs'))).toMatchObject([{ rule: 'parallel-race', message }]);
  });

  it.each(['', ' again', ' $(NOTHING)'])('orders the list when it names "%s"', (listed) =>
    expect(alarmsOf(racing(listed))).toEqual([]),
  );
});
