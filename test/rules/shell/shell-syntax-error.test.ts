import { doubt, testRule, unless } from '../../support/rule-tests.js';

testRule('shell-syntax-error', {
  fires: {
    'a missing semicolon': ['all:\n\tfor f in a b; do \\\n\t  echo $$f \\\n\tdone\n', 2],
    'an unclosed quote': ["all:\n\techo ok\n\techo it's done\n", 3],
    'parentheses in a message': ['all:\n\techo building (slow)\n', 2],
    'a here-document': ['all:\n\tcat > x <<EOF\n\thello\n\tEOF\n', 2],
    'a dangling &&': ['all:\n\ttrue &&\n\ttrue\n', 2],
    'a doubled semicolon': ['X = echo a;\nall:\n\t$(X); echo b\n', 3],
    'a comment in a loop': ['all:\n\tfor f in a; do \\\n\t# say it\n\techo $$f; done\n', 2],
    'a suffix rule in an untaken branch': ['ifdef X\n.c.o:\n\tif true; then cc -c $<\nendif\n', 3],
    '.ONESHELL': ['.ONESHELL:\nall:\n\tif true; then\n\techo a\n', 3],
    'a hook that is tested': ['all:\n\tif [ -n "$(HOOK)" ]; then $(HOOK); fi\n', 2],
    'an empty foreach': ['L =\nall:\n\tif true; then $(foreach x,$(L),echo $x;) fi\n', 3],
    'with an unknown word': ['all:\n\tif [ $(shell id -u) = 0 ]; then\n\techo root\n\tfi\n', 2],
    'a loop over several lines': ['images:\n\tfor s in api web; do\n\t\tdocker build $$s\n\tdone\n', 2],
    'no semicolon before done': ['all:\n\tfor s in a b; do \\\n\t  echo $$s \\\n\tdone; fi\n', 4],
    'no semicolon before then': ['all:\n\tif [ -d venv ] then echo yes; fi\n', 2],
    'an apostrophe in a message': ["all:\n\t@echo Don't forget\n", 2],
    'brackets in a message': ['all:\n\t@echo Building (release)\n', 2],
    'a dangling and': ['all:\n\tnpm ci &&\n\tnpm test\n', 2],
    'a leading and': ['all:\n\tnpm ci\n\t&& npm test\n', 3],
    'a case in a canned recipe': ['define pick\ncase $(1) in\na) echo a;;\nesac\nendef\nall:\n\t$(call pick,a)\n', 2],
    'an empty branch': ['all:\n\tif [ -f a ]; then; fi\n', 2],
    'else if without a second fi': ['all:\n\tif [ -f a ]; then echo a; else if [ -f b ]; then echo b; fi\n', 2],
    'a Python string over lines': ['all:\n\tpython3 -c "import os\n\tprint(os.name)"\n', 2],
    'a doubled semicolon from a variable': ['STEP = echo a;\nall:\n\t$(STEP); echo b\n', 3],
  },
  silent: {
    'one unknown is a list and another ends a command': [
      'include $(KIT)/common.mk\nall:\n\tfor f in $(FILES); do test -f $$f || echo no $(FAIL) done\n',
      doubt('hole'),
    ],
    'a line that opens with a command that the caller chooses': [
      {
        Makefile: '.PHONY: all\nall:\n\t$(BUILD) && rm -rf work\n',
      },
      doubt('unknown-caller'),
    ],
    'an unknown prefix': ['Q = $(shell ./q)\nall:\n\t$(Q)if true; then :; fi\n', unless(' true;')],
    'a file to be given': ['all:\n\tcat < $(FILE)\n\tsort x > $(OUT)\n', doubt('unknown-caller')],
    'a command to be given': ['all:\n\tcd x && $(CMD)\n', doubt('unknown-caller')],
    'an empty loop list': ['all:\n\tfor f in $(FILES); do echo $$f; done\n', unless(' $(FILES);')],
    'a here-document under .ONESHELL': [".ONESHELL:\nall:\n\tcat <<EOF\n\tit's\n\tEOF\n", unless('.ONESHELL:\n')],
    'cmd.exe': ['all:\n\tif not exist out mkdir out\n', doubt('unknown-caller')],
    Windows: 'all:\nifeq ($(OS),Windows_NT)\n\techo (x\nendif\n',
    python: ['SHELL = python3\nall:\n\tprint("a")\n', unless('SHELL = python3\n')],
    'a comment': "all:\n\t# it's (fine\n",
    'a fragment': [{ 'rules.mk': 'all:\n\tif true; then $(HOOK); fi\n' }, unless(' true;', '', 'rules.mk')],
    'a comment inside a continued block': [
      'all:\n\tif true; then \\\n\t  # say so \\\n\t  echo a; \\\n\tfi\n',
      unless('\tif true; then \\\n'),
    ],
    'one shell': [
      ".ONESHELL:\nall:\n\tfor s in a b; do\n\t  echo $$s\n\tdone\n\tcat <<EOF\n\tit's text\n\tEOF\n",
      unless('.ONESHELL:\n'),
    ],
    'Python as the shell of one target': [
      'calc: SHELL := python3\ncalc:\n\tprint("a" if 1 else \'b\')\n',
      unless('calc: SHELL := python3\n'),
    ],
    'a loop over an empty list': ['all:\n\tfor s in $(NONE); do echo $$s; done\n', unless(' $(NONE);')],
    'a Go template': [
      "all:\n\tdocker inspect -f '{{range .Mounts}}{{.Name}} ({{.Type}}){{end}}' a\n",
      unless(" '{{range"),
    ],
    'a help screen': [
      'help:\n\t@grep -E \'^[a-z]+:.*?## .*$$\' $(MAKEFILE_LIST) | awk \'BEGIN {FS = ":.*?## "}; {printf "%-20s %s\\n", $$1, $$2}\'\n',
      unless(" '^[a-z]+:.*?##"),
    ],
    'a comment with an apostrophe': ["all:\n\t# don't stop\n\ttrue # it's fine\n", unless(' #')],
    'an exported script':
      'define SCRIPT\nif true; then\necho "it\'s fine"\nfi\nendef\nexport SCRIPT\nall:\n\tsh -c "$$SCRIPT"\n',
    'a block joined with backslashes': [
      'all:\n\t@if [ ! -d venv ]; then \\\n\t  python3 -m venv venv; \\\n\telse \\\n\t  echo "it\'s there"; \\\n\tfi\n',
      unless('\t@if [ ! -d venv ]; then \\\n'),
    ],
    'a case on one line': ['all: ; case "$$(uname)" in Linux|*BSD) echo a;; (*) echo b;; esac\n', unless(' ;')],
    'a function': ['all: ; up() { docker compose up "$$@"; }; up -d\n', unless(' ;')],
    'escaped brackets for find': "all: ; find . \\( -name '*.o' -o -name '*.a' \\) -exec rm {} \\;\n",
    'nested substitutions': ['all: ; echo "$$(dirname "$$(pwd)")" `date`\n', unless(' "$$(dirname')],
    'a background job': ['all: ; ./server & sleep 1; kill $$!\n', unless(' ./server')],
    'a conditional of make inside a recipe': [
      'all:\nifdef A\n\tif true; then echo a; fi\nelse\n\techo b\nendif\n',
      unless(' true;'),
    ],
    'a command that the user gives': ['all: ; for f in a b; do $(CMD) $$f; done\n', unless(' ;')],
    'cmd on Windows': [
      'ifeq ($(OS),Windows_NT)\nclean: ; if exist out (rmdir /s /q out)\nendif\n',
      doubt('made-up-setting'),
    ],
    'a list of commands that ends in true': ['all: ; $(foreach d,a b,ls $(d) &&) true\n', unless(' $(foreach')],
    'a string over continued lines': [
      'all:\n\tpython3 -c "import os; \\\n\t  print(os.name)"\n',
      unless('\tpython3 -c "import os; \\\n'),
    ],
  },
});
