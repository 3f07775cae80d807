// A pasted makefile comes without its sources. This tells which absent files are taken to be there.
import type { Database } from '../eval/database.js';
import { extensionOf, withoutExtension } from '../files/paths.js';
import type { PatternRule } from './pattern-rules.js';

const PRODUCT = /^\.(?:o|obj|lo|a|la|lib|so|dylib|dll|exe|out|elf|hex|bin|class|jar|pdf|dvi|d|stamp|done)$/;
const PLAIN_FILE = /^(?!-)[^%$*?[]*[^/%$*?[]\.[A-Za-z][\w+]*$/;
const CODE = /^\.(?:c|cc|cpp|cxx|C|s|S|f|F|f90|m|h|hpp)$/;

/** Neither a task's name nor what a build makes. */
export const looksLikeSource = (name: string): boolean => PLAIN_FILE.test(name) && !PRODUCT.test(extensionOf(name));

/**
 * Whether a pattern rule that lacks `source` is taken to make `name` even so. Code is not presumed to be generated.
 * Of the built-in rules only compiling counts, in the language that the makefile speaks of.
 */
export function presumesSourceOf(
  database: Database,
  name: string,
  { rule, targets }: PatternRule,
  source: string,
): boolean {
  if (!looksLikeSource(source) || CODE.test(extensionOf(name))) return false;
  if (!rule.isBuiltIn) return targets.every(({ prefix, suffix }) => prefix !== '' || suffix !== '');
  if (extensionOf(name) !== '.o') return false;
  const text = [...database.sources].map((file) => file.text).join('\n');
  const words = text.split(/[\s:=(),]+/).filter((word) => CODE.test(extensionOf(word)) && !/\.h(?:pp)?$/.test(word));
  const spelled = words.find((word) => withoutExtension(word) === withoutExtension(name)) ?? words[0];
  const usual = /CXX|\+\+/.test(text) ? '.cpp' : '.c';
  return extensionOf(source) === (spelled === undefined ? usual : extensionOf(spelled));
}
