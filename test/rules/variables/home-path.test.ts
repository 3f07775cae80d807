import { testRule, unless } from '../../support/rule-tests.js';

testRule('home-path', {
  files: { b: '', 'm.c': '' },
  fires: {
    recipe: ['a:\n\tcp /home/ada/x a\n', 2],
    'a library folder on a Mac': [{ Makefile: 'LDFLAGS = -L/Users/ada/lib\nm: m.c\n', 'm.c': '' }, 1],
    'an interpreter': ['PY = /home/ada/venv/bin/python\ntest: ; $(PY) -m pytest\n', 1],
    'a Windows folder': ['SDK = C:\\Users\\ada\\sdk\nall: ; ls $(SDK)\n', 1],
    'an exported path': ['export PATH := /home/ada/bin:$(PATH)\nall: ; lint\n', 1],
    'later in a search path': ['all:\n\tPYTHONPATH=src:/home/ada/lib pytest\n', 2],
    'a search path for sources': ['VPATH = /home/ada/src\nall: m.o\n', 1],
    'a volume on the host': ['run:\n\tdocker run -v /home/ada/data:/data shop\n', 2],
    'a wildcard': ['SRCS := $(wildcard /home/ada/src/*.c)\nall: $(SRCS)\n', 1],
    'an include': ['-include /home/ada/rules.mk\n', 1],
  },
  silent: {
    remote: ['a:\n\tscp b host:/home/ada/x\n', unless('host:', '')],
    relative: ['a:\n\tcp site/home/ada a\n', unless('site', '')],
    'inside a container': [
      'run:\n\tdocker run -v $(CURDIR):/home/node/app -w /home/node/app shop\n',
      unless('docker run', 'ls'),
    ],
    'inside a container, through a variable': [
      'WORK = /home/node/app\nENGINE ?= docker\nrun:\n\t$(ENGINE) run -w $(WORK) shop\n',
      unless('docker', 'ls'),
    ],
    'on another host': [
      'DEST = /home/deploy/site\npush:\n\trsync -a site/ web:$(DEST)\n\tssh web ls $(DEST)\n',
      unless('ssh web ', ''),
    ],
    "the user's own": ['all: ; ls $(HOME)/bin /home/$(USER)/bin ~/bin\n', unless('$(USER)', 'ada')],
    'in an address': ['all: ; curl https://example.org/home/index\n', unless('https://example.org', '')],
    'in a message': ['help: ; @echo "for example make PREFIX=/home/you/local"\n\n', unless('echo', 'ls')],
    "a container's user in a copy": ['all: ; docker cp a shop:/home/node/a\n', unless('docker cp a shop:', 'cp a ')],
    'a volume by name': [
      'all: ; docker run -v cache:/home/node/.cache shop\n',
      unless('cache:/home/node/.cache', '/home/node/.cache:/cache'),
    ],
    'a test for a package manager': [
      'ifneq ($(wildcard /home/linuxbrew/.linuxbrew),)\nendif\n',
      unless('ifneq ($(wildcard /home/linuxbrew/.linuxbrew),)\nendif', 'all: ; cat /home/kim/kit/notes'),
    ],
    'a comment': ['# was /home/ada/lib\nall: ; true\n', unless('# was', '-include')],
    'a folder of the project': ['all: ; cp site/home/index.html Users/ada/\n', unless('site', '')],
    'inside a root file system': ['all: ; mkdir -p $(CURDIR)/rootfs/home/pi\n', unless('$(CURDIR)/rootfs', '')],
    'a remote folder on the search path of ssh': [
      'all: ; ssh pi PATH=/usr/bin:/home/pi/bin run\n',
      unless('ssh pi ', ''),
    ],
    'a remote folder in a path variable': [
      'REMOTE_PATH = /home/deploy/site\nall: ; scp a web:$(REMOTE_PATH)\n\n',
      unless('web:', ''),
    ],
  },
});
