// Build systems, package managers, checkers and other programs that are known by their kind, not by their files.
import { baseName, extensionOf, withoutExtension } from '../../../files/paths.js';
import type { Command } from '../../../recipe/command.js';
import type { Row, Rows } from '../row.js';
import {
  argumentsOf,
  asTree,
  BUILDS,
  FETCHES,
  INSPECTS,
  INSTALLS,
  partly,
  RUNS,
  STEPS,
  TESTS,
  valuesAfter,
} from './kinds.js';
import { refusedByGit } from './refusals.js';

function classesRunBy(command: Command): string[] {
  const args = argumentsOf(command);
  if (args.some((it) => ['-jar', '-version', '--version'].includes(it) || it.endsWith('.java'))) return [];
  return ['*', ...args].map((it) => `${it.split('.').at(-1)}.class`);
}

/** A checker that fails on a source that is not there. Other operands may be modules, patterns or sub-commands. */
const checker = (endings: string, row: Row): Row => ({
  effects: partly((call) => {
    const sources = call.operands.filter(({ value }) => endings.split(' ').includes(extensionOf(value)));
    call.note(call.reads, sources, 'lookup');
  }),
  ...row,
});
const LINTS: Row = { traits: ['lints', 'inspects', 'acts'] };
const FORMATS: Row = { traits: ['inspects', 'acts'] };

export const TOOLS: Rows = {
  git: {
    refuses: refusedByGit,
    traits: ['describes-system', 'takes-percent'],
    valued: '-c',
    lookups: '-C',
    movesBy: '-C',
    subcommands: {
      'clone submodule checkout switch restore pull fetch worktree reset merge apply am lfs init subtree': FETCHES,
      'tag describe log show status diff rev-parse rev-list ls-files branch add commit clean config': INSPECTS,
      'grep shortlog diff-index show-ref symbolic-ref ls-remote remote': INSPECTS,
      push: { traits: ['inspects', 'publishes'] },
      archive: { valued: '--format --prefix --remote', outputs: '-o|--output', effects: partly() },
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
  bundle: { traits: ['is-common-word'], manifest: 'Gemfile', subcommands: { exec: RUNS, install: INSTALLS } },
  composer: { manifest: 'composer.json', subcommands: { install: { ...INSTALLS, trees: 'vendor' } } },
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
  'ctest bats prove phpunit rspec jest mocha vitest': TESTS,
  'flake8 mypy ruff pylint pycodestyle pyflakes': checker('.py', { ...LINTS, flags: '--strict --fix' }),
  eslint: checker('.js .mjs .cjs .jsx .ts .tsx', { ...LINTS, flags: '--fix --quiet --cache' }),
  shellcheck: checker('.sh .bash', { ...LINTS, flags: '-ax', valued: '-efsS' }),
  yamllint: checker('.yml .yaml', { ...LINTS, flags: '-s|--strict' }),
  'golangci-lint staticcheck': LINTS,
  black: checker('.py', { ...FORMATS, flags: '-q --check --diff', valued: '-l' }),
  gofmt: checker('.go', { ...FORMATS, flags: '-delsw' }),
  'clang-format': checker('.c .cc .cpp .h .hpp', { ...FORMATS, flags: '-i --dry-run --Werror' }),
  'isort prettier clang-tidy cppcheck': FORMATS,
  valgrind: { traits: ['checks-a-run', 'runs-command', 'acts', 'is-common-word'] },

  'ssh vagrant adb chroot lxc singularity': { traits: ['runs-elsewhere', 'acts'] },
  'ansible-playbook psql mysql gdb qemu avrdude openocd xdg-open uvicorn flask': { traits: ['acts'] },
  open: { traits: ['acts', 'is-common-word'] },

  'inotifywait fswatch': { traits: ['watches', 'keeps-loop-going', 'inspects'] },
  'more less': { traits: ['pages', 'inspects', 'is-common-word'] },
  ts: { traits: ['filters'] },
  parallel: { traits: ['runs-command', 'takes-percent', 'takes-braces', 'is-common-word'] },
  'vi vim nvim ex ed rpm rpmbuild cmd': { traits: ['takes-percent'] },
  sysctl: { traits: ['describes-system', 'inspects'] },
  'openssl ldconfig brew': {},
};
