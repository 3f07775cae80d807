// Containers, clusters and cloud resources.
import { programName } from '../../../recipe/command.js';
import type { ToolCall } from '../call.js';
import type { Row, Rows } from '../row.js';
import { argumentsOf, BUILDS, eitherDash, isLocalPath, partly, PUBLISHES, RUNS, TESTS, valuesAfter } from './kinds.js';
import { refusedByDocker } from './refusals.js';

const asImage = (name: string): string => name.replace(/:latest$/, '');

function imageSources(call: ToolCall): void {
  const [context, other] = call.operands;
  if (!context || other || context.value === '-' || /[:@]/.test(context.value)) return;
  if (context.value !== '.') call.note(call.reads, [context], 'lookup');
  // The others also look for the file in the context.
  const isPlain = programName(call.words[0]) === 'docker' || context.value === '.';
  call.note(call.reads, call.values('-f'), isPlain ? 'option' : 'search');
}

/** One value may list several files. */
function listedFiles(call: ToolCall): void {
  for (const word of call.values('-f'))
    for (const path of word.value.split(',')) call.noteAs(call.reads, word, path, 'option');
}

const BUILD_IMAGE: Row = {
  traits: ['builds'],
  flags: '-q|--quiet --no-cache --pull --rm --force-rm --squash --compress --load --push',
  valued:
    '-t|--tag -f|--file -o|--output -m|--memory --build-arg --build-context --target --platform --label --network ' +
    '--cache-from --cache-to --secret --ssh --progress --builder --add-host --shm-size --ulimit',
  outputs: '--iidfile',
  effects: partly(imageSources),
  leaves: (command) =>
    argumentsOf(command).includes('--push') ? [] : valuesAfter(command, '-t', '--tag').map(asImage),
};
const USES_IMAGE: Row = { uses: (command) => argumentsOf(command).slice(1).map(asImage) };
const COMPOSE: Row = {
  valued: '-p|--project-name --profile --project-directory --progress --ansi',
  lookups: '-f|--file --env-file',
  subcommands: {
    build: BUILDS,
    'run exec': RUNS,
    push: PUBLISHES,
    'logs rm': { flags: '-f' },
    'up down pull ps start stop restart kill config create': {},
  },
};
const CONTAINER_STEPS: Rows = {
  build: BUILD_IMAGE,
  'image buildx': { subcommands: { build: BUILD_IMAGE, bake: BUILDS } },
  run: { ...RUNS, ...USES_IMAGE },
  exec: RUNS,
  push: { ...PUBLISHES, ...USES_IMAGE },
  tag: USES_IMAGE,
  save: { ...USES_IMAGE, outputs: '-o|--output', effects: partly() },
  load: { inputs: '-i|--input', effects: partly() },
  pull: {},
  compose: COMPOSE,
};

const MANIFESTS: Row = { valued: '-f|--filename -l -o', lookups: '-k|--kustomize', effects: partly(listedFiles) };
const CHART: Row = {
  flags: '-i|--install --wait --atomic --debug --dry-run --create-namespace --force --strict',
  valued: '-f|--values -d|--destination -s|--show-only --set --set-string --version --timeout --output-dir --repo',
  effects: partly((call) => {
    listedFiles(call);
    call.note(call.reads, call.operands.filter(isLocalPath), 'lookup');
  }),
};
const PLAN: Row = { valued: eitherDash('var target'), lookups: eitherDash('var-file'), effects: partly() };

export const CONTAINER_TOOLS: Rows = {
  'docker podman': {
    refuses: refusedByDocker,
    traits: ['runs-elsewhere', 'acts', 'has-own-cache', 'makes-own-folders'],
    valued: '-H|--host --context --config --log-level --name',
    subcommands: CONTAINER_STEPS,
  },
  'docker-compose podman-compose': { ...COMPOSE, traits: ['runs-elsewhere', 'acts'] },
  'nerdctl buildah': { traits: ['runs-elsewhere', 'acts'], subcommands: CONTAINER_STEPS },
  kubectl: {
    traits: ['runs-elsewhere', 'acts', 'parses-input'],
    valued: '-n|--namespace --context --kubeconfig',
    // `create` fails in the ordinary course, when the thing is there already.
    subcommands: { apply: { ...MANIFESTS, ...PUBLISHES }, 'create replace delete diff': MANIFESTS, run: {} },
  },
  helm: {
    traits: ['runs-elsewhere', 'acts'],
    valued: '-n|--namespace --kube-context --kubeconfig',
    subcommands: {
      'install upgrade': { ...CHART, ...PUBLISHES },
      lint: { ...CHART, traits: ['lints'] },
      'template package': { ...CHART, ...BUILDS },
      push: PUBLISHES,
      pull: {},
    },
  },
  'terraform tofu': {
    traits: ['acts'],
    hasWordOptions: true,
    lookups: '-chdir',
    movesBy: '-chdir',
    subcommands: {
      init: { trees: '.terraform' },
      plan: { ...PLAN, outputs: eitherDash('out') },
      apply: { ...PLAN, ...PUBLISHES },
      destroy: PLAN,
      'validate test': TESTS,
      'fmt output': {},
    },
  },
};
