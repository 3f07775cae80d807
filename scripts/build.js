// Bundles the command line into dist/, and makes its code cache. `--quick` leaves the cache out.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { bundleCommandLine } from './bundle.js';

// V8 would take a stale cache for a bundle of the same length.
fs.rmSync('dist/cli.cache', { force: true });
export const bundles = await bundleCommandLine();

// esbuild leaves regular expressions as written. Pure ASCII is read faster, and takes half the memory.
const escaped = (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
fs.writeFileSync('dist/cli.cjs', fs.readFileSync('dist/cli.cjs', 'utf8').replace(/[\u0080-\uffff]/g, escaped));

if (!process.argv.includes('--quick')) {
  const options = { cwd: 'scripts/warm-up', encoding: 'utf8' };
  const { status, stderr } = spawnSync(process.execPath, ['../code-cache.js'], options);
  if (status !== 0) throw new Error(`the warm-up run failed:\n${stderr}`);
}
