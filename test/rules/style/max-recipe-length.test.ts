import { expect, it } from 'vitest';
import { findingsOf } from '../../support/lint.js';
import { testRule, unless } from '../../support/rule-tests.js';

testRule('max-recipe-length', {
  fires: {
    'eleven lines': [`a:\n${'\ttrue\n'.repeat(11)}`, 1],
    'continued lines': [`a:\n${'\ttrue; \\\n'.repeat(10)}\ttrue\n`, 1],
  },
  silent: {
    'ten lines': [`a:\n${'\ttrue\n'.repeat(10)}`, unless('a:\n', 'a:\n\ttrue\n')],
    comments: [`a:\n${'\t# why\n\ttrue\n'.repeat(10)}`, unless('# why', 'true')],
    'exclusive branches': [
      `a:\nifdef X\n${'\ttrue\n'.repeat(6)}else\n${'\ttrue\n'.repeat(6)}endif\n`,
      unless('else\n'),
    ],
  },
});

it('takes the limit from its option', () => {
  expect(findingsOf('max-recipe-length', 'a:\n\ttrue\n\ttrue\n', { options: { lines: 1 } })).toHaveLength(1);
});
