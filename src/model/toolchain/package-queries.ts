// Commands such as `pkg-config --libs x`. What they print never names the project's own files, macros or depfiles.
import { hasHole, HOLE_LENGTH } from '../../eval/hole.js';
import { textOf } from '../../eval/source.js';
import { wordsOf } from '../../eval/words.js';
import type { Word } from '../../recipe/command.js';
import type { Build } from '../build.js';
import { C_PACKAGES } from '../names.js';
import type { Step } from './steps.js';

export interface PackageQuery {
  readonly text: string;
  readonly givesLibraries: boolean;
  readonly isPlainC: boolean;
}

const QUERY = /^(?:\$\(shell |\$\(|`)\s*(?:\S*\/)?(\S*?)(?:[-_]config|pkgconf)\s([^|;&]*?)[`)]?$/;
const LIBRARY_OPTIONS = ['--libs', '--static-libs', '--ldflags'];
const FLAG_OPTIONS = ['--flags', '--cflags', '--cxxflags', '--cppflags'];

/** `SDL2_image` and `gtk+-3.0` are of the families `sdl2` and `gtk`. */
const isPlainC = (name: string): boolean => {
  const [family = ''] = name.toLowerCase().split(/[-_+]/);
  return C_PACKAGES.includes(family) || C_PACKAGES.includes(family.replace(/\d$/, ''));
};

export function packageQuery(text: string): PackageQuery | undefined {
  const [, program, rest = ''] = QUERY.exec(text) ?? [];
  const words = wordsOf(rest);
  const asksFor = (options: string[]): boolean => options.some((it) => words.some((word) => word.startsWith(it)));
  const givesLibraries = asksFor(LIBRARY_OPTIONS);
  if (program === undefined || !(givesLibraries || asksFor(FLAG_OPTIONS))) return undefined;
  const packages = program === '' || program.endsWith('pkg') ? words.filter((it) => !it.startsWith('-')) : [program];
  return { text, givesLibraries, isPlainC: packages.every(isPlainC) };
}

/** The command behind a word that is one hole. */
export function commandBehind({ database }: Build, step: Step, word: Word): string {
  if (word.value.length !== HOLE_LENGTH || !hasHole(word.value)) return '';
  return database.host.unknowns.of(word.value).subject || textOf(step.spanOf(word));
}
