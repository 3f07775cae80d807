// The whole of a lint run, for the command line, the library and the language server alike.
import type { FileSystem } from '../files/file-system.js';
import { isWithin, resolve } from '../files/paths.js';
import { ProjectFiles } from '../files/project-files.js';
import type { FileOutcome, Finding, Severity, Withheld } from '../lint/finding.js';
import type { RuleInfo } from '../lint/rule-info.js';
import type { Rule } from '../lint/rule.js';
import { SHELLCHECK, withShellcheck } from '../lint/shellcheck-rule.js';
import type { Build } from '../model/build.js';
import { analyse, byPlace } from './analyse.js';
import type { Analysis, AnalysisRequest, Start } from './analysis.js';
import { baselined, type BaselineChoice } from './baseline-files.js';
import { Comments, fullyJudged } from './comments.js';
import { discover } from './discover.js';
import { noticesOf, type Notice } from './notices.js';
import { Readings } from './readings.js';
import { projectRoots, widerRoots } from './roots.js';
import { Settings, type Choices } from './settings.js';
import type { Shellcheck } from './shellcheck/shellcheck.js';

export interface LintRequest
  extends Choices, Start, BaselineChoice, Pick<AnalysisRequest, 'onProgress' | 'onBuild' | 'showWithheld'> {
  readonly system: FileSystem;
  /** Files and directories, absolute or relative to `cwd`. */
  readonly paths: readonly string[];
  /** Every rule; the config and the selection choose among them. */
  readonly rules: readonly Rule[];
  readonly allowShell?: boolean;
  /** Leave out the named paths that a search would. */
  readonly forceExclude?: boolean;
  readonly shellcheck?: Shellcheck;
}

/** Paths are absolute. */
export interface LintRun {
  readonly project: ProjectFiles;
  readonly findings: readonly Finding[];
  readonly withheld: readonly Withheld[];
  readonly files: readonly FileOutcome[];
  readonly notices: readonly Notice[];
  readonly readings: Readings;
  /** How many findings a baseline hid; undefined without one. */
  readonly baselined: number | undefined;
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
  const { system, cwd, paths, includeDirectories = [] } = request;
  const project = new ProjectFiles(system, [...roots, ...includeDirectories]);
  const settings = new Settings(project, request);
  const isExcluded = (path: string, isDirectory: boolean): boolean => settings.isExcluded(path, isDirectory);
  const search = { files: project, cwd, isExcluded };
  const { makefiles, outcomes, notices: searchNotices } = discover(paths, search, request.forceExclude);
  const builds: Build[] = [];
  const readings = new Readings();
  const shellcheck = makefiles.some((path) => settings.mayRun(SHELLCHECK, path))
    ? request.shellcheck?.start()
    : undefined;
  const onBuild = (build: Build): void => {
    if (request.onBuild) builds.push(build);
    readings.note(build);
    shellcheck?.note(build);
  };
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
  const rules = withShellcheck(request.rules);
  const comments = new Comments(project, files, rules);
  const severityOf = ({ rule: id, file, line }: Finding | Withheld, weight?: Severity): Severity | 'off' => {
    const rule = rules.find((each) => each.id === id);
    if (!rule || !isWanted(file) || comments.hide(rule, file, line)) return 'off';
    return settings.severityOf(rule, file, weight);
  };
  const shellFindings = shellcheck?.findings(analysis.findings, (file) => settings.optionsFor(SHELLCHECK, file));
  const found = shellFindings ? [...analysis.findings, ...shellFindings].sort(byPlace) : analysis.findings;
  const findings = found.flatMap((finding) => {
    const severity = severityOf(finding, finding.severity);
    return severity === 'off' ? [] : [{ ...finding, severity }];
  });

  const isFullyJudged = fullyJudged(analysis, readings, request);
  const hasRun = (rule: RuleInfo, file: string): boolean =>
    isFullyJudged(file) && settings.severityOf(rule, file) !== 'off' && (rule !== SHELLCHECK || !!shellcheck);
  // Before the withheld findings are looked at, since those give a comment no use.
  const idleComments = comments.idle(hasRun);
  const known = baselined(findings, files, project, settings, request);
  return {
    project,
    readings,
    findings: findings.filter((finding) => !known?.has(finding)),
    baselined: known?.size,
    withheld: analysis.withheld.filter((each) => severityOf(each) !== 'off'),
    files: [...files, ...outcomes],
    notices: [...searchNotices, ...notices, ...comments.mistakes, ...idleComments],
  };
}
