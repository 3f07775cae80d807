// Findings must not depend on the size of a build, on which other rules run, or on which other files are named.
import { describe, expect, it } from 'vitest';
import { rules } from '../../rules/index.js';
import { LIMITS } from '../../src/eval/limits.js';
import { lint } from '../support/lint.js';

const numbers = (count) => Array.from({ length: count }, (_, index) => index);
const placesOf = ({ findings }) => findings.map(({ rule, file, line }) => `${rule} ${file}:${line}`);
const boundsOf = ({ bounds }) => [...new Set(bounds.map(({ bound }) => bound))];

describe('the size of a build', () => {
  const pages = (count) => ({
    Makefile: `.PHONY: all\nall: ${numbers(count)
      .map((n) => `p${n}.txt`)
      .join(' ')}
TO = $@
p%.txt: blank\n\tcp $< $(if $(filter p157.txt,$@),elsewhere.txt,$(TO))\n`,
    blank: '',
  });

  it.each([200, 300, 1500])('does not hide one odd job among %i', (count) => {
    const result = lint(pages(count));
    expect(placesOf(result)).toEqual(['writes-outside-target Makefile:5']);
    expect(boundsOf(result)).toEqual([]);
  });

  it('is announced once a sample has to do', () => {
    expect(boundsOf(lint(pages(9000)))).toEqual(['sampled-jobs']);
  });
});

describe('the cost of a rule', () => {
  const project = '.PHONY: all\nall:\nifdef A\nifdef B\n\techo $HOME\nendif\nendif\n';
  const dollars = rules.find(({ id }) => id === 'unescaped-dollar');
  const spending = (steps) => ({
    ...dollars,
    id: 'costly',
    silences: [],
    check: ({ model }) => model.build.expander.spend(steps),
  });

  it("changes no other rule's findings in the branches", () => {
    const alone = lint(project, { using: [dollars] });
    expect(placesOf(alone)).toEqual(['unescaped-dollar Makefile:5']);
    const withOthers = lint(project, { using: [spending(LIMITS.work / 2), spending(LIMITS.work / 2), dollars] });
    expect(withOthers).toEqual(alone);
  });

  it("keeps the other rules' findings when it runs out, and says so", () => {
    const result = lint('all:\n\techo $HOME\n', { using: [spending(LIMITS.work), dollars] });
    expect(placesOf(result)).toEqual(['unescaped-dollar Makefile:2']);
    expect(result.files[0].status).toBe('partial');
  });
});

describe('a shared include', () => {
  const tree = (count, padding = '') => ({
    'common.mk': `${padding}.PHONY: all\nall:\nifdef SHIP\n\t$(STEP)\nendif\n`,
    ...Object.fromEntries(
      numbers(count).map((n) => [
        `app${100 + n}/Makefile`,
        `STEP = ${n === count - 1 ? 'make -C ..' : 'true'}\ninclude ../common.mk\n`,
      ]),
    ),
  });

  it('has its branches entered for each includer', () => {
    const alone = placesOf(lint(tree(12), { named: ['app111/Makefile'] }));
    expect(alone).toContainEqual(expect.stringContaining('literal-make'));
    const whole = lint(tree(12));
    expect(placesOf(whole)).toEqual(alone);
    expect(boundsOf(whole)).toEqual([]);
  });

  it('is announced when that would cost too much', () => {
    const padding = `N := ${numbers(90).join(' ')}\nX := $(foreach a,$(N),$(foreach b,$(N),))\n`;
    expect(boundsOf(lint(tree(60, padding)))).toContain('shared-branches');
  });
});
