// Which baseline holds for a file: that of the command line, or else that of its config.
import { groupBy } from '../common/group-by.js';
import type { FileSystem } from '../files/file-system.js';
import { directoryOf, resolve } from '../files/paths.js';
import type { ProjectFiles } from '../files/project-files.js';
import type { FileOutcome, Finding } from '../lint/finding.js';
import { lacking, parseBaseline } from './baseline.js';
import { readJson } from './json-file.js';
import { workTreeOf } from './roots.js';
import type { Settings } from './settings.js';
import { sourceLines } from './source-lines.js';

export interface BaselineChoice {
  readonly cwd: string;
  /** In place of those that the configs name; `false` for none. */
  readonly baseline?: string | false;
}

/** What a baseline's paths are relative to. `from` is where it was named. */
export function baselineRoot(system: FileSystem, from: string, file: string): string {
  return workTreeOf(system, from) ?? directoryOf(resolve(from, file));
}

/** The findings that a baseline knows; undefined when none applies. */
export function baselined(
  findings: readonly Finding[],
  files: readonly FileOutcome[],
  project: ProjectFiles,
  settings: Settings,
  { cwd, baseline }: BaselineChoice,
): Set<Finding> | undefined {
  if (baseline === false) return undefined;
  const path = baseline && resolve(cwd, baseline);
  const given = path ? { path, from: cwd, home: directoryOf(path) } : undefined;
  const sourceFor = (file: string): typeof given => {
    const config = given ? undefined : settings.configFor(file);
    // A config may be a stranger's, so what it names must lie in the project or in its own folder.
    return config?.baseline ? { path: config.baseline, from: config.directory, home: config.directory } : given;
  };
  const sources = new Map(
    [given, ...files.map((each) => sourceFor(each.path))].flatMap((each) => (each ? [[each.path, each] as const] : [])),
  );
  if (sources.size === 0) return undefined;
  const byBaseline = groupBy(findings, ({ file }) => sourceFor(file)?.path);
  const linesOf = sourceLines(project);
  const hidden = [...sources.values()].flatMap(({ path: file, from, home }) => {
    const known = parseBaseline(readJson(project, cwd, file, home));
    const own = byBaseline.get(file) ?? [];
    const left = new Set(lacking(known, own, baselineRoot(project.system, from, file), linesOf));
    return own.filter((finding) => !left.has(finding));
  });
  return new Set(hidden);
}
