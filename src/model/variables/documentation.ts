// Whether a project tells its users about a variable.
import { oncePer } from '../../common/once.js';
import { directoryOf } from '../../files/paths.js';
import { defaultMakefile } from '../../recipe/sub-make.js';
import type { Build } from '../build.js';

const DESCRIBES_SETTINGS =
  /^(?:readme|install|building|contributing|hacking|\.env|dockerfile|configure)|\.(?:sh|ya?ml)$/i;
const IN_MAKEFILE = [
  /(?<!^ *(?:export +|override +)?)\b(\w+)=/g,
  // Guards: a prerequisite such as `guard-NAME`, a test in the shell, or a look at the environment.
  /\b(?:guard|require[sd]?|check|need|assert|ensure|env|var)[\w-]*?[-_.]([A-Z]\w+)/g,
  /(?:\[|\btest) +(?:! +)?(?:-[nz] +)?["']?x?\$[({](\w+)[)}]/g,
  /\$\$\{?([A-Z]\w+)/g,
];
const PROSE = /#.*|\b(?:echo|printf|error|warning|info) .*/g;
const IN_PROSE = /(?<![\w({$])([A-Z][A-Z\d_]+|[a-z]+_\w+)\b/g;
const IN_OTHER_FILE = /\b([A-Z][A-Z\d_]+\b|\w+(?==))/g;

const descriptionsOf = oncePer(({ files, directory }: Build): string[] => {
  const textsIn = (folder: string): string[] =>
    [...(files.list(folder) ?? [])].flatMap(([name, kind]) =>
      kind === 'file' && DESCRIBES_SETTINGS.test(name) ? (files.text(`${folder}/${name}`) ?? []) : [],
    );
  const texts: string[] = [];
  for (let at = directory; files.contains(at) && at !== directoryOf(at); at = directoryOf(at)) {
    texts.push(...textsIn(at), ...textsIn(`${at}/.github/workflows`));
  }
  return texts;
});

function someLineWith(name: string, text: string, test: (line: string) => boolean): boolean {
  for (let at = text.indexOf(name); at >= 0;) {
    const end = text.indexOf('\n', at) >>> 0;
    if (test(text.slice(text.lastIndexOf('\n', at) + 1, end))) return true;
    at = text.indexOf(name, end + 1);
  }
  return false;
}

/** A comment, a help text, a README or a script names it as something to set. */
export function isDocumented(build: Build, name: string): boolean {
  if (name === '') return false;
  const shows = (pattern: RegExp, text: string): boolean => [...text.matchAll(pattern)].some(([, it]) => it === name);
  const tells = (line: string): boolean =>
    IN_MAKEFILE.some((pattern) => shows(pattern, line)) || (line.match(PROSE) ?? []).some((it) => shows(IN_PROSE, it));
  if ([...build.database.sources].some(({ text }) => someLineWith(name, text, tells))) return true;
  return descriptionsOf(build).some((text) => someLineWith(name, text, (line) => shows(IN_OTHER_FILE, line)));
}

/** A README, a script, a comment or a help text has `make GOAL`, or the goal's rule has a `##` line of help. */
export function isDocumentedGoal(build: Build, goal: string): boolean {
  const asksForIt = (line: string): boolean =>
    [...line.matchAll(/\bg?make((?: +[\w./=+-]+)+)/g)].some(([, words = '']) => words.split(' ').includes(goal));
  const tells = (line: string): boolean =>
    (line.startsWith(`${goal}:`) && line.includes('##')) || (line.match(PROSE) ?? []).some(asksForIt);
  return (
    [...build.database.sources].some(({ text }) => someLineWith(goal, text, tells)) ||
    descriptionsOf(build).some((text) => someLineWith(goal, text, asksForIt))
  );
}

/** As in: type "make" to build `name`. */
export function isDocumentedAsDefault(build: Build, name: string): boolean {
  const tells = (line: string): boolean =>
    /["'`]make["'`]|\b(?:type|run) make to\b/i.test(line) && line.split(/[^\w+-]+/).includes(name);
  return descriptionsOf(build).some((text) => someLineWith(name, text, tells));
}

/** A README, a script or a workflow of the project has such text. */
export const isDescribed = (build: Build, pattern: RegExp): boolean =>
  descriptionsOf(build).some((text) => pattern.test(text));

/** The lines on which the makefiles of sub-directories call make in a directory above. */
const callsFromBelow = oncePer(({ files, directory }: Build): string[] =>
  [...(files.list(directory) ?? [])].flatMap(([folder, kind]) => {
    const makefile = kind === 'directory' && defaultMakefile(files, `${directory}/${folder}`);
    const text = (makefile && files.text(`${directory}/${folder}/${makefile}`)) || '';
    const lines = text.includes('..') ? text.replaceAll('\\\n', ' ').replaceAll('\t', ' ').split('\n') : [];
    return lines.filter((line) => line.includes('MAKE'));
  }),
);

export const isPassedFromBelow = (build: Build, name: string): boolean =>
  callsFromBelow(build).some((line) => line.includes(` ${name}=`));
