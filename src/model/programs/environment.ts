// The settings that programs take from their environment.
import type { Command } from '../../recipe/command.js';

const PYTHON = 'PYTHONPATH';
const KUBERNETES = 'KUBECONFIG';
const COMPOSE = 'COMPOSE_FILE COMPOSE_PROJECT_NAME';
const GO_BUILD = 'GOOS GOARCH CGO_ENABLED CGO_CFLAGS CGO_LDFLAGS';
const PKG_CONFIG = 'PKG_CONFIG_PATH PKG_CONFIG_LIBDIR PKG_CONFIG_SYSROOT_DIR';

/** By program, or by program and sub-command. Only the settings that change what the run gives. */
const SETTINGS: ReadonlyMap<string, string> = new Map(
  Object.entries({
    'go list': 'GOPATH GOWORK',
    'go build': GO_BUILD,
    gox: 'CGO_ENABLED',
    'go install': 'GOBIN',
    'cargo build': 'RUSTFLAGS CARGO_TARGET_DIR',
    'cargo metadata': 'CARGO_TARGET_DIR',
    docker: 'DOCKER_HOST DOCKER_CONTEXT',
    'docker compose': COMPOSE,
    'docker-compose': COMPOSE,
    kubectl: KUBERNETES,
    aws: 'AWS_PROFILE AWS_DEFAULT_REGION',
    terraform: 'TF_WORKSPACE TF_DATA_DIR',
    psql: 'PGHOST PGPORT PGUSER PGPASSWORD PGDATABASE',
    'pkg-config': PKG_CONFIG,
    pkgconf: PKG_CONFIG,
    python: PYTHON,
    python3: PYTHON,
    pytest: PYTHON,
    kpsewhich: 'TEXINPUTS',
    pdflatex: 'TEXINPUTS',
    latexmk: 'TEXINPUTS',
    date: 'TZ',
  }),
);

/** The variables that the command looks for in its environment. */
export function settingsReadBy({ name, words }: Command): string[] {
  const [, first = '', ...rest] = words.map(({ value }) => value);
  if (name === 'go' && first === 'env') return rest;
  // A one-liner seldom imports the project's own modules.
  if (name.startsWith('python') && first !== '-m' && first.startsWith('-')) return [];
  return [name, `${name} ${first}`].flatMap((key) => SETTINGS.get(key)?.split(' ') ?? []);
}
