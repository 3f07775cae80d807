import { doubt, leftTo, testRule, unless, unlessGone } from '../../support/rule-tests.js';

const task = (recipe, name = 'go') => `.PHONY: ${name}\n${name}:\n\t${recipe}\n`;
const compile = (flags) => `CPPFLAGS = ${flags}\na.o: a.c\n\t$(CC) $(CPPFLAGS) -c $<\n`;

testRule('missing-file', {
  files: { 'a.c': '', 'tools/check.sh': 'true\n', 'Inc/a.h': '', 'tool.1': '' },
  fires: {
    'a source that a linter is given': [task('eslint --fix index.js'), 3],
    'a script that a checker is given': [task('shellcheck -x tools/check.sh tools/old.sh'), 3],
    'a package that is gone, after the tests of another': ['test:\n\tgo test .\n\tgo test ./old/...\n', 3],
    'a folder that another task names in an address': [
      'test:\n\tgo test ./old/...\ndocs:\n\topen http://localhost/pkg/old\n',
      2,
    ],
    'an installed file of which there is only a sample': [
      { Makefile: 'install:\n\tinstall x.pc /usr/lib/pkgconfig\n', 'x.pc.sample': '' },
      2,
    ],
    'a script that setup.py only runs': [
      { Makefile: 'test:\n\tpython test_x.py\n', 'setup.py': "os.system('python test_x.py')\n" },
      2,
    ],
    'a folder that another task names in a substitution': [
      "test:\n\tgo test ./old/...\nrename:\n\tfind . -name '*.go' -execdir sed -i '' s%x/old%y/old%g '{}' \\;\n",
      2,
    ],
    'a misspelt script': [task('./tools/chek.sh'), 3],
    'a script that is gone': [task('python3 tools/release.py'), 3],
    'a script that has moved': [task('sh check.sh'), 3],
    'a page that install copies': [task('install -m 644 tool.man /usr/share/man/man1/tool.1', 'install'), 3],
    'a folder to work in': [task('cd tool && cat a b'), 3],
    'an include folder in the wrong case': [compile('-Iinc'), 1],
    'include folders that are gone, as one info': [compile('-Iold -Iolder/still'), 1],
    'two files of one absent folder, once': [task('cat notes/a.txt\n\tcat notes/b.txt'), 3],
    'a slip, beside a build that is not known': [task('go build\n\tcp tol.1 /tmp'), 4],
  },
  silent: {
    'a module that a linter is given': [task('pylint shop.cart'), unless('shop.cart', 'cart.py')],
    'a name that a linter is to leave out': [task('flake8 --exclude old.py'), unless('--exclude ')],
    'a package that a generator may write': ['test:\n\tgo generate .\n\tgo test ./old/...\n', doubt('unknown-program')],
    'another task may download the file': [
      'test:\n\tsh old.sh\nget:\n\tgit clone https://example.com/old.sh\n',
      doubt('unknown-program'),
    ],
    'the README tells the user to copy the sample': [
      { Makefile: 'install:\n\tinstall x.pc /usr/lib/pkgconfig\n', 'x.pc.sample': '', README: 'Write x.pc first.\n' },
      doubt('fresh-clone'),
    ],
    'setup.py writes the script': [
      { Makefile: 'test:\n\tpython test_x.py\n', 'setup.py': "open('test_x.py', 'w').write(text)\n" },
      doubt('fresh-clone'),
    ],
    'it is there': [task('./tools/check.sh'), unlessGone('tools/check.sh')],
    'it is tested first': [
      task('test -f local.sh && sh local.sh; true'),
      unless('test -f local.sh && sh local.sh; true', 'sh local.sh'),
    ],
    'the line may fail': [task('-cat notes.txt'), unless('-cat', 'cat')],
    'a fallback': [task('cat notes.txt || echo none'), unless(' || echo none')],
    'the recipe writes it': [task('date > now.txt\n\tcat now.txt'), unless('date > now.txt', 'date')],
    'the recipe makes the folder': [task('mkdir -p work\n\tcd work && date'), unless('mkdir -p work', 'date')],
    'a rule makes it': [`${task('cat now.txt')}now.txt:\n\tdate > $@\n`, unless('now.txt:', 'then.txt:')],
    'another task makes it': [task('cat now.txt') + task('date > now.txt', 'stamp'), doubt('unknown-caller')],
    'git ignores it': [{ Makefile: task('cat key.txt'), '.gitignore': 'key.txt\n' }, doubt('fresh-clone')],
    'a variable is yet to be given': [task('cat notes/$(DAY).txt'), doubt('unknown-caller')],
    'a default for the user to replace': [`INPUT ?= sample.txt\n${task('cat $(INPUT)')}`, doubt('unknown-caller')],
    'a tool names its own product': [task('./server') + task('go build', 'build'), doubt('unknown-program')],
    'an unread include may have a rule': [`include $(SDK)/rules.mk\n${task('cat map.txt')}`, doubt('unread-text')],
    'outside the project': [task('cat /etc/motd'), unless('/etc/motd', 'etc/motd')],
    'a glob': [task('cat *.txt'), unless('*.txt', 'a.txt')],
    cleaning: [
      task('cd out && rm -f *.o', 'clean'),
      unless('clean\nclean:\n\tcd out && rm -f *.o', 'go\ngo:\n\tcd out && date'),
    ],
    'a prerequisite': ['b.txt: a.txt\n\tcp $< $@\n', leftTo('no-rule-to-make')],
  },
  fixes: {
    'a slip': [task('sh tools/chek.sh'), task('sh tools/check.sh')],
    'letter case': [compile('-Iinc'), compile('-IInc')],
    'not a guess': [task('sh check.sh'), task('sh check.sh')],
  },
});
