// Turns the paths that the user named into the makefiles to analyse.
import { baseName, directoryOf, relative } from '../files/paths.js';
import type { ProjectFiles } from '../files/project-files.js';
import type { FileOutcome } from '../lint/finding.js';
import { isGenerated, otherMakeReason } from './dialect.js';
import { InputError } from './input-error.js';
import { isMakefileName, isTemplateName } from './makefile-names.js';
import { matchesUnder, passedOver, type Search } from './search.js';

export interface Discovery {
  readonly makefiles: readonly string[];
  /** Those that are not analysed. */
  readonly outcomes: readonly FileOutcome[];
  readonly notices: readonly { readonly file: string; readonly message: string }[];
}

/** GNU make prefers `GNUmakefile`, so it never reads a `Makefile` beside one that runs `gmake`. */
function isHandOver(files: ProjectFiles, path: string, text: string): boolean {
  return (
    baseName(path) === 'Makefile' &&
    /^\t[@+-]*gmake\b/m.test(text) &&
    files.list(directoryOf(path))?.has('GNUmakefile') === true
  );
}

/** `paths` are absolute. With `forceExclude`, they are treated as if a search had come upon them. */
export function discover(paths: readonly string[], search: Search, forceExclude = false): Discovery {
  const { files, cwd } = search;
  const makefiles = new Set<string>();
  const outcomes = new Map<string, FileOutcome>();
  const notices: Discovery['notices'][number][] = [];
  const refuse = (path: string, reason: string): never => {
    throw new InputError(`${relative(cwd, path)} ${reason}`);
  };
  const consider = (path: string, isNamed: boolean): void => {
    const content = files.readText(path);
    if ('text' in content) {
      if (!isNamed && isGenerated(content.text)) return;
      const reason = isHandOver(files, path, content.text)
        ? 'only hands other makes over to the `GNUmakefile` beside it'
        : otherMakeReason(path, content.text);
      if (reason === undefined) makefiles.add(path);
      else outcomes.set(path, { path, status: 'skipped', reason: `it ${reason}` });
      return;
    }
    const reason = content.failure === 'outside' ? 'is a link that leads outside the project' : content.reason;
    if (content.failure === 'too-large') outcomes.set(path, { path, status: 'partial', reason: `it ${reason}` });
    else if (isNamed || content.failure === 'unreadable') refuse(path, reason);
    else outcomes.set(path, { path, status: 'skipped', reason: `it ${reason}` });
  };
  const searchIn = (directory: string): void => {
    const { paths: found, gitFailure } = matchesUnder(directory, '**', isMakefileName, search);
    for (const path of found) if (files.kind(path) !== 'directory') consider(path, false);
    if (gitFailure === undefined) return;
    const message = `all that \`.gitignore\` covers is left out, tracked or not, since git failed: ${gitFailure}`;
    notices.push({ file: directory, message });
  };
  const isLeftOut = forceExclude ? passedOver((name) => !isTemplateName(name), search) : undefined;
  for (const path of paths) {
    if (isLeftOut?.(path)) continue;
    if (files.system.status(path)?.kind !== 'directory') consider(path, !forceExclude || !files.exists(path));
    else if (!files.reallyContains(path)) refuse(path, 'is a link that leads outside the project');
    else if (!files.list(path)) refuse(path, 'cannot be read');
    else searchIn(path);
  }
  return { makefiles: [...makefiles], outcomes: [...outcomes.values()], notices };
}
