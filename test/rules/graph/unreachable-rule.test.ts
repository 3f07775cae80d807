import { doubt, testRule, unless } from '../../support/rule-tests.js';

const link = (objects) => `app: ${objects}\n\t$(CC) -o $@ $^\n`;
const compile = '\t$(CC) -DFAST -c $< -o $@\n';

testRule('unreachable-rule', {
  files: {
    'main.c': 'int main(void) { return 0; }\n',
    'src/a.c': '#include "a.h"\nint main(void) { return 0; }\n',
    'src/a.h': '',
    'tree.cc': 'int main() {}\n',
  },
  fires: {
    'the built-in rule links in one step': ['all: main\n%: %.o\n\t$(CC) -o $@ $^ -lm\n', 2],
    'a typo in the name of the object': [`${link('main.o')}mian.o: main.c\n${compile}`, 3],
    'a variable for a task that builds nothing': [`${link('main.o')}.PHONY: debug\ndebug: CFLAGS += -g\n`, 4],
    'a variable for a sibling': [`${link('main.o')}fast: flags app\nflags: CFLAGS += -O3\nflags:\n`, 4],
    'a header that is gone': [`${link('main.o')}%.o: %.c gone.h\n${compile}`, 3],
    'a header for each source, and none has one': [`${link('main.o')}%.o: %.c %.h\n${compile}`, 3],
    'a checked-in file is never remade': [
      { Makefile: 'all: a.html\n%.html: %.md gone.css\n\tcp $< $@\n', 'a.md': '', 'a.html': '' },
      2,
    ],
    'objects in another folder': [`${link('src/a.o')}obj/%.o: src/%.c\n${compile}`, 3],
    'the folder twice': [`${link('src/a.o')}%.o: src/%.c\n${compile}`, 3],
    'another ending': [`${link('tree.o')}%.o: %.cpp\n${compile}`, 3],
    'prerequisites for the name without its folder': [`${link('src/a.o')}a.o: src/a.h\n`, 3],
    'a recipe for the name without its folder': [`${link('src/a.o')}a.o: src/a.c\n${compile}`, 3],
    'a variable for the name without its folder': [`${link('src/a.o')}a.o: CFLAGS += -O3\n`, 3],
    'a variable for the source': [`${link('main.o')}main.c: CFLAGS += -O3\n`, 3],
    'a variable for a typo': [`${link('main.o')}release: app\nrelaese: CFLAGS += -O3\n`, 4],
    'a variable for a pattern in the folder of the sources': [
      `${link('obj/a.o')}obj/%.o: src/%.c\n${compile}src/%.o: CFLAGS += -O3\n`,
      5,
    ],
  },
  silent: {
    'the object is named, so the link rule applies': [
      'all: main\nmain: main.o\n%: %.o\n\t$(CC) -o $@ $^ -lm\n',
      unless('main: main.o\n'),
    ],
    'a variant of an object': [`${link('main.o')}main2.o: main.c\n${compile}`, unless('main2.o', 'mian.o')],
    'a task that hands its variable down': [
      `${link('main.o')}.PHONY: debug\ndebug: CFLAGS += -g\ndebug: app\n`,
      unless('debug: app\n'),
    ],
    'a listing that is asked for by name': [
      `${link('main.o')}%.s: %.c\n\t$(CC) -S $<\n`,
      unless('%.s: %.c', '%.o: %.c x.h'),
    ],
    'a language that the project may gain': [`${link('main.o')}%.o: %.cpp\n${compile}`, unless('main.o', 'tree.o')],
    'a variant that is asked for by name': [`${link('main.o')}%.pic.o: %.c\n${compile}`, unless('%.pic.o', 'pic/%.o')],
    'a spare rule beside one that applies': [
      `${link('tree.o')}%.o: %.cpp\n${compile}%.o: %.cc\n${compile}`,
      unless(`%.o: %.cc\n${compile}`),
    ],
    'a rule makes the header': [
      `${link('main.o')}%.o: %.c v.h\n${compile}v.h:\n\ttouch $@\n`,
      unless('v.h:\n\ttouch $@\n'),
    ],
    'a task writes the header': [
      `${link('main.o')}%.o: %.c v.h\n${compile}setup:\n\ttouch v.h\n`,
      doubt('unknown-program'),
    ],
    'another branch uses the folder': [
      `ifdef OUT\nDIR = obj/\nendif\n${link('$(DIR)main.o')}obj/%.o: %.c\n${compile}`,
      doubt('unread-text'),
    ],
    'an object with a source of its own': [
      { Makefile: `${link('src/a.o')}a.o: src/a.h\n`, 'a.c': '', 'b.c': '' },
      unless('a.o: src/a.h', 'a.o: src/a.c src/a.h\n\t$(CC) -c $<'),
    ],
    'the object has the prerequisites anyway': [
      `${link('src/a.o')}a.o: src/a.h\nsrc/a.o: src/a.h\n`,
      unless('src/a.o: src/a.h\n'),
    ],
    'a variable for a list of which some are built': [
      `${link('src/a.o')}a.o src/a.o: CFLAGS += -O3\n`,
      unless('a.o src/a.o', 'a.o'),
    ],
    'a variable for a goal': [`${link('main.o')}apps: CFLAGS += -O3\napps: app\n`, unless('apps: app\n')],
    'a variable for a source that a rule makes': [
      `${link('g.o')}g.c: X = 1\ng.c:\n\techo $(X) > $@\n`,
      unless('g.c:\n\techo $(X) > $@\n', 'g.o: g.c\n'),
    ],
    'a shared include': [
      {
        'sub/Makefile': `${link('m.o')}include ../rules.mk\n`,
        'sub/m.c': '',
        'rules.mk': `obj/%.o: %.c\n${compile}`,
        Makefile: 'all:\n\t$(MAKE) -C sub\n',
      },
      doubt('unknown-caller'),
    ],
  },
});
