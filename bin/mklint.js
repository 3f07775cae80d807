#!/usr/bin/env node
// Starts the bundle with the V8 code cache made at build time. V8 ignores a cache from another version of Node.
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

function load() {
  const bundle = path.join(__dirname, '../dist/cli.cjs');
  const cache = path.join(__dirname, '../dist/cli.cache');
  const source = readIfPresent(bundle);
  if (!source) {
    console.error('mklint: dist/cli.cjs is missing; run `npm run build` in the package');
    process.exit(2);
  }
  const script = new Script(source.toString('latin1'), { filename: bundle, cachedData: readIfPresent(cache) });
  const loaded = { exports: {} };
  script.runInThisContext()(loaded, require);
  return { main: loaded.exports.main, script, cache };
}

if (require.main === module) load().main(process.argv.slice(2));
module.exports = { load };
