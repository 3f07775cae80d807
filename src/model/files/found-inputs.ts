// The inputs that a tool finds by itself: what a LaTeX document takes in, and the list of packages to install.
import { isDepfile } from '../../eval/directives.js';
import { directoryOf, extensionOf, isWithin, resolve } from '../../files/paths.js';
import type { Command, Word } from '../../recipe/command.js';
import type { Job } from '../../recipe/job.js';
import type { Build } from '../build.js';
import type { Model } from '../model.js';
import { LOCK_ENDINGS } from '../names.js';
import { endsWithAny } from './absence.js';
import type { Need } from './needs.js';

const TAKES_IN = /\\(input|include|subfile|bibliography|addbibresource)\s*(?:\[[^\]{}]*\])?\{([\w./, -]+)\}/g;
const COMMENT = /(?<!\\)%.*/g;
/** Text that is shown or skipped, a macro's definition, and what follows the document. */
const NOT_RUN =
  /\\begin\{(verbatim|Verbatim|lstlisting|minted|comment)\}[^]*?(?:\\end\{\1\}|$)|\\iffalse[^]*?(?:\\fi\b|$)|\\verb(\S).*?\2|\\(?:re)?newcommand.*|\\end\{document\}[^]*/g;

const found = (command: Command, word: Word, path: string, others: readonly string[] = []): Need => ({
  command,
  use: { path, word, via: 'operand' },
  paths: [path, ...others],
  how: 'found',
});

/** TeX looks for each name from the folder where it runs. */
function takenInBy(build: Build, document: string, directory: string): string[] {
  const paths = new Set([document]);
  for (const path of paths) {
    const text = path.endsWith('.bib') ? '' : (build.files.text(build.absolute(path)) ?? '');
    for (const [, macro = '', list = ''] of text.replace(COMMENT, '').replace(NOT_RUN, '').matchAll(TAKES_IN)) {
      const ending = macro.includes('bib') ? '.bib' : '.tex';
      for (const name of list.split(',').map((it) => it.trim()))
        paths.add(build.canonical(resolve(directory, extensionOf(name) === '' ? name + ending : name)));
    }
  }
  return [...paths].slice(1);
}

function inputsOfDocument({ build }: Model, job: Job, command: Command): Need[] {
  const { traits, words, directory } = command;
  const word = words.at(-1);
  if (!traits.has('typesets') || !word || words.length < 2) return [];
  // The typesetter may keep a list of its inputs for make, as a compiler does.
  if (build.database.includes.some(({ name, outcome }) => isDepfile(name) || outcome === 'missing')) return [];
  const name = extensionOf(word.value) === '' ? `${word.value}.tex` : word.value;
  const document = build.canonical(resolve(directory, name));
  const readsBibliography = traits.has('has-own-cache') || job.commands.some((it) => /^(?:bibtex|biber)/.test(it.name));
  return takenInBy(build, document, words.some(({ value }) => value === '-cd') ? directoryOf(document) : directory)
    .filter((path) => readsBibliography || !path.endsWith('.bib'))
    .map((path) => found(command, word, path));
}

/** The target is the folder that the recipe installs packages into. */
export function isPackageFolder({ programs }: Model, { commands, output }: Job): boolean {
  return commands.some((it) => programs.treesOf(it).includes(output) || programs.productsOf(it).includes(`${output}/`));
}

/** To depend on the lock file is as good. */
function listsOfPackages(model: Model, job: Job, command: Command): Need[] {
  const { build, programs } = model;
  const { row, words, directory, traits, reads } = command;
  const [program] = words;
  if (!program || !traits.has('installs-packages')) return [];
  // With a package named after the sub-command, it installs just that.
  const manifest = words.filter(({ value }) => !value.startsWith('-')).length <= 2 ? row?.manifest : undefined;
  const isStamp = job.commands.some(({ writes }) => writes.some((it) => it.via === 'touch' && it.path === job.output));
  const isInEnvironment = job.commands.some((it) =>
    programs.productsOf(it).some((tree) => tree.endsWith('/') && isWithin(tree.slice(0, -1), job.output)),
  );
  if (!isStamp && !isInEnvironment && !isPackageFolder(model, job)) return [];
  const pathOf = (name: string): string => build.canonical(resolve(directory, name));
  const locks = [...(build.files.list(build.absolute(directory))?.keys() ?? [])].filter((name) =>
    endsWithAny(name, LOCK_ENDINGS),
  );
  return manifest
    ? [found(command, program, pathOf(manifest), locks.map(pathOf))]
    : reads.flatMap(({ via, word, path }) => (via === 'option' ? found(command, word, path) : []));
}

/** Whether or not they exist, except those that the job writes itself. */
export function foundInputsOf(model: Model, job: Job): Need[] {
  return job.commands
    .filter(({ isConditional, compiler }) => !isConditional && !compiler)
    .flatMap((command) => [...inputsOfDocument(model, job, command), ...listsOfPackages(model, job, command)])
    .filter(({ use }) => !job.commands.some(({ writes }) => writes.some(({ path }) => path === use.path)));
}
