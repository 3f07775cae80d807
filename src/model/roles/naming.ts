// What a name alone suggests.
import { oncePerText } from '../../common/once.js';
import { baseName, extensionOf } from '../../files/paths.js';
import * as names from '../names.js';

export type Purpose = keyof typeof names.PURPOSE_WORDS;

const setOf = oncePerText((list) => new Set(list.split(' ')));

export const isAmong = (list: string, word: string | undefined): boolean => word !== undefined && setOf(list).has(word);

export function wordsIn(name: string): string[] {
  const words = name.replace(/([a-z])([A-Z])/g, '$1-$2').toLowerCase();
  return words.split(/[-_./: ]/).filter((word) => word !== '');
}

/** Some words are written together with what they work on: `distclean`, `cleanall`, `pylint`. */
function headOf(word: string): string {
  if (word.startsWith('clean') && isAmong(names.CLEANED_THINGS, word.slice('clean'.length))) return 'clean';
  return ['clean', 'cleanup', 'clobber', 'lint'].find((head) => word.endsWith(head)) ?? word;
}

const PURPOSES = Object.keys(names.PURPOSE_WORDS) as Purpose[];

const purposeOfWord = oncePerText((word) => PURPOSES.find((it) => isAmong(names.PURPOSE_WORDS[it], headOf(word))));

function purposeAmong(words: readonly string[]): Purpose | undefined {
  const found = words.map(purposeOfWord);
  return PURPOSES.find((purpose) => found.includes(purpose));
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
  if (hasFileExtension(name)) return /^(?:un)?install[-_][^/]*\.(?:a|so|h|pc|\d)$/.test(name) ? 'install' : undefined;
  if (isAmong(names.OTHER_CLEANING_NAMES, name)) return 'clean';
  const words = wordsIn(baseName(name));
  const anywhere = purposeAmong(words);
  if (anywhere === 'clean' || anywhere === 'inspect') return anywhere;
  // `runTests` is a task, and `queueTest` a program.
  return purposeAmong(words.slice(0, 1)) ?? purposeAmong(wordsIn(baseName(name).toLowerCase()).slice(-1));
}

export const isNamedLikeStage = (variable: string): boolean => isAmong(names.STAGING_WORDS, wordsIn(variable).at(-1));

export const isNamedLikeForce = (name: string): boolean =>
  wordsIn(name).some((word) => isAmong(names.FORCE_WORDS, word));

/** One word or several, with no folder or extension. */
export const isBare = (name: string): boolean => /^[\w+-]+$/.test(name);

/** As `.PHONY` and `.DEFAULT` are. */
export const isSpecialName = (name: string): boolean => /^\.[A-Z_]+$/.test(name);

/** `-o`, `--output-dir` and their kin. */
export const namesOutput = (word: string): boolean =>
  isAmong(names.WORDS_BEFORE_OUTPUT, word) || /^--?(?:out|dest|target)/.test(word);

/** `test`, `distclean` and `run-tests` are. `test-fpga` is a variant, which may take more than a checkout has. */
export const isConventionalGoal = (name: string): boolean =>
  purposeByName(name) !== undefined && wordsIn(name).every((word) => purposeByName(word) !== undefined);
