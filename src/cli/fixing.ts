// `--fix` and `--diff`.
import type { FileSystem } from '../files/file-system.js';
import { relative } from '../files/paths.js';
import { analyse } from '../project/analyse.js';
import type { Finding } from '../lint/finding.js';
import { fixProject, type Fixed } from '../project/fix.js';
import type { LintRequest, LintRun } from '../project/lint.js';
import { InputError } from '../project/input-error.js';
import { MAX_FILE_BYTES, ProjectFiles } from '../files/project-files.js';
import { printableLines } from '../report/text.js';
import { isTerminal, writeOut } from './terminal.js';

export function fix(
  request: LintRequest,
  first: LintRun,
  lint: (system: FileSystem) => LintRun,
  includesUnsafe: boolean,
): Fixed {
  const audit = (system: FileSystem): readonly Finding[] =>
    analyse({
      files: new ProjectFiles(system, first.project.roots),
      makefiles: first.files.filter(({ reason }) => !reason).map(({ path }) => path),
      rules: request.rules.filter(({ severity }) => severity !== 'off'),
      variables: request.variables ?? new Map(),
      entry: request.entry,
      includeDirectories: request.includeDirectories,
      unnamedInput: request.unnamedInput,
      allowsForPasting: true,
      allowShell: false,
      optionsFor: () => ({}),
    }).findings;
  return fixProject({ system: request.system, includesUnsafe, first, lint, audit });
}

/** Takes away the fixes that would change any other file. */
export function fixingOnly(path: string, lint: (system: FileSystem) => LintRun): (system: FileSystem) => LintRun {
  const limited = (finding: Finding): Finding =>
    finding.fix?.edits.every(({ file }) => file === path) ? finding : { ...finding, fix: undefined };
  return (system) => {
    const run = lint(system);
    return { ...run, findings: run.findings.map(limited) };
  };
}

/** Exact bytes, changed or not; for a terminal, text that is safe to show. */
export function printFixed(path: string, { contents }: Fixed, system: FileSystem): void {
  const content = Buffer.from(contents.get(system.realPath(path) ?? path) ?? system.read(path));
  // It has not been read to its end, and an editor would take the part for the whole.
  if (content.length > MAX_FILE_BYTES) throw new InputError('standard input is too large to fix');
  writeOut(isTerminal(1) ? printableLines(content.toString().replaceAll('\r\n', '\n')) : content);
}

/** Exact bytes for `patch -p1`; for a terminal or a CI log, text that is safe to show. */
export async function printPatch({ contents }: Fixed, { system, cwd }: LintRequest): Promise<void> {
  const { createTwoFilesPatch, FILE_HEADERS_ONLY } = await import('diff');
  for (const [path, content] of contents) {
    const name = relative(system.realPath(cwd) ?? cwd, path);
    const [before, after] = [Buffer.from(system.read(path)).toString('latin1'), content.toString('latin1')];
    const options = { context: 3, headerOptions: FILE_HEADERS_ONLY };
    const text = createTwoFilesPatch(`a/${name}`, `b/${name}`, before, after, undefined, undefined, options);
    const patch = Buffer.from(text, 'latin1');
    const isShown = isTerminal(1) || process.env.GITHUB_ACTIONS === 'true';
    writeOut(
      isShown
        ? printableLines(patch.toString().replaceAll('\r\n', '\n')).replace(/^([^\S\n]*):(?=:)/gm, '$1\\:')
        : patch,
    );
  }
}
