import { testRule, unless } from '../../support/rule-tests.js';

testRule('stray-whitespace', {
  files: { b: '', 'm.c': '' },
  fires: {
    'a value for one target': ['burn: FUSE = DF # fast\nburn:\n\tavrdude -U hfuse:w:0x$(FUSE):m\n', 1],
    'a value for a pattern': ['%.txt: OUT = docs # here\nall: a.txt\na.txt:\n\tcp $(OUT)/a $@\n', 1],
    'a quoted address': ['REPO ?= host/seeds.git ## from\nget:\n\tgit clone "$(REPO)" seeds\n', 1],
    'a quoted file in a test': ['CONF = app.ini # ours\nshow:\n\ttest -f "$(CONF)"\n', 1],
    bracket: ['ifeq ($(X),1 )\nendif\n', 1],
    'a folder in a pattern rule': ['OBJ_DIR = obj   # objects go here\n${OBJ_DIR}/%.o: %.c\n\tcc -c $< -o $@\n', 1],
    'a trailing space with no comment': ['OUT = out \nclean:\n\trm -rf $(OUT)/*\n', 1],
    'a name before its suffix': [
      { Makefile: 'NAME = paper # no suffix\n$(NAME).pdf: $(NAME).tex\n\tpdflatex $<\n', 'paper.tex': '' },
      1,
    ],
    'an image before its tag': ['IMAGE = shop # the name\nimage:\n\tdocker build -t $(IMAGE):latest .\n', 1],
    'a name before a dash': ['APP = shop # the name\npack:\n\ttar czf $(APP)-src.tgz src\n', 1],
    'a version before an underscore': ['VERSION = 1.2 # bump me\npack:\n\ttar czf shop_$(VERSION)_all.tgz src\n', 1],
    'a name before another variable': [
      { Makefile: 'APP = shop # the name\nEXT = .exe\n$(APP)$(EXT): m.c\n\tcc m.c -o $@\n', 'm.c': '' },
      1,
    ],
    'a port before a colon': ['PORT ?= 8080 # on the host\nrun:\n\tdocker run -p $(PORT):80 shop\n', 1],
    'a user before a host': ['LOGIN = ada # on the server\ndeploy:\n\tscp site.tgz $(LOGIN)@example.org:\n', 1],
    'a prefix for a function': ['OUT = out # here\nOBJS = $(addprefix $(OUT)/,a.o)\nall: $(OBJS)\n', 1],
    'a default that is appended nowhere, in a fragment': [
      {
        Makefile: 'include config.mk\ninstall:\n\tcp a $(PREFIX)/bin\n',
        a: '',
        'config.mk': 'PREFIX ?= /usr/local # where to install\n',
      },
      'config.mk:1',
    ],
    'a value from the shell': ['ROOT := $(shell pwd) # the top\nall:\n\tls $(ROOT)/src\n', 1],
    'a value from another variable': ['OUT := $(CURDIR)/out # the results\nall:\n\tls $(OUT)/bin\n', 1],
    'a switch that is off today': ['DEBUG = 0 # or 1\nifeq ($(DEBUG),0)\nCFLAGS = -O2\nendif\n', 1],
    'a quoted comparison': ['MODE = fast # or slow\nifeq "$(MODE)" "fast"\nCFLAGS = -O2\nendif\n', 1],
    'a comparison in the shell': ['MODE = fast # or slow\nall:\n\tif [ "$(MODE)" = "fast" ]; then echo go; fi\n', 1],
    'a quoted path': ['OUT = out # here\nall:\n\tcd "$(OUT)" && ls\n', 1],
    'a computed name': ['BOARD = uno # or mega\nuno_CPU = avr\nall:\n\t./flash $($(BOARD)_CPU)\n', 1],
    'a computed name that ends with it': ['BOARD = uno # or mega\nCPU_uno = avr\nall:\n\t./flash $(CPU_$(BOARD))\n', 1],
    'after the opening bracket': ['ifeq ( $(MODE),fast)\nendif\n', 1],
    'both sides padded': ['ifeq ( $(MODE), fast )\nendif\n', 1],
    'an argument in a path': ['object = out/$(1).o\nall: $(call object, main)\n', 2],
    'an argument of a template': [
      {
        Makefile: 'define page\nsite/$(2).html: $(1)\n\tcp $$< $$@\nendef\n$(eval $(call page,a.md, index))\n',
        'a.md': '',
      },
      5,
    ],
    'an argument after an equals sign': ['build = GOOS=$(1) go build\nall:\n\t$(call build, linux)\n', 3],
    'an argument as an image tag': ['push = docker push shop:$(1)\nall:\n\t$(call push, latest)\n', 3],
  },
  silent: {
    'a value for a target that never gets there': [
      'one: OUT = docs # here\none:\n\tls $(OUT)\ntwo:\n\tls $(OUT)/a\n',
      unless('one:\n', 'one: two\n'),
    ],
    'a quoted command': ['JOB = tools/run.sh # nightly\ngo:\n\tsh -c "$(JOB)"\n', unless('sh -c', 'cat')],
    'a quoted message': ['NOTE = v1.2 # next\ngo:\n\tgit commit -m "$(NOTE)"\n', unless('commit -m', 'clone')],
    'the replacement of a quoted sed command': [
      {
        Makefile: 'SIZE = 8 # words\na: a.in\n\tsed "s/%SIZE%/$(SIZE)/" $< > $@\n',
        'a.in': '',
      },
      unless('s/%SIZE%/', ''),
    ],
    comma: ['ifeq ($(X) , 1)\nendif\n', unless('1)', '1 )')],
    'own word': ['D = x # c\na:\n\tls $(D) b\n', unless(') b', ')/b')],
    flags: [
      { Makefile: 'CFLAGS = -O2 # fast\nm.o: m.c\n\tcc $(CFLAGS) -c m.c\n', 'm.c': '' },
      unless('$(CFLAGS) ', '$(CFLAGS)/x '),
    ],
    'a tool': ['PY = python3 # the interpreter\nall:\n\t$(PY) a.py\n', unless(') a.py', ')/a.py')],
    'a target before its colon': [
      {
        Makefile: 'APP = shop # the name\n$(APP):m.c\n\tcc m.c -o $(APP);ls $(APP)|cat\n',
        'm.c': '',
      },
      unless('$(APP);', '$(APP).exe;'),
    ],
    'a stripped comparison': [
      'MODE = fast # or slow\nifeq ($(strip $(MODE)),fast)\nendif\n',
      unless('$(strip $(MODE))', '$(MODE)'),
    ],
    'a value that is stripped later': [
      'OUT = out # here\nOUT := $(strip $(OUT))\nall: ; ls $(OUT)/a\n',
      unless('OUT := $(strip $(OUT))\n'),
    ],
    'a prefix that means its blank': [
      'RUN = sudo # with a blank\nall:\n\t$(RUN)make install\n\t$(RUN)$(MAKE) install\n',
      unless('$(RUN)make', 'ls $(RUN)_log; make'),
    ],
    'a wrapper before a path': [
      'RUN = time # with a blank\nall:\n\t$(RUN)./app\n',
      unless('$(RUN)./app', 'ls $(RUN)_log'),
    ],
    'an option that may stand apart': [
      'INC = -I # with a blank\nall:\n\tcc $(INC)$(CURDIR) -c m.c\n',
      unless('-I #', 'out #'),
    ],
    'a message': ['NAME = shop # the name\nall:\n\t@echo "built $(NAME).tgz"\n', unless('echo', 'ls')],
    'a quoted sentence': [
      'NAME = shop # the name\nall:\n\tgit commit -m "release $(NAME)"\n',
      unless('commit -m "release $(NAME)"', 'add $(NAME)/a'),
    ],
    'a quoted setting for a sub-make': [
      'OPT = -O2 # fast\nall:\n\t$(MAKE) -C lib OPT="$(OPT)"\n',
      unless('OPT="$(OPT)"', '$(OPT)/x'),
    ],
    'an argument that is a word of its own': [
      'compile = cc -c $(1) -o $(2)\nall:\n\t$(call compile, a.c, a.o)\n',
      unless('-o $(2)', '-o out/$(2)'),
    ],
    'an argument that is stripped': [
      'object = out/$(strip $(1)).o\nall: ; echo $(call object, main)\n',
      unless('$(strip $(1))', '$(1)'),
    ],
    'an argument after an assignment in a template': [
      'define set\nNAME=$(1)\nendef\n$(eval $(call set, a))\n',
      unless('NAME=', 'NAME=out/'),
    ],
    'an argument after the colon of a rule': [
      {
        Makefile: 'define needs\nall:$(1)\nendef\n$(eval $(call needs, a))\n',
        a: '',
      },
      unless('all:$(1)', 'all: out/$(1)'),
    ],
    'a comment right after the value': ['OUT = out# here\nall: ; ls $(OUT)/a\n', unless('out#', 'out #')],
    'a list in a substitution': [
      { Makefile: 'SRCS = m.c # the sources\nall: $(SRCS:.c=.o)\n', 'm.c': '' },
      unless('$(SRCS:.c=.o)', '$(SRCS).o'),
    ],
    'a tool before an option': ['LS = ls # the lister\nall: ; $(LS)-l\n', unless(' ;')],
    'flags that run together': [
      { Makefile: 'WARN = -Wall # loud\nCFLAGS = $(WARN)-g\nm.o: m.c\n', 'm.c': '' },
      unless('$(WARN)-g', '$(WARN).cfg'),
    ],
    'two lists that run together': ['A = a.o # one\nB = b.o\nall: ; ls $(A)$(B)\n', unless('B = b.o', 'B = /b.o')],
    'a prefix for sudo': [
      'SUDO = sudo # with a blank\nCMD = $(SUDO)/sbin/ldconfig\nall: ; $(CMD)\n',
      unless('= sudo', '= out'),
    ],
    'a launcher before an absolute path': [
      'CACHE = ccache # with a blank\nall: ; $(CACHE)/usr/bin/cc -c m.c\n',
      unless('ccache', 'out'),
    ],
    'a value that ends a path': [
      'NAME = a.txt # the file\nall: ; cat docs/$(NAME)\n',
      unless('docs/$(NAME)', '$(NAME)/docs'),
    ],
    'a value at the end of a flag': [
      'STD = c11 # the dialect\nall: ; cc -std=$(STD) -c m.c\n',
      unless('$(STD) ', '$(STD)-x '),
    ],
    'a space that is made on purpose': [
      'empty :=\nspace := $(empty) # one blank\nall: ; ls a$(space)/b\n',
      unless('$(empty) #', 'x #'),
    ],
    'a number for the shell': [
      'JOBS = 4 # cores\nall: ; test $(JOBS) -gt 1 && xargs -P$(JOBS) true\n',
      unless(') -gt', ').5 -gt'),
    ],
    'a comparison with the same blank': [
      'A = x # one\nB = x # two\nifeq ($(A),$(B))\nendif\n',
      unless('x # two', 'x# two'),
    ],
    'a test of presence': ['FAST = 1 # on\nifdef FAST\nendif\n', unless('ifdef FAST', 'ifeq ($(FAST),1)')],
    'a filter in a condition': [
      'MODE = fast # or slow\nifneq ($(filter fast,$(MODE)),)\nendif\n',
      unless('($(filter fast,$(MODE)),)', '($(MODE),fast)'),
    ],
    'a word that is found': [
      'MODE = fast # or slow\nifeq ($(findstring fast,$(MODE)),fast)\nendif\n',
      unless('$(findstring fast,$(MODE))', '$(MODE)'),
    ],
    'a space after the comma of a function': [
      'OBJS = $(patsubst %.c, %.o, m.c) $(addprefix out/, a b)\nall: ; echo $(OBJS)\n',
      unless('OBJS = $(patsubst %.c, %.o, m.c)', 'in = out/$(1)\nOBJS = $(call in, m.o)'),
    ],
    'an argument in a message': ['say = @echo step:$(1)\nall: ; $(call say, one)\n', unless('@echo step:', 'ls step/')],
    'an argument on a continued line': [
      'list = ls $(1) $(2)\nall: ; $(call list, \\\n  a, \\\n  b)\n',
      unless('$(1) $(2)\nall: ; $(call list, \\\n  a', 'out/$(1) $(2)\nall: ; $(call list, a'),
    ],
    'a value that is replaced by one without a blank': [
      'OUT = tmp # for now\nOUT = out\nall: ; ls $(OUT)/a\n',
      unless('OUT = out\n'),
    ],
    'a list that is extended': ['DIRS = a # first\nDIRS += b\nall: ; ls $(DIRS)/x\n', unless('DIRS += b\n')],
    'a target before a double colon': [
      { Makefile: 'APP = m # the name\n$(APP)::m.c ; cc m.c -o $@\n', 'm.c': '' },
      unless('::', '.x::'),
    ],
    'a quoted message': ['NAME = shop # the name\nall: ; @printf "%s\\n" "$(NAME)"\n', unless('@printf "%s\\n"', 'rm')],
    'a label in a notice': [
      'NAME = shop # the name\nall: ; notify-send "$(NAME): done"\n',
      unless('notify-send "$(NAME): done"', 'ls $(NAME)/done'),
    ],
    'a redirection right after it': ['LOG = a.log # the log\nall: ; cat $(LOG)>b\n', unless('>b', '/b')],
    'a word that is looped over': [
      'DIRS = a b # the parts\nall: ; ls $(foreach d,$(DIRS),$(d)/x) $(DIRS:%=%/y) $(addsuffix /z,$(DIRS))\n',
      unless('a b # the parts\nall: ; ls $(foreach d,$(DIRS),$(d)/x)', 'a # the parts\nall: ; ls $(DIRS)/x'),
    ],
    'blanks before the comma of ifeq': ['ifeq ($(MODE)  ,  fast)\nendif\n', unless('fast)', 'fast )')],
    'a blank inside a function of a condition': [
      'ifeq ($(shell uname -s ),Linux)\nendif\n',
      unless('-s )', '-s) ,Linux )'),
    ],
  },
  fixes: {
    comment: ['D = x # c\na:\n\tls $(D)/b\n', 'D = x# c\na:\n\tls $(D)/b\n'],
    'both ends': ['ifeq ( $(X), 1 )\nendif\n', 'ifeq ($(X), 1)\nendif\n'],
  },
});
