// What a lint run does, once its options are parsed.
import { disk } from '../files/disk.js';
import type { FileSystem } from '../files/file-system.js';
import { overlay } from '../files/overlay.js';
import { directoryOf, fromNative, relative, resolve } from '../files/paths.js';
import { ProjectFiles } from '../files/project-files.js';
import type { Position } from '../lint/finding.js';
import type { Rule } from '../lint/rule.js';
import { baselineOf, identify, lacking, parseBaseline, type Known } from '../project/baseline.js';
import { withGlobsExpanded } from '../project/globs.js';
import { InputError } from '../project/input-error.js';
import { readJson } from '../project/json-file.js';
import { lintProject, type LintRequest, type LintRun } from '../project/lint.js';
import { knownAt } from '../project/revision.js';
import { repositoryOf, workTreeOf } from '../project/roots.js';
import { sourceLines } from '../project/source-lines.js';
import { FORMATS, type FormatName } from '../report/formats.js';
import { counted } from '../report/report.js';
import { toJson } from '../report/text.js';
import { startOf, type StartOptions } from './entry.js';
import { fix, printPatch } from './fixing.js';
import { readStandardInput, splitOperands } from './operands.js';
import { withProgress } from './progress.js';
import { announce, wantsColour, writeOut } from './terminal.js';
import { writeAtomically } from './write-file.js';

export const SEVERITIES = ['error', 'warning', 'info'];

export interface LintOptions
  extends StartOptions, Pick<LintRequest, 'select' | 'ignore' | 'config' | 'allowShell' | 'showWithheld'> {
  readonly format?: FormatName;
  readonly failOn: string;
  readonly fix?: boolean;
  readonly unsafeFixes?: boolean;
  readonly diff?: boolean;
  readonly baseline?: string;
  readonly writeBaseline?: string;
  readonly newSince?: string;
  readonly forceExclude?: boolean;
  readonly stdinFilename?: string;
}

function requestFor(operands: readonly string[], options: LintOptions, rules: readonly Rule[]): LintRequest {
  const cwd = fromNative(process.cwd());
  const { words, variables } = splitOperands(operands, (operand) => disk.status(resolve(cwd, operand)) !== undefined);
  const readsInput = words.includes('-') || options.file?.includes('-') === true;
  if (options.stdinFilename !== undefined && !readsInput) throw new InputError('--stdin-filename needs the path `-`');
  if (readsInput && options.fix && !options.diff)
    throw new InputError('--fix cannot write to standard input; use --diff');
  const input = resolve(cwd, options.stdinFilename ?? 'Makefile');
  const system = readsInput ? overlay(new Map([[input, readStandardInput()]]), disk) : disk;
  const start = startOf(options, system, cwd, input);
  const named = [...(start.entry?.makefiles ?? []), ...words.map((word) => (word === '-' ? input : fromNative(word)))];
  const paths = named.length > 0 ? named : ['.'];
  const unnamedInput = readsInput && options.stdinFilename === undefined ? input : undefined;
  return withGlobsExpanded({ ...options, ...start, unnamedInput, system, cwd, paths, rules, variables });
}

function baselineRoot({ cwd }: LintRequest, file: string): string {
  return workTreeOf(disk, cwd) ?? directoryOf(resolve(cwd, file));
}

/** Lints, and leaves out what `--baseline` and `--new-since` excuse. */
function linterFor(request: LintRequest, { baseline, newSince }: LintOptions): (system: FileSystem) => LintRun {
  const { cwd } = request;
  const excuses: [Known[], string][] = [];
  if (baseline !== undefined) {
    const root = baselineRoot(request, baseline);
    excuses.push([parseBaseline(readJson(new ProjectFiles(disk, [root]), cwd, resolve(cwd, baseline))), root]);
  }
  if (newSince !== undefined) excuses.push([knownAt(newSince, request, cwd), cwd]);
  return (system) => {
    const run = withProgress((onProgress) => lintProject({ ...request, system, onProgress }));
    const linesOf = sourceLines(run.project);
    return {
      ...run,
      findings: excuses.reduce((left, [known, root]) => lacking(known, left, root, linesOf), run.findings),
    };
  };
}

function announceNotices({ files, notices, withheld }: LintRun, cwd: string): void {
  if (files.length === 0) announce('no makefiles found');
  for (const { path, status, reason } of files) {
    if (reason)
      announce(`${relative(cwd, path)}: ${status === 'partial' ? 'only partly analysed' : status}: ${reason}`);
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

async function report(run: LintRun, { cwd, rules, paths }: LintRequest, format: FormatName | undefined): Promise<void> {
  const { GITHUB_ACTIONS, GITHUB_WORKSPACE, CI_PROJECT_DIR } = process.env;
  const repository = repositoryOf(disk, cwd, paths) ?? fromNative(GITHUB_WORKSPACE || CI_PROJECT_DIR || cwd);
  const content = { ...run, rules, cwd, repository, linesOf: sourceLines(run.project), hasColour: wantsColour() };
  const formats: FormatName[] = format ? [format] : GITHUB_ACTIONS === 'true' ? ['pretty', 'github'] : ['pretty'];
  for (const name of formats) writeOut(await FORMATS[name](content));
}

/** Gives the exit status. */
export async function runLint(
  operands: readonly string[],
  options: LintOptions,
  rules: readonly Rule[],
): Promise<number> {
  if (options.unsafeFixes && !options.fix && !options.diff)
    throw new InputError('--unsafe-fixes needs --fix or --diff');
  const request = requestFor(operands, options, rules);
  const { cwd, system } = request;
  const lint = linterFor(request, options);
  const statusOf = ({ findings }: LintRun): number =>
    Number(findings.some(({ severity }) => SEVERITIES.indexOf(severity) <= SEVERITIES.indexOf(options.failOn)));
  let run: LintRun;
  if (options.fix || options.diff) {
    const before = lint(system);
    const fixed = fix(request, before, lint, options.unsafeFixes ?? false);
    const summary = `${counted(fixed.count, 'finding')} in ${counted(fixed.contents.size, 'file')}`;
    run = fixed.run;
    if (options.diff) {
      await printPatch(fixed, request);
      announceNotices(run, cwd);
      announce(`would fix ${summary}, and leave ${run.findings.length}`);
      return statusOf(before);
    }
    for (const [path, content] of fixed.contents) writeAtomically(path, content);
    if (fixed.count > 0) announce(`fixed ${summary}`);
  } else run = lint(system);
  announceNotices(run, cwd);
  if (options.writeBaseline === undefined) {
    await report(run, request, options.format);
    return statusOf(run);
  }
  const [root, linesOf] = [baselineRoot(request, options.writeBaseline), sourceLines(run.project)];
  const known = run.findings.map((finding) => identify(finding, root, linesOf));
  writeAtomically(resolve(cwd, options.writeBaseline), toJson(baselineOf(known)));
  announce(`wrote ${counted(known.length, 'finding')} to ${options.writeBaseline}`);
  return 0;
}
