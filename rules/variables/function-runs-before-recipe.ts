import type { FunctionUse } from '../../src/eval/facts.js';
import { hasHole } from '../../src/eval/hole.js';
import { encloses } from '../../src/eval/source.js';
import { wordsOf } from '../../src/eval/words.js';
import { matchesGlob } from '../../src/files/glob.js';
import { baseName, directoryOf, isWithin } from '../../src/files/paths.js';
import { groupBy } from '../../src/common/group-by.js';
import type { Rule } from '../../src/lint/rule.js';
import type { Build } from '../../src/model/build.js';
import type { Command } from '../../src/recipe/command.js';
import { expansionsIn } from '../../src/recipe/expansions.js';
import type { Job } from '../../src/recipe/job.js';
import { isDefinite } from '../../src/model/files/writers.js';
import { textBefore } from '../../src/model/variables/surroundings.js';

type Reading = (path: string) => boolean;

function readingsOf(build: Build, { name, words, reads, isModelled }: Command): Reading[] {
  const values = words.slice(1).map(({ value }) => value);
  if (name === 'find') {
    const pattern = values.includes('-name') ? (values[values.indexOf('-name') + 1] ?? '') : '*';
    const root = build.canonical(values[0] ?? '.');
    return [(path) => (root === '.' || isWithin(root, path)) && matchesGlob(pattern, baseName(path))];
  }
  const looksAtOperands =
    (!isModelled && !/^git$|path$/.test(name)) || /^(?:ls|stat|du|wc|cat|test|\[|\w+sum)$/.test(name);
  const paths = [...reads.map(({ path }) => path), ...(looksAtOperands ? values.map((it) => build.canonical(it)) : [])];
  return paths.map((read) => (path) => matchesGlob(read, path) || (name === 'ls' && directoryOf(path) === read));
}

/** The commands that run before the shell comes to the function's result. */
function commandsBefore({ lines, rule }: Job, { span, occasion }: FunctionUse): Command[] {
  // Nothing runs before a lone command, so its expansions need not be traced.
  if (rule.recipe?.length === 1 && lines.length === 1 && !/[;&\n]/.test(lines[0]?.source.text ?? '')) return [];
  for (const [index, line] of lines.entries()) {
    const call = expansionsIn(line).findLast((it) => encloses(it.span, span));
    if (!call) continue;
    const onLine = line.script?.commands.filter(({ end }) => /[;&\n]/.test(line.text.slice(end, call.start))) ?? [];
    return [...lines.slice(0, index).flatMap(({ script }) => script?.commands ?? []), ...onLine];
  }
  // A line that comes out empty, as `$(eval …)` does, is none of the job's.
  const index = rule.recipe?.findIndex((line) => line === occasion.statement || encloses(line, span)) ?? -1;
  const earlier = new Set(rule.recipe?.slice(0, Math.max(0, index)));
  return lines.filter(({ written }) => earlier.has(written)).flatMap(({ script }) => script?.commands ?? []);
}

/** Whether the commands make the directory and put something in it. */
function fills(build: Build, earlier: readonly Command[], folder: string): boolean {
  const isMade = earlier.some(({ makesDirectories }) => makesDirectories.some(({ path }) => path === folder));
  if (isMade) return earlier.some(({ isModelled, writes }) => !isModelled || !writes.every(isDefinite));
  const isOutput = ({ words }: Command): boolean =>
    words.some(
      ({ value }, index) => value === folder && /^(?:-[doC]|--out[\w-]*)$/.test(words[index - 1]?.value ?? ''),
    );
  const packsPython = ({ words }: Command): boolean =>
    /(?:-m|poetry|uv|hatch|flit) build|sdist|bdist_wheel/.test(words.map(({ value }) => value).join(' '));
  return (
    !build.files.exists(build.absolute(folder)) &&
    earlier.some((it) => isOutput(it) || (folder === 'dist' && packsPython(it)))
  );
}

function writtenTooLate(build: Build, job: Job, use: FunctionUse): string | undefined {
  const {
    name,
    args: [text = ''],
    result,
    span,
  } = use;
  const [line] = job.lines;
  const earlier = commandsBefore(job, use);
  const mayLeaveFiles = (it: Command): boolean => !it.isModelled || it.writes.length + it.makesDirectories.length > 0;
  if (!line || !earlier.some(mayLeaveFiles)) return undefined;
  const patterns = name === 'wildcard' ? wordsOf(text).map((word) => build.canonical(word)) : [];
  const commands = name === 'shell' ? job.reread(line, text).commands : [];
  const readings: Reading[] = [
    ...patterns.map((pattern) => (path: string) => matchesGlob(pattern, path)),
    ...commands.flatMap((command) => readingsOf(build, command)),
  ];
  const written = earlier.flatMap(({ writes }) => writes.filter(isDefinite).map(({ path }) => path));
  const isSettled = (path: string): boolean => name === 'wildcard' && wordsOf(result).includes(path);
  const file = written.find((path) => !isSettled(path) && readings.some((reads) => reads(path)));
  // What an earlier run left behind is a fair thing to remove.
  if (file !== undefined || (result !== '' && !hasHole(result)) || /\b(?:rm|RM)\b[^;&]*$/.test(textBefore(span)))
    return file;
  const listed = commands.flatMap((it) => (/^(?:find|ls)$/.test(it.name) ? (it.words[1]?.value ?? []) : []));
  const folders = [...patterns.map(directoryOf), ...listed.map((path) => build.canonical(path))];
  return folders.find((folder) => !hasHole(folder) && fills(build, earlier, folder));
}

export default {
  id: 'function-runs-before-recipe',
  group: 'variables',
  severity: 'warning',
  summary: '`$(shell)` or `$(wildcard)` in a recipe reads what an earlier line writes',
  explanation: `make expands the whole recipe before it runs the first line. A \`$(shell)\` or \`$(wildcard)\` in a later
line therefore sees the files as they were before: missing on the first run, stale on the next.

Let the shell do the work, with \`$$(command)\` or a plain \`*\`, or make the file in a prerequisite.`,
  example: {
    wrong: '.PHONY: stamp\nstamp:\n\tdate > now.txt\n\techo $(shell cat now.txt)\n',
    right: '.PHONY: stamp\nstamp:\n\tdate > now.txt\n\techo $$(cat now.txt)\n',
  },
  looksAt: 'every-branch',
  check({ build, report }) {
    const uses = build.database.facts.functionUses.filter(
      ({ name, occasion }) => occasion.target !== undefined && (name === 'shell' || name === 'wildcard'),
    );
    const byTarget = groupBy(uses, ({ occasion }) => occasion.target);
    for (const job of build.jobs) {
      for (const use of byTarget.get(job.target.name) ?? []) {
        const path = writtenTooLate(build, job, use);
        if (path === undefined) continue;
        const message = `make expands \`$(${use.name})\` before the recipe starts, when \`${path}\` is not written yet`;
        const help =
          use.name === 'shell' ? 'let the shell run it: `$$(command)`' : 'give the pattern to the shell as it is';
        report({ at: use.span, message, help });
      }
    }
  },
} satisfies Rule;
