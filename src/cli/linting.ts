// What a lint run does, once its options are parsed.
import { disk } from '../files/disk.js';
import type { FileSystem } from '../files/file-system.js';
import { overlay } from '../files/overlay.js';
import { fromNative, resolve } from '../files/paths.js';
import type { Rule } from '../lint/rule.js';
import { SHELLCHECK } from '../lint/shellcheck-rule.js';
import { baselineRoot } from '../project/baseline-files.js';
import { baselineOf, identify, lacking } from '../project/baseline.js';
import { withGlobsExpanded } from '../project/globs.js';
import { InputError } from '../project/input-error.js';
import { lintProject, type LintRequest, type LintRun } from '../project/lint.js';
import { knownAt } from '../project/revision.js';
import type { Shellcheck } from '../project/shellcheck/shellcheck.js';
import { sourceLines } from '../project/source-lines.js';
import { counted } from '../report/report.js';
import { toJson } from '../report/text.js';
import { startOf, type StartOptions } from './entry.js';
import { fix, fixingOnly, printFixed, printPatch } from './fixing.js';
import { readStandardInput, splitOperands } from './operands.js';
import { withProgress } from './progress.js';
import { announceNotices, report, type ReportOptions } from './reporting.js';
import { announce } from './terminal.js';
import { writeAtomically } from './write-file.js';

export const SEVERITIES = ['error', 'warning', 'info'];

type PassedOn = 'ignore' | 'exclude' | 'config' | 'baseline' | 'allowShell' | 'showWithheld';

export interface LintOptions extends StartOptions, ReportOptions, Pick<LintRequest, PassedOn> {
  readonly fix?: boolean;
  readonly unsafeFixes?: boolean;
  readonly diff?: boolean;
  readonly writeBaseline?: string;
  readonly forceExclude?: boolean;
  readonly stdinFilename?: string;
  readonly shellcheck?: boolean;
}

interface Request extends LintRequest {
  /** The path that standard input stands for, when its fixed text is to go to standard output. */
  readonly piped: string | undefined;
}

async function shellcheckFor({ shellcheck, select }: LintOptions): Promise<Shellcheck | undefined> {
  if (!shellcheck && !select?.includes(SHELLCHECK.id)) return undefined;
  return new (await import('../project/shellcheck/shellcheck.js')).Shellcheck();
}

async function requestFor(operands: readonly string[], options: LintOptions, rules: readonly Rule[]): Promise<Request> {
  const cwd = fromNative(process.cwd());
  const { words, variables } = splitOperands(operands, (operand) => disk.status(resolve(cwd, operand)) !== undefined);
  const readsInput = words.includes('-') || options.file?.includes('-') === true;
  if (options.stdinFilename !== undefined && !readsInput) throw new InputError('--stdin-filename needs the path `-`');
  const input = resolve(cwd, options.stdinFilename ?? 'Makefile');
  const piped = readsInput && options.fix && !options.diff ? input : undefined;
  if (piped && words.some((word) => word !== '-'))
    throw new InputError('--fix prints the fixed standard input, so it takes no other path beside `-`');
  const system = readsInput ? overlay(new Map([[input, readStandardInput()]]), disk) : disk;
  const start = startOf(options, system, cwd, input);
  const named = [...(start.entry?.makefiles ?? []), ...words.map((word) => (word === '-' ? input : fromNative(word)))];
  const request = withGlobsExpanded({
    ...options,
    ...start,
    system,
    cwd,
    rules,
    variables,
    paths: named.length > 0 ? named : ['.'],
    unnamedInput: readsInput && options.stdinFilename === undefined ? input : undefined,
    baseline: options.writeBaseline === undefined ? options.baseline : false,
    shellcheck: await shellcheckFor(options),
  });
  return { ...request, piped };
}

/** Lints, and leaves out what `--new-since` excuses. */
function linterFor(request: LintRequest, { newSince }: LintOptions): (system: FileSystem) => LintRun {
  const { cwd } = request;
  const known = newSince === undefined ? undefined : knownAt(newSince, { ...request, baseline: false }, cwd);
  return (system) => {
    const run = withProgress((onProgress) => lintProject({ ...request, system, onProgress }));
    return known ? { ...run, findings: lacking(known, run.findings, cwd, sourceLines(run.project)) } : run;
  };
}

function writeBaseline(file: string, { findings, project }: LintRun, cwd: string): void {
  const [root, linesOf] = [baselineRoot(disk, cwd, file), sourceLines(project)];
  const known = findings.map((finding) => identify(finding, root, linesOf));
  writeAtomically(resolve(cwd, file), toJson(baselineOf(known)));
  announce(`wrote ${counted(known.length, 'finding')} to ${file}`);
}

/** Gives the exit status. */
export async function runLint(
  operands: readonly string[],
  options: LintOptions,
  rules: readonly Rule[],
): Promise<number> {
  if (options.unsafeFixes && !options.fix && !options.diff)
    throw new InputError('--unsafe-fixes needs --fix or --diff');
  const request = await requestFor(operands, options, rules);
  const { cwd, system, piped } = request;
  const lint = piped ? fixingOnly(piped, linterFor(request, options)) : linterFor(request, options);
  const statusOf = ({ findings }: LintRun): number =>
    Number(findings.some(({ severity }) => SEVERITIES.indexOf(severity) <= SEVERITIES.indexOf(options.failOn)));
  const before = lint(system);
  let run = before;
  if (options.fix || options.diff) {
    const fixed = fix(request, before, lint, options.unsafeFixes ?? false);
    const summary = `${counted(fixed.count, 'finding')} in ${counted(fixed.contents.size, 'file')}`;
    run = fixed.run;
    if (options.diff) {
      await printPatch(fixed, request);
      announceNotices(run, cwd, options);
      announce(`would fix ${summary}, and leave ${run.findings.length}`);
      return statusOf(before);
    }
    if (piped) printFixed(piped, fixed, system);
    else for (const [path, content] of fixed.contents) writeAtomically(path, content);
    if (fixed.count > 0) announce(`fixed ${summary}`);
  }
  announceNotices(run, cwd, options);
  if (options.writeBaseline !== undefined) {
    writeBaseline(options.writeBaseline, run, cwd);
    return 0;
  }
  await report(run, request, options, piped ? 2 : 1);
  return statusOf(run);
}
