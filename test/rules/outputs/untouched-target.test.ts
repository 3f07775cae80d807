import { doubt, testRule, unless } from '../../support/rule-tests.js';

const NPM = 'node_modules: package.json\n\tnpm install\n';
const VENV = 'venv/bin/activate: req.txt\n\ttest -d venv || python3 -m venv venv\n\tpip install -r req.txt\n';

testRule('untouched-target', {
  files: { 'package.json': '{}', 'req.txt': '', 'a.c': '', 'gen.sh': 'gen > "$1"/x\n' },
  fires: {
    'a virtual environment of any name, filled by its own pip': [
      'local: req.txt\n\tvirtualenv local\n\tlocal/bin/pip install -r req.txt\n',
      1,
    ],
    packages: [NPM, 1],
    'a virtual environment': ['.venv: req.txt\n\tpython3 -m venv $@\n\tpip install -r req.txt\n', 1],
    'a file of an environment that is kept': [VENV, 1],
    'a folder of copies': ['site: req.txt\n\tmkdir -p $@\n\tcp $^ $@\n', 1],
    'a stamp that nothing creates': ['.deps-installed: req.txt\n\tpip install -r req.txt\n', 1],
    'a touch that creates nothing': ['.checked: req.txt\n\tgrep -q x $<\n\ttouch -c $@\n', 1],
  },
  silent: {
    'a virtual environment of any name that is touched': [
      'local: req.txt\n\tvirtualenv local\n\tlocal/bin/pip install -r req.txt\n\ttouch $@\n',
      unless('\ttouch $@\n'),
    ],
    'it is touched': [`${NPM}\ttouch $@\n`, unless('\ttouch $@\n')],
    'a folder is touched with -c': [`${NPM}\ttouch -c $@\n`, unless('\ttouch -c $@\n')],
    'it is made anew': ['node_modules: package.json\n\trm -rf $@\n\tnpm install\n', unless('\trm -rf $@\n')],
    'a clean install': ['node_modules: package.json\n\tnpm ci\n', unless('npm ci', 'npm install')],
    'no prerequisites': ['node_modules:\n\tnpm install\n', unless('modules:', 'modules: package.json')],
    'only an order': ['node_modules: | package.json\n\tnpm install\n', unless('| ')],
    'a phony target': [`.PHONY: node_modules\n${NPM}`, unless('.PHONY: node_modules\n')],
    'a forced target': ['node_modules: package.json FORCE\n\tnpm install\nFORCE:\n', unless(' FORCE')],
    'the environment is set up each time': [
      VENV.replace('test -d venv || ', ''),
      unless('python3', 'test -d venv || python3'),
    ],
    'a linker replaces its output': [
      'out: a.c\n\tmkdir -p out\n\t$(CC) -o out/a $<\n',
      unless('$(CC) -o out/a $<', 'cat $< > out/a'),
    ],
    'a script may touch it': ['out: req.txt\n\tmkdir -p out\n\t./gen.sh out\n', doubt('unknown-program')],
    'a stamp that is written': ['.deps-installed: req.txt\n\tpip install -r req.txt > $@\n', unless(' > $@')],
  },
  fixes: { 'touches it': [NPM, `${NPM}\ttouch $@\n`] },
});
