import { testRule, unless, unlessGone } from '../../support/rule-tests.js';

testRule('lost-shell-state', {
  files: { 'sub/run.sh': '', 'env.sh': 'export A=1\n', 'job.sh': 'echo hi\n', 'top.txt': '' },
  fires: {
    'a target named from the top': ['out.txt: top.txt\n\tcd sub\n\t./run.sh $< > $@\n', 2],
    'a variable for another recipe': [
      'all: pick\n\tsort $$WAY top.txt\npick:\n\tif [ -e x ]; then WAY=-n; else WAY=-r; fi\n',
      4,
    ],
    'an export for a later prerequisite': ['all: env test\nenv:\n\texport MODE=ci\ntest:\n\tpytest\n', 3],
    'a task that only activates': ['test: activate\n\tpytest\nactivate:\n\t. venv/bin/activate\n', 4],
    'a task that only changes folder': ['test: enter\n\t./run.sh\nenter:\n\tcd sub\n', 4],
    'cd, make, cd back': ['all:\n\tcd sub\n\t$(MAKE)\n\tcd ..\n', 2],
    'mkdir and cd': ['all:\n\tmkdir -p build && cd build\n\tcmake ..\n', 2],
    'cd or exit': ['all:\n\tcd ./sub || exit 1\n\t@echo here\n\t./run.sh\n', 2],
    export: ['all:\n\texport GOOS=linux\n\tgo build ./...\n', 2],
    'a virtual environment': ['all:\n\t. venv/bin/activate\n\tpip install .\n', 2],
    PATH: ['all:\n\tPATH=$$PATH:sub\n\trun.sh\n', 2],
    'a sourced file': ['all:\n\t. ./env.sh\n\t./sub/run.sh\n', 2],
    read: ['all:\n\tread -r name\n\techo $$name\n', 2],
    'an assignment read as make’s': ['all:\n\tV=$$(cat top.txt)\n\techo $(V)\n', 2],
    'set -e': ['all:\n\tset -e\n\t./one; ./two\n', 2],
    'a program named like the directory': ['all:\n\tcd sub\n\tcc -o sub main.c\n', 2],
    umask: ['all:\n\tumask 077\n\ttouch key\n', 2],
    'a pattern rule': ['%.pdf: %.tex\n\tcd ${@D}/sub\n\tpdflatex $(<F)\n', 2],
    'a virtual environment through a variable': [
      'ENTER = source .venv/bin/activate\ntest:\n\t${ENTER}\n\tpip install -r requirements.txt\n',
      3,
    ],
    conda: ['test:\n\tconda activate lab\n\tpytest\n', 2],
    nvm: ['test:\n\tnvm use 20\n\tnpm test\n', 2],
    'a docker environment by eval': ['image:\n\teval $$(minikube docker-env)\n\tdocker build .\n', 2],
    'a build folder': ['build:\n\tmkdir -p out && cd out\n\tcmake ..\n', 2],
    'a front end': [{ Makefile: 'web:\n\t@cd frontend\n\t@npm install\n', 'frontend/package.json': '' }, 2],
    'a folder with a trailing semicolon': [
      { Makefile: 'web:\n\tcd frontend;\n\tnpm install\n', 'frontend/package.json': '' },
      2,
    ],
    'the second command after a cd': [
      { Makefile: 'web:\n\tcd frontend && npm install\n\tnpm run build\n', 'frontend/package.json': '' },
      2,
    ],
    'a cross build': ['linux:\n\texport GOOS=linux\n\tgo build ./...\n', 2],
    'settings from a file': ['run:\n\texport $$(cat .env | xargs)\n\tpython3 app.py\n', 2],
    'settings sourced with set -a': ['run:\n\tset -a; . ./.env; set +a\n\tpython3 app.py\n', 2],
    'a captured value': ['tag:\n\tV=$$(git describe)\n\tdocker tag shop shop:$$V\n', 2],
    'an answer': ['drop:\n\t@read -p "Sure? " answer\n\t@[ "$$answer" = y ]\n', 2],
    'in a template': ['define web\n$(1):\n\tcd $(1)\n\tnpm ci\nendef\n$(eval $(call web,site))\n', 3],
  },
  silent: {
    'a recipe that does not follow': ['all:\n\tsort $$WAY top.txt\npick:\n\tWAY=-n\n', unless('all:', 'all: pick')],
    'a prerequisite that uses its own variable': [
      'all: pick\n\tsort $$WAY top.txt\npick:\n\tWAY=-n; echo $$WAY\n',
      unless('; echo $$WAY'),
    ],
    'an export that serves its own line': ['all: gen\n\tpytest\ngen:\n\texport A=1; ./job.sh\n', unless('; ./job.sh')],
    'a later recipe that activates for itself': [
      'test: activate\n\t. venv/bin/activate && pytest\nactivate:\n\t. venv/bin/activate\n',
      unless('. venv/bin/activate && '),
    ],
    'the last line': ['all:\n\t./x\n\tcd sub\n', unless('./x\n\tcd sub', 'cd sub\n\t./x')],
    'going back': ['all:\n\tcd sub; ./run.sh; cd ..\n\t./x\n', unless('; ./run.sh; cd ..')],
    'going back on the next line': [
      'all:\n\tcd sub && ./run.sh\n\tcd ..\n\t./x\n',
      unless('cd sub && ./run.sh\n\tcd ..', 'cd sub'),
    ],
    'only a message': ['all:\n\tcd sub\n\techo done\n', unless('echo done', './run.sh')],
    'cd again': ['all:\n\tcd sub\n\tcd sub && ./run.sh\n', unless('cd sub && ')],
    'the path is given': ['all:\n\tcd sub\n\t$(MAKE) -C sub\n', unless(' -C')],
    'a file of the top directory': ['all:\n\tcd sub\n\tcat top.txt\n', unlessGone('top.txt')],
    'in a subshell': ['all:\n\t(cd sub)\n\t./x\n', unless('(cd sub)', 'cd sub')],
    'cd here': ['all:\n\tcd $(CURDIR)\n\t./x\n', unless('$(CURDIR)', 'sub')],
    'make exports it': ['export A = 1\nall:\n\texport A=1\n\t./x\n', unless('export A = 1\n')],
    'set again': ['all:\n\tn=1; echo $$n\n\tn=2; echo $$n\n', unless('n=2; ')],
    'given again': ['all:\n\texport A=1\n\tA=1 ./x\n', unless('\tA=1 ', '\t')],
    'an export for its own line': ['all:\n\texport A=1; ./x\n\t./y\n', unless(' ./x')],
    'a needless set -e': ['all:\n\tset -e\n\t./one\n\t./two\n', unless('./one\n\t', './one; ')],
    'a script that sets nothing': ['all:\n\t. ./job.sh\n\t./x\n', unless('echo hi', 'export A=1', 'job.sh')],
    'the tools are run by path': [
      'all:\n\t. venv/bin/activate\n\tvenv/bin/pip install .\n',
      unless('venv/bin/pip', 'pip'),
    ],
    'a cd on each line': [
      'web:\n\tcd frontend && npm ci\n\tcd frontend && npm test\n',
      unless(' && npm ci\n\tcd frontend && ', '\n\t'),
    ],
    'a step at the top afterwards': [
      {
        Makefile: 'web:\n\tcd frontend && npm ci\n\tnpm test\n',
        'package.json': '',
        'frontend/package.json': '',
      },
      unlessGone('package.json'),
    ],
    'another tool afterwards': [
      {
        Makefile: 'web:\n\tcd frontend && npm ci\n\tdocker build .\n',
        'frontend/package.json': '',
      },
      unless('docker build .', 'npm test'),
    ],
    'the tool of the environment by its path': [
      'test:\n\t. venv/bin/activate\n\tvenv/bin/pytest\n',
      unless('venv/bin/pytest', 'pytest'),
    ],
    'a message afterwards': [
      'setup:\n\t. venv/bin/activate && pip install -e .\n\t@echo done\n',
      unless(' && pip', '\n\tpip'),
    ],
    'one shell': ['.ONESHELL:\nweb:\n\tcd frontend\n\tnpm ci\n', unless('.ONESHELL:\n')],
    'a variable for one command': ['test:\n\tCI=1 npm test\n\tnpm run build\n', unless('CI=1 npm test', 'export CI=1')],
    'exported by make as well': ['export MODE = a\ntest:\n\texport MODE=a\n\tnpm test\n', unless('export MODE = a\n')],
    'conda for one command': [
      'test:\n\tconda run -n lab pytest\n\tconda list\n',
      unless('run -n lab pytest\n\tconda list', 'activate lab\n\tpytest'),
    ],
    'activated on each line': [
      'test:\n\tconda activate lab\n\tconda activate lab && pytest\n',
      unless('conda activate lab && '),
    ],
    'an environment for its own line': [
      'image:\n\teval $$(minikube docker-env) && docker build .\n\tkubectl apply -f a.yml\n',
      unless(' && docker build .'),
    ],
    'settings for their own line': ['run:\n\texport $$(cat .env | xargs) && ./app\n\t./report\n', unless(' && ./app')],
    'a prefix option on the next line': [
      {
        Makefile: 'web:\n\tcd frontend && npm ci\n\tnpm run build --prefix frontend\n',
        'frontend/package.json': '',
      },
      unless(' --prefix frontend'),
    ],
    'a global install on the next line': [
      {
        Makefile: 'web:\n\tcd frontend && npm ci\n\tnpm install -g serve\n',
        'frontend/package.json': '',
      },
      unless('install -g serve', 'test'),
    ],
    'a module that is loaded last': ['env:\n\tmodule load gcc\n\t@echo loaded\n', unless('@echo loaded', 'gcc a.c')],
    'a value that make stores': [
      'tag:\n\t$(eval V := $(shell git describe))\n\tdocker tag shop shop:$(V)\n',
      unless('$(eval V := $(shell git describe))', 'V=$$(git describe)'),
    ],
    'a pause for the user': ['drop:\n\t@read -p "Press enter" dummy\n\tdropdb shop\n', unless('shop', '$$dummy')],
    'a check that the folder is there': ['web:\n\tcd frontend && true\n\tls\n', unless(' && true')],
    'a loop variable used again': [
      'all:\n\tfor f in a b; do ls $$f; done\n\tfor f in c d; do ls $$f; done\n',
      unless('for f in a b; do ls $$f; done\n\tfor f', 'f=a\n\tfor g'),
    ],
    'an answer used on its line': [
      'drop:\n\t@read answer; [ "$$answer" = y ]\n\tdropdb shop\n',
      unless('shop', '$$answer'),
    ],
  },
  fixes: {
    'paths from the top': [
      'out.txt: top.txt\n\tcd sub\n\t./run.sh $< > $@\n',
      'out.txt: top.txt\n\tcd sub && \\\n\t./run.sh "$(CURDIR)"/$< > "$(CURDIR)"/$@\n',
    ],
    cd: ['all:\n\t@cd sub\n\t@./run.sh\n\t@echo done\n', 'all:\n\t@cd sub && \\\n\t./run.sh\n\t@echo done\n'],
    'a canned recipe': [
      'define GO\ncd sub\n./run.sh\nendef\nall:\n\t$(GO)\n',
      'define GO\ncd sub && \\\n./run.sh\nendef\nall:\n\t$(GO)\n',
    ],
    'none over a minus': ['all:\n\tcd sub\n\t-./run.sh\n', 'all:\n\tcd sub\n\t-./run.sh\n'],
  },
});
