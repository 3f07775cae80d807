// For a path that is not there, the file or target that may have been meant.
import { groupBy } from '../../common/group-by.js';
import { oncePer, tablePer } from '../../common/once.js';
import { hasHole } from '../../eval/hole.js';
import { baseName, directoryOf, extensionOf, relative, resolve } from '../../files/paths.js';
import type { ProjectFiles } from '../../files/project-files.js';
import { closestTo } from '../../graph/near-miss.js';
import type { Build } from '../build.js';

export interface NearName {
  readonly name: string;
  /** It lies beside the path, is of its kind and is not the next of a series: that corroborates a typo. */
  readonly isSlip: boolean;
}

/** A namesake only words a hint, so a huge tree is searched from the top as far as this. */
const MOST_FOLDERS = 500;

const namesakesOf = tablePer<ProjectFiles, ReadonlyMap<string, string>>();

/** The files below make's directory by their own names; the nearest wins. */
function namesakesIn({ files, directory }: Build): ReadonlyMap<string, string> {
  const known = namesakesOf(files).get(directory);
  if (known) return known;
  const [found, folders] = [new Map<string, string>(), [directory]];
  for (const folder of folders) {
    for (const [name, kind] of files.list(folder) ?? []) {
      if (kind === 'file' && !found.has(name)) found.set(name, relative(directory, resolve(folder, name)));
      const isSearched = kind === 'directory' && !name.startsWith('.') && name !== 'node_modules';
      if (isSearched && folders.length < MOST_FOLDERS) folders.push(resolve(folder, name));
    }
  }
  namesakesOf(files).set(directory, found);
  return found;
}

const lettersOf = (name: string): string => name.replace(/\d/g, '');
const digitsOf = (name: string): string => name.replace(/\D/g, '');

/** `part2` follows `part1`, and `uninstall` is no slip for `install`. */
export function isSlipFor(name: string, other: string): boolean {
  const [shorter = '', longer = ''] = [baseName(name), baseName(other)].sort((a, b) => a.length - b.length);
  if (longer.length === shorter.length + 2 && longer.endsWith(shorter)) return false;
  return lettersOf(name) !== lettersOf(other) || digitsOf(name) === digitsOf(other);
}

const indexOf = oncePer((build: Build) => {
  const names = new Set(build.database.rules.flatMap((rule) => (rule.kind === 'pattern' ? [] : rule.targets)));
  const byFolder = groupBy(names, directoryOf);
  const series = new Map<string, Map<string, string[]>>();
  /** The names in a folder, with those that differ only in their digits together. */
  const seriesIn = (folder: string): Map<string, string[]> => {
    const present = (): string[] =>
      [...(build.files.list(build.absolute(folder))?.keys() ?? [])].map((it) =>
        folder === '.' ? it : `${folder}/${it}`,
      );
    const found = series.get(folder) ?? groupBy([...present(), ...(byFolder.get(folder) ?? [])], lettersOf);
    series.set(folder, found);
    return found;
  };
  return { byName: groupBy(names, baseName), seriesIn };
});

export function nearNameOf(build: Build, path: string): NearName | undefined {
  if (hasHole(path)) return undefined;
  const { byName, seriesIn } = indexOf(build);
  const elsewhere = namesakesIn(build).get(baseName(path)) ?? byName.get(baseName(path))?.find((it) => it !== path);
  if (elsewhere !== undefined && elsewhere !== path) return { name: elsewhere, isSlip: false };
  const [letters, extension] = [lettersOf(path), extensionOf(path)];
  const series = seriesIn(directoryOf(path));
  const others: string[] = [];
  for (const [key, members] of series) {
    const mayBeNear = key !== letters && Math.abs(key.length - letters.length) <= 2;
    if (mayBeNear && (extensionOf(key) === '') === (extension === '')) for (const it of members) others.push(it);
  }
  const own = series.get(letters) ?? [];
  const digits = digitsOf(path);
  // A digit may stand in the wrong place.
  const shifted = own.filter(
    (it) => it.length === path.length && it.indexOf(digits) !== path.indexOf(digits) && it.includes(digits),
  );
  const near = closestTo(path, [...shifted, ...others]);
  if (near !== undefined) return { name: near, isSlip: extensionOf(near) === extension && isSlipFor(path, near) };
  // Whichever of a series comes first will do for a hint.
  const next = closestTo(path, own.slice(0, 10));
  return next === undefined ? undefined : { name: next, isSlip: false };
}
