// What a lint run tells: the report, and the notices beside it.
import { disk } from '../files/disk.js';
import { directoryOf, fromNative, relative } from '../files/paths.js';
import type { FileOutcome, Position } from '../lint/finding.js';
import { withShellcheck } from '../lint/shellcheck-rule.js';
import type { LintRequest, LintRun } from '../project/lint.js';
import { repositoryOf } from '../project/roots.js';
import { sourceLines } from '../project/source-lines.js';
import { FORMATS, type FormatName } from '../report/formats.js';
import { counted, type Report } from '../report/report.js';
import { statistics } from '../report/statistics.js';
import { announce, isTerminal, wantsColour, writeError, writeOut, type ColourChoice } from './terminal.js';

export interface ReportOptions extends Pick<LintRequest, 'select'> {
  readonly format?: FormatName;
  readonly failOn: string;
  readonly color?: ColourChoice;
  readonly quiet?: boolean;
  readonly verbose?: boolean;
  readonly statistics?: boolean;
  readonly newSince?: string;
}

function howRead({ path, status }: FileOutcome, { readings }: LintRun, cwd: string): string {
  const all = readings.of(path);
  const reading = all.find(({ makefile }) => makefile === path) ?? all[0];
  if (reading && reading.makefile !== path) return `read as part of ${relative(cwd, reading.makefile)}`;
  if (status === 'fragment') return 'read as a fragment, since nothing was found that includes or calls it';
  const elsewhere = reading && reading.directory !== directoryOf(path);
  const from = elsewhere ? `, from ${relative(cwd, reading.directory)}/` : '';
  return `read as ${reading?.isCalled ? 'another makefile calls it' : 'a whole makefile'}${from}`;
}

export function announceNotices(run: LintRun, cwd: string, { verbose }: ReportOptions): void {
  const { files, notices, withheld } = run;
  if (files.length === 0) announce('no makefiles found');
  for (const file of files) {
    const { path, status, reason } = file;
    if (reason)
      announce(`${relative(cwd, path)}: ${status === 'partial' ? 'only partly analysed' : status}: ${reason}`);
    else if (verbose) announce(`${relative(cwd, path)}: ${howRead(file, run, cwd)}`);
  }
  for (const { file, line, message } of notices)
    announce(`${relative(cwd, file)}${line ? `:${line}` : ''}: ${message}`);
  const placeOf = ({ file, line }: Position): string => `${relative(cwd, file)}:${line}`;
  for (const each of withheld) {
    const { rule, message, cause, reason, source } = each;
    announce(`${placeOf(each)}: withheld: ${message} [${rule}]`);
    announce(`  because ${reason}${source ? ` (${placeOf(source)})` : ''} [${cause}]`);
  }
}

/** To a person, silence could also mean that nothing was looked at. */
function announceEmptyReport({ files, findings, baselined = 0 }: LintRun, options: ReportOptions): void {
  const checked = files.filter(({ status }) => status !== 'skipped').length;
  const failsUnseen = findings.length > 0 && options.failOn === 'info';
  const isWatched = (options.format ?? 'pretty') === 'pretty' && isTerminal(2);
  if (checked === 0 || !(isWatched || options.verbose || failsUnseen)) return;
  const kind = findings.length > 0 ? 'errors or warnings' : 'findings';
  const parts = [
    `checked ${counted(checked, 'makefile')}: no ${baselined > 0 || options.newSince ? 'new ' : ''}${kind}`,
    findings.length > 0 && `--quiet left out ${findings.length} info`,
    baselined > 0 && `the baseline hid ${counted(baselined, 'finding')}`,
  ];
  announce(parts.filter(Boolean).join('; '));
}

/** Info that was asked for by name, or that fails the run, is never only counted. */
function detailFor({ verbose, failOn, select }: ReportOptions): Report['detail'] {
  if (verbose) return 'everything';
  return failOn === 'info' || (select && !select.includes('all')) ? 'info' : undefined;
}

/** `descriptor` is 2 when standard output is taken by fixed text. */
export async function report(
  run: LintRun,
  { cwd, rules, paths }: LintRequest,
  options: ReportOptions,
  descriptor: 1 | 2,
): Promise<void> {
  const { GITHUB_ACTIONS, GITHUB_WORKSPACE, CI_PROJECT_DIR } = process.env;
  const findings = options.quiet ? run.findings.filter(({ severity }) => severity !== 'info') : run.findings;
  const content: Report = {
    findings,
    files: run.files,
    rules: withShellcheck(rules),
    cwd,
    repository: repositoryOf(disk, cwd, paths) ?? fromNative(GITHUB_WORKSPACE || CI_PROJECT_DIR || cwd),
    linesOf: sourceLines(run.project),
    hasColour: wantsColour(options.color, descriptor),
    detail: detailFor(options),
    hasStatistics: options.statistics,
    baselined: run.baselined,
  };
  const { format } = options;
  const formats: FormatName[] = format ? [format] : GITHUB_ACTIONS === 'true' ? ['pretty', 'github'] : ['pretty'];
  for (const name of formats) (descriptor === 1 ? writeOut : writeError)(await FORMATS[name](content));
  if (options.statistics && !formats.includes('pretty')) writeError(statistics(findings));
  if (findings.length === 0) announceEmptyReport(run, options);
}
