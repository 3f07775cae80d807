import { testRule, unless } from '../../support/rule-tests.js';

testRule('repeated-shell', {
  files: { b: '', 'm.c': '' },
  fires: {
    'six exported defaults': [[...'ABCDEF'].map((name) => `export ${name}_ID ?= $(shell ./id ${name})\n`).join(''), 1],
    'all variables exported': ['export\nREV = $(shell git describe)\nWHO = $(shell whoami)\n', 2],
    'through a macro': ['get = $(shell ./get $(1))\nTAG = $(call get,tag)\nall: ; echo $(TAG) $(TAG) $(TAG)\n', 2],
    'a command that reads a later variable': ['V = $(shell ./v $(W))\nW = 1\na:\n\techo $(V) $(V) $(V)\n', 1],
    thrice: ['V = $(shell ./v)\na:\n\techo $(V) $(V) $(V)\n', 1],
    'flags for every object': [
      { Makefile: 'CFLAGS = $(shell pkg-config --cflags gtk4)\nall: a.o b.o c.o\n', 'a.c': '', 'b.c': '', 'c.c': '' },
      1,
    ],
    'appended flags': [
      {
        Makefile: 'CFLAGS = -O2\nCFLAGS += $(shell pkg-config --cflags gtk4)\nall: a.o b.o c.o\n',
        'a.c': '',
        'b.c': '',
        'c.c': '',
      },
      2,
    ],
    'a timestamp in braces': [
      'TAG = ${shell date +%Y%m%d%H%M}\nimage:\n\tdocker build -t shop:${TAG} .\n\tdocker push shop:${TAG}\n',
      1,
    ],
    'a timestamp in two tasks of one goal': [
      'TAG = $(shell date +%s)\n.PHONY: release build push\nrelease: build push\nbuild:\n\tdocker build -t shop:$(TAG) .\npush:\n\tdocker push shop:$(TAG)\n',
      1,
    ],
    'a temporary folder': ['TMP ?= $(shell mktemp -d)\ncheck:\n\tcp a $(TMP)\n\tls $(TMP)\n', 1],
    'a random name': ['KEY = $(shell openssl rand -hex 8)\nkeys:\n\techo $(KEY) > a\n\techo $(KEY) > b\n', 1],
    'a version in many commands': [
      'VERSION = $(shell git describe --tags)\nrelease:\n\tgit archive -o a-$(VERSION).tgz HEAD\n\tgpg -b a-$(VERSION).tgz\n\tscp a-$(VERSION).tgz host:\n',
      1,
    ],
  },
  silent: {
    'exported once expanded': ['export A := $(shell ./a)\nexport B = $(shell ./b)\n', unless(':=', '=')],
    simple: ['V := $(shell ./v)\na:\n\techo $(V) $(V) $(V)\n', unless(':=', '=')],
    once: ['V = $(shell date)\na:\n\techo $(V)\n', unless('echo $(V)', 'ls $(V) $(V)')],
    'once in each of several tasks': [
      'PKGS = $(shell go list ./...)\n.PHONY: test vet fmt\ntest: ; go test $(PKGS)\nvet: ; go vet $(PKGS)\nfmt: ; go fmt $(PKGS)\n',
      unless('test: ;', 'test: vet fmt ;'),
    ],
    'a macro with an argument': [
      'has = $(shell which $(1))\nall: ; echo $(call has,a) $(call has,a) $(call has,a)\n',
      unless('$(1)', 'a'),
    ],
    'for each target': [
      {
        Makefile: 'SIZE = $(shell wc -c < $<)\nall: a.n b.n c.n\n%.n: %.c ; echo $(SIZE) > $@\n',
        'a.c': '',
        'b.c': '',
        'c.c': '',
      },
      unless('< $<', '< a.c'),
    ],
    'stored at first use': [
      'V = $(eval V := $$(shell git describe))$(V)\nall: ; echo $(V) $(V) $(V)\n',
      unless('$(eval V := $$(shell git describe))$(V)', '$(shell git describe)'),
    ],
    'the shell assignment': [
      'V != git describe\nall: ; echo $(V) $(V) $(V)\n',
      unless('!= git describe', '= $(shell git describe)'),
    ],
    'appended to a simple variable': [
      {
        Makefile: 'CFLAGS := -O2\nCFLAGS += $(shell pkg-config --cflags gtk4)\nall: a.o b.o c.o\n',
        'a.c': '',
        'b.c': '',
        'c.c': '',
      },
      unless(':=', '='),
    ],
    'a clock for log lines': [
      'NOW = $(shell date +%T)\nall: a b\na: ; @echo $(NOW) a; touch a\nb: ; @echo $(NOW) b; touch b\n',
      unless('@echo $(NOW) a', '@mkdir $(NOW)'),
    ],
    twice: ['V = $(shell git describe)\nall: ; echo $(V) $(V)\n', unless('$(V) $(V)', '$(V) $(V) $(V)')],
    'a list of what the recipe makes': [
      'SIZE = $(shell du -k app.bin)\nall: app.bin ; echo $(SIZE) $(SIZE) $(SIZE)\napp.bin: ; touch $@\n',
      unless('du -k app.bin', 'du -k b'),
    ],
    'a command that differs for each target': [
      'LIBS = $(shell pkg-config --libs $(PKG))\nall: a b c\na: PKG = x\nb: PKG = y\nc: PKG = z\na b c: ; cc $(LIBS) -o $@\n',
      unless('$(PKG)', 'x'),
    ],
  },
});
