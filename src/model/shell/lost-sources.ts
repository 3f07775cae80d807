// Where a cleaning target deletes what the build starts from.
import { oncePer } from '../../common/once.js';
import { hasHole } from '../../eval/hole.js';
import { baseName, extensionOf, isWithin, normalize } from '../../files/paths.js';
import type { Target } from '../../graph/target.js';
import { aimed, answer, type Answer } from '../answer.js';
import type { Model } from '../model.js';
import { fileKind, isSource } from '../programs/file-kinds.js';
import { DEEP_CLEANING } from './names.js';
import type { Removal } from './removals.js';

const OTHER_SOURCES = new Set(
  '.y .l .md .rst .adoc .tex .go .rs .java .py .ts .scss .proto .ml .hs .v .sv .vhd .in'.split(' '),
);

/** The files on disk that a rule lists or a compiler is given, and that no rule makes. */
const sourcesOf = oncePer(({ build, targets, jobs }: Model): ReadonlySet<string> => {
  const isListed = ({ kind, actions, rules, path }: Target): boolean =>
    kind === 'file' &&
    actions.length === 0 &&
    rules.every((rule) => rule.prerequisites.every((name) => fileKind(name) === 'header')) &&
    (isSource(fileKind(path)) || fileKind(path) === 'header' || OTHER_SOURCES.has(extensionOf(path)));
  const isUnlisted = (path: string): boolean =>
    isSource(fileKind(path)) &&
    !hasHole(path) &&
    !build.targetAt(path) &&
    build.files.kind(build.absolute(path)) === 'file';
  const compiled = jobs.flatMap(({ commands }) => commands.flatMap(({ compiler }) => compiler?.inputs ?? []));
  return new Set([
    ...targets.filter(isListed).map(({ path }) => build.canonical(path)),
    ...compiled.map(({ path }) => path).filter(isUnlisted),
  ]);
});

export function sourceTakenBy(model: Model, removal: Removal): Answer<string> | undefined {
  const { build, files } = model;
  const { job, command, use, path: removed } = removal;
  if (command.name !== 'rm' || DEEP_CLEANING.some((word) => job.target.name.includes(word))) return undefined;
  // `rm` refuses these two.
  if (['.', '..'].includes(baseName(normalize(use.word.value)))) return undefined;
  const sources = sourcesOf(model);
  const isMany = removal.isGlob || (removal.isKnown && build.files.kind(build.absolute(removed)) === 'directory');
  const path = isMany ? [...sources].find((source) => removal.takes(source)) : removed;
  if (path === undefined || !sources.has(path) || files.possibleWritersOf(path).length > 0) return undefined;
  const holdsIt = (other: string): boolean => other !== '.' && isWithin(other, path);
  const maker = model.jobs.find(({ commands }) =>
    commands.some(
      ({ makesDirectories, isModelled, compiler, words }) =>
        makesDirectories.some((made) => holdsIt(made.path)) ||
        (!isModelled &&
          !compiler &&
          words.slice(1).some(({ value }) => value !== path && holdsIt(build.canonical(value)))),
    ),
  );
  const head = build.files.text(build.absolute(path))?.slice(0, 600) ?? '';
  return answer(path, [
    maker && aimed('unknown-program', `this recipe may fill the folder of \`${path}\``, maker.span),
    /generated|do not edit|made by|automatically/i.test(head) &&
      aimed('unknown-program', `\`${path}\` says that it is generated`),
    ...files.inFreshClone(path).doubts,
    ...model.unseen.ruleFor(path).doubts,
    ...model.unseen.placeOf(path).doubts,
  ]);
}
