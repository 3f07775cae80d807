import { testRule, unless, unlessGone } from '../../support/rule-tests.js';

testRule('function-runs-before-recipe', {
  files: { b: '', 'm.c': '' },
  fires: {
    wildcard: ['a:\n\ttouch x.log\n\tls $(wildcard ./*.log)\n', 3],
    'a process id': ['start:\n\t./server & echo $$! > server.pid\n\techo started ${shell cat server.pid}\n', 3],
    'on one continued line': ['stamp:\n\tdate > now.txt && \\\n\techo $(shell cat now.txt)\n', 3],
    'an eval of a fresh file': [
      'release:\n\tgit describe > version.txt\n\t$(eval V := $(shell cat version.txt))\n\techo $(V)\n',
      3,
    ],
    'objects just compiled': [{ Makefile: 'app: a.c\n\tcc -c a.c\n\tcc -o $@ $(wildcard *.o)\n', 'a.c': '' }, 3],
    'the size of the target': [{ Makefile: 'app: a.c\n\tcc -o $@ a.c\n\t@echo $(shell du -h $@)\n', 'a.c': '' }, 3],
    'a program just built': [{ Makefile: 'check: a.c\n\tcc -o app a.c\n\techo $(shell ./app)\n', 'a.c': '' }, 3],
    'a checksum of a tarball': [
      { Makefile: 'pack:\n\ttar czf a.tgz src\n\techo $(shell sha256sum a.tgz | cut -c1-8) > a.sum\n', 'src/a': '' },
      3,
    ],
    'a download': ['fetch:\n\tcurl -o data.json https://example.org/d\n\techo $(shell jq .name data.json)\n', 3],
    'copies in a folder': [
      { Makefile: 'stage:\n\tmkdir -p out\n\tcp a.txt out/\n\tgzip $(wildcard out/*.txt)\n', 'a.txt': '' },
      4,
    ],
    'a test of existence': ['stage:\n\ttouch ready\n\t$(if $(wildcard ready),echo yes,echo no)\n', 3],
    'in a canned recipe': ['define stamp\ndate > $(1)\necho $(shell cat $(1))\nendef\na:\n\t$(call stamp,a)\n', 3],
    'classes just compiled': [
      { Makefile: 'app.jar:\n\tjavac -d classes A.java\n\tjar cf $@ $(wildcard classes/*.class)\n', 'A.java': '' },
      3,
    ],
    'wheels just built': ['publish:\n\tpython3 -m build\n\ttwine upload $(wildcard dist/*.whl)\n', 3],
    'an unpacked archive': [
      {
        Makefile: "unpack:\n\tmkdir -p vendor\n\ttar xf v.tgz -C vendor\n\tcp $(shell find vendor -name '*.h') .\n",
        'v.tgz': '',
      },
      4,
    ],
  },
  silent: {
    'other file': ['a:\n\ttouch a\n\techo $(shell cat b)\n', unless('cat b', 'cat a')],
    'written later': [
      'a:\n\techo $(shell cat a)\n\ttouch a\n',
      unless('echo $(shell cat a)\n\ttouch a', 'touch a\n\techo $(shell cat a)'),
    ],
    "the shell's own substitution": [
      'stamp:\n\tdate > now.txt\n\techo $$(cat now.txt)\n',
      unless('$$(cat', '$(shell cat'),
    ],
    'a simple variable': [
      'OLD := $(shell cat now.txt)\nstamp:\n\tdate > now.txt\n\techo was $(OLD)\n',
      unless(':=', '='),
    ],
    'a counter that reads, then writes': [
      { Makefile: 'bump:\n\techo $(shell cat n.txt)1 > n.txt\n', 'n.txt': '' },
      unless('bump:', 'bump:\n\techo 0 > n.txt'),
    ],
    'sources that are already there': [
      {
        Makefile: 'app:\n\tmkdir -p out\n\tcc -o out/app $(wildcard src/*.c)\n',
        'src/a.c': '',
      },
      unless('mkdir -p out', 'touch src/b.c'),
    ],
    'a command that reads no file': [
      'stamp:\n\ttouch a\n\techo $(shell date) $(shell git rev-parse HEAD)\n',
      unless('shell date', 'shell cat a'),
    ],
    'only the name of the file': [
      'a.txt:\n\ttouch $@\n\techo $(shell basename $@) $(shell dirname $@)\n',
      unless('basename', 'cat'),
    ],
    'leftovers to remove': [
      'build:\n\tmkdir -p out\n\t./generate\n\trm -f $(wildcard out/*.old)\n',
      unless('rm -f', 'gzip'),
    ],
    'a prerequisite writes it': [
      'show: n.txt ; echo $(shell cat n.txt)\nn.txt: ; date > $@\n',
      unless('show: n.txt ;', 'show: ; date > n.txt;'),
    ],
    'the old value is read before it is replaced': [
      {
        Makefile: 'bump:\n\t$(eval OLD := $(shell cat n.txt))\n\techo $(OLD)1 > n.txt\n',
        'n.txt': '',
      },
      unless('bump:', 'bump:\n\techo 0 > n.txt'),
    ],
    'the same command writes it': [
      { Makefile: 'bump: ; echo $(shell cat n.txt) | tee n.txt\n', 'n.txt': '' },
      unless('echo $(shell cat n.txt) | tee n.txt', 'date | tee n.txt; echo $(shell cat n.txt)'),
    ],
    'another kind of file': ['all:\n\ttouch a.log\n\tls $(wildcard *.md)\n', unless('*.md', '*.log')],
    'a path that is only resolved': [
      'all:\n\ttouch a.txt\n\tln -s $(shell realpath -m a.txt) b\n',
      unless('realpath -m', 'cat'),
    ],
    'a path that is converted': [
      'all:\n\ttouch a.txt\n\tstart $(shell cygpath -w a.txt)\n',
      unless('cygpath -w', 'cat'),
    ],
    'the history of a file': [
      { Makefile: 'all:\n\tcp b a.txt\n\techo $(shell git log -1 --format=%h a.txt)\n', b: '' },
      unless('git log -1 --format=%h', 'cat'),
    ],
    'a folder that is there': [
      { Makefile: 'all:\n\ttool -o out\n\tls $(wildcard out/*.x)\n', 'out/keep': '' },
      unlessGone('out/keep'),
    ],
    'a folder of sources that is made in case it is absent': [
      {
        Makefile: 'all:\n\tmkdir -p plugins\n\tcc -o app m.c $(wildcard plugins/*.c)\n',
        'm.c': '',
      },
      unless('mkdir -p plugins', 'mkdir -p plugins; ./generate'),
    ],
    'a folder that is made for other files': [
      {
        Makefile: 'all:\n\tmkdir -p out\n\tcp a.txt out/\n\tls $(wildcard out/*.md)\n',
        'a.txt': '',
      },
      unless('*.md', '*.txt'),
    ],
  },
});
