// What the makefile's globs would list once a build has left its files behind.
import { isDepfile } from '../../eval/directives.js';
import { hasHole } from '../../eval/hole.js';
import { createHost } from '../../eval/host.js';
import { fillPattern, matchPattern } from '../../eval/pattern.js';
import { emulateShell } from '../../eval/shell/emulate.js';
import { wordsOf } from '../../eval/words.js';
import { glob, globMatcher } from '../../files/glob.js';
import { overlay } from '../../files/overlay.js';
import { baseName, extensionOf, isWithin, resolve } from '../../files/paths.js';
import { ProjectFiles } from '../../files/project-files.js';
import { Build } from '../build.js';
import { isDefinite } from '../files/writers.js';
import type { Model } from '../model.js';

export class Products {
  /** The canonical paths that the build makes and that are not there yet, by extension. */
  private readonly byExtension = new Map<string, Set<string>>();
  private all: readonly string[] | undefined;

  private readonly build: Build;

  constructor({ build, files }: Model) {
    this.build = build;
    for (const target of build.targets) {
      const { actions, kind, name, isPhony } = target;
      if (actions.length === 0 || kind !== 'absent' || isPhony) continue;
      if (extensionOf(name) !== '') this.add(name);
    }
    for (const job of build.jobs) {
      if (job.target.isSymbolic) continue;
      for (const { use } of files.leftBy(job).value.writes)
        if (isDefinite(use) && build.graph.locator.kindOf(use.path) === 'absent') this.add(use.path);
    }
  }

  matching(pattern: string): string[] {
    const path = this.build.canonical(pattern);
    const found = this.withExtension(extensionOf(path)).filter(globMatcher(path));
    const isEmpty = (): boolean => glob(this.build.files, this.build.directory, pattern)?.length === 0;
    const isDerived = found.length === 0 && (extensionOf(path) === '.o' || isEmpty());
    return isDerived ? this.derivable(path) : found;
  }

  /** For `find` or `ls`. */
  listedBy(command: string, output: string): string[] {
    const { build } = this;
    const extensions = command.match(/(?<=\*)\.\w+/g) ?? [''];
    const words = wordsOf(command).map((word) => build.canonical(word));
    const mayBeListed = (path: string): boolean =>
      words.some((word) => word === '.' || isWithin(word.split('/*')[0] ?? '', path) || word.startsWith('*'));
    const candidates = extensions.flatMap((extension) =>
      [...this.withExtension(extension), ...(output.trim() === '' ? this.derivableAnywhere(extension) : [])].filter(
        mayBeListed,
      ),
    );
    if (candidates.length === 0) return [];
    const later = emulateShell(command, { files: filesWith(build, candidates), directory: build.directory });
    const before = new Set(wordsOf(output));
    const added = new Set(
      wordsOf(later?.output ?? '')
        .filter((name) => !before.has(name))
        .map((name) => build.canonical(name)),
    );
    return candidates.filter((path) => added.has(path));
  }

  private add(name: string): void {
    if (/[*?[]/.test(name) || hasHole(name) || isDepfile(name)) return;
    const paths = this.byExtension.get(extensionOf(name)) ?? new Set();
    this.byExtension.set(extensionOf(name), paths.add(this.build.canonical(name)));
  }

  private withExtension(extension: string): readonly string[] {
    if (/^\.\w+$/.test(extension)) return [...(this.byExtension.get(extension) ?? [])];
    return (this.all ??= [...this.byExtension.values()].flatMap((paths) => [...paths]));
  }

  /** In the directories that pattern rules write to, and beside the sources at the top. */
  private derivableAnywhere(extension: string): string[] {
    const { graph, files, directory } = this.build;
    if (extension === '') return [];
    const prefixes = graph.implicitRules.all.flatMap(({ targets }) =>
      targets.filter(({ suffix }) => suffix === extension).map(({ prefix }) => prefix),
    );
    const below = [...(files.list(directory) ?? [])].filter(
      ([name, kind]) => kind === 'directory' && !name.startsWith('.'),
    );
    const places = new Set([...prefixes, ...below.map(([name]) => `${name}/`)]);
    return [...places].flatMap((prefix) => this.derivable(`${prefix}*${extension}`));
  }

  /** When the glob is the only list of the files, nothing names them: they are what a pattern rule could make. */
  private derivable(path: string): string[] {
    const { graph, files, directory } = this.build;
    if (!baseName(path).includes('*')) return [];
    return graph.search.candidates(path).flatMap((candidate) => {
      const [[source]] = graph.search.prerequisitesOf(path, candidate);
      const isMeant =
        (extensionOf(path) === '' ? candidate.target.prefix : candidate.target.suffix) !== '' &&
        (!candidate.patternRule.rule.isBuiltIn || extensionOf(path) === '.o');
      const [[prefix = '', suffix, more], [start = '', end]] = [source?.split('*') ?? [], path.split('*')];
      if (!source || !isMeant || suffix === undefined || more !== undefined || hasHole(source)) return [];
      const stems = (glob(files, directory, source) ?? []).flatMap(
        (name) => matchPattern({ prefix, suffix }, name) ?? [],
      );
      return stems
        .map((stem) => fillPattern({ prefix: start, suffix: end }, stem))
        .filter((name) => graph.locator.kindOf(name) === 'absent');
    });
  }
}

function filesWith({ files, directory }: Build, paths: readonly string[]): ProjectFiles {
  const contents = new Map(paths.map((path) => [resolve(directory, path), '']));
  return new ProjectFiles(overlay(contents, files.system), files.roots);
}

/** The same makefile, read with these files present. */
export function buildWith(build: Build, paths: readonly string[]): Build {
  return Build.of(createHost(filesWith(build, paths), build.database.host.allowShell), build.database.invocation);
}
