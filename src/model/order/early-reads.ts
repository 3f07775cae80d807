// make expands a whole recipe before it runs the first line.
import { groupBy } from '../../common/group-by.js';
import { oncePer } from '../../common/once.js';
import type { FunctionUse } from '../../eval/facts.js';
import { hasHole } from '../../eval/hole.js';
import { encloses } from '../../eval/source.js';
import { wordsOf } from '../../eval/words.js';
import { matchesGlob } from '../../files/glob.js';
import { baseName, directoryOf, isWithin } from '../../files/paths.js';
import type { Command, Word } from '../../recipe/command.js';
import { expansionsIn } from '../../recipe/expansions.js';
import type { Job } from '../../recipe/job.js';
import { isDefinite } from '../files/writers.js';
import type { Model } from '../model.js';
import { isNamedLikeSource } from '../roles/paths.js';

export interface EarlyRead {
  readonly use: FunctionUse;
  /** The file or folder that an earlier command of the recipe writes; undefined for the tags that git fetches. */
  readonly path: string | undefined;
}

const SEPARATOR = /[;&\n]/;

const usesByTarget = oncePer(({ build }: Model) =>
  groupBy(
    build.database.facts.functionUses.filter(({ name }) => name === 'shell' || name === 'wildcard'),
    ({ occasion }) => occasion.target,
  ),
);

function looksAt({ build }: Model, { name, words, reads, traits }: Command, path: string): boolean {
  const values = words.slice(1).map(({ value }) => value);
  if (name === 'find') {
    const pattern = values.includes('-name') ? (values[values.indexOf('-name') + 1] ?? '') : '*';
    const root = build.canonical(values[0] ?? '.');
    return (root === '.' || isWithin(root, path)) && matchesGlob(pattern, baseName(path));
  }
  const takesFiles = !traits.has('describes-system') && !traits.has('prints') && !traits.has('handles-names');
  const paths = [...reads.map((use) => use.path), ...(takesFiles ? values.map((it) => build.canonical(it)) : [])];
  return paths.some((read) => matchesGlob(read, path) || (traits.has('lists-folders') && directoryOf(path) === read));
}

/** The commands that run before the shell comes to the function's result. */
function commandsBefore({ lines, rule }: Job, { span, occasion }: FunctionUse): Command[] {
  // Nothing runs before a lone command, so its expansions need not be traced.
  if (rule.recipe?.length === 1 && lines.length === 1 && !SEPARATOR.test(lines[0]?.source.text ?? '')) return [];
  for (const [index, line] of lines.entries()) {
    const call = expansionsIn(line).findLast((it) => encloses(it.span, span));
    if (!call) continue;
    const onLine = line.script?.commands.filter(({ end }) => SEPARATOR.test(line.text.slice(end, call.start))) ?? [];
    return [...lines.slice(0, index).flatMap(({ script }) => script?.commands ?? []), ...onLine];
  }
  // A line that comes out empty, as `$(eval …)` does, is none of the job's.
  const index = rule.recipe?.findIndex((line) => line === occasion.statement || encloses(line, span)) ?? -1;
  const earlier = new Set(rule.recipe?.slice(0, Math.max(0, index)));
  return lines.filter(({ written }) => earlier.has(written)).flatMap(({ script }) => script?.commands ?? []);
}

/** Whether the commands make the folder and put something in it. */
function fills({ build, programs }: Model, earlier: readonly Command[], folder: string): boolean {
  const isMade = earlier.some(({ makesDirectories }) => makesDirectories.some(({ path }) => path === folder));
  if (isMade) return earlier.some(({ isModelled, writes }) => !isModelled || !writes.every(isDefinite));
  const namesIt = (command: Command): boolean => programs.doubtsAbout(command, folder).some(({ isAimed }) => isAimed);
  return (
    !build.files.exists(build.absolute(folder)) &&
    earlier.some((it) => namesIt(it) || programs.treesOf(it).includes(folder))
  );
}

function writtenTooLate(model: Model, job: Job, use: FunctionUse): string | undefined {
  const { build, programs, variables } = model;
  const { name, args, result, span } = use;
  const earlier = commandsBefore(job, use);
  if (earlier.every((it) => it.isModelled && it.writes.length + it.makesDirectories.length === 0)) return undefined;
  const patterns = name === 'wildcard' ? wordsOf(args[0] ?? '').map((word) => build.canonical(word)) : [];
  const commands = name === 'shell' ? programs.read(args[0] ?? '').commands : [];
  const isSought = (path: string): boolean =>
    commands.some((command) => looksAt(model, command, path)) ||
    (patterns.some((pattern) => matchesGlob(pattern, path)) && !wordsOf(result).includes(path));
  const file = earlier.flatMap(({ writes }) => writes.filter(isDefinite)).find(({ path }) => isSought(path));
  if (file || (result !== '' && !hasHole(result))) return file?.path;
  const listed = commands.flatMap((it) => (it.traits.has('lists-folders') ? (it.words[1]?.value ?? []) : []));
  const folders = [...patterns.map(directoryOf), ...listed.map((path) => build.canonical(path))];
  const folder = folders.find((each) => !hasHole(each) && fills(model, earlier, each));
  // What an earlier run left behind is a fair thing to remove.
  return folder !== undefined && variables.useAt(span).command?.traits.has('removes') ? undefined : folder;
}

const runsGit = ({ name, words }: Command, ...steps: string[]): boolean =>
  name === 'git' && steps.includes(words[1]?.value ?? '');

/** A version from `git describe`, asked for directly or by one of the project's scripts, after a fetch. */
function missesFetchedTags({ build, programs }: Model, job: Job, use: FunctionUse): boolean {
  const fetches = (command: Command): boolean => command.directory === '.' && runsGit(command, 'fetch', 'pull');
  if (use.name !== 'shell' || !job.commands.some(fetches) || !commandsBefore(job, use).some(fetches)) return false;
  const asksGit = ({ value }: Word): boolean => {
    const text = (isNamedLikeSource(value) && build.files.text(build.absolute(value))) || '';
    return /\bgit\b/.test(text) && /\bdescribe\b/.test(text);
  };
  return programs.read(use.args[0] ?? '').commands.some((it) => runsGit(it, 'describe') || it.words.some(asksGit));
}

export function earlyReadsIn(model: Model, job: Job): EarlyRead[] {
  return (usesByTarget(model).get(job.target.name) ?? []).flatMap((use) => {
    const path = writtenTooLate(model, job, use);
    return path === undefined && !missesFetchedTags(model, job, use) ? [] : [{ use, path }];
  });
}
