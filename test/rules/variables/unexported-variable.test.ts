import { doubt, leftTo, testRule, unless } from '../../support/rule-tests.js';

const SHOW = 'show:\n\techo "$$ZONE"\n';
const LIST = 'PKGS := $(shell go list ./...)\ntest: ; go test $(PKGS)\n';

testRule('unexported-variable', {
  fires: {
    'a setting that stays in the shell': ['cross:\n\tGOOS=linux && go build\n', 2],
    'read by the shell': [`ZONE = north\n${SHOW}`, 3],
    'a default': [`ZONE ?= north\n${SHOW}`, 3],
    'for one target': [`show: ZONE = north\n${SHOW}`, 3],
    'a text of several lines': [`define ZONE\nnorth\nsouth\nendef\n${SHOW}`, 6],
    'an included file of settings, as one finding': [
      { Makefile: 'include .env\nup:\n\techo $$A1 $$B1\n\techo $${C1} $$D1\n', '.env': 'A1=1\nB1=2\nC1=3\nD1=4\n' },
      3,
    ],
    'a setting that only a program reads': ['CGO_ENABLED = 0\nbuild:\n\tgo build ./...\n', 3],
    'read by the shell of $(shell)': ['ZONE = north\nUP := $(shell echo $$ZONE | tr a-z A-Z)\nshow: ; echo $(UP)\n', 2],
    'an export that $(shell) lacks': [`export GOPATH := $(CURDIR)/.go\n${LIST}`, 2],
    'a search path for pkg-config': [
      'export PKG_CONFIG_PATH := /opt/pc\nLIBS = $(shell pkg-config --libs x)\nshow: ; echo $(LIBS)\n',
      2,
    ],
    'a program on the exported PATH': [
      {
        Makefile: 'export PATH := $(CURDIR)/bin:$(PATH)\nV := $(shell stamp)\nshow: ; echo $(V)\n',
        'bin/stamp': '#!/bin/sh\n',
      },
      2,
    ],
  },
  silent: {
    'a setting right before its program': ['cross:\n\tGOOS=linux go build\n', unless('linux go', 'linux; go')],
    'a shell setting that make exports': ['export GOOS\ncross:\n\tGOOS=linux; go build\n', unless('export GOOS\n')],
    'a shell variable that the line reads itself': ['cross:\n\tGOOS=linux; go build -o $$GOOS\n', unless(' -o $$GOOS')],
    exported: [`export ZONE = north\n${SHOW}`, unless('export ')],
    'exported by name': [`ZONE = north\nexport ZONE\n${SHOW}`, unless('export ZONE\n')],
    'exported in another branch': [`ZONE = north\nifdef FAR\nexport\nendif\n${SHOW}`, unless('export\n')],
    'exported by a computed list': [
      `ZONE = north\nexport $(shell ./names)\n${SHOW}`,
      unless('export $(shell ./names)\n'),
    ],
    'all exported': [`.EXPORT_ALL_VARIABLES:\nZONE = north\n${SHOW}`, unless('.EXPORT_ALL_VARIABLES:\n')],
    'exported by a target above': [`ZONE = north\nall: export ZONE = south\nall: show\n${SHOW}`, unless('export ')],
    'perhaps exported by an unread file': [`include $(KIT)/rules.mk\nZONE = north\n${SHOW}`, doubt('unread-text')],
    'left to the environment': [`ZONE ?=\n${SHOW}`, unless('?=', '?= north')],
    'in the environment anyway': [
      'HOME = /tmp\nshow: ; echo $$HOME\n',
      unless('HOME = /tmp\nshow: ; echo $$HOME', 'NEST = /tmp\nshow: ; echo $$NEST'),
    ],
    'set by the line': ['ZONE = north\nshow: ; for ZONE in a b; do echo $$ZONE; done\n', unless('for ZONE', 'for z')],
    'set by an earlier line': ['ZONE = north\nshow:\n\tZONE=south\n\techo $$ZONE\n', leftTo('lost-shell-state')],
    'from a sourced file': ['ZONE = north\nshow: ; . ./env.sh && echo $$ZONE\n', unless('. ./env.sh && ')],
    'with a fallback': ['ZONE = north\nshow: ; echo $${ZONE:-south}\n', unless(':-south')],
    'for another shell': ["ZONE = north\nshow: ; ssh far 'echo $$ZONE'\n", unless("'echo $$ZONE'", '"echo $$ZONE"')],
    'a setting that is passed on': [
      'CGO_ENABLED = 0\nbuild: ; CGO_ENABLED=$(CGO_ENABLED) go build\n',
      unless('CGO_ENABLED=$(CGO_ENABLED) '),
    ],
    'a setting that the program gave': [
      'GOBIN = $(shell go env GOPATH)/bin\ntools: ; go install ./x\n',
      unless('$(shell go env GOPATH)', '/go'),
    ],
    'passed to $(shell)': [
      'export GOPATH := /go\nP := $(shell GOPATH=$(GOPATH) go list)\n',
      unless('GOPATH=$(GOPATH) '),
    ],
    'exported only afterwards': [`${LIST}export GOPATH := /go\n`, unless('PKGS :=', 'PKGS =')],
    'asked of the program itself': [
      `export GOPATH ?= $(shell go env GOPATH)\n${LIST}`,
      unless('$(shell go env GOPATH)', '/go'),
    ],
    'of no concern to the program': [
      'export GOPATH := /go\nV := $(shell git describe)\n',
      unless('git describe', 'go list'),
    ],
    'make 4.4 is required': [
      `ifeq ($(filter shell-export,$(.FEATURES)),)\n$(error old)\nendif\nexport GOPATH := /go\n${LIST}`,
      unless('shell-export', 'oneshell'),
    ],
  },
  fixes: {
    'for recipes': [`ZONE = north\n${SHOW}\techo $$ZONE\n`, `ZONE = north\n${SHOW}\techo $$ZONE\n\nexport ZONE\n`],
    'for $(shell)': [
      `export GOPATH := /go\n${LIST}`,
      `export GOPATH := /go\n${LIST.replace('go list', () => 'export GOPATH="$(GOPATH)"; go list')}`,
    ],
  },
});
