import { describe, expect, it } from 'vitest';
import { BALLAST } from '../support/ballast.js';
import { lint } from '../support/lint.js';

const repeated = (count, text) => Array.from({ length: count }, (_, at) => text(at)).join('');
const BALLAST_WORK = 250_000;
const task = (name, recipe = 'cd sub\n\ttouch x') => `.PHONY: ${name}\n${name}:\n\t${recipe}\n`;

const found = (makefile, files = {}) =>
  lint({ Makefile: BALLAST + makefile, 'sub/a.c': '', ...files }, { named: ['Makefile'] }).findings.map(
    ({ rule, message }) => `${rule}: ${/\(when (.*)\)$/.exec(message)?.[1]}`,
  );

function passesOf(makefile, files = {}) {
  const builds = [];
  const watcher = {
    id: 'watcher',
    severity: 'error',
    looksAt: 'every-branch',
    check: ({ model }) => builds.push(model.build),
  };
  lint({ Makefile: BALLAST + makefile, ...files }, { using: [watcher], named: ['Makefile'] });
  return builds;
}

describe('in a large build', () => {
  const systems = repeated(40, (at) => `ifeq ($(SYSTEM),s${at})\n${at === 37 ? task('t') : `X = ${at}\n`}endif\n`);

  it('one sweep reads forty exclusive branches', () => {
    expect(passesOf(systems).map(({ isSweep }) => isSweep)).toEqual([false, true]);
    expect(found(systems)).toEqual(['lost-shell-state: `SYSTEM=s37`']);
  });

  it('no sweep is made when no branch is left', () => {
    expect(passesOf(task('t'))).toHaveLength(1);
  });

  it.each([
    ['a nested branch', `ifdef A\nifdef B\n${task('t')}endif\nendif\n`, '`A` is set and `B` is set'],
    ['an `else`', `ifndef A\nX = 1\nelse\n${task('t')}endif\n`, '`A` is set'],
    ['a later arm', `ifeq ($(A),x)\nX = 1\nelse ifeq ($(A),y)\n${task('t')}endif\n`, '`A=y`'],
    ['an answer of the machine', `ifeq ($(shell uname),AIX)\n${task('t')}endif\n`, 'the system is `AIX`'],
    ['lines of a recipe', `${task('t', 'true')}ifdef A\n\tcd sub\n\ttouch x\nendif\n`, '`A` is set'],
    ['a rival of the default recipe', `ifdef A\n${task('t')}else\n${task('t', 'true')}endif\n`, '`A` is set'],
    ['the second of two rivals', `ifdef A\n${task('t', 'true')}else ifdef B\n${task('t')}endif\n`, '`B` is set'],
    ['a variable of the branch', `ifdef A\nGO = cd sub\n${task('t', '$(GO)\n\ttouch x')}endif\n`, '`A` is set'],
    ['a template', `define T\nifdef A\n${task('$1')}endif\nendef\n$(eval $(call T,t))\n`, '`A` is set'],
    ['an include', 'ifdef A\ninclude extra.mk\nendif\n', '`A` is set'],
  ])('a mistake is found in %s', (_, makefile, condition) => {
    expect(found(makefile, { 'extra.mk': task('t') })).toEqual([`lost-shell-state: ${condition}`]);
  });

  it('a loop of commands is swept for its first rounds', () => {
    const loop = `ifdef A\n${task('t', '$(foreach n,$(wordlist 1,30,$(N)),./run-test $n;)')}endif\n`;
    const commandsIn = ({ jobs }) => jobs.flatMap(({ commands }) => commands).length;
    expect(passesOf(loop).map(commandsIn)).toEqual([0, 8]);
    expect(found(loop)).toEqual(['masked-failure: `A` is set']);
  });

  it('a loop that lists arguments is swept whole', () => {
    const [, sweep] = passesOf(`ifdef A\n${task('t', 'touch $(foreach n,$(wordlist 1,30,$(N)),$n.c)')}endif\n`);
    expect(sweep.jobs[0].commands[0].writes).toHaveLength(30);
  });

  it('a mistake is found in a branch that only sets variables', () => {
    expect(found('ifdef A\nX := $(subst a,b)\nendif\n')).toEqual(['syntax-error: `A` is set']);
  });

  it("the default side of a recipe does not hide the other side's mistake", () => {
    const makefile = 'a.o: sub/a.c\nifdef FAR\n\t$(CC) -c -o sub/$@ $<\nelse\n\t$(CC) -c -o $@ $<\nendif\n';
    expect(found(makefile)).toEqual(['writes-outside-target: `FAR` is set']);
  });

  it('a branch that overrides an unconditional recipe is reported', () => {
    expect(found(`${task('t', 'true')}ifdef A\nt:\n\tdate\nendif\n`)).toEqual(['overridden-recipe: `A` is set']);
  });

  it('a file that a setting chooses is still read', () => {
    const makefile = 'PORT = plain\nifdef A\nPORT = other\nendif\ninclude $(PORT).mk\n';
    expect(found(makefile, { 'plain.mk': '', 'other.mk': task('t') })).toEqual(['lost-shell-state: `A` is set']);
  });

  it.each([
    `ifdef A\n${task('t', 'true')}endif\nifndef A\n${task('t', 'date')}endif\n`,
    `ifdef A\n${task('t', 'true')}endif\nifdef B\n${task('t', 'date')}endif\n`,

    // The setting would stop make, or switch the branch off, further up.
    `ifdef A\n$(error no)\nendif\nifdef A\n${task('t')}endif\n`,
    `ifdef A\nOFF = 1\nendif\nifdef A\nifneq ($(OFF),1)\n${task('t')}endif\nendif\n`,
    `ifeq (0,1)\n${task('t')}endif\n`,
  ])('what no real pass confirms stays silent: %j', (makefile) => expect(found(makefile)).toEqual([]));

  it('a detour leaves the variables as they were', () => {
    const before = 'R = r\nS := s\nGONE = g\nE = e\n';
    const branch = 'ifdef A\nR += 1\nS += 1\nNEW = 1\nundefine GONE\nexport E\nifdef B\nR += 2\nS = 2\nendif\nendif\n';
    const [, { expander, database }] = passesOf(`${before}${branch}`);
    expect(expander.query('$(R),$(S),$(GONE),$(NEW),$(A),$(B),$(flavor S)')).toBe('r,s,g,,,,simple');
    expect(database.variables.get('E').isExported).toBeUndefined();
  });

  it('a recursion that a setting really makes endless is named', () => {
    const [{ status, reason }] = lint(`${BALLAST}F = $(call F)\nifdef A\nX := $(call F)\nendif\n`).files;
    expect([status, reason]).toEqual(['partial', expect.stringContaining('recursion')]);
  });

  it('copying a long list for each detour counts as work', () => {
    const [, { database }] = passesOf(repeated(1000, (at) => `X += ${at}\nifdef A${at}\nX += 1\nendif\n`));
    expect(database.work).toBeGreaterThan(BALLAST_WORK + (1000 * 1000) / 2);
  });

  it.each(['X := $(call F)\n', task('t', 'echo $(call F)')])(
    'a recursion that only a sweep cannot end leaves the file analysed: %j',
    (use) => {
      const makefile = `${BALLAST}ifdef A\nEND = 1\nendif\nF = $(if $(END),,$(call F))\nifdef A\n${use}endif\n`;
      expect(lint(makefile).files).toEqual([{ path: 'Makefile', status: 'analysed' }]);
    },
  );
});
