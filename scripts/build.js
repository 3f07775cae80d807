// Bundles the command line into dist/, and makes its code caches.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { bundleCommandLine, PROGRAMS } from './bundle.js';

// V8 would take a stale cache for a bundle of the same length.
for (const name in PROGRAMS) fs.rmSync(`dist/${name}.cache`, { force: true });
export const bundles = await bundleCommandLine();

const escaped = (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;

for (const name in PROGRAMS) {
  // esbuild leaves regular expressions as written. Pure ASCII is read faster, and takes half the memory.
  const bundle = `dist/${name}.cjs`;
  fs.writeFileSync(bundle, fs.readFileSync(bundle, 'utf8').replace(/[\u0080-\uffff]/g, escaped));

  const { status, stderr } = spawnSync(process.execPath, ['../code-cache.js', name], {
    cwd: 'scripts/warm-up',
    encoding: 'utf8',
  });
  if (status !== 0) throw new Error(`the warm-up run failed:\n${stderr}`);
}
