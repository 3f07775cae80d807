// What a name alone suggests.
import { baseName, extensionOf } from '../../files/paths.js';
import * as names from './names.js';

export type Purpose = keyof typeof names.PURPOSE_WORDS;

const sets = new Map<string, ReadonlySet<string>>();

export function isAmong(list: string, word: string | undefined): boolean {
  const set = sets.get(list) ?? new Set(list.split(' '));
  sets.set(list, set);
  return word !== undefined && set.has(word);
}

export function wordsIn(name: string): string[] {
  const words = name.replace(/([a-z])([A-Z])/g, '$1-$2').toLowerCase();
  return words.split(/[-_./: ]/).filter((word) => word !== '');
}

/** Some words are written together with what they work on: `distclean`, `cleanall`, `pylint`. */
function headOf(word: string): string {
  if (word.startsWith('clean') && isAmong(names.CLEANED_THINGS, word.slice('clean'.length))) return 'clean';
  return ['clean', 'cleanup', 'clobber', 'lint'].find((head) => word.endsWith(head)) ?? word;
}

function purposeAmong(words: readonly string[]): Purpose | undefined {
  const heads = words.map(headOf);
  const purposes = Object.keys(names.PURPOSE_WORDS) as Purpose[];
  return purposes.find((purpose) => heads.some((word) => isAmong(names.PURPOSE_WORDS[purpose], word)));
}

/** `report.pdf` has one; `parser.check` and `app.linux` have none. */
export function hasFileExtension(path: string): boolean {
  const extension = extensionOf(path).slice(1);
  if (!/^\w+$/.test(extension)) return false;
  if (isAmong(names.TASK_LIKE_EXTENSIONS, extension) || extension === 'exe' || extension === 'lib') return true;
  return !purposeAmong([extension.toLowerCase()]) && !isAmong(names.FLAVOURS, extension.toLowerCase());
}

/** As in `test`, `run-server`, `unit_tests`, `docker.build` and `db/migrate`. With an extension, only `install-libz.a`. */
export function purposeByName(name: string): Purpose | undefined {
  const words = wordsIn(baseName(name));
  if (hasFileExtension(name)) return /^(?:un)?install[-_][^/]*\.(?:a|so|h|pc|\d)$/.test(name) ? 'install' : undefined;
  if (isAmong(names.OTHER_CLEANING_NAMES, name)) return 'clean';
  const anywhere = purposeAmong(words);
  if (anywhere === 'clean' || anywhere === 'inspect') return anywhere;
  return purposeAmong([words[0] ?? '']) ?? purposeAmong(words.slice(-1));
}

export const isNamedLikeForce = (name: string): boolean =>
  wordsIn(name).some((word) => isAmong(names.FORCE_WORDS, word));
