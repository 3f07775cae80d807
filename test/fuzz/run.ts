// npm run fuzz -- COUNT SEED
import { cases } from '../support/corpus.js';
import { fuzz } from './stages.js';

const [count = 100_000, seed = 1] = process.argv.slice(2).map(Number);
const projects = cases.map(({ files }) => files).filter(({ Makefile }) => Makefile);
for (const { stage, inputs, slowest, crashes } of fuzz(count, seed, projects)) {
  console.log(`${stage}: ${inputs} inputs, ${crashes.size} kinds of crash, slowest ${slowest} ms`);
  for (const [error, input] of crashes) console.log(`${error}\n${JSON.stringify(input)}\n`);
  if (crashes.size > 0) process.exitCode = 1;
}
