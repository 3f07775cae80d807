// npm run recall -- FOLDER [SEED] [PER-KIND]: plants mistakes in the projects under FOLDER, in memory. See docs/accuracy.md.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { MKLINT } from './measure.js';
import { MISTAKES } from './mistakes.js';

const [folder = '.', seed = '1', perRule = '3'] = process.argv.slice(2);

function lint(project, args, input) {
  const options = { cwd: join(folder, project), input, encoding: 'utf8', maxBuffer: 1 << 28 };
  return JSON.parse(spawnSync(process.execPath, [MKLINT, '--format', 'json', ...args], options).stdout);
}

function shuffled(items, keyOf) {
  const rank = (item) =>
    createHash('sha1')
      .update(`${seed} ${keyOf(item)}`)
      .digest('hex');
  return items
    .map((item) => [rank(item), item])
    .sort(([a], [b]) => (a < b ? -1 : 1))
    .map(([, item]) => item);
}

/** The errors and warnings with this text in the file. */
function alarms({ project, path }, text) {
  return lint(project, ['--stdin-filename', path, '-'], text).findings.filter(({ severity }) => severity !== 'info');
}

function firstDifference(before, after) {
  const lines = before.split('\n');
  const changed = after.split('\n');
  const index = changed.findIndex((line, at) => line !== lines[at]);
  return `${index + 1}: ${changed[index]?.trim().slice(0, 100)}`;
}

const projects = readdirSync(folder, { withFileTypes: true }).filter((entry) => entry.isDirectory());
const files = projects.flatMap(({ name: project }) =>
  lint(project, ['--select', 'syntax-error'])
    .files.filter(({ status }) => status === 'analysed')
    .map(({ path }) => ({
      project,
      path,
      text: readFileSync(join(folder, project, path), 'utf8').replaceAll('\r', ''),
    })),
);

const tally = { planted: 0, found: 0, byTheRule: 0, rules: new Set() };
for (const { rule, plantings } of MISTAKES) {
  const places = files.flatMap((file) => plantings(file.text).map((text) => ({ file, text })));
  // Each project has the same chance, however many makefiles it holds.
  const byProject = new Map(shuffled(places, ({ text }) => text).map((place) => [place.file.project, place]));
  for (const { file, text } of shuffled([...byProject.values()], ({ file }) => rule + file.project).slice(
    0,
    Number(perRule),
  )) {
    const before = (file.alarms ??= alarms(file, file.text));
    const sameAs = (finding) => (other) => other.rule === finding.rule && other.message === finding.message;
    const fresh = alarms(file, text).filter(
      (it, _, after) => after.filter(sameAs(it)).length > before.filter(sameAs(it)).length,
    );
    const rules = [...new Set(fresh.map((finding) => finding.rule))];
    tally.planted++;
    tally.rules.add(rule);
    if (rules.length > 0) tally.found++;
    if (rules.includes(rule)) tally.byTheRule++;
    const outcome = rules.length === 0 ? 'MISSED' : rules.join() === rule ? 'found' : `found by ${rules.join(', ')}`;
    console.log(`${rule}\t${outcome}\t${file.project}/${file.path}:${firstDifference(file.text, text)}`);
  }
}
console.log(
  `\n${tally.found} of ${tally.planted} found, ${tally.byTheRule} by the rule meant, across ${tally.rules.size} rules`,
);
