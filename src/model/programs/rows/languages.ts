// The tools of Go, Rust, JavaScript and R.
import type { ToolCall } from '../call.js';
import type { Row, Rows } from '../row.js';
import { BUILDS, converter, eitherDash, INSPECTS, INSTALLS, isLocalPath, partly, STEPS, TESTS } from './kinds.js';
import { refusedByGo } from './refusals.js';

/** `./pkg/...` is the folder `pkg` with all below it. Any other package is found by its module's name. */
function goPackages(call: ToolCall, operands = call.operands): void {
  for (const word of operands) {
    const folder = word.value.replace(/\/\.\.\.$/, '');
    if (word.value.endsWith('.go')) call.note(call.reads, [word]);
    else if (isLocalPath(word) && folder !== '.' && !folder.includes('...'))
      call.noteAs(call.reads, word, folder, 'lookup');
  }
}

function goBuild(call: ToolCall): void {
  goPackages(call, call.parse());
  const [output] = call.values('-o');
  if (!output || call.has('-buildmode') || call.isDirectory(output)) call.isModelled = false;
  else call.note(call.writes, [output], 'option');
}

/** Its failure means as much as `step`'s, and it takes packages after the options of `go build`. */
const onPackages = (step: Row, { flags = '', valued = '' } = {}): Row => ({
  flags: eitherDash(`a i n v x race msan asan cover trimpath buildvcs modcacherw work ${flags}`),
  valued: eitherDash(
    `o p tags ldflags gcflags asmflags mod modfile buildmode pkgdir installsuffix pgo coverpkg covermode ${valued}`,
  ),
  effects: partly((call) => !call.has('-args') && goPackages(call)),
  ...step,
});

const GO: Row = {
  traits: ['has-own-cache', 'makes-own-folders', 'is-common-word'],
  hasWordOptions: true,
  lookups: '-C',
  movesBy: '-C',
  manifest: 'go.mod',
  subcommands: {
    ...STEPS,
    build: onPackages({ traits: ['builds', 'delivers'], effects: goBuild }),
    'install generate': onPackages(BUILDS, { valued: 'run skip' }),
    test: onPackages(
      { ...TESTS, outputs: eitherDash('coverprofile cpuprofile memprofile'), movesBy: '-C -outputdir' },
      {
        flags: 'c short failfast json benchmem args',
        valued: 'run skip bench benchtime count cpu parallel timeout shuffle fuzz fuzztime list vet exec outputdir',
      },
    ),
    vet: onPackages({ traits: ['tests', 'inspects'] }),
    fmt: onPackages(INSPECTS),
    // What follows the package belongs to the program that is run.
    run: onPackages({
      effects: (call) => {
        const end = call.words.findIndex(
          (word, at) => at >= call.first && (isLocalPath(word) || /\.go$|@/.test(word.value)),
        );
        const operands = call.parse(call.words.slice(call.first, end + 1));
        if (operands.length === 1) goPackages(call);
        call.isModelled = false;
      },
    }),
    mod: { subcommands: { download: INSTALLS, vendor: { ...INSTALLS, trees: 'vendor' }, 'tidy verify': {} } },
    tool: { subcommands: { cover: { inputs: '-html -func', outputs: '-o', effects: partly() } } },
    'list version env': INSPECTS,
  },
};

const SCRIPTS: Rows = { ...STEPS, 'build compile': BUILDS, lint: { traits: ['lints'] } };
const NODE_INSTALLS: Row = { traits: ['builds', 'installs-packages'] };
const nodePackages = (installs: string): Row => ({
  traits: ['has-own-cache', 'makes-own-folders'],
  valued: '--prefix|--cwd|--dir|-C --filter --workspace',
  manifest: 'package.json',
  trees: 'node_modules',
  subcommands: { ...SCRIPTS, [installs]: NODE_INSTALLS, 'run run-script': { subcommands: SCRIPTS } },
});

export const LANGUAGE_TOOLS: Rows = {
  go: { ...GO, refuses: refusedByGo },
  cargo: {
    traits: ['has-own-cache', 'makes-own-folders'],
    manifest: 'Cargo.toml',
    trees: 'target',
    subcommands: {
      ...STEPS,
      build: { traits: ['builds', 'delivers'], lookups: '--manifest-path', effects: partly() },
      'test check bench nextest': { ...TESTS, lookups: '--manifest-path', effects: partly() },
      install: { ...BUILDS, lookups: '--path', effects: partly() },
      doc: BUILDS,
    },
  },
  rustc: converter({
    traits: ['builds', 'delivers'],
    flags: '-Og -v|--verbose --test',
    valued:
      '-LlZ -A|--allow -W|--warn -D|--deny -F|--forbid -C|--codegen --cap-lints --edition --target --crate-type ' +
      '--crate-name --cfg --check-cfg --extern --emit --out-dir',
    open: '--emit --out-dir',
  }),
  'npm pnpm': nodePackages('install i ci'),
  // The empty name stands for no sub-command.
  yarn: nodePackages('install '),
  npx: { traits: ['runs-command', 'fetches', 'has-own-cache', 'makes-own-folders'] },
  R: {
    traits: ['is-common-word'],
    valued: '-e',
    subcommands: { CMD: { subcommands: { 'build INSTALL': BUILDS, check: TESTS, BATCH: {} } } },
  },
};
