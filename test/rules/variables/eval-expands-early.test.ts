import { testRule, unless } from '../../support/rule-tests.js';

testRule('eval-expands-early', {
  files: { b: '', 'm.c': '' },
  fires: {
    target: ['define t\na:\n\ttouch $@\nendef\n$(eval $(t))\n', 3],
    'a variable that was also set above the template': [
      {
        Makefile:
          'OBJS := old.o\ndefine program\nOBJS := $(1).o\n$(1): $(OBJS)\n\t$$(CC) -o $$@ $$^\nendef\n$(eval $(call program,a))\n',
        'a.c': '',
        'old.c': '',
      },
      4,
    ],
    'a computed name': [
      {
        Makefile:
          'define program\n$(1)_OBJS := $(1).o\n$(1): $($(1)_OBJS)\n\t$$(CC) -o $$@ $$^\nendef\n$(foreach p,a b,$(eval $(call program,$(p))))\n',
        'a.c': '',
        'b.c': '',
      },
      3,
    ],
    'a computed name with a default above': [
      {
        Makefile:
          'a_OBJS :=\ndefine program\n$(1)_OBJS += $(1).o\n$(1): $($(1)_OBJS)\n\t$$(CC) -o $$@ $$^\nendef\n$(eval $(call program,a))\n',
        'a.c': '',
      },
      4,
    ],
    'a target-specific variable of the template': [
      'define image\nbuild-$(1): TAG = $(1):latest\nbuild-$(1):\n\tdocker build -t $(TAG) .\nendef\n$(eval $(call image,api))\n',
      4,
    ],
    'two automatic variables on one line are one finding': [
      { Makefile: 'define object\n${1}.o: ${1}.c\n\t${CC} -c $< -o $@\nendef\n${eval ${call object,a}}\n', 'a.c': '' },
      3,
    ],
    'a rule written inside eval': ['$(foreach p,a,$(eval $(p).txt: ; touch $@))\n', 1],
    'the stem': ['define pages\n$(1)/%.html: %.md\n\tpandoc $*.md -o $$@\nendef\n$(eval $(call pages,out))\n', 3],
    'a command from a variable': [
      {
        Makefile:
          'COMPILE = $(CC) -c $< -o $@\ndefine object\n$(1).o: $(1).c\n\t$(COMPILE)\nendef\n$(eval $(call object,a))\n',
        'a.c': '',
      },
      4,
    ],
    'in a fragment, in an untaken branch': [
      {
        Makefile: 'include t.mk\nifdef DOCS\n$(eval $(call page,a))\nendif\n',
        't.mk': 'define page\n$(1).html:\n\ttouch $@\nendef\n',
      },
      't.mk:3',
    ],
    "a condition on the template's own variable": [
      'define module\nKIND := $(2)\nifeq ($(KIND),lib)\nLIBS += $(1)\nendif\nendef\n$(eval $(call module,a,lib))\n',
      3,
    ],
  },
  silent: {
    escaped: ['define t\na:\n\ttouch $$@\nendef\n$(eval $(t))\n', unless('$$@', '$@')],
    canned: ['define t\ntouch $@\nendef\na:\n\t$(t)\n', unless('a:\n\t$(t)', '$(eval a: ; $(t))')],
    'a list that the template extends': [
      'ALL := first\ndefine add\nALL := $(ALL) $(1)\nendef\n$(eval $(call add,a))\n',
      unless('$(ALL) $(1)', '$(1)\n$(1): $(ALL)'),
    ],
    'a list that the template extends twice': [
      'define add\nALL += $(1)\nALL := $$(sort $$(ALL))\nendef\n$(eval $(call add,a))\n',
      unless('$$(sort $$(ALL))', '$(sort $(ALL))'),
    ],
    'a default that is already set': [
      'MODE := fast\ndefine job\nMODE ?= slow\n$(1): ; echo $(MODE)\nendef\n$(eval $(call job,a))\n',
      unless('MODE := fast\n'),
    ],
    'a value that the template restores': [
      {
        Makefile:
          'DIR := top\ndefine enter\nDIR := $(1)\ninclude $(1)/part.mk\nDIR := $(DIR)\nendef\n$(eval $(call enter,lib))\n',
        'lib/part.mk': '',
      },
      unless('DIR := top\n'),
    ],
    'the same value as above': [
      'TOOL := cp\ndefine job\nTOOL := cp\n$(1): ; $(TOOL) x $$@\nendef\n$(eval $(call job,a))\n',
      unless('TOOL := cp', 'TOOL := mv'),
    ],
    'set by an eval inside the template': [
      {
        Makefile: 'define program\n$(eval OBJS := $(1).o)\n$(1): $(OBJS)\nendef\n$(eval $(call program,a))\n',
        'a.c': '',
      },
      unless('$(eval OBJS := $(1).o)', 'OBJS := $(1).o'),
    ],
    'an eval in a recipe': [
      'a:\n\t$(eval NAME := $(basename $@))\n\techo $(NAME)\n',
      unless('a:\n\t$(eval NAME := $(basename $@))', '$(eval a: ; touch $@)\nb:'),
    ],
    'the unexpanded value': [
      { Makefile: 'define rule\na: b\n\tcp $< $@\nendef\n$(eval $(value rule))\n', b: '' },
      unless('$(value rule)', '$(rule)'),
    ],
    'an escaped argument': [
      'define rule\n$(1): ; $(2)\nendef\n$(eval $(call rule,a,touch $$@))\n',
      unless('$$@', '$@'),
    ],
    'set in a branch of the template that is not taken': [
      'OPT := -O2\ndefine job\nifeq ($(1),debug)\nOPT := -O0\nendif\n$(1): ; cc $(OPT) -c $(1).c\nendef\n$(eval $(call job,a))\n',
      unless('OPT := -O2\ndefine job\nifeq ($(1),debug)\nOPT := -O0\nendif', 'define job\nOPT := -O0'),
    ],
    'a target-specific append, read for another target': [
      'FLAGS := -a\ndefine job\n$(1)-debug: FLAGS += -g\n$(1): ; echo $(FLAGS)\nendef\n$(eval $(call job,a))\n\n',
      unless('FLAGS := -a\n'),
    ],
    'the old value is kept for a chain': [
      'LAST := start\ndefine step\n$(1): $(LAST) ; true\nLAST := $(1)\nendef\nstart: ; true\n$(eval $(call step,a))\n',
      unless('$(1): $(LAST) ; true\nLAST := $(1)', 'LAST := $(1).o\n$(1): $(LAST) ; true'),
    ],
    'a list that each call extends and depends on': [
      'DONE := start\ndefine step\nDONE += $(1)\n$(1): $(DONE) ; true\nendef\nstart: ; true\n$(eval $(call step,a))\n',
      unless('DONE := start\n'),
    ],
    'a settled value with one dollar': [
      'OUT := out\ndefine page\n$(OUT)/$(1): ; mkdir -p $(OUT) && touch $$@\nendef\n$(eval $(call page,a))\n',
      unless('$$@', '$@'),
    ],
    'a template that is never evaluated': [
      'OBJS := a.o\ndefine program\nOBJS := $(1).o\n$(1): $(OBJS)\nendef\n',
      unless('endef\n', 'endef\n$(eval $(call program,b))\n'),
    ],
  },
  fixes: {
    function: [
      'define t\na:\n\tls $(dir $@)\nendef\n$(eval $(t))\n',
      'define t\na:\n\tls $$(dir $$@)\nendef\n$(eval $(t))\n',
    ],
    'a whole line': [
      'define t\na: b\n\tcp $< $@\nendef\n$(eval $(t))\n',
      'define t\na: b\n\tcp $$< $$@\nendef\n$(eval $(t))\n',
    ],
    'the use of a command, not the command': [
      'COPY = cp $< $@\ndefine t\na: b\n\t$(COPY)\nendef\n$(eval $(t))\n',
      'COPY = cp $< $@\ndefine t\na: b\n\t$$(COPY)\nendef\n$(eval $(t))\n',
    ],
    'an old value': [
      'IN := m.c\ndefine t\nIN := b\na: $(IN)\nendef\n$(eval $(t))\n',
      'IN := m.c\ndefine t\nIN := b\na: $$(IN)\nendef\n$(eval $(t))\n',
    ],
  },
});
