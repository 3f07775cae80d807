// Values spelled back as the makefile has them, for advice that is to be typed in.
import type { Database } from '../eval/database.js';
import { hasHole, holeId, holesIn, makeHole, replaceHoles } from '../eval/hole.js';
import { wordsOf } from '../eval/words.js';
import { isAbsolute, isWithin, relative } from '../files/paths.js';
import type { Build } from './build.js';

/** Longer text is a list or a template, not a name. */
const LONGEST_NAME = 200;
const LONGEST_COMMAND = 60;

/** A hole's role depends on the variable that it passed through. */
const withoutRoles = (text: string): string => replaceHoles(text, (hole) => makeHole(holeId(hole)));

export class Spelling {
  private names: readonly (readonly [name: string, value: string])[] | undefined;

  constructor(private readonly build: Build) {}

  /** A file name with the variable that the makefile has for its folder: `$(BUILD_DIR)/main.o`. */
  ofPath(path: string): string {
    const { sources } = this.build.database;
    const leads = ([name, value]: readonly [string, string]): boolean =>
      value !== '.' &&
      path.startsWith(`${value}/`) &&
      [...sources].some(({ text }) => text.includes(`$(${name})/`) || text.includes(`\${${name}}/`));
    const [name, value = ''] = (path.includes('/') && this.variables.find(leads)) || [];
    return this.ofWord(name === undefined ? path : `$(${name})${path.slice(value.length)}`);
  }

  /** A word without holes, and without the place where the project happens to be checked out. */
  ofWord(word: string): string {
    let text = withoutRoles(word);
    const isLocal = (value: string): boolean => hasHole(value) || this.isInProject(value);
    if (!hasHole(text) && !this.build.files.roots.some((root) => text.includes(root))) return word;
    for (const [name, value] of this.variables) if (isLocal(value)) text = replaceWhole(text, value, `$(${name})`);
    const { directory, files, database } = this.build;
    text = replaceWhole(text, directory, '$(CURDIR)');
    for (const root of files.roots.filter((each) => isWithin(each, directory)))
      text = replaceWhole(text, root, `$(CURDIR)/${relative(directory, root)}`);
    return replaceHoles(text, (hole) => referenceTo(hole, database) ?? hole);
  }

  /** The variable that holds just what an unknown, such as a command, gives. */
  variableFor(subject: string): string | undefined {
    const { unknowns } = this.build.database.host;
    const holdsIt = (value: string): boolean =>
      holesIn(value)[0] === value && unknowns.of(value).subject === subject && !unknowns.of(value).recipe;
    return this.variables.find(([, value]) => holdsIt(value))?.[0];
  }

  private isInProject(value: string): boolean {
    return isAbsolute(value) && this.build.files.contains(value);
  }

  /** The makefile's variables that hold one word, the longest values first. */
  private get variables(): readonly (readonly [name: string, value: string])[] {
    const { database, expander } = this.build;
    return (this.names ??= [...database.variables.values()]
      .filter(({ assignments, name }) => assignments.length > 0 && name !== 'MAKEFILE_LIST' && !name.startsWith('.'))
      .filter(({ unexpanded }) => unexpanded.length < LONGEST_NAME)
      .map(({ name }) => [name, withoutRoles(expander.query(`$(${name})`) ?? '').trim()] as const)
      .filter(([name, value]) => !hasHole(name) && wordsOf(value).length === 1)
      .sort(([, a], [, b]) => b.length - a.length));
  }
}

/** Not where a known ending of `value` is only the start of a longer name. */
function replaceWhole(text: string, value: string, reference: string): string {
  const mayGoOn = value.endsWith('/') || hasHole(value);
  return text.replaceAll(value, (_, at: number) =>
    mayGoOn || !/[\w.-]/.test(text.charAt(at + value.length)) ? reference : value,
  );
}

function referenceTo(hole: string, { host }: Database): string | undefined {
  const { subject, recipe } = host.unknowns.of(hole);
  if (recipe || subject === '' || subject.length > LONGEST_COMMAND || hasHole(subject)) return undefined;
  return subject.startsWith('$(') ? subject : subject.includes(' ') ? undefined : `$(${subject})`;
}
