// Tells a whole makefile from a piece of one, where its name does not settle it.
import type { Host, MakefileSource } from '../eval/database.js';
import { hasHole, knownParts, mayEqual } from '../eval/hole.js';
import { asLimit } from '../eval/limits.js';
import { nameSetBy, namesReadIn, shapeOf } from '../eval/mentions.js';
import { outlineOf } from '../eval/outline.js';
import { wordsOf } from '../eval/words.js';
import { baseName, directoryOf, resolve } from '../files/paths.js';
import { Build } from '../model/build.js';
import { isStandard } from '../model/variables/conventions.js';
import { makefilesAbove } from './context.js';

const VARIANT = /^(?:(?:GNUm|[Mm])akefile\.(.+)|(.+)\.Makefile)$/s;
const PIECE =
  /(?:^|[._-])(?:inc|incl|include|common|base|shared|rules?|conf|config|defs?|vars|deps?|depend|local|frag|sub|lib|ma?k)(?:$|[._-])/i;
const KBUILD_LIST = /^(?:obj|lib|extra|head|libs|dtb|always)-/;

function sourceAt(host: Host, path: string): MakefileSource[] {
  const source = host.source(path);
  return 'text' in source ? [source] : [];
}

/** The words after `include`, in any branch, with a hole for each reference. */
function includedBy(source: MakefileSource): string[] {
  return outlineOf(source).flatMap(({ statement, code }) =>
    statement.kind === 'directive' && statement.keyword.endsWith('include')
      ? wordsOf(shapeOf(code.slice(statement.operands).parts))
      : [],
  );
}

function namesInRules(source: MakefileSource, side: 'targets' | 'prerequisites'): string[] {
  return outlineOf(source).flatMap(({ statement, code }) =>
    statement.kind === 'rule' && statement.separator && !statement.assignment
      ? [statement[side]].flat().flatMap((extent) => wordsOf(code.slice(extent).cooked))
      : [],
  );
}

/** It includes nothing, yet fills Kbuild's lists for another makefile to read, or counts on the `FORCE` of one above. */
export function isReadFromAbove(host: Host, path: string): boolean {
  const [source] = sourceAt(host, path);
  if (!source || !/FORCE|-y\b|-\$\(CONFIG_/.test(source.text) || includedBy(source).length > 0) return false;
  const above = makefilesAbove(host.files, directoryOf(path)).flatMap((it) => sourceAt(host, it));
  const hasForce = (it: MakefileSource): boolean => namesInRules(it, 'targets').includes('FORCE');
  if (namesInRules(source, 'prerequisites').includes('FORCE') && !hasForce(source) && above.some(hasForce)) return true;
  const read = [...namesReadIn(source)];
  return (
    above.length > 0 &&
    outlineOf(source).some((line) => KBUILD_LIST.test(nameSetBy(line) ?? '')) &&
    !read.some((name) => KBUILD_LIST.test(name) || name === 'MAKE') &&
    !namesInRules(source, 'targets').includes('all')
  );
}

/** Asks about the default pass from the file's own folder. Past a limit the answer is no. */
function holdsAlone(host: Host, path: string, test: (build: Build) => boolean): boolean {
  try {
    const build = Build.of(host, { directory: directoryOf(path), makefiles: [baseName(path)] });
    return !build.database.limit && test(build);
  } catch (error) {
    if (asLimit(error, undefined)) return false;
    throw error;
  }
}

/** Run from its own folder, it has a goal, its rules wait for no variable, and its sources are not all elsewhere. */
export function isSelfSufficient(host: Host, path: string): boolean {
  return holdsAlone(host, path, ({ database, graph, targets }) => {
    const { files } = host;
    if (!graph.defaultGoal || database.isOpen || database.problems.length > 0) return false;
    // Such names are for nmake and its kin, which share the rest of the syntax.
    if (targets.some(({ name }) => name.includes('\\') || name.endsWith('.obj'))) return false;
    const ruleTimes = new Set(database.rules.map(({ time }) => time));
    const waits = [...database.facts.unsetReads].some(
      ([name, reads]) =>
        !database.variables.has(name) &&
        !isStandard(name) &&
        reads.some(({ isTest, occasion }) => !isTest && ruleTimes.has(occasion.time)),
    );
    const leaves = targets.filter(({ rules, actions, isPhony }) => rules.length + actions.length === 0 && !isPhony);
    const absent = leaves.filter(({ kind }) => kind === 'absent');
    const above = files.directoriesAbove(directoryOf(path));
    const isRunFromAbove = absent.some(({ name }) => above.some((folder) => files.exists(resolve(folder, name))));
    return !waits && !isRunFromAbove && (absent.length < 2 || absent.length * 2 < leaves.length);
  });
}

/** `Makefile.posix` or `docker.Makefile`, meant for `make -f`: no makefile in `others` or above it speaks of it. */
export function isWholeVariant(host: Host, path: string, others: () => Iterable<string>): boolean {
  const { files } = host;
  const name = baseName(path);
  const match = VARIANT.exec(name);
  if (!match || PIECE.test(match[1] ?? match[2] ?? '')) return false;
  const beside = files
    .directoriesAbove(path)
    .flatMap((folder) => [...(files.list(folder)?.keys() ?? [])].map((it) => resolve(folder, it)))
    .filter((it) => /akefile|\.ma?ke?$/.test(baseName(it)));
  const mayBeIt = (shape: string): boolean =>
    hasHole(shape) && knownParts(shape).join('') !== '' && mayEqual(shape, name);
  const speaksOfIt = (source: MakefileSource): boolean =>
    (source.text.includes(name) && outlineOf(source).some(({ code }) => code.text.includes(name))) ||
    (source.text.includes('akefile') && includedBy(source).map(baseName).some(mayBeIt));
  // A namesake in another folder speaks of itself.
  const isSpokenOf = (other: string): boolean =>
    (baseName(other) !== name || beside.includes(other)) && other !== path && sourceAt(host, other).some(speaksOfIt);
  return !beside.some(isSpokenOf) && isSelfSufficient(host, path) && ![...others()].some(isSpokenOf);
}

/** It is all there is of its project. Standard input also is when nothing that it names is there. */
export function isPasted(host: Host, path: string, isInput: boolean): boolean {
  const { files } = host;
  const folder = directoryOf(path);
  const names = [...(files.list(folder)?.keys() ?? [])].filter((name) => !name.startsWith('.'));
  if (names.every((name) => name === baseName(path))) return files.directoriesAbove(folder).length === 0;
  const findsNothing = ({ targets, database }: Build): boolean =>
    database.sources.size === 1 &&
    !targets.some(({ exists, name }) => exists && name !== baseName(path)) &&
    !names.some((name) => /\.(?:c|cc|cpp)$/.test(name));
  return isInput && holdsAlone(host, path, findsNothing);
}
