// Build systems, package managers, checkers and other programs that are known by their kind, not by their files.
import type { Row, Rows } from '../row.js';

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

const CONTAINER_STEPS: Rows = {
  'build buildx': { traits: ['builds'], valued: '-t -f --tag --file' },
  'run exec compose': RUNS,
  'push pull tag save up down': {},
};

export const TOOLS: Rows = {
  git: {
    traits: ['describes-system', 'takes-percent'],
    valued: '-C -c',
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

  cmake: { traits: ['builds', 'configures', 'has-own-cache', 'makes-own-folders'] },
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
  'poetry uv pipenv pdm hatch': { subcommands: { run: RUNS, 'add build install publish': {} } },
  bundle: { traits: ['is-common-word'], subcommands: { exec: RUNS } },
  virtualenv: { traits: ['makes-own-folders'] },
  javac: { traits: ['builds', 'delivers'] },
  java: { traits: ['is-common-word'] },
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
  valgrind: { traits: ['runs-command', 'acts', 'is-common-word'] },

  'docker podman': {
    traits: ['runs-elsewhere', 'acts', 'has-own-cache', 'makes-own-folders'],
    valued: '--name',
    subcommands: CONTAINER_STEPS,
  },
  'docker-compose nerdctl buildah': { traits: ['runs-elsewhere', 'acts'], subcommands: CONTAINER_STEPS },
  'kubectl helm': { traits: ['runs-elsewhere', 'acts'], subcommands: { 'apply install run push pull': {} } },
  'ssh vagrant adb chroot lxc singularity': { traits: ['runs-elsewhere', 'acts'] },
  'terraform ansible-playbook psql mysql gdb qemu avrdude openocd xdg-open uvicorn flask twine': { traits: ['acts'] },
  open: { traits: ['acts', 'is-common-word'] },

  'inotifywait fswatch': { traits: ['watches', 'inspects'] },
  'more less': { traits: ['pages', 'inspects', 'is-common-word'] },
  'jq ts': { traits: ['filters'] },
  parallel: { traits: ['runs-command', 'takes-percent', 'takes-braces', 'is-common-word'] },
  'vi vim nvim ex ed rpm rpmbuild cmd': { traits: ['takes-percent'] },
  'arch getconf sysctl lsb_release tty pgrep': { traits: ['describes-system', 'inspects'] },
  'openssl ldconfig brew': {},
};
