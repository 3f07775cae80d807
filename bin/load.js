// Loads the bundle with the V8 code cache made at build time. V8 ignores a cache from another version of Node.
'use strict';
const fs = require('node:fs');
const path = require('node:path');
const { Script } = require('node:vm');

const bundle = path.join(__dirname, '../dist/cli.cjs');
const cache = path.join(__dirname, '../dist/cli.cache');

function readIfPresent(file) {
  try {
    return fs.readFileSync(file);
  } catch {
    return undefined;
  }
}

/** `node:v8` would load all of Node's streams, which takes longer than most makefiles do to read. Node 20 has a short cut. */
function flagSetter() {
  try {
    process.noDeprecation = true;
    return process.binding('v8');
  } catch {
    return require('node:v8');
  }
}

/** Later versions of V8 name these flags otherwise. A code cache is taken only under the flags that it was made with. */
function tuneForShortRuns() {
  if (!process.versions.v8.startsWith('11.3.')) return;
  const flags = [
    // Most runs end before thoroughly optimised code repays its making.
    '--interrupt-budget=200000',
    '--max-inlined-bytecode-size=100',
    '--max-inlined-bytecode-size-cumulative=100',
    '--interrupt-budget-factor-for-feedback-allocation=16',
    '--regexp-tier-up-ticks=200',
    '--no-regexp-peephole-optimization',
    '--no-incremental-marking',
  ];
  flagSetter().setFlagsFromString(flags.join(' '));
}

function load() {
  tuneForShortRuns();
  const source = readIfPresent(bundle);
  if (!source) {
    console.error('mklint: dist/cli.cjs is missing; run `npm run build` in the package');
    process.exit(2);
  }
  const script = new Script(source.toString('latin1'), { filename: bundle, cachedData: readIfPresent(cache) });
  const loaded = { exports: {} };
  script.runInThisContext()(loaded, require);
  return { exports: loaded.exports, script };
}

module.exports = { load, cache };
