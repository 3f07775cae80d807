import { doubt, testRule, unless } from '../../support/rule-tests.js';

testRule('constant-condition', {
  files: { b: '', 'm.c': '' },
  fires: {
    'a value in brackets for a name': ['ifndef ($(PAPER))\nPAPER = a4\nendif\n', 1],
    'a name in quotes': ['ifdef "FAST"\nX = 1\nendif\n', 1],
    'a comparison after ifdef': ['ifdef FAST=1\nX = 1\nendif\n', 1],
    'what grep finds against quoted nothing': [
      'GNU = $(shell $(CC) --version | grep "GNU")\nifneq ($(GNU),"")\nX = 1\nendif\n',
      2,
    ],
    'an echoed answer against a quoted one': [
      'ifeq ($(shell test -d $$HOME/x && echo "yes"),"yes")\nX = 1\nendif\n',
      1,
    ],
    name: ['ifneq (MODE,1)\nendif\n', 1],
    quotes: ['ifeq ("$(MODE)",a)\nendif\n', 1],
    'ifndef of a value': ['ifndef ${TOKEN}\n$(error give TOKEN)\nendif\n', 1],
    'ifdef of a value that is set': ['DEBUG = 1\nifdef $(DEBUG)\nendif\n', 2],
    'ifdef of a value from the environment': ['ifdef $(CI)\nendif\n', 1],
    'in an else': ['ifdef A\nelse ifdef $(FAST)\nendif\n', 2],
    'a name on the right': ['MODE = a\nifeq (a,MODE)\nendif\n', 2],
    'an unset name on the right': ['ifeq (1,DEBUG)\nendif\n', 1],
    'a name in quotes': ['ifeq "DEBUG" "1"\nendif\n', 1],
    'a name against nothing': ['ifneq (VERBOSE,)\nendif\n', 1],
    'a lower-case name': ['mode = a\nifeq (mode, debug)\nendif\n', 2],
    'a name in strip': ['ifeq ($(strip MODE),)\nendif\n', 1],
    'the system name in quotes': ['UNAME := $(shell uname -s)\nifeq ($(UNAME), "Darwin")\nendif\n', 2],
    'single quotes': ["ifeq ($(OS),'Windows_NT')\nendif\n", 1],
    'empty quotes': ['ifeq ($(NAME),"")\nendif\n', 1],
    'quotes, with depfiles included': ['-include m.d\nifeq ($(MODE),"debug")\nendif\n', 2],
    'quotes around the output of a command': ['ifeq ($(shell id -u),"0")\nendif\n', 1],
    'quotes against a function': ['ifneq ($(wildcard .env),"")\nendif\n', 1],
    'quotes against a stripped value': ['ifeq ($(strip $(MODE)),"")\nendif\n', 1],
    'quotes of two kinds': ['ifeq ("$(MODE)",\'fast\')\nendif\n', 1],
    'a shell variable': ['ifeq ($$MODE,fast)\nendif\n', 1],
  },
  silent: {
    'a field cut from a file against quoted nothing': [
      'ifneq ($(shell grep NAME $$HOME/conf | cut -d= -f2),"")\nX = 1\nendif\n',
      doubt('hole'),
    ],
    indirect: ['ON = 1\nWHICH = ON\nifdef $(WHICH)\nendif\n', unless('WHICH = ON', 'WHICH = 1')],
    'switched off': ['ifeq (1,0)\nendif\n', unless('(1,0)', '(DEBUG,0)')],
    'quotes on both sides': [
      'ifeq ("$(MODE)","fast")\nendif\nifneq ("$(wildcard .env)","")\nendif\n',
      unless('"$(MODE)"', '$(MODE)'),
    ],
    'the quoted form': ['ifeq \'$(MODE)\' "fast"\nendif\n', unless('\'$(MODE)\' "fast"', '($(MODE),"fast")')],
    'a value that holds quotes': ['MODE = "fast"\nifeq ($(MODE),"fast")\nendif\n', unless('= "fast"', '= fast')],
    'a value that gets quotes from another': [
      'BASE = "fast"\nMODE = $(BASE)\nifeq ($(MODE),"slow")\nendif\n',
      unless('= "fast"', '= fast'),
    ],
    'a value from a configuration file': ['-include .config\nifeq ($(CONFIG_NAME),"a")\nendif\n', doubt('unread-text')],
    'a command that prints quotes': [
      'KIND := $(shell jq .kind package.json)\nifeq ($(KIND),"lib")\nendif\n',
      doubt('hole'),
    ],
    'a computed name': ['ifdef HAVE_$(FEATURE)\nendif\n', unless('HAVE_', '')],
    'a name that is an argument': [
      'define need\nifndef $(1)\n$$(error no $(1))\nendif\nendef\n$(eval $(call need,HOME))\n',
      unless('$(1)\n', '$$(NAME)\n'),
    ],
    'a name from a loop': [
      'define need\nifndef $(name)\nMISSING += $(name)\nendif\nendef\n$(foreach name,ALPHA BETA,$(eval $(need)))\n',
      unless('ifndef $(name)', 'ifndef ($(name))'),
    ],
    'an argument against a word': [
      'define job\nifeq ($(1),DEBUG)\nendif\nendef\nDEBUG = 1\n$(eval $(call job,RELEASE))\n',
      unless('$(1),DEBUG', 'DEBUG,1'),
    ],
    'a placeholder for configure': ['ifeq (@DEBUG@,yes)\nendif\n', unless('@DEBUG@', 'DEBUG')],
    'switched off with words': [
      'ifeq (yes,no)\nendif\nifeq (TRUE,FALSE)\nendif\nifeq (ON,OFF)\nendif\n',
      unless('(TRUE,', '(DEBUG,'),
    ],
    'the origin of a name': ['ifeq ($(origin CC),default)\nendif\n', unless('default', '"default"')],
    'a quoted side against a quoted function': [
      'ifeq ("$(origin V)", "command line")\nendif\n',
      unless('"$(origin V)"', '$(origin V)'),
    ],
    'a quoted value from an included file': [
      {
        Makefile: 'include conf.mk\nifeq ($(KIND),"app")\nendif\n',
        'conf.mk': 'KIND="lib"\n',
      },
      unless('include conf.mk\n'),
    ],
    'a value from a file that is absent': ['-include .env\nifeq ($(KIND),"app")\nendif\n', doubt('unread-text')],
    'a value that is read from a file': ['ifeq ($(shell cat kind),"app")\nendif\n', doubt('hole')],
    'quotes that are added in a function': [
      'ifeq ($(addprefix ",$(A)),"a")\nendif\n',
      unless('$(addprefix ",$(A))', '$(A)'),
    ],
    'quotes that a branch sets': ['ifdef A\nKIND = "a"\nendif\nifeq ($(KIND),"a")\nendif\n', unless('= "a"', '= a')],
    'an indirect test': ['NAME = FAST\nifdef $(NAME)\nendif\nFAST = 1\n', unless('NAME = FAST\n')],
  },
});
