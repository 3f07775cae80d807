// Where a cleaning target deletes what the build starts from.
import { oncePer } from '../../common/once.js';
import { hasHole } from '../../eval/hole.js';
import { baseName, directoryOf, isWithin, normalize, resolve, withoutExtension } from '../../files/paths.js';
import type { Target } from '../../graph/target.js';
import type { Command } from '../../recipe/command.js';
import { aimed, answer, type Answer } from '../answer.js';
import type { Model } from '../model.js';
import { fileKind, isSource } from '../programs/file-kinds.js';
import { DEEP_CLEANING, RESULT_FOLDERS, SCRIPT_ENDINGS } from '../names.js';
import type { Removal } from './removals.js';

/** The files on disk that a rule lists or a compiler is given, and that no rule makes. */
const sourcesOf = oncePer(({ build, targets, jobs }: Model): ReadonlySet<string> => {
  const isListed = ({ kind, actions, rules }: Target): boolean =>
    kind === 'file' &&
    actions.length === 0 &&
    rules.every((rule) => rule.prerequisites.every((name) => fileKind(name) === 'header'));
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

const scriptsAmong = oncePer((listing: ReadonlyMap<string, unknown>): readonly string[] =>
  [...listing.keys()].filter((name) => SCRIPT_ENDINGS.some((it) => name.endsWith(it))),
);

/** The scripts that it takes, where no file beside them looks like their template or source. */
function scriptsTakenBy({ build }: Model, removal: Removal, isMany: boolean): string[] {
  const folder = isMany && !removal.isGlob ? removal.path : directoryOf(removal.path);
  if (!removal.isKnown || RESULT_FOLDERS.some((it) => isWithin(it, folder))) return [];
  const listing = build.files.list(build.absolute(folder));
  if (!listing) return [];
  const hasKin = (name: string): boolean =>
    [...listing.keys()].some((it) => it !== name && it.startsWith(`${withoutExtension(name)}.`));
  return scriptsAmong(listing)
    .filter((name) => removal.takes(resolve(folder, name)) && !hasKin(name))
    .map((name) => resolve(folder, name))
    .filter((path) => !isMany || build.files.text(build.absolute(path))?.startsWith('#!'));
}

export function sourceTakenBy(model: Model, removal: Removal): Answer<string> | undefined {
  const { build, files, roles, unseen } = model;
  const { job, command, use, path: removed } = removal;
  if (command.name !== 'rm' || DEEP_CLEANING.some((word) => job.target.name.includes(word))) return undefined;
  // `rm` refuses these two.
  if (['.', '..'].includes(baseName(normalize(use.word.value)))) return undefined;
  const sources = sourcesOf(model);
  const isMany = removal.isGlob || (removal.isKnown && build.files.kind(build.absolute(removed)) === 'directory');
  const taken = isMany ? [...sources].filter((source) => removal.takes(source)) : sources.has(removed) ? [removed] : [];
  const path = [...taken, ...scriptsTakenBy(model, removal, isMany)].find(
    (source) => roles.ofPath(source).value === 'hand-written',
  );
  if (path === undefined) return undefined;
  const holdsIt = (other: string): boolean => other !== '.' && other !== path && isWithin(other, path);
  const fillsFolder = ({ makesDirectories, isModelled, compiler, words }: Command): boolean =>
    makesDirectories.some((made) => holdsIt(made.path)) ||
    (!isModelled && !compiler && words.slice(1).some(({ value }) => holdsIt(build.canonical(value))));
  const filler = model.jobs.find(({ commands }) => commands.some(fillsFolder));
  return answer(path, [
    filler && aimed('unknown-program', `this recipe may fill the folder of \`${path}\``, filler.span),
    files.possibleWritersOf(path).length > 0 && aimed('hole', `a recipe may write \`${path}\``),
    // Any build has unknown programs, and only one that is aimed at a source is likely to write it. What
    // the build never reads has less to show that it is a source.
    ...roles.ofPath(path).doubts.filter(({ isAimed }) => isAimed || !sources.has(path)),
    ...files.inFreshClone(path).doubts,
    ...unseen.ruleFor(path).doubts,
    ...unseen.placeOf(path).doubts,
  ]);
}
