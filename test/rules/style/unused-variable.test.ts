import { doubt, testRule, unless } from '../../support/rule-tests.js';

testRule('unused-variable', {
  files: { b: '', 'm.c': '' },
  fires: { plain: ['X = 1\n', 1] },
  silent: {
    exported: ['X = 1\nexport X\n', unless('export X\n')],
    'built in': ['CFLAGS = -g\n', unless('CFLAGS', 'WARNINGS')],
    'an unread include': ['X = 1\ninclude $(KIT)/rules.mk\n', doubt('unread-text')],
    'other branch': ['X = 1\nifdef Y\n$(info $(X))\nendif\n', unless('$(info $(X))\n')],
  },
});
