import { doubt, testRule, unless } from '../../support/rule-tests.js';

const recipe = (line, head = '') => `${head}all:\n\t${line}\n`;
const onlyOn = (system, text) => `ifeq ($(shell uname -s),${system})\n${text}\nendif\n`;
const SED = 'sed -i s/a/b/ x';
const DELETE = 'ifdef SystemRoot\nRM = del /Q\nendif\nclean:\n\t$(RM) ';

testRule('nonportable-command', {
  fires: {
    'a long option of a filter': [recipe('echo $(HEAD)', 'HEAD := $(shell git rev-parse HEAD | cut --bytes=-6)\n'), 1],
    'sed -i': [recipe(SED), 2],
    'sed -i, where the makefile provides for macOS': [recipe(SED, onlyOn('Darwin', 'EXT = dylib')), 5],
    'sed with an empty suffix': [recipe("sed -i '' s/a/b/ x"), 2],
    'several uses of one option': [recipe(`${SED}\n\t${SED}\n\t${SED}`), 2],
    'install -D through a variable': [recipe('$(INSTALL) -Dm755 x out/x', 'INSTALL = install\n'), 3],
    'sed behind find': [recipe("find . -name '*.md' -exec sed -i s/a/b/ {} +"), 2],
    'a shell function': [recipe('echo $(TOP)', 'TOP := $(shell readlink -f .)\n'), 1],
    'echo -n into a file': [recipe('echo -n "a" > x'), 2],
    egrep: [recipe('egrep a x'), 2],
    open: [recipe('open index.html'), 2],
    'a long option': [recipe('mkdir --parents out'), 2],
    'a slash for del': [`${DELETE}data/*.aux\n`, 5],
  },
  silent: {
    'a short option of a filter': [recipe('cut -b -6 x'), unless('-b ', '--bytes=')],
    'a task for releases': [`all:\nrelease-sign:\n\t${SED}\n`, doubt('unknown-caller')],
    'a README that asks for GNU tools': [
      { Makefile: recipe(SED), 'README.md': 'brew install gnu-sed\n' },
      doubt('unknown-caller'),
    ],
    'sources for Linux alone': [
      { Makefile: recipe(`cc -o vt vt.c\n\t${SED}`), 'vt.c': '#include <linux/vt.h>\n' },
      unless('#include', '#ifdef __linux__\n#include', 'vt.c'),
    ],
    'a suffix': [recipe('sed -i.bak s/a/b/ x'), unless('.bak')],
    'an option inside a script': [recipe("sed 's/ -i /x/' x"), unless("'s/ -i /x/'", '-i s/a/b/')],
    gsed: [recipe(`g${SED}`), unless('gsed', 'sed')],
    "the project's own program": [recipe('./open index.html'), unless('./')],
    'a container': [recipe(`docker run img ${SED}`), unless('docker run img ')],
    'a second way': [recipe('nproc || sysctl -n hw.ncpu'), unless(' || sysctl -n hw.ncpu')],
    'a test in the shell': [recipe(`if [ $$(uname) = Linux ]; then ${SED}; fi`), unless('$$(uname) = Linux', '-f x')],
    'a lookup': [recipe('if command -v xdg-open; then xdg-open x; fi'), unless('command -v xdg-open', 'true')],
    'a branch for the system': [`all:\n${onlyOn('Linux', `\t${SED}`)}`, doubt('made-up-setting')],
    'a variable that another system sets anew': [
      recipe('$(EDIT) s/a/b/ x', `EDIT = sed -i\n${onlyOn('Darwin', "EDIT = sed -i ''")}`),
      doubt('unread-text'),
    ],
    'a task for the system': [`deb:\n\t${SED}\n`, doubt('unknown-caller')],
    'a kernel module': [recipe(`${SED}\n\tmodprobe x`), unless('modprobe', 'ls')],
    'echo -n under bash': [recipe('echo -n "a"', 'SHELL := bash\n'), unless('SHELL := bash\n')],
    'echo -n without a shell': [recipe('echo -n a'), unless('-n a', '-n "a"')],
    'a switch of del': [`${DELETE}a.aux\n`, unless('a.aux', 'b/a.aux')],
  },
});
