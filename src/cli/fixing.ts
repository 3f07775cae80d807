// `--fix` and `--diff`.
import type { FileSystem } from '../files/file-system.js';
import { relative } from '../files/paths.js';
import { analyse } from '../project/analyse.js';
import type { Finding } from '../lint/finding.js';
import { fixProject, type Fixed } from '../project/fix.js';
import type { LintRequest, LintRun } from '../project/lint.js';
import { ProjectFiles } from '../files/project-files.js';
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
