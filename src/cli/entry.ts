// `-f`, `-C` and `-I` of a lint run.
import type { FileSystem } from '../files/file-system.js';
import { relative, resolve } from '../files/paths.js';
import type { Start } from '../project/analysis.js';
import { InputError } from '../project/input-error.js';
import { MAKEFILE_NAMES } from '../recipe/sub-make.js';

export interface StartOptions {
  readonly file?: readonly string[];
  readonly directory?: readonly string[];
  readonly includeDir?: readonly string[];
}

/** As for make, `-f` and `-I` count from the last `-C`. `input` is the path that `-f -` stands for. */
export function startOf(options: StartOptions, system: FileSystem, cwd: string, input: string): Start {
  const readable = (path: string): string => {
    if (!system.list(path)) throw new InputError(`${relative(cwd, path)} is not a readable directory`);
    return path;
  };
  const directory = readable((options.directory ?? []).reduce(resolve, cwd));
  const includeDirectories = options.includeDir?.map((name) => readable(resolve(directory, name)));
  if (!options.file && !options.directory) return { includeDirectories };
  const names = options.file ?? MAKEFILE_NAMES.filter((name) => system.list(directory)?.has(name)).slice(0, 1);
  if (names.length === 0) throw new InputError(`there is no Makefile in ${relative(cwd, directory)}; name one with -f`);
  const makefiles = names.map((name) => (name === '-' ? input : resolve(directory, name)));
  const folder = makefiles.find((path) => system.status(path)?.kind === 'directory');
  if (folder !== undefined)
    throw new InputError(`${relative(cwd, folder)} is a directory; -f takes a file, -C a directory`);
  return { entry: { directory, makefiles }, includeDirectories };
}
