import { files } from '../../support/mixed-sources.js';
import { doubt, testRule, unless } from '../../support/rule-tests.js';

testRule('broken-depfiles', {
  files,
  fires: {
    'an optional settings file beside': ['-include config.mk\nmain.o: main.c\n\t$(CC) -MMD -c $<\n', 3],
    'never written, with pkg-config': [
      'main.o: main.c\n\t$(CC) $(shell pkg-config --cflags x) -c $<\n-include main.d\n',
      3,
    ],
    'a misspelt list': ['OBJS = main.o\napp: $(OBJS)\n\t$(CC) -o $@ $^\nCFLAGS = -MMD\n-include $(OBJECTS:.o=.d)\n', 4],
    '-Wp writes the bare name': [
      'obj/main.o: main.c\n\tmkdir -p obj; $(CC) -Wp,-MMD,obj/main.d -c $< -o $@\n-include obj/main.d\n',
      2,
    ],
    'an absolute name': ['main.o: main.c\n\t$(CC) -MMD -c $< -o $(CURDIR)/$@\n-include main.d\n', 2],
    'beside settings that configure writes': [
      { Makefile: 'include config.mk\nmain.o: main.c\n\t$(CC) -MMD -c $<\n', configure: 'echo CC=cc > config.mk\n' },
      3,
    ],
    'a wildcard in the wrong folder': [
      'obj/main.o: main.c\n\tmkdir -p obj; $(CC) -MMD -c $< -o $@\n-include $(wildcard *.d)\n',
      3,
    ],
    'a glob in the wrong folder': [
      'obj/main.o: main.c\n\tmkdir -p obj; $(CC) -MMD -c $< -o $@\n-include deps/*.d\n',
      3,
    ],
    'a list that is never included': [
      'DEPS = $(OBJS:.o=.d)\nOBJS = main.o\nCXXFLAGS += -MD $(shell pkg-config --cflags x)\nCFLAGS = $(CXXFLAGS)\napp: $(OBJS)\n\t$(CC) -o $@ $^\n',
      3,
    ],
    'only -MP': ['main.o: main.c\n\t$(CC) -MP -c $<\n-include main.d\n', 3],
    'the flags go to the link': ['app: main.o\n\t$(CC) -MMD -o $@ $^\n-include main.d\n', 3],
    'the flags go to the other language': [
      { Makefile: 'CFLAGS = -MMD\napp: z.o\n\t$(CXX) -o $@ $^\n-include z.d\n', 'z.cpp': '#include "util.h"\n' },
      4,
    ],
    'another ending': ['main.o: main.c\n\t$(CC) -MMD -MF $@.d -c $<\n-include main.d\n', 3],
    "the source's ending stays": [
      'OBJS = obj/main.c.o\napp: $(OBJS)\n\t$(CC) -o $@ $^\nobj/%.c.o: %.c\n\tmkdir -p obj; $(CC) -MMD -c $< -o $@\n-include $(OBJS:.c.o=.d)\n',
      6,
    ],
    'a depend target names bare objects': [
      'app: src/core.o\n\t$(CC) -o $@ $^\nCFLAGS = -Iinclude\n.depend: src/core.c\n\t$(CC) $(CFLAGS) -MM $^ > $@\n-include .depend\n',
      5,
    ],
    '-MT names the depfile only': ['main.o: main.c\n\t$(CC) -MMD -MT main.d -c $<\n-include main.d\n', 2],
    '-MT in a rule for depfiles': [
      'all: obj/main.o\nobj/%.o: %.c\n\tmkdir -p obj; $(CC) -c $< -o $@\n%.d: %.c\n\t$(CC) -MM -MT $@ $< > $@\n-include main.d\n',
      5,
    ],
    'a temporary name for the object': [
      'main.o: main.c\n\t$(CC) -MMD -MF main.d -c $< -o $@.tmp\n\tmv $@.tmp $@\n-include main.d\n',
      2,
    ],
    'only some are included': ['CFLAGS = -MMD\napp: main.o util.o\n\t$(CC) -o $@ $^\n-include main.d\n', 1],
    'a depend task that nothing reads': ['app: main.o\n\t$(CC) -o $@ $^\ndepend:\n\t$(CC) -MM main.c > .depend\n', 4],
    'immediate flags lose the name': [
      'DEPFLAGS := -MMD -MF deps/main.dep\nmain.o: main.c\n\tmkdir -p deps; $(CC) $(DEPFLAGS) -c $<\n-include deps/main.d\n',
      4,
    ],
  },
  silent: {
    'a sibling of the pattern rule': [
      'all: main.ci\n%.o %.ci: %.c\n\t$(CC) -c -MMD -fcallgraph-info $< -o ./$*.o\n-include main.d\n',
      unless('-include main.d\n'),
    ],
    'a temporary depfile': [
      'DEPFLAGS = -MT $@ -MMD -MP -MF .d/$*.Td\nall: main.o\n%.o: %.c .d/%.d\n\tmkdir -p .d\n\t$(CC) $(DEPFLAGS) -c $<\n\tmv -f .d/$*.Td .d/$*.d\n.d/%.d: ;\ninclude $(wildcard .d/main.d)\n',
      doubt('unknown-program'),
    ],
    'found by find': [
      "obj/main.o: main.c\n\tmkdir -p obj; $(CC) -MMD -c $< -o $@\n-include $(shell find obj -name '*.d' 2>/dev/null)\n",
      unless("-include $(shell find obj -name '*.d' 2>/dev/null)\n"),
    ],
    'not while cleaning': [
      'main.o: main.c\n\t$(CC) -MMD -c $<\nifneq ($(MAKECMDGOALS),clean)\nsinclude main.d\nendif\n',
      unless('sinclude main.d\n'),
    ],
    'a one-step build': ['main: main.c\n\t$(CC) -MMD -o $@ $<\n-include main.d\n', unless('-include main.d\n')],
    "the manual's recipe": [
      "all: main.o\n%.d: %.c\n\t@set -e; rm -f $@; $(CC) -M $< > $@.$$$$; sed 's,\\($*\\)\\.o[ :]*,\\1.o $@ : ,g' < $@.$$$$ > $@; rm -f $@.$$$$\ninclude main.d\n",
      unless('include main.d\n'),
    ],
    'a prefix printed first': [
      'all: obj/main.o\nobj/%.o: %.c\n\tmkdir -p obj; $(CC) -c $< -o $@\n%.d: %.c\n\tprintf obj/ > $@\n\t$(CC) -MM $< >> $@\n-include main.d\n',
      unless('\tprintf obj/ > $@\n'),
    ],
    'a prefix printed in a group': [
      'all: obj/main.o\nobj/%.o: %.c\n\tmkdir -p obj; $(CC) -c $< -o $@\n%.d: %.c\n\t(printf obj/; $(CC) -MM $<) > $@\n-include main.d\n',
      doubt('unknown-program'),
    ],
    '-MQ': [
      'obj/main.o: main.c\n\tmkdir -p obj; $(CC) -MM -MQ $@ -MF obj/main.d $<; $(CC) -c $< -o $@\n-include obj/main.d\n',
      unless('-include obj/main.d\n'),
    ],
    'in an included file': [
      {
        Makefile: 'include r.mk\nCPPFLAGS += -MD\nall: main.o\n',
        'r.mk': '-include $(wildcard *.d)\n',
      },
      unless('-include $(wildcard *.d)\n', '', 'r.mk'),
    ],
    'through eval': [
      'CFLAGS = -MMD\nall: main.o\n$(foreach o,main,$(eval -include $(o).d))\n',
      unless('$(foreach o,main,$(eval -include $(o).d))\n'),
    ],
    'from the objects that exist': [
      'CFLAGS = -MMD\nall: main.o\n-include $(patsubst %.o,%.d,$(wildcard *.o))\n',
      unless('-include $(patsubst %.o,%.d,$(wildcard *.o))\n'),
    ],
    'an option turns both on': [
      'ifdef DEPS\nCFLAGS += -MMD\n-include main.d\nendif\nall: main.o\n',
      unless('-include main.d\nendif\n', 'endif\nCFLAGS += -MMD\n'),
    ],
    'an option turns the flags on': [
      'ifdef TRACK\nCFLAGS += -MMD\nendif\nall: a.o\n-include a.d\n',
      doubt('unread-text'),
    ],
    'include directories': [
      'MAKEFLAGS += -Iobj\nall: obj/main.o\nobj/%.o: %.c\n\tmkdir -p obj; $(CC) -MMD -c $< -o $@\n-include obj/main.d\n',
      unless('-include obj/main.d\n'),
    ],
    'flags that configure writes': [
      {
        Makefile: 'include config.mk\nmain.o: main.c\n\t$(CC) $(CFLAGS) -c $<\n-include main.d\n',
        configure: 'echo CFLAGS=-MMD > config.mk\n',
      },
      doubt('hole'),
    ],
    'an absolute object': [
      'B = $(CURDIR)/obj\nall: $(B)/main.o\n$(B)/%.o: %.c\n\tmkdir -p obj; $(CC) -MMD -c $< -o $@\n-include obj/main.d\n',
      unless('-include obj/main.d\n'),
    ],
    'a doubled slash': [
      'B = ./obj/\nall: $(B)/main.o\n$(B)/%.o: %.c\n\tmkdir -p obj; $(CC) -MMD -c $< -o $@\n-include $(B)/main.d\n',
      unless('-include $(B)/main.d\n'),
    ],
    '-Wp with a name': [
      'obj/main.o: main.c\n\tmkdir -p obj; $(CC) -Wp,-MMD,obj/main.d,-MT,$@ -c $< -o $@\n-include obj/main.d\n',
      unless('-include obj/main.d\n'),
    ],
    '-Wp beside the source': [
      'main.o: main.c\n\t$(CC) -Wp,-MMD,main.d -c $< -o $@\n-include main.d\n',
      unless('-include main.d\n'),
    ],
    'a list that a parent sets': [
      {
        Makefile: 'all:\n\t$(MAKE) -f sub.mk OBJS=main.o\n',
        'sub.mk': 'CFLAGS = -MMD\napp: $(OBJS)\n\t$(CC) -o $@ $^\n-include $(OBJS:.o=.d)\n',
      },
      unless('-include $(OBJS:.o=.d)\n', '', 'sub.mk'),
    ],
    'one folder variable in both': [
      'DEPDIR := .deps\nall: main.o\n%.o: %.c $(DEPDIR)/%.d | $(DEPDIR)\n\t$(CC) -MT $@ -MMD -MP -MF $(DEPDIR)/$*.d -c $<\n$(DEPDIR): ; @mkdir -p $@\n$(DEPDIR)/main.d:\ninclude $(wildcard $(DEPDIR)/main.d)\n',
      unless('include $(wildcard $(DEPDIR)/main.d)\n'),
    ],
  },
});
