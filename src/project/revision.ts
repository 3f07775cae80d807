// The findings that were there where the branch began, under today's file names.
import { disk } from '../files/disk.js';
import { overlay } from '../files/overlay.js';
import { baseName, directoryOf, extensionOf, isWithin, relative, resolve } from '../files/paths.js';
import { ProjectFiles } from '../files/project-files.js';
import { identify, type Known } from './baseline.js';
import { GitHistory } from './git-history.js';
import { InputError } from './input-error.js';
import { lintProject, type LintRequest } from './lint.js';
import { isMakefileName } from './makefile-names.js';
import { isConfig, PastTree } from './past-tree.js';
import { renamesBetween } from './renames.js';
import { repositoryOf } from './roots.js';
import { sourceLines } from './source-lines.js';

const isMakefile = (path: string): boolean => isMakefileName(baseName(path));

/** Today's config files, where the old tree needs them: the one that was named, and those of folders that moved. */
function configsFor(
  { cwd, config }: LintRequest,
  renames: ReadonlyMap<string, string>,
  past: PastTree,
): Map<string, Uint8Array> {
  const sources = new Map(config === undefined ? [] : [[resolve(cwd, config), resolve(cwd, config)]]);
  for (const old of past.removed.filter(isConfig)) {
    const [from, to] = [...renames].find(([path]) => isWithin(directoryOf(old), path)) ?? [];
    if (from && to) sources.set(old, resolve(directoryOf(to), relative(directoryOf(from), old)));
  }
  const present = [...sources].filter(([, today]) => disk.status(today)?.kind === 'file');
  return new Map(present.map(([path, today]) => [path, disk.read(today)]));
}

function knownIn(past: PastTree, workTree: string, request: LintRequest, root: string): Known[] {
  const named = request.paths.map((path) => resolve(request.cwd, path));
  const [then, today] = [new ProjectFiles(past.system, [workTree]), new ProjectFiles(disk, [workTree])];
  const renamed = (removed: readonly string[], added: readonly string[]): Map<string, string> =>
    renamesBetween(
      { paths: removed, text: (path) => then.text(path) },
      { paths: added, text: (path) => today.text(path) },
    );

  // The makefiles that are linted today have to be linted under their old names.
  const arrivals = past.added.filter((path) => isMakefile(path) || named.includes(path));
  const oddEndings = new Set(arrivals.filter((path) => !isMakefile(path)).map(extensionOf));
  const renames = renamed(
    past.removed.filter((path) => isMakefile(path) || oddEndings.has(extensionOf(path))),
    arrivals,
  );
  const oldNames = [...renames].filter(([, to]) => named.some((path) => isWithin(path, to))).map(([from]) => from);
  const system = overlay(configsFor(request, renames, past), past.system);
  const readable = new ProjectFiles(system, [workTree, ...named]);
  const paths = [...named, ...oldNames].filter(
    (path) => system.status(path)?.kind === 'directory' || readable.text(path) !== undefined,
  );
  const oldName = (path: string): string => [...renames].find(([, to]) => to === path)?.[0] ?? path;
  const makefiles = request.entry?.makefiles.map(oldName).filter((path) => paths.includes(path)) ?? [];
  const entry = request.entry && makefiles.length > 0 ? { ...request.entry, makefiles } : undefined;
  const { findings, project } = lintProject({ ...request, system, paths, entry, forceExclude: false });

  // An included file may have any name, so it is looked for only if it had findings.
  const flawed = new Set(findings.map(({ file }) => file));
  const taken = new Set(renames.values());
  const included = renamed(
    past.removed.filter((path) => flawed.has(path) && !renames.has(path)),
    past.added.filter((path) => !taken.has(path)),
  );
  const linesOf = sourceLines(project);
  return findings.map((finding) => ({
    ...identify(finding, root, linesOf),
    file: relative(root, renames.get(finding.file) ?? included.get(finding.file) ?? finding.file),
  }));
}

export function knownAt(revision: string, request: LintRequest, root: string): Known[] {
  const workTree = repositoryOf(disk, request.cwd, request.paths);
  if (workTree === undefined) throw new InputError('--new-since needs a git work tree, and this directory is in none');
  const history = new GitHistory(workTree);
  const base = history.baseOf(revision);
  const past = new PastTree(history, workTree, base);
  let known: Known[] = [];
  try {
    known = knownIn(past, workTree, request, root);
  } catch (error) {
    if (past.lacking === undefined) throw error;
  }
  if (past.lacking !== undefined) throw history.notFetched(`\`${past.lacking}\``, base);
  return known;
}
