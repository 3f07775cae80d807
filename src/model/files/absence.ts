// A fresh clone lacks files that are no mistake of the makefile's. This tells which.
import { tablePer } from '../../common/once.js';
import { isDepfile } from '../../eval/directives.js';
import { IgnoreFile } from '../../files/ignore-patterns.js';
import { baseName, directoryOf, isWithin, relative, resolve } from '../../files/paths.js';
import type { ProjectFiles } from '../../files/project-files.js';
import type { Build } from '../build.js';
import { fileKind } from '../programs/file-kinds.js';

/** `configure` also covers a file that users copy from a sample. */
export type Excuse = 'submodule' | 'configure' | 'git-ignored';

const CONFIGURE = /^(?:[Cc]onfigure(?:\.(?:ac|in|sh|py|pl))?|autogen\.sh|CMakeLists\.txt|meson\.build|Kconfig)$/;
const SET_UP_SCRIPT = /^(?:config|setup|bootstrap|autogen|prepare|init|gen|fetch|download)[\w-]*(?:\.(?:sh|py|pl))?$/i;
const CONFIGURATION = /^\.?(?:auto)?conf(?:ig)?(?:[._-]|$)|[._-]conf(?:ig)?(?:\.|$)/i;
/** Each user brings their own. */
const CREDENTIAL = /\.(?:pem|key|crt|p12|keystore|jks)$/;
/** A packaging makefile starts from what `make dist` leaves above it. */
const RELEASE_ABOVE = /^\.\.\/[^/]+\.(?:tar\.\w+|tgz)$/;
const TEMPLATE_ENDINGS = ['.in', '.am', '.cmake', '.cmake.in'];
const SAMPLE_ENDINGS = ['example', 'sample', 'dist', 'template', 'tmpl', 'default', 'def'];

function textIn(files: ProjectFiles, directory: string, name: string): string {
  const path = resolve(directory, name);
  return (files.kind(path) === 'file' && files.text(path)) || '';
}

function isInAbsentSubmodule(files: ProjectFiles, path: string): boolean {
  return files.directoriesAbove(path).some((directory) =>
    [...textIn(files, directory, '.gitmodules').matchAll(/^[ \t]*path[ \t]*=(.+)$/gm)].some(([, name = '']) => {
      const submodule = resolve(directory, name.trim().replaceAll('"', ''));
      return isWithin(submodule, path) && [...(files.list(submodule)?.keys() ?? [])].every((entry) => entry === '.git');
    }),
  );
}

function hasSample(files: ProjectFiles, path: string): boolean {
  const [directory, name] = [directoryOf(path), baseName(path)];
  const spellings = (ending: string): string[] => [`${name}.${ending}`, name.replace(/(?=\.\w+$)/, `.${ending}`)];
  return SAMPLE_ENDINGS.flatMap(spellings).some(
    (sample) => sample !== name && files.exists(resolve(directory, sample)),
  );
}

/** A bare name such as `bin` is also a word and a system directory, so it counts only on a line that creates something. */
function mentions(script: string, name: string): boolean {
  if (!script.includes(name)) return false;
  const holdsName = (line: string): boolean =>
    line
      .replace(/\/(?:usr\/)?bin\//g, '')
      .split(/[^\w.+-]+/)
      .includes(name);
  return script
    .split('\n')
    .some(
      (line) =>
        holdsName(line) && (name.includes('.') || /mkdir|makedirs|>|\b(?:cp|ln|mv|install|clone)\b|dirs?=/i.test(line)),
    );
}

function isConfigured({ files, directory }: Build, path: string): boolean {
  const name = baseName(path);
  const isUsualOutput = CONFIGURATION.test(name) || TEMPLATE_ENDINGS.some((ending) => files.exists(path + ending));
  const places = [...files.directoriesAbove(path), ...files.directoriesAbove(`${directory}/.`)];
  return [...new Set(places.flatMap((place) => [place, `${place}/scripts`]))].some((place) =>
    [...(files.list(place)?.keys() ?? [])].some((script) => {
      if (!CONFIGURE.test(script)) return SET_UP_SCRIPT.test(script) && mentions(textIn(files, place, script), name);
      // These two list the hand-written sources as well.
      if (script === 'CMakeLists.txt' || script === 'meson.build')
        return isUsualOutput && mentions(textIn(files, place, script), name);
      return isUsualOutput || mentions(textIn(files, place, script), name);
    }),
  );
}

const ignoreFilesOf = tablePer<ProjectFiles, IgnoreFile>();

/** Whether a `.gitignore` of the project covers the absolute path. */
export function isGitIgnored(files: ProjectFiles, path: string): boolean {
  const known = ignoreFilesOf(files);
  for (const directory of files.directoriesAbove(path)) {
    const file = known.get(directory) ?? new IgnoreFile(textIn(files, directory, '.gitignore'));
    known.set(directory, file);
    const verdict = file.verdictOn(relative(directory, path));
    if (verdict !== undefined) return verdict;
  }
  return false;
}

/** Why a fresh clone may rightly lack the file. `name` is as the makefile spells it, without holes. */
export function excuseForAbsence(build: Build, name: string): Excuse | undefined {
  const { files } = build;
  const path = build.absolute(name);
  if (isInAbsentSubmodule(files, path)) return 'submodule';
  // Every project ignores these, and it is make's own job to bring them about.
  if (fileKind(path) === 'object' || isDepfile(path)) return undefined;
  if (RELEASE_ABOVE.test(name)) return 'configure';
  if (CREDENTIAL.test(path) || hasSample(files, path) || isConfigured(build, path)) return 'configure';
  return isGitIgnored(files, path) ? 'git-ignored' : undefined;
}

/** The name may hold a value that was only made up to enter a branch. */
export function followsFromSetting({ database: { invocation }, isDefault }: Build, name: string): boolean {
  const { variables = [], environment = [], presumptions = [] } = invocation;
  return (
    !isDefault &&
    [...variables, ...environment, ...presumptions].some(
      ([, value]) => value !== '' && name.toLowerCase().includes(value.toLowerCase()),
    )
  );
}
