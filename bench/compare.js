// npm run compare -- record|diff: shows what a change does to the findings on real projects. See docs/accuracy.md.
import { execFile } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { InvalidArgumentError, program } from 'commander';
import { MKLINT } from './measure.js';

const SEVERITIES = ['info', 'warning', 'error'];
// On a busy machine, processor time says more than the clock does.
const CPU_REPORTER = 'data:text/javascript,process.on("exit",()=>console.error("cpu",process.cpuUsage().user))';

function lint(cwd, { mklint, select, timeout }) {
  const args = ['--import', CPU_REPORTER, resolve(mklint), '--format', 'json', ...(select ? ['--select', select] : [])];
  const options = { cwd, env: { PATH: process.env.PATH }, timeout: timeout * 1000, maxBuffer: 1 << 28 };
  const start = performance.now();
  return new Promise((done) => {
    execFile(process.execPath, args, options, (error, stdout, stderr) => {
      const seconds = Math.round(performance.now() - start) / 1000;
      const cpuSeconds = Math.round(Number(/^cpu (\d+)/m.exec(stderr)?.[1]) / 1000) / 1000;
      try {
        const { findings, files } = JSON.parse(stdout);
        done({ seconds, cpuSeconds, findings, files });
      } catch {
        const complaint = stderr.replace(/^cpu \d+$/gm, '').trim();
        done({ seconds, failure: error?.killed ? `no answer in ${timeout} s` : complaint || 'no report' });
      }
    });
  });
}

/** Stores each finding's line with it, so that a diff needs no projects. */
function addSourceLines(root, findings) {
  const lines = new Map();
  for (const finding of findings) {
    const path = resolve(root, finding.file);
    if (!lines.has(path)) lines.set(path, existsSync(path) ? readFileSync(path, 'utf8').split(/\r?\n/) : []);
    finding.source = lines.get(path)[finding.line - 1] ?? '';
  }
}

async function record(folder, out, options) {
  const present = readdirSync(folder, { withFileTypes: true }).filter((entry) => !entry.isFile());
  const names = present.map(({ name }) => name).filter((name) => !name.startsWith('.'));
  const waiting = options.only ? (readFileSync(options.only, 'utf8').match(/\S+/g) ?? []) : names;
  const missing = waiting.filter((name) => !names.includes(name));
  if (missing.length > 0) throw new Error(`${folder} has no project ${missing.join(', ')}`);
  const count = waiting.length;
  const start = performance.now();
  mkdirSync(out, { recursive: true });
  async function work() {
    for (let project; (project = waiting.shift());) {
      const result = await lint(join(folder, project), options);
      if (result.failure) console.error(`${project}: ${result.failure}`);
      else addSourceLines(join(folder, project), result.findings);
      writeFileSync(join(out, `${project}.json`), JSON.stringify(result));
    }
  }
  await Promise.all(Array.from({ length: options.jobs }, work));
  console.log(`${count} projects recorded in ${Math.round((performance.now() - start) / 1000)} s`);
}

/** The gravest finding of each rule on each line. */
function byPlace(findings, rules) {
  return new Map(
    findings
      .filter(({ rule }) => !rules || rules.includes(rule))
      .sort((a, b) => SEVERITIES.indexOf(a.severity) - SEVERITIES.indexOf(b.severity))
      .map((finding) => [`${finding.file}:${finding.line} ${finding.rule}`, finding]),
  );
}

function* changesBetween(before, after, { rule, info }) {
  const [old, fresh] = [before, after].map(({ findings }) => byPlace(findings, rule));
  for (const place of new Set([...old.keys(), ...fresh.keys()])) {
    const [was, is] = [old.get(place), fresh.get(place)];
    const severities = [was, is].flatMap((finding) => finding?.severity ?? []);
    if (was?.severity === is?.severity || (!info && severities.every((severity) => severity === 'info'))) continue;
    yield { ...(is ?? was), kind: !was ? 'came' : !is ? 'went' : 'changed', severity: severities.join(' -> ') };
  }
}

function diff(beforeFolder, afterFolder, options) {
  const recordedAfter = readdirSync(afterFolder);
  const shared = readdirSync(beforeFolder).filter((name) => name.endsWith('.json') && recordedAfter.includes(name));
  const counts = {};
  let compared = 0;
  for (const name of shared) {
    const project = name.slice(0, -'.json'.length);
    const [before, after] = [beforeFolder, afterFolder].map((it) => JSON.parse(readFileSync(join(it, name), 'utf8')));
    if (before.failure) console.log(`FAILED before ${project}: ${before.failure}`);
    if (after.failure) console.log(`FAILED after ${project}: ${after.failure}`);
    if (before.failure || after.failure) continue;
    compared++;
    for (const { kind, file, line, severity, message, rule, source, help } of changesBetween(before, after, options)) {
      console.log(`${kind} ${project}/${file}:${line}: ${severity}: ${message} [${rule}]\n  | ${source}`);
      if (help) console.log(`  help: ${help}`);
      (counts[rule] ??= { came: 0, went: 0, changed: 0 })[kind]++;
    }
  }
  const rows = Object.entries(counts).sort(([a], [b]) => a.localeCompare(b));
  if (rows.length > 0) console.table(Object.fromEntries(rows));
  console.log(`${compared} projects compared, ${shared.length - compared} failed, ${rows.length} rules differ`);
}

function positiveInteger(text) {
  if (!/^[1-9]\d*$/.test(text)) throw new InvalidArgumentError('It must be a whole number above 0.');
  return Number(text);
}

program
  .command('record <folder> <out>')
  .description('lint each project under the folder, and store one JSON file for each')
  .option('--mklint <path>', 'the build to run', MKLINT)
  .option('--only <file>', 'a file with the names of the projects to lint')
  .option('--select <rules>', 'run only these rules')
  .option('--jobs <n>', 'projects to lint at once', positiveInteger, 1)
  .option('--timeout <seconds>', 'the longest that one project may take', positiveInteger, 300)
  .action(record);
program
  .command('diff <before> <after>')
  .description('print the findings that came, went or changed severity, in the projects that both records have')
  .option('--rule <rules>', 'compare only these rules (comma-separated)', (list) => list.split(','))
  .option('--info', 'compare info findings too')
  .action(diff);
await program.parseAsync().catch((error) => program.error(`error: ${error.message}`));
