import { describe, expect, it } from 'vitest';
import { Explorer } from '../../src/eval/branches/explorer.js';
import { Build } from '../../src/model/build.js';
import { doubtsOf, modelOf } from '../support/model.js';

const UNREAD = ['general unread-text'];
const AIMED = ['aimed unread-text'];
const unseenOf = (project) => modelOf(project).unseen;

describe('settingOf', () => {
  it.each([
    ['nothing unread', 'a:\n', []],
    ['a depfile', '-include a.d\n', []],
    ['depfiles of unknown names', 'O := $(shell ./list)\n-include $(O:.o=.d)\n', []],
    ['depfiles that a variable lists', 'D := $(patsubst %.c,%.d,$(shell ./list))\ninclude $(D)\n', []],
    ['an include of unknown name', '-include $(shell ./which)\n', UNREAD],
    ['an absent include', 'include config.mk\n', UNREAD],
    ['a sample that sets it', { Makefile: 'include config.mk\n', 'config.mk.in': 'NAME = @x@\n' }, AIMED],
    ['a sample that sets another', { Makefile: 'include config.mk\n', 'config.mk.in': 'NAMES = @x@\n' }, []],
    ['a recipe that writes it', '-include made.mk\nmade.mk:\n\techo NAME=1 > $@\n', AIMED],
    ['an unknown choice that sets it', '$(if $(shell ./x),$(eval NAME = 1))\n', AIMED],
    ['another branch that sets it', 'ifdef X\nNAME = 1\nendif\n', AIMED],
    ['another branch that sets another', 'ifdef X\nOTHER = 1\nendif\n', []],
    ['a file of another branch', { Makefile: 'ifdef X\ninclude x.mk\nendif\n', 'x.mk': 'NAME = 1\n' }, AIMED],
    ['a name that is partly unknown', 'NA$(shell ./x) = 1\n', ['aimed hole']],
    ['a partly unknown name that cannot be it', 'lib$(shell ./x) = 1\n', []],
  ])('with %s', (_, project, doubts) => {
    const setting = unseenOf(project).settingOf('NAME');
    expect([setting.value, doubtsOf(setting)]).toEqual([false, doubts]);
  });

  it('lets an optional personal file supply only what nothing else does', () => {
    const unseen = unseenOf('-include local.mk\nOUT = out\n');
    expect(['OUT', 'CFLAGS', 'TOKEN'].map((name) => doubtsOf(unseen.settingOf(name)))).toEqual([[], [], UNREAD]);
  });

  it('counts only the skipped assignments that matter', () => {
    const unseen = unseenOf('ifdef X\nF += -g\nelse ifndef Y\nF += -O2\nelse\nF += -MMD\nendif\n');
    const doubtsFor = (flag) => doubtsOf(unseen.settingOf('F', (text) => text.includes(flag)));
    expect(['-g', '-O2', '-MMD', '-c'].map(doubtsFor)).toEqual([AIMED, [], AIMED, []]);
  });
});

describe('readingOf', () => {
  it.each([
    ['NAME = 1\n', false, []],
    ['NAME = 1\nifdef X\nA = $(NAME)\nendif\n', true, []],
    ['NAME = 1\nf = $(NA$1)\n', false, ['aimed hole']],
    ['NAME = 1\nexport\n', false, ['general unknown-program']],
    ['NAME = 1\ninclude $(KIT)/rules.mk\n', false, UNREAD],
  ])('of %j', (project, value, doubts) => {
    const reading = unseenOf(project).readingOf('NAME');
    expect([reading.value, doubtsOf(reading)]).toEqual([value, doubts]);
  });
});

describe('ruleFor', () => {
  it.each([
    ['a settings file', 'include config.mk\n', []],
    ['a settings file that a rule line waits for', 'include config.mk\n$(PROGRAM):\n\ttrue\n', UNREAD],
    ['a file of rules', 'include rules.mk\n', UNREAD],
    ['a target in a folder of unknown name', 'obj-$(shell ./x)/a:\n\ttrue\n', []],
    ['a target that may be it', 'cl$(shell ./x):\n\ttrue\n', ['aimed hole']],
    ['a target that may be any', '$(shell ./x):\n\ttrue\n', ['general hole']],
    ['another branch that has it', 'ifdef X\nclaen:\nendif\n', AIMED],
    ['another branch that has another', 'ifdef X\nclean:\nendif\n', []],
  ])('with %s', (_, project, doubts) => {
    const rule = unseenOf(project).ruleFor('claen');
    expect([rule.value, doubtsOf(rule).slice(0, 1)]).toEqual([false, doubts]);
  });

  it('keeps, for this pass, only the branches that were skipped on a guess', () => {
    const unseen = unseenOf('ifdef X\na:\nendif\nifeq ($(shell ./x),1)\nb:\nendif\n');
    expect(['a', 'b'].map((name) => doubtsOf(unseen.ruleFor(name, 'this-pass')))).toEqual([[], AIMED]);
  });
});

describe('the other questions', () => {
  it('aims at the prerequisite that another branch adds', () => {
    const model = modelOf('a: b\nifdef X\na: c\nendif\n');
    const doubtsFor = (wanted) => doubtsOf(model.unseen.prerequisitesOf(model.target('a'), wanted));
    expect(['c', 'd', undefined].map(doubtsFor)).toEqual([AIMED, [], UNREAD]);
  });

  it('aims at the target that another branch makes phony', () => {
    const unseen = unseenOf('.PHONY: a\nifdef X\n.PHONY: b\nendif\n');
    const answers = ['a', 'b', 'c'].map((name) => unseen.special('.PHONY', name));
    expect(answers.map((each) => [each.value, ...doubtsOf(each)])).toEqual([[true], [false, ...AIMED], [false]]);
  });

  it('does not know where a fragment runs', () => {
    const model = modelOf('a:\n');
    const { host, invocation } = model.build.database;
    const { unseen } = model.of(new Build(new Explorer(host, invocation).first(), true));
    expect(doubtsOf(model.unseen.placeOf('a.c'))).toEqual([]);
    expect(doubtsOf(unseen.placeOf('a.c'))).toEqual(['aimed unknown-caller']);
    expect(doubtsOf(unseen.placeOf('/etc/a'))).toEqual([]);
  });

  it('knows a value that was made up to enter a branch', () => {
    const model = modelOf('a:\n');
    const scenario = [[{ subject: 'CPU', value: 'arm', via: 'variables' }]];
    const { unseen } = model.of(new Build({ expander: model.build.expander, scenario }));
    expect(['arm/start.s', 'main.c'].map((text) => doubtsOf(unseen.madeUp(text)))).toEqual([
      ['aimed made-up-setting'],
      [],
    ]);
    expect([doubtsOf(model.unseen.defaults), doubtsOf(unseen.defaults)]).toEqual([[], ['general made-up-setting']]);
  });

  it('tells settings files by whole words', () => {
    const unseen = unseenOf('a:\n');
    const names = ['config.mk', 'Makefile.local', '.env', 'conference.mk', 'config/rules.mk', 'local-rules.mk'];
    expect(names.filter((name) => unseen.isSettingsFile(name))).toEqual(names.slice(0, 3));
  });
});
