// The whole of a lint run, for the command line, the library and the language server alike.
import type { FileSystem } from '../files/file-system.js';
import { isWithin, resolve } from '../files/paths.js';
import { ProjectFiles } from '../files/project-files.js';
import type { FileOutcome, Finding, Severity, Withheld } from '../lint/finding.js';
import type { Rule } from '../lint/rule.js';
import { suppressionsOf, type Suppressions } from '../lint/suppress.js';
import type { Build } from '../model/build.js';
import { analyse } from './analyse.js';
import type { Analysis, AnalysisRequest, Start } from './analysis.js';
import { discover } from './discover.js';
import { noticesOf, type Notice } from './notices.js';
import { projectRoots, widerRoots } from './roots.js';
import { Settings, type Choices } from './settings.js';

export interface LintRequest extends Choices, Start, Pick<AnalysisRequest, 'onProgress' | 'onBuild' | 'showWithheld'> {
  readonly system: FileSystem;
  /** Files and directories, absolute or relative to `cwd`. */
  readonly paths: readonly string[];
  /** Every rule; the config and the selection choose among them. */
  readonly rules: readonly Rule[];
  readonly allowShell?: boolean;
  /** Leave out the named paths that a search would. */
  readonly forceExclude?: boolean;
}

/** Paths are absolute. */
export interface LintRun {
  readonly project: ProjectFiles;
  readonly findings: readonly Finding[];
  readonly withheld: readonly Withheld[];
  readonly files: readonly FileOutcome[];
  readonly notices: readonly Notice[];
}

/** Makefiles whose configs set different variables are analysed apart. */
function analyseAll(request: LintRequest, project: ProjectFiles, settings: Settings, all: readonly string[]): Analysis {
  const groups = new Map<string, [string, ...string[]]>();
  for (const path of all) {
    const key = JSON.stringify([...settings.variablesFor(path)]);
    if (!groups.get(key)?.push(path)) groups.set(key, [path]);
  }
  const analyses = [...groups.values()].map((makefiles) =>
    analyse({
      ...request,
      files: project,
      makefiles,
      rules: request.rules.filter((rule) => makefiles.some((path) => settings.mayRun(rule, path))),
      variables: settings.variablesFor(makefiles[0]),
      allowsForPasting: true,
      allowShell: request.allowShell ?? false,
      optionsFor: (rule, file) => settings.optionsFor(rule, file),
    }),
  );
  const distinct = <T>(items: T[], key: (item: T) => string): T[] =>
    analyses.length > 1 ? [...new Map(items.map((item) => [key(item), item])).values()] : items;
  return {
    findings: distinct(
      analyses.flatMap(({ findings }) => findings),
      (finding) => JSON.stringify(finding),
    ),
    withheld: analyses.flatMap(({ withheld }) => withheld),
    files: distinct(
      analyses.flatMap(({ files }) => files),
      ({ path }) => path,
    ),
    unreadIncludes: analyses.flatMap(({ unreadIncludes }) => unreadIncludes),
    pasted: analyses.flatMap(({ pasted }) => pasted),
    bounds: analyses.flatMap(({ bounds }) => bounds),
    internalErrors: analyses.flatMap(({ internalErrors }) => internalErrors),
  };
}

/** Throws an `InputError` for a bad path, rule name or config file. */
export function lintProject(request: LintRequest): LintRun {
  const { system, cwd, entry } = request;
  const paths = request.paths.map((path) => resolve(cwd, path));
  return lintWithin(projectRoots(system, cwd, entry ? [entry.directory, ...paths] : paths), { ...request, paths });
}

/** Starts again when an include widens the project. The request's paths are absolute. */
function lintWithin(roots: readonly string[], request: LintRequest): LintRun {
  const { system, cwd, rules, paths, includeDirectories = [] } = request;
  const project = new ProjectFiles(system, [...roots, ...includeDirectories]);
  const settings = new Settings(project, request);
  const isExcluded = (path: string, isDirectory: boolean): boolean => settings.isExcluded(path, isDirectory);
  const search = { files: project, cwd, isExcluded };
  const { makefiles, outcomes, notices: searchNotices } = discover(paths, search, request.forceExclude);
  const builds: Build[] = [];
  const onBuild = request.onBuild && ((build: Build): void => void builds.push(build));
  const analysis = analyseAll({ ...request, onBuild }, project, settings, makefiles);
  const wider = widerRoots(project, analysis.unreadIncludes);
  if (wider.length > 0) return lintWithin([...roots, ...wider], request);
  for (const build of builds) request.onBuild?.(build);

  const named = new Set(makefiles);
  const isWanted = (path: string): boolean =>
    named.has(path) || (roots.some((root) => isWithin(root, path)) && !isExcluded(path, false));
  const files = analysis.files.filter(({ path }) => isWanted(path));
  const notices = noticesOf(
    { ...analysis, unreadIncludes: analysis.unreadIncludes.filter(({ file }) => isWanted(file)) },
    paths,
  );
  const suppressions = new Map<string, Suppressions>();
  for (const { path } of files) {
    const text = project.text(path);
    if (!text?.includes('mklint-')) continue;
    const found = suppressionsOf({ path, text }, rules);
    suppressions.set(path, found);
    for (const mistake of found.mistakes) notices.push({ file: path, ...mistake });
  }
  const severityOf = ({ rule: id, file, line }: Finding | Withheld, weight?: Severity): Severity | 'off' => {
    const rule = rules.find((each) => each.id === id);
    if (!rule || !isWanted(file) || suppressions.get(file)?.hides(rule, line)) return 'off';
    return settings.severityOf(rule, file, weight);
  };
  const withheld = analysis.withheld.filter((each) => severityOf(each) !== 'off');
  const findings = analysis.findings.flatMap((finding) => {
    const severity = severityOf(finding, finding.severity);
    return severity === 'off' ? [] : [{ ...finding, severity }];
  });
  return { project, findings, withheld, files: [...files, ...outcomes], notices: [...searchNotices, ...notices] };
}
