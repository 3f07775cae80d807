import { doubt, fact, testRule, unless } from '../../support/rule-tests.js';

/** The variable is read too early, and its later value would make no difference there. */
const changesNothing = (name) =>
  fact(
    ({ variables }) => variables.earlyReads.filter((read) => !variables.effectOf(read).value).map((read) => read.name),
    [name],
  );

testRule('use-before-definition', {
  files: { b: '', 'm.c': '' },
  fires: {
    value: ['A := ${B}/x\nB := y\na:\n\tls $(A)\n', 1],
    'the target of a rule': [{ Makefile: '$(APP): m.c\n\tcc -o $@ m.c\nAPP = app\n', 'm.c': '' }, 1],
    'the goal above the settings': [
      { Makefile: 'all: ${APP}\nAPP = app\n${APP}: m.c\n\tcc -o $@ m.c\n', 'm.c': '' },
      1,
    ],
    'a substitution at once': [
      { Makefile: 'OBJS := $(SRCS:.c=.o)\nSRCS := m.c\napp: $(OBJS)\n\tcc -o $@ $^\n', 'm.c': '' },
      1,
    ],
    'through a recursive variable': [
      { Makefile: 'OBJS = $(SRCS:.c=.o)\napp: $(OBJS)\n\tcc -o $@ $^\nSRCS = m.c\n', 'm.c': '' },
      1,
    ],
    'set by an include at the end': [
      { Makefile: 'app: $(OBJS)\n\tcc -o $@ $^\ninclude files.mk\n', 'm.c': '', 'files.mk': 'OBJS = m.o\n' },
      1,
    ],
    'a fragment included too early': [
      { Makefile: 'include rules.mk\nOBJS = m.o\n', 'm.c': '', 'rules.mk': 'app: $(OBJS)\n\tcc -o $@ $^\n' },
      'rules.mk:1',
    ],
    'a default below its test': [
      { Makefile: 'ifeq ($(MODE),debug)\nCFLAGS += -g\nendif\nMODE ?= debug\nm.o: m.c\n', 'm.c': '' },
      1,
    ],
    'a system name below its test': [
      { Makefile: 'ifeq ($(SYSTEM),Linux)\nLDLIBS += -lrt\nendif\nSYSTEM := $(shell uname -s)\nm: m.c\n', 'm.c': '' },
      1,
    ],
    'ifdef above the setting': [{ Makefile: 'ifdef FAST\nCFLAGS += -O2\nendif\nFAST = 1\nm.o: m.c\n', 'm.c': '' }, 1],
    'an image tag': [
      'IMAGE := shop:$(VERSION)\nVERSION := $(shell git describe)\nimage:\n\tdocker build -t $(IMAGE) .\n',
      1,
    ],
    'an append to a simple variable': [
      { Makefile: 'CFLAGS := -Wall\nCFLAGS += $(INCLUDES)\nINCLUDES = -Iinc\nm.o: m.c\n', 'm.c': '' },
      2,
    ],
    'a simple append that is extended again': [
      { Makefile: 'CFLAGS := $(WARNINGS) -g\nWARNINGS := -Wall\nCFLAGS += -O2\nm.o: m.c\n', 'm.c': '' },
      1,
    ],
    'an order-only directory': ['out/a: | $(OUT)\n\ttouch $@\nOUT = out\n$(OUT):\n\tmkdir $@\n', 1],
    'a macro called above its definition': ['$(eval $(call page,a))\ndefine page\n$(1).html: ; touch $$@\nendef\n', 1],
    'a vpath directive': [{ Makefile: 'vpath %.c $(SRC_DIR)\nSRC_DIR = src\nm.o: m.c\n', 'src/m.c': '' }, 1],
    'a target-specific simple assignment': [
      { Makefile: 'm.o: CFLAGS := $(WARNINGS)\nWARNINGS = -Wall\nm.o: m.c\n', 'm.c': '' },
      1,
    ],
    'a list of phony targets': [
      {
        Makefile: '.PHONY: $(SUBDIRS)\nSUBDIRS = lib\nall: $(SUBDIRS)\n$(SUBDIRS):\n\t$(MAKE) -C $@\n',
        'lib/Makefile': 'all: ; @true\n',
      },
      1,
    ],
    'an exported path': ['export PATH := $(TOOLS):$(PATH)\nTOOLS := $(CURDIR)/bin\nall:\n\tlint\n', 1],
    'an exported setting': ['export GOBIN := $(TOOLS)/bin\nTOOLS := $(CURDIR)/tools\nall:\n\tgo install ./...\n', 1],
    'the default goal': [{ Makefile: '.DEFAULT_GOAL := $(APP)\nAPP = m\nclean:\n\trm -f m\nm: m.c\n', 'm.c': '' }, 1],
    'flags for a built-in rule': [{ Makefile: 'CFLAGS := -I$(INC)\nINC := include\nm.o: m.c\n', 'm.c': '' }, 1],
    'one folder in two rules is one finding': [
      'all: $(OUT)/a\n$(OUT)/a:\n\tmkdir -p $(@D) && touch $@\nOUT = out\n',
      1,
    ],
  },
  silent: {
    'a fragment that repeats what its includers set': [
      {
        'helpers.mk': 'CFG := $(PLAT)/config.mk\nPLAT := plat/a\nall:\n\t@echo $(CFG)\n',
      },
      doubt('unknown-caller'),
    ],
    "a look at the user's switch, before a search decides it": [
      'ifneq (0,$(EIGEN))\nROOT = /opt/eigen\nendif\nifeq (,$(wildcard eigen))\nEIGEN := 0\nendif\nall:\n\t@echo $(ROOT) $(EIGEN)\n',
      doubt('unknown-caller'),
    ],
    'a template that refuses to change a setting': [
      'define force\nifdef $(1)\nifneq ($($(1)),$(2))\n$$(error $(1) is set)\nendif\nendif\n$(1) := $(2)\nendef\n$(eval $(call force,CFG_A,y))\nall:\n\t@echo $(CFG_A)\n',
      doubt('unknown-caller'),
    ],
    "the user's flags kept for the host compiler": [
      {
        Makefile: 'HOSTCFLAGS := $(CFLAGS) -O1\nCFLAGS += -mthumb\ngen: gen.c\n\tcc $(HOSTCFLAGS) -o $@ $<\n',
        'gen.c': '',
      },
      doubt('unknown-caller'),
    ],
    "a look at the user's flags before more are added": [
      'ifeq (,$(findstring -O,$(CFLAGS)))\nOPT = -O2\nendif\nCFLAGS += $(OPT)\nall:\n\t$(CC) $(CFLAGS) a.c\n',
      doubt('unknown-caller'),
    ],
    'a command shown in a message': [
      'RUN = tool $(PORT)\n$(info using $(RUN))\nPORT = 80\nall:\n\t$(RUN)\n',
      unless('$(info using $(RUN))', 'a: $(RUN)'),
    ],
    'a command lent to a probe': [
      'RUN = tool $(PATHS)\nVERSION := $(shell $(RUN) --version)\nPATHS = -L .\nall:\n\t$(RUN) $(VERSION)\n',
      changesNothing('PATHS'),
    ],
    'a later macro that would never end, and is never called': [
      'a: $(call f,x)\n\ttouch $@\nf = $(call f,$1)\n',
      unless('f = $(call f,$1)', 'f = b'),
    ],
    'a value exported to a second run of the same makefile': [
      'CFLAGS := $(SEARCH)\nifneq (out,$(notdir $(CURDIR)))\nexport SEARCH := -I$(CURDIR)\nall:\n\t$(MAKE) -C out -f $(CURDIR)/Makefile\nelse\nall:\n\t$(CC) $(CFLAGS) ../a.c\nendif\n',
      doubt('unknown-caller'),
    ],
    saved: ['OLD := $(CFLAGS)\nCFLAGS := -g\na:\n\tls $(OLD)\n', doubt('unknown-caller')],
    'same outcome': ['ifeq ($(D),1)\nX = 1\nendif\nD ?= 0\n', changesNothing('D')],
    'a recipe': ['all:\n\techo $(LATE)\nLATE = 1\n', fact(({ variables }) => variables.earlyReads, [])],
    'a recursive variable': [
      { Makefile: 'OBJS = $(SRCS:.c=.o)\nSRCS = m.c\nm: $(OBJS)\n', 'm.c': '' },
      unless('OBJS =', 'OBJS :='),
    ],
    'a list that extends itself': [
      'LIST := $(LIST) a\nLIST := ${LIST} b\nall: ; echo $(LIST)\n',
      fact(({ variables }) => variables.earlyReads, []),
    ],
    'an include guard': ['ifndef COMMON_MK\nCOMMON_MK := 1\nall: ; true\nendif\n', doubt('unknown-caller')],
    'a default by ifeq': [
      'ifeq ($(strip $(MODE)),)\nMODE := fast\nendif\nall: ; echo $(MODE)\n',
      doubt('unknown-caller'),
    ],
    'a default by or': [
      'MODE := $(or $(MODE),fast)\nall: ; echo $(MODE)\n',
      fact(({ variables }) => variables.earlyReads, []),
    ],
    'a default by origin': [
      'ifeq ($(origin MODE),undefined)\nMODE := fast\nendif\nall: ; echo $(MODE)\n',
      doubt('unknown-caller'),
    ],
    'a short option that sets the long one': [
      'ifdef V\nVERBOSE = $(V)\nendif\nV = 0\nall: ; echo $(VERBOSE)\n',
      changesNothing('V'),
    ],
    'a warning about the environment': [
      {
        Makefile: 'ifdef CFLAGS\n$(warning CFLAGS is ignored)\nendif\nCFLAGS = -O2\nm.o: m.c\n',
        'm.c': '',
      },
      doubt('unknown-caller'),
    ],
    'what the user gave is kept': [
      {
        Makefile: 'USER_CFLAGS := $(CFLAGS)\nCFLAGS = -O2\nm.o: m.c\n\tcc $(CFLAGS) $(USER_CFLAGS) -c m.c\n',
        'm.c': '',
      },
      doubt('unknown-caller'),
    ],
    'a second expansion': [
      { Makefile: '.SECONDEXPANSION:\nm: $$(OBJS)\nOBJS = m.o\n', 'm.c': '' },
      unless('$$(OBJS)', '$(OBJS)'),
    ],
    'the rule is repeated below': [
      { Makefile: 'all: $(APPS)\nAPPS = m\nall: $(APPS)\n', 'm.c': '' },
      changesNothing('APPS'),
    ],
    'set for a target': ['a: $(MORE)\na: MORE = x\na: ; echo $(MORE)\n', unless('a: MORE', 'MORE')],
    'an empty variable for a space': [
      'space := $(empty) $(empty)\nempty :=\nall: ; echo a$(space)b\n',
      fact(({ variables }) => variables.earlyReads, []),
    ],
    'a pattern rule whose recipe reads it': [
      '%.o: %.c ; $(CC) $(OPT) -c $<\nOPT = -O2\n',
      fact(({ variables }) => variables.earlyReads, []),
    ],
    'a target-specific recursive value': [
      { Makefile: 'm.o: CFLAGS += $(OPT)\nOPT = -O2\nm.o: m.c\n', 'm.c': '' },
      unless('+=', ':='),
    ],
    'a hook that is read, then given a default': [
      { Makefile: 'all: m $(HOOKS)\nHOOKS ?=\n', 'm.c': '' },
      unless('HOOKS ?=', 'HOOKS ?= b'),
    ],
    'phony names that no file hides': [
      '.PHONY: all $(TASKS)\nTASKS = lint\nall: $(TASKS)\nlint: ; true\n',
      changesNothing('TASKS'),
    ],
    'a switch that is turned off later': [
      {
        Makefile: 'ifeq ($(TRACE),1)\nCFLAGS += -DTRACE\nendif\nTRACE = 0\nm.o: m.c\n',
        'm.c': '',
      },
      unless('TRACE = 0', 'TRACE = 1'),
    ],
    'a system that is detected unless given': [
      'ifeq ($(SYSTEM),)\nSYSTEM := $(shell uname)\nendif\nall: ; echo $(SYSTEM)\n',
      doubt('unknown-caller'),
    ],
    'a fragment that guards against a second reading': [
      {
        Makefile: 'include a.mk\ninclude a.mk\n',
        'a.mk': 'ifneq ($(A_READ),yes)\nall: ; true\nendif\nA_READ := yes\n',
      },
      doubt('unknown-caller'),
    ],
    'a chain of targets': [
      'define step\n$(1): $(LAST) ; true\nLAST := $(1)\nendef\n$(foreach s,a b,$(eval $(call step,$(s))))\n',
      changesNothing('LAST'),
    ],
    'flags from outside that are passed on': [
      {
        Makefile: 'HOST_CFLAGS := $(CFLAGS)\nCFLAGS += -march=armv7\nm.o: m.c ; cc $(HOST_CFLAGS) -c m.c\n',
        'm.c': '',
      },
      doubt('unknown-caller'),
    ],
    'a value that is printed before and after': [
      '$(info was $(MODE))\nMODE = a\nall: ; echo $(MODE)\n',
      changesNothing('MODE'),
    ],
    'a marker for sub-makes': [
      'ifndef INSIDE\nall: ; $(MAKE) INSIDE=1 work\nendif\nwork: ; true\nexport INSIDE = 1\n',
      doubt('unknown-caller'),
    ],
    'a simple value that is replaced': ['A := $(B)\nB := 1\nA := 2\nall: ; echo $(A)\n', unless('A := 2\n')],
    'an exclusive branch': [
      'ifdef CROSS\nOUT := $(TRIPLE)/out\nelse\nTRIPLE := host\nOUT := out\nendif\nall: ; echo $(OUT) $(TRIPLE)\n',
      fact(({ variables }) => variables.earlyReads, []),
    ],
    'a recursive append': [
      {
        Makefile: 'CFLAGS = -Wall\nCFLAGS += $(INCLUDES)\nINCLUDES = -Iinc\nm.o: m.c\n',
        'm.c': '',
      },
      unless('CFLAGS =', 'CFLAGS :='),
    ],
  },
});
