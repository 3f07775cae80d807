import { expect, it } from 'vitest';
import { findingsOf } from '../../support/lint.js';
import { doubt, testRule, unless } from '../../support/rule-tests.js';

testRule('required-targets', {
  fires: {
    'one for each': ['all:\n', 1, 1],
    'only declared phony': ['.PHONY: test\nall clean:\n', 1],
  },
  silent: {
    'from an included file': [{ Makefile: 'all:\ninclude a.mk\n', 'a.mk': 'clean test:\n' }, unless('all:\n')],
    'a rule for anything': ['%:\n\ttrue\n', unless('\ttrue\n')],
    'an include that is not seen': ['include /usr/share/a.mk\n', doubt('unread-text')],
  },
});

it('takes the list from its option', () => {
  const findings = findingsOf('required-targets', 'all:\n', { options: { targets: ['all', 'lint'] } });
  expect(findings.map(({ message }) => message)).toEqual(['this makefile has no `lint` target']);
});
