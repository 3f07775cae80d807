import { describe, expect, it } from 'vitest';
import { textOf } from '../../src/eval/source.js';
import { doubtsOf, modelOf } from '../support/model.js';

const sourceOf = (model) => [...model.build.database.sources][0];

describe('conditionals', () => {
  const lastTest = (project) => {
    const { text, build } = modelOf(project);
    return text.fixedTestIn(build.database.facts.conditions.at(-1));
  };

  it('follows a value through any number of variables, and round a cycle', () => {
    const chain = Array.from({ length: 9 }, (_, index) => `V${index} := $(V${index + 1}) $(V0)\n`).join('');
    const test = lastTest(`${chain}V9 = a\nifeq ($(V0),"a")\nendif\n`);
    expect(test.value).toEqual({ kind: 'lone-quotes', text: '"a"' });
    expect(doubtsOf(test)).toEqual([]);
    expect(lastTest(`${chain}V9 = "a"\nifeq ($(V0),"b")\nendif\n`)).toBeUndefined();
  });

  it('doubts the output of a command, unless it describes the system', () => {
    expect(doubtsOf(lastTest('ifeq ($(shell cat kind),"a")\nendif\n'))).toEqual(['general hole']);
    expect(doubtsOf(lastTest('ifeq ($(shell uname -s),"Linux")\nendif\n'))).toEqual([]);
  });
});

describe('blanks', () => {
  it('finds them behind any number of aliases', () => {
    const chain = Array.from({ length: 12 }, (_, index) => `V${index} = $(V${index + 1})\n`).join('');
    const { keptBlanks } = modelOf(`${chain}V12 = out # here\nall: ; ls $(V0)/a\n`).text;
    expect(keptBlanks.map(({ harm }) => harm)).toEqual([{ kind: 'splits-word', word: '$(V0)/a' }]);
  });
});

describe('substitutions', () => {
  it('judges every call of a macro', () => {
    const names = Array.from({ length: 80 }, (_, index) => `a${index}.c`).join(' ');
    const { misfits } = modelOf(
      `object = $(subst .c,.o,$(1))\nO := $(foreach s,${names} b.cpp,$(call object,$(s)))\n`,
    ).text;
    expect(misfits.map(({ kind, word }) => [kind, word])).toEqual([['overreach', 'b.cpp']]);
  });
});

describe('templates', () => {
  it('finds an old value that only a late call gets', () => {
    const calls = Array.from({ length: 30 }, (_, index) => `$(eval $(call job,t${index},cp))\n`).join('');
    const template = 'TOOL := cp\ndefine job\nTOOL := $(2)\n$(1): ; $(TOOL) x $$@\nendef\n';
    expect(modelOf(template + calls).text.earlyExpansions).toEqual([]);
    const { earlyExpansions } = modelOf(`${template}${calls}$(eval $(call job,last,mv))\n`).text;
    expect(earlyExpansions.map(({ kind, at }) => [kind, textOf(at)])).toEqual([['stale', '$(TOOL)']]);
  });
});

describe('statements', () => {
  it('finds every setting that a tab has lost', () => {
    const settings = Array.from({ length: 40 }, (_, index) => `\tV${index}=1\n`).join('');
    const { text, build } = modelOf(`a:\n\ttrue\nifndef D\n${settings}endif\n`);
    expect(text.tabbedStatementsIn(build.database.rules.at(-1))).toHaveLength(40);
  });

  it('takes any known program with a colon in an operand for a command', () => {
    expect(modelOf('a:\n    sed -i s:a:b: notes\n').text.spacedIndents.map(textOf)).toEqual(['    ']);
    expect(modelOf('a:\nifndef A\n  tar zip: a\nendif\n').text.spacedIndents).toEqual([]);
  });

  it('doubts an empty name that a tested setting would fill', () => {
    expect(modelOf('ifdef BOARD\nendif\n$(BOARD) := y\n').text.stops.map(doubtsOf)).toEqual([['aimed unknown-caller']]);
    expect(modelOf('$(BOARD) := y\n').text.stops.map(doubtsOf)).toEqual([[]]);
  });

  it('lists the features of every branch', () => {
    const model = modelOf('ifeq ($(MAKE_VERSION),4.3)\nA != date\nendif\n');
    const use = model.text.featuresIn(sourceOf(model)).find(({ name }) => name === '!=');
    expect(use).toMatchObject({ since: '4.0', isInPosix: true, isGuarded: true });
  });

  it('doubts a slip for a special name only where a caller may read the variable', () => {
    const meantBy = (project) => {
      const { text, build } = modelOf(project);
      return text.specialMeantByVariable(build.database.facts.assignments.at(-1));
    };
    expect(meantBy('PHONY += a\na:\n')).toEqual({ value: { name: '.PHONY', isTarget: true }, doubts: [] });
    expect(doubtsOf(meantBy('include $(SDK)/rules.mk\nPHONY += a\na:\n'))).not.toEqual([]);
    expect(meantBy('PHONY += a\na:\n.PHONY: $(PHONY)\n')).toBeUndefined();
  });
});
