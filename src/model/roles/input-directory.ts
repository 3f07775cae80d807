// Whether a recipe works on what a directory holds, rather than bringing the directory about.
import { glob } from '../../files/glob.js';
import { isWithin, resolve } from '../../files/paths.js';
import { isGitIgnored } from '../files/absence.js';
import type { Build } from '../build.js';
import type { Job } from '../../recipe/job.js';

const HAND_WRITTEN = /\.(?:c|cc|cpp|go|rs|java|py|rb|sh|js|ts|tex|proto|v|sv|hs)$/;
const PROJECT_FILES = ['conf.py', 'package.json', 'Dockerfile', 'main.go', 'Cargo.toml', 'pyproject.toml', 'setup.py'];
const FETCHERS = /^(?:git|svn|hg|tar|unzip|rsync|scp|wget|curl|npx|cookiecutter)$/;
const OUTPUT_OPTION = /^-(?:[oOdB]|-?(?:out|dest|target)[\w-]*)$|^(?:new|init|create)$/;

export function worksOnDirectory(build: Build, { commands, output }: Job): boolean {
  const { files } = build;
  const first = commands.find(({ isModelled }) => !isModelled);
  if (!first || FETCHERS.test(first.name)) return false;
  const holds = (pattern: string): boolean => (glob(files, build.directory, pattern)?.length ?? 0) > 0;
  return first.words.some(({ value }, index) => {
    const path = build.canonical(resolve(first.directory, value));
    const option = first.words[index - 1]?.value ?? '';
    if (!isWithin(output, path) || OUTPUT_OPTION.test(option)) return false;
    if (first.name === 'cmake') return option === '--build';
    if (isGitIgnored(files, `${build.absolute(output)}/any`)) return false;
    if (path !== output) return HAND_WRITTEN.test(path) && holds(path);
    return index > 0 && PROJECT_FILES.some((name) => files.exists(build.absolute(`${output}/${name}`)));
  });
}
