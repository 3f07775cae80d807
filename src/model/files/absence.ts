// A fresh clone lacks files that are no mistake of the makefile's. This tells which.
import { oncePer, tablePer } from '../../common/once.js';
import { isDepfile } from '../../eval/directives.js';
import { IgnoreFile } from '../../files/ignore-patterns.js';
import {
  baseName,
  directoryOf,
  extensionOf,
  isWithin,
  relative,
  resolve,
  withoutExtension,
} from '../../files/paths.js';
import type { ProjectFiles } from '../../files/project-files.js';
import { looksLikeSource } from '../../graph/presumed-sources.js';
import { aimed, general, type Doubt } from '../answer.js';
import type { Build } from '../build.js';
import { fileKind } from '../programs/file-kinds.js';
import * as names from '../names.js';

/** What a directory of the checkout says about files that come later. */
interface Preparations {
  readonly ignores: IgnoreFile;
  /** Absolute. */
  readonly absentSubmodules: readonly string[];
  readonly hasConfigure: boolean;
  /** The names that its configure and set-up scripts may write, and those that its build descriptions list. */
  readonly written: ReadonlySet<string>;
  readonly described: ReadonlySet<string>;
}

const CREATES = /mkdir|makedirs|>|\b(?:cp|ln|mv|install|clone)\b|dirs?=/i;

export const endsWithAny = (name: string, endings: readonly string[]): boolean =>
  endings.some((ending) => name.endsWith(ending));

export const isMakefileName = (path: string): boolean =>
  endsWithAny(path.toLowerCase(), names.MAKEFILE_ENDINGS) || withoutExtension(baseName(path)) === 'Makefile';

const wordsOfName = (name: string): string[] => name.toLowerCase().split(/[._-]/);

/** A bare name such as `bin` is also a word and a system directory, so it counts only on a line that creates something. */
function namesWrittenBy(script: string): string[] {
  return script.split('\n').flatMap((line) => {
    const words = line.replaceAll('/bin/', '/').split(/[^\w.+-]+/);
    return CREATES.test(line) ? words : words.filter((word) => word.includes('.'));
  });
}

/** Python's `setup.py` describes a package. Unless it plainly writes files, those that it names are ones that it needs. */
const onlyDescribes = (name: string, script: string): boolean =>
  baseName(name) === 'setup.py' && !/write|copy|download|retrieve|cythonize|subprocess|>>|> *\S+['"]/.test(script);

const isSetUpScript = (name: string): boolean =>
  names.CONFIGURE_SCRIPTS.includes(name) ||
  (names.SET_UP_ENDINGS.includes(extensionOf(name)) &&
    names.SET_UP_WORDS.some((it) => name.toLowerCase().startsWith(it)));

const preparationsOf = tablePer<ProjectFiles, Preparations>();

function preparationsIn(files: ProjectFiles, directory: string): Preparations {
  const known = preparationsOf(files).get(directory);
  if (known) return known;
  const textOf = (name: string): string => {
    const path = resolve(directory, name);
    return (files.kind(path) === 'file' && files.text(path)) || '';
  };
  const entries = ['.', 'scripts'].flatMap((folder) =>
    [...(files.list(resolve(directory, folder))?.keys() ?? [])].map((name) => resolve(folder, name)),
  );
  const namesIn = oncePer((isWanted: (name: string) => boolean) => {
    const scripts = entries.filter((it) => isWanted(baseName(it)) && !onlyDescribes(it, textOf(it)));
    return new Set(scripts.flatMap((it) => namesWrittenBy(textOf(it))));
  });
  const isDescription = (name: string): boolean => names.BUILD_DESCRIPTIONS.includes(name);
  const submodules = [...textOf('.gitmodules').matchAll(/^[ \t]*path[ \t]*=(.+)$/gm)];
  const found: Preparations = {
    ignores: new IgnoreFile(textOf('.gitignore')),
    absentSubmodules: submodules
      .map(([, name = '']) => resolve(directory, name.trim().replaceAll('"', '')))
      .filter((path) => [...(files.list(path)?.keys() ?? [])].every((entry) => entry === '.git')),
    hasConfigure: entries.some((it) => names.CONFIGURE_SCRIPTS.includes(baseName(it))),
    get written() {
      return namesIn(isSetUpScript);
    },
    get described() {
      return namesIn(isDescription);
    },
  };
  preparationsOf(files).set(directory, found);
  return found;
}

/** Whether a `.gitignore` of the project covers the absolute path. */
export function isGitIgnored(files: ProjectFiles, path: string): boolean {
  for (const directory of files.directoriesAbove(path)) {
    const verdict = preparationsIn(files, directory).ignores.verdictOn(relative(directory, path));
    if (verdict !== undefined) return verdict;
  }
  return false;
}

function isConfigured({ files, directory }: Build, path: string): boolean {
  const name = baseName(path);
  const hasTemplate = (endings: readonly string[]): boolean => endings.some((ending) => files.exists(path + ending));
  if (isMakefileName(name) && extensionOf(name) === '' && hasTemplate(names.MAKEFILE_TEMPLATE_ENDINGS)) return true;
  const words = wordsOfName(withoutExtension(name) || name).filter(Boolean);
  const isUsualOutput =
    [words[0], words.at(-1), extensionOf(name).slice(1)].some((it) => names.CONFIGURATION_WORDS.includes(it ?? '')) ||
    hasTemplate(names.TEMPLATE_ENDINGS);
  return [...new Set([...files.directoriesAbove(path), ...files.directoriesAbove(`${directory}/.`)])].some((place) => {
    const here = preparationsIn(files, place);
    return (isUsualOutput && (here.hasConfigure || here.described.has(name))) || here.written.has(name);
  });
}

const sampleOf = ({ files }: Build, path: string): string | undefined =>
  names.SAMPLE_ENDINGS.flatMap((word) => [
    `${path}.${word}`,
    `${withoutExtension(path)}.${word}${extensionOf(path)}`,
  ]).find((it) => files.exists(it));

/** There is a sample of the file, but nothing tells the user to copy it, and git would not ignore the copy. */
export function hasUnmentionedSample(build: Build, name: string): boolean {
  const { files, directory, database } = build;
  const path = build.absolute(name);
  const sample = sampleOf(build, path);
  if (!sample || isConfigured(build, path) || isGitIgnored(files, path)) return false;
  const guides = [...(files.list(directory)?.keys() ?? [])].filter((it) => /^(?:readme|install|build)/i.test(it));
  return (
    !guides.some((it) => files.text(resolve(directory, it))?.includes(baseName(path))) &&
    ![...database.sources].some(({ text }) => text.includes(baseName(sample)))
  );
}

function isUsersOwn(build: Build, name: string, path: string): boolean {
  // A packaging makefile starts from what `make dist` leaves above it.
  const isRelease = directoryOf(name) === '..' && endsWithAny(name, names.RELEASE_ENDINGS);
  return isRelease || names.CREDENTIAL_ENDINGS.includes(extensionOf(path)) || sampleOf(build, path) !== undefined;
}

/** `configure` also covers a file that each user supplies. */
type Excuse = 'submodule' | 'configure' | 'git-ignored';

/** Why a fresh clone may rightly lack the file. */
export function excuseForAbsence(build: Build, name: string): Excuse | undefined {
  const { files } = build;
  const path = build.absolute(name);
  const submodules = files.directoriesAbove(path).flatMap((it) => preparationsIn(files, it).absentSubmodules);
  if (submodules.some((it) => isWithin(it, path))) return 'submodule';
  // Every project ignores these, and it is make's own job to bring them about.
  if (fileKind(path) === 'object' || isDepfile(path)) return undefined;
  if (isUsersOwn(build, name, path) || isConfigured(build, path)) return 'configure';
  return isGitIgnored(files, path) ? 'git-ignored' : undefined;
}

/** Any path may have been left behind with the project. One that looks like a source is presumed to have been. */
function doubtOfPasting({ database }: Build, name: string): Doubt | undefined {
  if (!database.invocation.presumesSources) return undefined;
  const reason = `the makefile was pasted, so \`${name}\` may have stayed behind`;
  return looksLikeSource(name) ? aimed('fresh-clone', reason) : undefined;
}

/** That git ignores a file is only a general doubt, since it ignores products too. */
export function freshCloneDoubt(build: Build, name: string): Doubt | undefined {
  switch (excuseForAbsence(build, name)) {
    case 'submodule':
      return aimed('fresh-clone', `\`${name}\` lies in a submodule that is not checked out`);
    case 'configure':
      return aimed('fresh-clone', `a configure step or the user is to supply \`${name}\``);
    case 'git-ignored':
      return general('fresh-clone', `git ignores \`${name}\`, so the user may supply it`);
    case undefined:
      return doubtOfPasting(build, name);
  }
}

/** The makefile includes what a configure step writes, so that step is still to come, and may add more than it names. */
export const doubtOfConfiguring = oncePer((build: Build): Doubt | false => {
  const awaited = build.database.includes.find(
    ({ outcome, name }) => outcome === 'missing' && isConfigured(build, build.absolute(name)),
  );
  return (
    awaited !== undefined &&
    general('fresh-clone', `a configure step is yet to write \`${awaited.name}\``, awaited.span)
  );
});

/** A package manager, git or the user looks after it. */
export function isKeptByTool(path: string): boolean {
  const isInToolFolder = directoryOf(path)
    .split('/')
    .some((it) => names.TOOL_FOLDERS.includes(it));
  return isInToolFolder || endsWithAny(path, names.LOCK_ENDINGS) || `${baseName(path)}.`.startsWith('.env.');
}
