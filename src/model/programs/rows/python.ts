// Python's package managers and test runners.
import type { Command } from '../../../recipe/command.js';
import type { ToolCall } from '../call.js';
import type { Row, Rows } from '../row.js';
import { argumentsOf, asTree, BUILDS, INSTALLS, isLocalPath, partly, PUBLISHES, RUNS, TESTS } from './kinds.js';

/** The folder of `virtualenv DIR` or `python -m venv DIR`. */
export function environmentOf(command: Command): string[] {
  const args = argumentsOf(command);
  const makesOne =
    command.name === 'virtualenv' || (args[0] === '-m' && (args[1] === 'venv' || args[1] === 'virtualenv'));
  return makesOne ? args.slice(-1).map((path) => asTree(command, path)) : [];
}

/** `./lib[test]` is the folder `lib`, with extras. */
function localPackages(call: ToolCall): void {
  for (const word of [...call.operands, ...call.values('-e')].filter(isLocalPath))
    call.noteAs(call.reads, word, word.value.replace(/\[.*/, ''), 'lookup');
}

/** `tests/a.py::case` lies in `tests/a.py`. */
function testPaths(call: ToolCall): void {
  // After an empty variable, an option has taken the next one for its value.
  if (call.has('--pyargs') || call.options.some(({ value }) => value?.value.startsWith('-'))) return;
  for (const word of call.operands) call.noteAs(call.reads, word, word.value.replace(/::.*|^@.*/, ''), 'lookup');
}

const PIP_OPTIONS: Row = {
  flags:
    '-U|--upgrade -q|--quiet -v|--verbose -I|--ignore-installed --user --pre --no-deps --no-cache-dir --no-index ' +
    '--force-reinstall --no-build-isolation --require-hashes --system',
  valued: '-e|--editable -t|--target -i|--index-url -f|--find-links --extra-index-url --prefix --root --python',
  inputs: '-r|--requirement -c|--constraint',
  effects: partly(localPackages),
};
const PIP: Rows = { install: { ...PIP_OPTIONS, ...INSTALLS }, 'download wheel': PIP_OPTIONS };
const EXPORTS: Row = { outputs: '-o|--output|--output-file', effects: partly() };
const PROJECT_STEPS: Rows = {
  run: RUNS,
  build: { ...BUILDS, trees: 'dist' },
  'install sync': INSTALLS,
  publish: PUBLISHES,
  export: EXPORTS,
  'add lock': {},
};

/** What `python -m` runs, beside programs that have a row. */
export const PYTHON_MODULES: Rows = {
  unittest: TESTS,
  build: { ...BUILDS, trees: 'dist' },
  venv: { traits: ['makes-own-folders'] },
};

export const PYTHON_TOOLS: Rows = {
  'pip pip3': { subcommands: PIP },
  'pip-compile': EXPORTS,
  'poetry pdm hatch flit': {
    manifest: 'pyproject.toml',
    valued: '--directory|-C|--project|-P',
    movesBy: '--directory',
    subcommands: PROJECT_STEPS,
  },
  pipenv: { manifest: 'Pipfile', subcommands: PROJECT_STEPS },
  uv: {
    valued: '--directory --project',
    movesBy: '--directory',
    subcommands: {
      ...PROJECT_STEPS,
      sync: { ...INSTALLS, manifest: 'pyproject.toml', trees: '.venv' },
      venv: { traits: ['makes-own-folders'], trees: '.venv' },
      pip: { subcommands: { ...PIP, compile: EXPORTS, sync: INSTALLS } },
    },
  },
  virtualenv: { traits: ['makes-own-folders'], leaves: environmentOf },
  'pytest py.test': {
    traits: ['tests', 'acts'],
    flags:
      '-s -x|--exitfirst -v|--verbose -q|--quiet -l|--showlocals --lf|--last-failed --ff --pdb --pyargs --strict ' +
      '--strict-markers --doctest-modules --disable-warnings --collect-only --cov-branch --cov-append --no-cov',
    valued:
      '-kmnoprW --tb --maxfail --durations --capture --color --ignore --deselect --rootdir --basetemp --timeout ' +
      '--log-level --cov-report --cov-config --cov-fail-under --junitxml|--junit-xml',
    lookups: '-c|--config-file',
    effects: partly(testPaths),
  },
  'tox nox nose2': { traits: ['tests', 'acts'] },
  coverage: {
    traits: ['is-common-word'],
    subcommands: {
      run: { traits: ['checks-a-run', 'runs-command'] },
      html: { traits: ['makes-own-folders'], trees: 'htmlcov' },
      'xml json lcov': { traits: ['makes-own-folders'], outputs: '-o', effects: partly() },
      'report erase combine': {},
    },
  },
  twine: { traits: ['acts'], subcommands: { upload: PUBLISHES, check: {} } },
};
