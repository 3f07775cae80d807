import { doubt, testRule, unless } from '../../support/rule-tests.js';

testRule('unknown-command', {
  files: { 'a.c': '', 'b.c': '' },
  fires: {
    'a note': ['test:\n\tTODO write some\n', 2],
    'an output option': ['app: a.c\n\tcc a.c\n\t-o app\n', 3],
    'libraries from a variable': ['LIBS = -lm -lz\napp: a.c\n\tcc a.c -o app\n\t$(LIBS)\n', 4],
    'a definition': ['app: a.c\n\tcc a.c -o app\n\t  -DFAST=1\n', 3],
    'a long option': ['run:\n\tdocker run\n\t  --name web nginx\n', 3],
    'more sources': ['app: a.c b.c\n\tcc -o app a.c\n\tb.c\n', 3],
    'prerequisites on the recipe line': ['app:\n\ta.c b.c\n\tcc -o app a.c b.c\n', 2],
    'one more folder': ['install:\n\tmkdir -p /usr/bin \\\n\t  /usr/lib\n\t  $(DESTDIR)/usr/share/zsh\n', 4],
    'a task': ['all:\n\tclean\nclean:\n\trm -f x\n', 2],
    'two tasks': ['.PHONY: one two\nall:\n\tone two\none:\n\techo 1\ntwo:\n\techo 2\n', 3],
  },
  silent: {
    'a note in a comment': ['test:\n\t# TODO write some\n', unless('# ')],
    'a continued line': ['app: a.c\n\tcc a.c \\\n\t-o app\n', unless(' \\')],
    'an ignored command': ['app: a.c\n\tcc a.c -o app\n\t-ln -s app b\n', unless('-ln -s app b', '-lm')],
    'a program that looks like a library': ['app: a.c\n\tcc a.c -o app\n\t-ldconfig\n', unless('ldconfig', 'ldl')],
    'a setting for an ignored command': ['app: a.c\n\tcc a.c -o app\n\t-DISPLAY=:0 ./app\n', unless(' ./app')],
    'an empty program': ['app: a.c\n\techo go\n\t$(LINKER) -o app a.c\n', unless('$(LINKER) ')],
    'a program named like an object': ['test:\n\tcc a.c -o t.o\n\t./t.o\n', unless('./t.o', 'b.c')],
    'a source that runs itself': [
      { Makefile: 'run:\n\t./s.c\n', 's.c': '#!/usr/bin/tcc -run\n' },
      unless('#!', '//', 's.c'),
    ],
    'a well-known program': ['all:\n\ttest\ntest:\n\techo\nclean:\n\techo\n', unless('\ttest', '\tclean')],
    'a program with arguments': ['all:\n\tdeploy --now\ndeploy:\n\techo\n', unless(' --now')],
    'a task that wraps its namesake': [
      'all:\n\tspell-check\nspell-check:\n\tnpx spell-check\n',
      doubt('unknown-program'),
    ],
    'a task that may install a tool': [
      '.PHONY: mockery\nall: mockery\n\tmockery\nmockery:\n\t./get.sh\n',
      doubt('unknown-program'),
    ],
    'a sub-make': ['all:\n\t$(MAKE) clean\nclean:\n\trm -f x\n', unless('$(MAKE) ')],
  },
  fixes: {
    'an option': ['app: a.c\n\tcc a.c\n\t-o app\n', 'app: a.c\n\tcc a.c \\\n\t-o app\n'],
    prerequisites: ['app:\n\ta.c b.c\n\tcc -o app a.c b.c\n', 'app: a.c b.c\n\tcc -o app a.c b.c\n'],
    'a task': ['all:\n\t@clean\nclean:\n\trm -f x\n', 'all:\n\t@$(MAKE) clean\nclean:\n\trm -f x\n'],
  },
});
