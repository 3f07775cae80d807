// V8 caches only the functions that it has compiled, so a typical project is linted first.
import fs from 'node:fs';
import { load } from '../bin/mklint.js';

const { main, script, cache } = load();
for (const format of ['pretty', 'json']) await main(['--format', format, '--fail-on', 'never']);
fs.writeFileSync(cache, script.createCachedData());
