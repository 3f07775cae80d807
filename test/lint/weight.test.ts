import { describe, expect, it } from 'vitest';
import { rules } from '../../rules/index.js';
import { overlay } from '../../src/files/overlay.js';
import { answer, general } from '../../src/model/answer.js';
import { lintProject } from '../../src/project/lint.js';
import { findingsOf, lint } from '../support/lint.js';

const weightOf = (project) => findingsOf('unescaped-dollar', project).map(({ severity }) => severity);
const ruleWith = (reportFor) => ({
  id: 'r',
  group: 'graph',
  severity: 'error',
  looksAt: 'every-branch',
  check: ({ model, report }) =>
    model.jobs.forEach((job) => report({ at: job.span, message: 'm', help: 'h', ...reportFor(job) })),
});
const only = (project, reportFor) => lint(project, { using: [ruleWith(reportFor)] }).findings;

describe('an error', () => {
  it.each([
    ['the default goal', 'all:\n\techo $HOME\n'],
    ['a task', 'all:\n.PHONY: where\nwhere:\n\techo $HOME\n'],
    ['a conventional setting', 'all:\nifdef DEBUG\n\techo $HOME\nendif\n'],
    ['a documented setting', '# Run make TRACE=1 to see more.\nall:\nifdef TRACE\n\techo $HOME\nendif\n'],
  ])('stays one when met by %s', (_, project) => expect(weightOf(project)).toEqual(['error']));

  it.each([
    ['any other setting', 'all:\nifdef TRACE\n\techo $HOME\nendif\n'],
    ['another machine', 'all:\nifeq ($(shell uname),Darwin)\n\techo $HOME\nendif\n'],
    ['a pattern rule that nothing uses', 'all:\n%.out: %.in\n\techo $HOME > $@\n'],
    ['a file that no goal needs', 'all:\nold.txt:\n\techo $HOME > $@\n'],
  ])('is a warning when it takes %s', (_, project) => expect(weightOf(project)).toEqual(['warning']));

  it.each([
    [{ restsOn: [answer(0, [general('hole', 'why')])], corroboration: true }, 'warning'],
    [{ harm: 'needs-a-trigger' }, 'warning'],
    [{ harm: 'none-that-matters' }, 'info'],
    [{ harm: 'meant' }, 'info'],
  ])('is lowered by %j', (report, severity) =>
    expect(only('all:\n\ttrue\n', () => report)).toMatchObject([{ severity }]),
  );

  it('weighs as much as the heaviest report at its place', () => {
    const findings = only('all: a b\na b:\n\ttrue\n', ({ output }) => ({
      message: output,
      harm: output === 'a' ? 'meant' : undefined,
    }));
    expect(findings).toMatchObject([{ severity: 'error', message: 'b' }]);
  });

  it("is not lowered when the config sets the rule's severity", () => {
    const files = {
      '/p/Makefile': '.PHONY: all\nall:\nifdef TRACE\n\techo $HOME\nendif\n',
      '/p/.mklintrc.json': '{ "rules": { "unescaped-dollar": "error" } }',
    };
    const { findings } = lintProject({
      system: overlay(new Map(Object.entries(files))),
      cwd: '/p',
      paths: ['Makefile'],
      rules,
    });
    expect(findings).toMatchObject([{ severity: 'error' }]);
  });
});

describe('wording', () => {
  const naming = ({ target }) => ({ message: `\`${target.name}\``, help: `write \`${target.name}: x\`` });

  it.each([
    ['OUT := $(CURDIR)/out\n$(OUT)/a.o:\n\ttrue\n', '`out/a.o`', 'write `$(OUT)/a.o: x`'],
    ['OUT := $(CURDIR)/out\n$(CURDIR)/outer:\n\ttrue\n', '`outer`', 'write `$(CURDIR)/outer: x`'],
    ['ARCH := $(shell arch-of-box)\nobj/$(ARCH)/a.o:\n\ttrue\n', '`obj/$(ARCH)/a.o`', 'write `obj/$(ARCH)/a.o: x`'],
    ['$(HOME)/.rc:\n\ttrue\n', '`$(HOME)/.rc`', 'write `$(HOME)/.rc: x`'],
    ['lib%.o: %.c\n\ttrue\n', '`lib%.o`', 'write `lib%.o: x`'],
    ['NAME.txt:\n\ttrue\n', '`NAME.txt`', 'write `NAME.txt: x`'],
  ])('spells names as %j does', (project, message, help) =>
    expect(only(project, naming)).toMatchObject([{ message, help }]),
  );

  it.each([
    ['ifeq ($(FAST),1)', '`FAST=1`'],
    ['ifdef FAST', '`FAST` is set'],
    ['KIND := $(shell probe --kind)\nifeq ($(KIND),big)', '`KIND=big`'],
    ['ifeq ($(shell uname),Darwin)', 'the system is `Darwin`'],
    [`ifeq ($(shell probe ${'--long '.repeat(12)}),yes)`, 'the condition on line 1 goes that way'],
  ])('reads %j as a setting', (condition, when) => {
    expect(only(`${condition}\na:\n\ttrue\nendif\n`, () => ({}))).toMatchObject([{ message: `m (when ${when})` }]);
  });
});
