import { doubt, testRule } from '../../support/rule-tests.js';

const BOARDS = Array.from({ length: 9 }, (_, board) => `\t$(MAKE) -C sub BOARD=${board}\n`).join('');

testRule('no-rule-to-make', {
  fires: {
    'a leftover program, as a warning': ['all:\n\ttrue\nold: old.c\n\t$(CC) -o $@ $<\n', 3],
    'a typo beside an empty setting': [{ Makefile: 'X ?=\napp: mian$(X).c\n\t$(CC) -o $@ $<\n', 'main.c': '' }, 2],
  },
  silent: {
    'a name that lacks a setting': ['V ?=\nIN = app-$(V)-1.tar\nall: $(IN)\n\ttar xf $<\n', doubt('unknown-caller')],
    'more sub-makes than are read': [
      {
        Makefile: `all: boards table.txt\n.PHONY: boards\nboards:\n${BOARDS}`,
        'sub/Makefile': 'all:\n\techo $(BOARD)\n',
      },
      doubt('budget'),
    ],
  },
});
