// The lint step of action.yml: prints the report with its annotations, and writes the job summary.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

/** GitHub refuses a summary above 1 MiB, and an escaped character takes up to five bytes. */
const MAX_SUMMARY_CHARACTERS = 200_000;
/** Deep enough for `src/github.com/OWNER/NAME`. */
const CHECKOUT_DEPTH = 4;

const input = (name) => (process.env[`MKLINT_${name.toUpperCase().replace('-', '_')}`] ?? '').trim();

function checkoutsIn(directory, depth) {
  if (fs.existsSync(path.join(directory, '.git'))) return [directory];
  if (depth === 0) return [];
  try {
    const folders = fs.readdirSync(directory, { withFileTypes: true }).filter((entry) => entry.isDirectory());
    return folders.flatMap(({ name }) => checkoutsIn(path.join(directory, name), depth - 1));
  } catch {
    return [];
  }
}

const start = path.resolve(input('working-directory'));
if (!fs.statSync(start, { throwIfNoEntry: false })?.isDirectory()) {
  console.error(`mklint: the working-directory ${JSON.stringify(input('working-directory'))} is not a directory`);
  process.exit(2);
}

// Annotations, baselines and `new-since` go by the repository's root, so mklint runs in the checkout that is meant.
const given = input('paths').split(/\s+/).filter(Boolean);
const isEverything = given.every((each) => path.resolve(start, each) === start);
const holdsAll = (checkout) =>
  given.every((each) => (path.resolve(start, each) + path.sep).startsWith(checkout + path.sep));
const checkouts = input('working-directory') ? [] : checkoutsIn(start, CHECKOUT_DEPTH);
const meant = checkouts.filter((checkout) => isEverything || holdsAll(checkout));
const cwd = meant.length === 1 ? meant[0] : start;
const fromCwd = (name) => (cwd === start ? name : path.relative(cwd, path.resolve(start, name)) || '.');
if (cwd !== start) console.log(`mklint: linting the checkout in ${JSON.stringify(path.relative(start, cwd))}`);
if (meant.length > 1)
  console.log(
    'mklint: there are several checkouts; name one in `working-directory`, or annotations will miss their files',
  );

const options = ['select', 'ignore', 'fail-on', 'config', 'baseline', 'new-since']
  .filter((name) => input(name) !== '')
  .map((name) => `--${name}=${name === 'config' || name === 'baseline' ? fromCwd(input(name)) : input(name)}`);
const paths = isEverything ? [] : given.map(fromCwd);
const mklint = fileURLToPath(new URL('../bin/mklint.js', import.meta.url));
const { status, stdout, stderr } = spawnSync(process.execPath, [mklint, ...options, '--', ...paths], {
  cwd,
  env: { ...process.env, GITHUB_ACTIONS: 'true', NO_COLOR: '1' },
  encoding: 'utf8',
  maxBuffer: 1 << 30,
});
process.stdout.write(stdout);
process.stderr.write(stderr);
process.exitCode = status ?? 2;

const report = stdout
  .split('\n')
  .filter((line) => !line.startsWith('::'))
  .join('\n')
  .trim();
// The verdict is not escaped, so it is the line of totals, which holds no text from a makefile.
const totals = report.split('\n').findLast((line) => /^[\w ,]+ in [\d,]+ files?; [\w ,-]+$/.test(line));
const verdict = status !== 0 && status !== 1 ? 'mklint could not run.' : (totals ?? 'No findings.');
const details = `${stderr}${report}`;
const shown =
  details.length > MAX_SUMMARY_CHARACTERS
    ? `${details.slice(0, MAX_SUMMARY_CHARACTERS)}\n… the log has the rest`
    : details;
const escaped = shown.replace(/[<>&]/g, (character) => `&#${character.charCodeAt(0)};`);
if (process.env.GITHUB_STEP_SUMMARY) {
  fs.appendFileSync(
    process.env.GITHUB_STEP_SUMMARY,
    `## mklint\n\n${verdict}\n${escaped && `\n<pre>${escaped}</pre>\n`}`,
  );
}
