// What one run of a tool leaves for another, where no command line spells out the file: an image, classes, a build tree.
import { hasHole } from '../../eval/hole.js';
import { baseName, resolve, withoutExtension } from '../../files/paths.js';
import type { Command } from '../../recipe/command.js';

const isContainerTool = (name: string): boolean => name === 'docker' || name === 'podman';
const withoutDefaultTag = (image: string): string => image.replace(/:latest$/, '');

const argumentsOf = ({ words }: Command): string[] => words.slice(1).map(({ value }) => value);

function valuesAfter(args: readonly string[], option: RegExp): string[] {
  return args.filter((value, index) => option.test(args[index - 1] ?? '') && !hasHole(value));
}

export function productsOf(command: Command): string[] {
  const { name, directory, compiler } = command;
  if (compiler) return [];
  const args = argumentsOf(command);
  if (isContainerTool(name) && args.includes('build') && !args.includes('--push'))
    return valuesAfter(args, /^(?:-t|--tag)$/).map(withoutDefaultTag);
  if (name === 'javac')
    return args.filter((it) => it.endsWith('.java')).map((it) => `${withoutExtension(baseName(it))}.class`);
  if (name === 'cmake') return valuesAfter(args, /^-B$/).map((it) => `${resolve(directory, it)}/`);
  const environments =
    name === 'virtualenv' ? args.slice(-1) : args[0] === '-m' && args[1] === 'venv' ? args.slice(-1) : [];
  return environments.map((it) => `${resolve(directory, it)}/`);
}

/** Spelled as by `productsOf`. */
export function productsUsedBy(command: Command): string[] {
  const { name, directory, words, compiler } = command;
  if (compiler) return [];
  const args = argumentsOf(command);
  if (isContainerTool(name))
    return /^(?:push|run|tag|save)$/.test(args[0] ?? '') ? args.slice(1).map(withoutDefaultTag) : [];
  if (name === 'java')
    return args.some((it) => /^-jar$|^--?version$|\.java$/.test(it))
      ? []
      : ['*', ...args].map((it) => `${it.split('.').at(-1)}.class`);
  if (name === 'cmake') return valuesAfter(args, /^--(?:build|install)$/).map((it) => `${resolve(directory, it)}/`);
  const program = words[name === '.' || name === 'source' ? 1 : 0]?.value ?? '';
  const environment = /^(.+)\/bin\/[^/]+$/.exec(program)?.[1];
  return environment === undefined ? [] : [`${resolve(directory, environment)}/`];
}

/** The working files of a LaTeX run, which it reads again before it ends. */
export function workingFilesOf(command: Command): string[] {
  const document = /^(?:(?:pdf|xe|lua)?latex|latexmk)$/.test(command.name) && command.words.at(-1)?.value;
  return document ? [resolve(command.directory, `${withoutExtension(baseName(document))}.aux`)] : [];
}
