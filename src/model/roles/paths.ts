// Who writes a file: a person, the build or a tool.
import { oncePer } from '../../common/once.js';
import { baseName, extensionOf } from '../../files/paths.js';
import { aimed, answer, certain, type Answer, type Doubt } from '../answer.js';
import type { Model } from '../model.js';
import { fileKind, isCode } from '../programs/file-kinds.js';
import { HAND_WRITTEN_EXTENSIONS, KEPT_BY_TOOLS, SAMPLE_WORDS } from '../names.js';
import { isAmong, wordsIn } from './naming.js';

export type PathRole = 'hand-written' | 'product' | 'sample' | 'kept-by-tool' | 'unclear';

const SAYS_GENERATED = /generated|do not (?:edit|modify)|made by|automatically/i;
const HEAD_LENGTH = 1000;

export const isNamedLikeSource = (path: string): boolean =>
  isCode(fileKind(path)) || isAmong(HAND_WRITTEN_EXTENSIONS, extensionOf(path).slice(1));

const openCommandsOf = oncePer(({ jobs, programs, roles, build }: Model) =>
  jobs.flatMap(({ commands, target, action }) => {
    const open = commands.filter((command) => programs.mayWriteMore(command));
    if (open.length === 0 || roles.purposeOf(target) === 'clean') return [];
    return { open, inputs: new Set(action.prerequisites.map(({ to }) => build.canonical(to.path))) };
  }),
);

function* signsOfGenerating(model: Model, path: string): Generator<Doubt> {
  const { build, files, programs } = model;
  if (SAYS_GENERATED.test(build.files.text(build.absolute(path))?.slice(0, HEAD_LENGTH) ?? ''))
    yield aimed('unknown-program', `\`${path}\` says that it was generated`);
  if (files.isGitIgnored(path)) yield aimed('fresh-clone', `git ignores \`${path}\`, so something writes it`);
  for (const { open, inputs } of openCommandsOf(model))
    for (const command of inputs.has(path) ? [] : open) yield* programs.doubtsAbout(command, path);
}

export function roleOfPath(model: Model, path: string): Answer<PathRole> {
  const { build, files, roles } = model;
  const name = baseName(path);
  if (isAmong(KEPT_BY_TOOLS, name)) return certain('kept-by-tool');
  const target = build.targetAt(path);
  const hasRecipe = target !== undefined && target.actions.length > 0 && !roles.isTask(target);
  if (hasRecipe || files.writersOf(path).some(({ use }) => use.via !== 'in-place' && use.via !== 'touch'))
    return certain('product');
  if (build.files.kind(build.absolute(path)) !== 'file') return certain('unclear');
  if (isNamedLikeSource(path)) return answer('hand-written', signsOfGenerating(model, path));
  return certain(wordsIn(name).some((word) => isAmong(SAMPLE_WORDS, word)) ? 'sample' : 'unclear');
}
