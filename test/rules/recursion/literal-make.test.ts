import { testRule, unless } from '../../support/rule-tests.js';

testRule('literal-make', {
  files: { 'a/Makefile': 'all clean check:\n\t@:\n', 'b/Makefile': 'all clean:\n\t@:\n' },
  fires: {
    'with job slots of its own, as info': ['all:\n\tmake -j 3 -C /opt/lib\n', 2],
    'after a removal': ['all:\n\trm -f x && make -C a\n', 2],
    'into a log': ['all:\n\tmake -C a > log\n', 2],
    gmake: ['all:\n\tgmake -C a\n', 2],
    'behind a wrapper': ['all:\n\tCC=gcc time make -C a\n', 2],
    'in a variable': ['SUB = make -C\nall:\n\t$(SUB) a\n', 3],
    'in a loop': ['all:\n\tfor d in a b; do make -C $$d || exit 1; done\n', 2],
    'in sh -c': ["all:\n\tsh -c 'cd a && make'\n", 2],
    'through xargs': ['all:\n\techo a | xargs make -C\n', 2],
    'in an untaken branch': ['all:\nifeq ($(X),1)\n\tmake -C a\nendif\n', 3],
  },
  silent: {
    braces: ['all:\n\t${MAKE} -C a\n', unless('${MAKE}', 'make')],
    'MAKE is set': ['MAKE = make -s\nall:\n\t$(MAKE) -C a\n', unless('$(MAKE)', 'make')],
    'through a variable': [
      'SUB = $(MAKE) -C\nall:\n\t+$(SUB) a\n',
      unless('$(MAKE) -C\nall:\n\t+', 'make -C\nall:\n\t'),
    ],
    'a plus': ['all:\n\t+make -C a\n', unless('+')],
    ssh: ["all:\n\tssh host make all\n\tssh host 'cd x && make'\n", unless('ssh host ')],
    sudo: ['all:\n\tsudo make install\n', unless('sudo ')],
    'a version': ['all:\n\tmake --version\n', unless('--version', 'all')],
    'a package': ['all:\n\tapt-get install make\n', unless('apt-get install ')],
    'a lookup': ['all:\n\tcommand -v make\n', unless(' -v')],
    'a script of that name': ['all:\n\t./make all\n', unless('./')],
    'a comment': ['all:\n\t# make all\n', unless('# ')],
    'a fresh environment': ['all:\n\tenv -i make -C a\n', unless(' -i')],
  },
  fixes: {
    'none where `make -n` would remove a file': ['all:\n\trm -f x && make -C a\n', 'all:\n\trm -f x && make -C a\n'],
    plain: ['all:\n\tcd a && make\n', 'all:\n\tcd a && $(MAKE)\n'],
    'a template': [
      'define T\n$1:\n\tmake -C $1\nendef\n$(eval $(call T,a))\n',
      'define T\n$1:\n\t$$(MAKE) -C $1\nendef\n$(eval $(call T,a))\n',
    ],
    'a canned recipe': [
      'define GO\n@make -C a\nendef\nall:\n\t$(GO)\n',
      'define GO\n@+$(MAKE) -C a\nendef\nall:\n\t$(GO)\n',
    ],
  },
});

// Whole projects, with no files in common.
testRule('literal-make', {
  fires: {
    'a full path': ['all:\n\t/usr/local/bin/gmake -C a\n', 2],
    mingw: ['all:\n\tmingw32-make -C a\n', 2],
    'after cmake': ['all:\n\tmkdir -p b && cd b && cmake .. && make -j4\n', 2],
    'its own target': ['re:\n\t@make clean\n\t-make all\nclean all:\n\ttrue\n', 2, 3],
    'in foreach': ['all:\n\t$(foreach d,a b,make -C $d &&) true\n', 2],
    'through find': ['all:\n\tfind . -name Makefile -execdir make \\;\n', 2],
    'in an if': ['all:\n\tif [ -d a ]; then make -C a; fi\n', 2],
    'in a subshell': ['all:\n\t(cd a; make)\n', 2],
    'an inline recipe': ['all: ; make -C a\n', 1],
    'a variable for the program': ['MK = make\nall:\n\t${MK} -C a\n', 3],
    'under nice': ['all:\n\tnice -n 5 make -C a\n', 2],
    'under timeout': ['all:\n\ttimeout 60 make -C a\n', 2],
    'a kernel module': ['all:\n\tmake -C /lib/modules/$(shell uname -r)/build M=$(CURDIR) modules\n', 2],
    'a pattern rule': ['%.sub:\n\tmake -C $*\n', 2],
  },
  silent: {
    'an echo': ['help:\n\t@echo "run make all"; echo make clean\n', unless('echo make', 'make')],
    'a here text': ["help:\n\t@printf '%s\\n' 'make all' | cat\n", unless('| cat', '| cat; make all')],
    compose: ['all:\n\tdocker compose run --rm dev make all\n', unless('docker compose run --rm dev ')],
    'docker with a shell': ['all:\n\tdocker run img sh -c "cd /src && make"\n', unless('docker run img ')],
    'a container in a variable': [
      'RUN = podman run --rm img\nall:\n\t$(RUN) make all\n',
      unless('podman run --rm img'),
    ],
    'an unknown runner': ['all:\n\t$(shell ./runner) make all\n', unless('$(shell ./runner) ')],
    'a runner that is not set here': [
      'ifndef CI\nRUN = docker run img\nendif\nall:\n\t$(RUN) make all\n',
      unless('docker run img'),
    ],
    vagrant: ["all:\n\tvagrant ssh -c 'make all'\n", unless('vagrant ssh', 'sh')],
    'cargo make': ['all:\n\tcargo make build\n', unless('cargo ')],
    'a chroot': ['all:\n\tchroot root make all\n', unless('chroot root ')],
    nix: ["all:\n\tnix-shell --run 'make all'\n", unless('nix-shell --run', 'sh -c')],
    'text in backquotes of a single-quoted message': [
      "help:\n\t@echo 'run `make all`'\n",
      unless("echo 'run `make all`'", 'make all'),
    ],
    'a watch loop': [
      'watch:\n\twhile true; do make all; inotifywait -e modify src; done\n',
      unless('while true; do make all; inotifywait -e modify src', 'for i in 1; do make all'),
    ],
    'a watcher': ['watch:\n\tls *.c | entr make\n', unless('entr', 'xargs')],
    'a shell function': [
      'V := $(shell make -s -C a version)\nall:\n\techo $(V)\n',
      unless('echo $(V)', 'make -s -C a version'),
    ],
    'a variable named make': ['all:\n\tmake=1; echo $$make\n', unless('make=1', 'make')],
    'a directory named make': ['all:\n\tcd make && ./build\n', unless('cd make', 'make')],
    'a question to itself': ['all:\n\tmake -q a || echo stale\n', unless(' -q')],
    kubectl: ['all:\n\tkubectl exec pod -- make all\n', unless('kubectl exec pod -- ')],
    wsl: ['all:\n\twsl make all\n', unless('wsl ')],
    'a script body that is written out': ["run.sh:\n\techo 'cd a && make' > $@\n", unless('echo', 'sh -c')],
    'a wrapper for emscripten': ['all:\n\temmake make -C a\n', unless('emmake ')],
    'another user': ["all:\n\tsu builder -c 'make all'\n", unless('su builder', 'sh')],
  },
});
