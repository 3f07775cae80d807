// What the project's other makefiles may have put in place before this one runs.
import { oncePer, tablePer } from '../../common/once.js';
import type { Host, MakefileSource } from '../../eval/database.js';
import { baseName, extensionOf, isWithin, relative, resolve } from '../../files/paths.js';
import { defaultMakefile, MAKEFILE_NAMES } from '../../recipe/sub-make.js';
import { aimed, general, type Doubt } from '../answer.js';
import { Build } from '../build.js';
import type { Model } from '../model.js';
import { fileKind, isCode } from '../programs/file-kinds.js';
import { namesIn } from '../programs/project-script.js';
import { filesOfSubMake } from './sub-make-files.js';
import { mayMakeDirectory, writersIn } from './writers.js';

const buildsOf = tablePer<Host, Build>();
const wordsIn = oncePer(({ text }: MakefileSource) => new Set(namesIn(text)));

function buildIn(host: Host, directory: string, makefile: string): Build {
  const other = buildsOf(host).get(directory) ?? Build.of(host, { directory, makefiles: [makefile] });
  buildsOf(host).set(directory, other);
  return other;
}

/** It runs the makefile that needs the path, and all else that it runs is seen not to make it. */
function callsWithoutMaking(caller: Build, absolute: string): boolean {
  const steps = caller.jobs.flatMap((job) => job.commands.map((command) => ({ job, command })));
  if (!steps.every(({ command }) => command.isModelled || command.subMake)) return false;
  const called = steps.flatMap(({ job, command }) => (command.subMake ? [filesOfSubMake(caller, job, command)] : []));
  return (
    called.some((files) => files?.needs.has(absolute)) &&
    called.every((files) => files?.isComplete && !files.makes.has(absolute) && !files.folders.has(absolute)) &&
    !isMadeBy(caller, absolute)
  );
}

function isMadeBy(other: Build, absolute: string): boolean {
  const [path, writers] = [relative(other.directory, absolute), writersIn(other)];
  return (
    other.database.madeDirectories.has(absolute) ||
    writers.of(path).length + writers.ofDirectory(path).length + (other.targetAt(path)?.actions.length ?? 0) > 0 ||
    writers.vagueMakers.some(({ command }) => mayMakeDirectory(command, path))
  );
}

/** @param isCommonName Many makefiles name it, as they do `obj` or an included file, so only making it counts. */
export function doubtOfOtherMakefiles(
  { build }: Model,
  path: string,
  folders: readonly string[],
  isCommonName: boolean,
): Doubt | undefined {
  const { files, directory, database } = build;
  const absolute = build.absolute(path);
  const isOutside = !isWithin(directory, absolute);
  const isCalled = build.isCalled || database.invocation.isOpen === true;
  let mayBeAnothers = isOutside && isCalled;
  for (const at of new Set([...files.directoriesAbove(`${directory}/.`), ...files.directoriesAbove(absolute)])) {
    const makefile = defaultMakefile(files, at);
    if (!makefile || (at === directory && database.invocation.makefiles.includes(makefile))) continue;
    const source = database.host.source(resolve(at, makefile));
    if ('failure' in source || !(isCommonName || isOutside || isCalled)) continue;
    const isIts = isCommonName
      ? isMadeBy(buildIn(database.host, at, makefile), absolute)
      : [path, ...folders.slice(-1)].some(
          (it) => !MAKEFILE_NAMES.includes(baseName(it)) && wordsIn(source).has(baseName(it)),
        );
    if (isIts) return aimed('unknown-caller', `\`${relative(directory, source.path)}\` may create \`${path}\` first`);
    if (
      isOutside &&
      isCalled &&
      extensionOf(path) === '' &&
      callsWithoutMaking(buildIn(database.host, at, makefile), absolute)
    ) {
      mayBeAnothers = false;
      continue;
    }
    // A makefile that is called with `-f` shares its directory with what the caller has built.
    const kind = fileKind(path);
    mayBeAnothers ||=
      !isCommonName && (isOutside ? isWithin(at, absolute) : at === directory && !isCode(kind) && kind !== 'object');
  }
  return mayBeAnothers && !(isCommonName && extensionOf(path) !== '')
    ? general('unknown-caller', `\`${path}\` may be another makefile's to create`)
    : undefined;
}
