// Build systems, package managers, checkers and other programs that are known by their kind, not by their files.
import { hasHole } from '../../../eval/hole.js';
import { baseName, resolve, withoutExtension } from '../../../files/paths.js';
import type { Command } from '../../../recipe/command.js';
import type { Row, Rows } from '../row.js';

const argumentsOf = ({ words }: Command): string[] => words.slice(1).map(({ value }) => value);
const asImage = (name: string): string => name.replace(/:latest$/, '');
const asTree = ({ directory }: Command, path: string): string => `${resolve(directory, path)}/`;

function valuesAfter(command: Command, ...options: string[]): string[] {
  return argumentsOf(command).filter(
    (value, index) => options.includes(command.words[index]?.value ?? '') && !hasHole(value),
  );
}

/** The folder of `virtualenv DIR` or `python -m venv DIR`. */
export function environmentOf(command: Command): string[] {
  const args = argumentsOf(command);
  const makesOne =
    command.name === 'virtualenv' || (args[0] === '-m' && (args[1] === 'venv' || args[1] === 'virtualenv'));
  return makesOne ? args.slice(-1).map((path) => asTree(command, path)) : [];
}

function classesRunBy(command: Command): string[] {
  const args = argumentsOf(command);
  if (args.some((it) => ['-jar', '-version', '--version'].includes(it) || it.endsWith('.java'))) return [];
  return ['*', ...args].map((it) => `${it.split('.').at(-1)}.class`);
}

const BUILDS: Row = { traits: ['builds'] };
const TESTS: Row = { traits: ['tests'] };
const INSPECTS: Row = { traits: ['inspects'] };
const FETCHES: Row = { traits: ['fetches', 'makes-own-folders'] };
const RUNS: Row = { traits: ['runs-command'] };

/** The sub-commands that the tools of most languages share. */
export const STEPS: Rows = {
  'build compile': { traits: ['builds', 'delivers'] },
  'generate install ci': BUILDS,
  'test check': TESTS,
  'vet clippy': { traits: ['tests', 'inspects'] },
  'fmt format': INSPECTS,
  'add get mod run publish clean': {},
};

const USES_IMAGE: Row = { uses: (command) => argumentsOf(command).slice(1).map(asImage) };
const COMPOSE: Row = {
  valued: '-f|--file -p|--project-name --env-file --profile',
  subcommands: { build: BUILDS, 'run exec': RUNS, 'up down push pull': {} },
};
const CONTAINER_STEPS: Rows = {
  'build buildx': {
    traits: ['builds'],
    valued: '-t|--tag -f|--file',
    leaves: (command) =>
      argumentsOf(command).includes('--push') ? [] : valuesAfter(command, '-t', '--tag').map(asImage),
  },
  image: {
    subcommands: {
      build: { traits: ['builds'], leaves: (command) => valuesAfter(command, '-t', '--tag').map(asImage) },
    },
  },
  run: { ...RUNS, ...USES_IMAGE },
  exec: RUNS,
  'push tag save': USES_IMAGE,
  pull: {},
  compose: COMPOSE,
};

/** What `python -m` runs, beside programs that have a row. */
export const PYTHON_MODULES: Rows = {
  unittest: TESTS,
  build: { ...BUILDS, trees: 'dist' },
  venv: { traits: ['makes-own-folders'] },
};

export const TOOLS: Rows = {
  git: {
    traits: ['describes-system', 'takes-percent'],
    valued: '-Cc',
    subcommands: {
      'clone submodule checkout switch restore pull fetch worktree reset merge apply am lfs init subtree': FETCHES,
      'tag describe log show status diff rev-parse rev-list ls-files branch add commit push clean config': INSPECTS,
    },
  },
  'svn hg cookiecutter': FETCHES,
  rsync: { traits: ['fetches', 'makes-own-folders', 'has-own-cache'], needs: 2 },
  scp: { traits: ['fetches'], needs: 2 },
  '7z cpio': { traits: ['unpacks', 'makes-own-folders'] },
  patch: { traits: ['unpacks', 'is-common-word'] },

  cmake: {
    traits: ['builds', 'configures', 'has-own-cache', 'makes-own-folders'],
    leaves: (command) => valuesAfter(command, '-B').map((path) => asTree(command, path)),
    uses: (command) => valuesAfter(command, '--build', '--install').map((path) => asTree(command, path)),
  },
  meson: { traits: ['builds', 'configures', 'has-own-cache', 'makes-own-folders'] },
  'qmake autoreconf autoconf automake': { traits: ['configures'] },
  'ninja scons ant sbt xcodebuild gprbuild gnatmake ghc tsc sphinx-build rebar rebar3': {
    traits: ['builds', 'has-own-cache', 'makes-own-folders'],
  },
  mvn: { traits: ['builds', 'has-own-cache', 'makes-own-folders'], trees: 'target' },
  'gradle gradlew': { traits: ['builds', 'has-own-cache', 'makes-own-folders'], trees: 'build' },
  'bazel dotnet swift zig stack cabal dune mix': { traits: ['has-own-cache', 'makes-own-folders'], subcommands: STEPS },
  cargo: {
    traits: ['has-own-cache', 'makes-own-folders'],
    manifest: 'Cargo.toml',
    trees: 'target',
    subcommands: STEPS,
  },
  'npm yarn pnpm': {
    traits: ['has-own-cache', 'makes-own-folders'],
    manifest: 'package.json',
    trees: 'node_modules',
    subcommands: { ...STEPS, 'build compile': BUILDS, run: { subcommands: { ...STEPS, 'build compile': BUILDS } } },
  },
  npx: { traits: ['runs-command', 'fetches', 'has-own-cache', 'makes-own-folders'] },
  'pip pip3': { subcommands: { 'install download': {} } },
  'poetry uv pipenv pdm hatch flit': {
    subcommands: { run: RUNS, build: { trees: 'dist' }, 'add install publish': {} },
  },
  bundle: { traits: ['is-common-word'], subcommands: { exec: RUNS } },
  virtualenv: { traits: ['makes-own-folders'], leaves: environmentOf },
  javac: {
    traits: ['builds', 'delivers'],
    leaves: (command) =>
      argumentsOf(command).flatMap((it) => (it.endsWith('.java') ? `${withoutExtension(baseName(it))}.class` : [])),
  },
  java: { traits: ['is-common-word'], uses: classesRunBy },
  'makedepend gccmakedep ccmakedep mkdep': { traits: ['lists-headers'] },
  'ocamlopt kotlinc protoc': BUILDS,
  doxygen: { traits: ['makes-own-folders', 'is-common-word'], trees: 'html latex' },
  verilator: { traits: ['makes-own-folders'], trees: 'obj_dir' },
  latexmk: { traits: ['builds', 'delivers', 'typesets', 'has-own-cache', 'acts'] },
  latex: { traits: ['typesets', 'is-common-word'] },
  'bibtex biber makeindex': { traits: ['acts'] },

  'pytest py.test tox nose2': { traits: ['tests', 'acts'] },
  'ctest bats prove phpunit rspec jest mocha vitest': TESTS,
  'flake8 mypy ruff pylint eslint shellcheck golangci-lint staticcheck yamllint': {
    traits: ['lints', 'inspects', 'acts'],
  },
  'black isort prettier gofmt clang-format clang-tidy cppcheck': { traits: ['inspects', 'acts'] },
  valgrind: { traits: ['checks-a-run', 'runs-command', 'acts', 'is-common-word'] },

  'docker podman': {
    traits: ['runs-elsewhere', 'acts', 'has-own-cache', 'makes-own-folders'],
    valued: '--name',
    subcommands: CONTAINER_STEPS,
  },
  'docker-compose': { ...COMPOSE, traits: ['runs-elsewhere', 'acts'] },
  'nerdctl buildah': { traits: ['runs-elsewhere', 'acts'], subcommands: CONTAINER_STEPS },
  'kubectl helm': { traits: ['runs-elsewhere', 'acts'], subcommands: { 'apply install run push pull': {} } },
  'ssh vagrant adb chroot lxc singularity': { traits: ['runs-elsewhere', 'acts'] },
  'terraform ansible-playbook psql mysql gdb qemu avrdude openocd xdg-open uvicorn flask twine': { traits: ['acts'] },
  open: { traits: ['acts', 'is-common-word'] },

  'inotifywait fswatch': { traits: ['watches', 'inspects'] },
  'more less': { traits: ['pages', 'inspects', 'is-common-word'] },
  'jq ts': { traits: ['filters'] },
  parallel: { traits: ['runs-command', 'takes-percent', 'takes-braces', 'is-common-word'] },
  'vi vim nvim ex ed rpm rpmbuild cmd': { traits: ['takes-percent'] },
  sysctl: { traits: ['describes-system', 'inspects'] },
  'openssl ldconfig brew': {},
};
