import { expect, it } from 'vitest';
import { findingsOf } from '../../support/lint.js';
import { testRule, unless } from '../../support/rule-tests.js';

testRule('make-version', {
  fires: {
    'a hash in a call': ["X = $(shell sed 's#a#b#' x)\n", 1],
    'a special target': ['.ONESHELL:\n', 1],
    'grouped targets': ['a b &:\n\ttouch a b\n', 1],
    'a function in a recipe': ['a:\n\t$(file >$@,x)\n', 2],
    'a define with an operator': ['define X =\nendef\n', 1],
    'a private variable': ['a: private X = 1\n', 1],
  },
  silent: {
    'a hash in a call in a recipe': ["all:\n\techo $(shell sed 's#a#b#' x)\n", unless('all:\n\techo', 'X =')],
    'features of 3.81': ['X := $(abspath a)\n.SECONDEXPANSION:\na: | b\nb:\n', unless('.SECONDEXPANSION', '.ONESHELL')],
    'a test of the version': [
      'ifneq ($(filter oneshell,$(.FEATURES)),)\n.ONESHELL:\nendif\n',
      unless('.FEATURES', 'MODES'),
    ],
    'shell text': ['a:\n\ttest a != b\n', unless('\ttest a', 'A')],
  },
});

it('takes the version from its option', () => {
  const findings = findingsOf('make-version', 'X != date\na b &: ; touch a b\n', { options: { version: '4.2.1' } });
  expect(findings.map(({ line }) => line)).toEqual([2]);
});
