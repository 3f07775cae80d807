import { testRule, unless } from '../../support/rule-tests.js';

const task = (recipe) => `.PHONY: go\ngo:\n\t${recipe}\n`;

testRule('refused-arguments', {
  files: { 'go.mod': '', Dockerfile: '' },
  fires: {
    'a version range with no quotes': [
      'deps:\n\tpip install tox>=4.0\n\tpython3 -m pip install -U psycopg2>2.5\n',
      2,
      3,
    ],
    'an output for go install': [task('go install -o bin/tool .'), 3],
    "uname's name for a processor": [task('GOOS=linux GOARCH=aarch64 go build'), 3],
    'git clean without force': [task('git clean -xd'), 3],
    'capitals in an image': [task('docker build -t me/MyApp:1 .'), 3],
  },
  silent: {
    'a version range in quotes': ['deps:\n\tpip install "tox>=4.0"\n', unless('"tox>=4.0"', 'tox>=4.0')],
    'an installer whose output goes to a log': ['deps:\n\tpip install tox>pip.log\n', unless('pip.log', '4.0')],
    'an output for go build': [task('go build -o bin/tool .'), unless('build', 'install')],
    "Go's own name": [task('GOARCH=arm64 go build'), unless('arm64', 'aarch64')],
    'a step that builds nothing': [task('GOARCH=aarch64 go version'), unless('version', 'build')],
    'force among other options': [task('git clean -xdf'), unless('xdf', 'xd')],
    'a dry run': [task('git clean -n'), unless(' -n')],
    'unknown options': [task('git clean $(shell ./flags)'), unless(' $(shell ./flags)')],
    'capitals in the tag': [task('docker build -t app:RC1 .'), unless('app:', 'App:')],
  },
});
