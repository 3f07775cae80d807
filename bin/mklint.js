#!/usr/bin/env node
// Starts a bundle with the V8 code cache made at build time. V8 ignores a cache from another version of Node.
// One CommonJS file (see package.json beside it), because Node starts that fastest.
'use strict';
const fs = require('node:fs');
const path = require('node:path');
const { Script } = require('node:vm');

function readIfPresent(file) {
  try {
    return fs.readFileSync(file);
  } catch {
    return undefined;
  }
}

/** `node:v8` would load all of Node's streams. Node 20 has an older way in, unless its permission model is on. */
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
    '--no-baseline-batch-compilation',
    '--regexp-tier-up-ticks=200',
    '--no-regexp-peephole-optimization',
    '--no-incremental-marking',
  ];
  flagSetter().setFlagsFromString(flags.join(' '));
}

/** `cli` has every command. `lint` has only the main one, and starts faster. */
function load(name) {
  tuneForShortRuns();
  const bundle = path.join(__dirname, `../dist/${name}.cjs`);
  const cache = path.join(__dirname, `../dist/${name}.cache`);
  const source = readIfPresent(bundle);
  if (!source) {
    console.error(`mklint: dist/${name}.cjs is missing; run \`npm run build\` in the package`);
    process.exit(2);
  }
  const script = new Script(source.toString('latin1'), { filename: bundle, cachedData: readIfPresent(cache) });
  const loaded = { exports: {} };
  script.runInThisContext()(loaded, require);
  return { main: loaded.exports.main, script, cache };
}

async function start(args) {
  const mayBeSubCommand = /^[a-z][a-z-]*$/.test(args[0] ?? '');
  await load(mayBeSubCommand ? 'cli' : 'lint').main(args);
  // With nothing pending, leave without waiting for V8 to finish compiling and to take its heap apart.
  if (process.getActiveResourcesInfo().length === 0) process.exit();
}

if (require.main === module) start(process.argv.slice(2));
module.exports = { load };
