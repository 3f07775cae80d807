import { showHoles } from '../../src/eval/hole.js';
import { isWithin, relative, resolve } from '../../src/files/paths.js';
import { programTable } from '../../src/model/programs/effects.js';
import { analyseScript } from '../../src/recipe/script.js';

export function analyse(text, overrides = {}) {
  return analyseScript(text, {
    directory: '/project',
    programs: programTable(''),
    hasMakefile: (path) => path === 'dir',
    errexit: false,
    pipefail: false,
    ignoresErrors: false,
    canonical: (path) => {
      const absolute = resolve('/project', path);
      return isWithin('/project', absolute) ? relative('/project', absolute) : absolute;
    },
    isDirectory: (path) => path === 'dir',
    ...overrides,
  });
}

/** `<` reads, `>` writes, `-` removes, `+` makes a directory, `?` may do more. */
export function effects(text) {
  const { commands } = analyse(text);
  const listed = commands.flatMap((command) => [
    ...command.reads.map((file) => `<${file.path}`),
    ...command.writes.map((file) => `>${file.path}`),
    ...command.removes.map((file) => `-${file.path}`),
    ...command.makesDirectories.map((file) => `+${file.path}`),
  ]);
  return showHoles([...listed, ...(commands.every((command) => command.isModelled) ? [] : ['?'])].join(' '));
}
