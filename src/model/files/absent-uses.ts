// The paths of the project that recipes count on, that are not there and that no rule is for.
import { hasHole } from '../../eval/hole.js';
import { ancestorsOf, baseName, resolve } from '../../files/paths.js';
import type { Command, Word } from '../../recipe/command.js';
import { emptyExpansionsIn } from '../../recipe/expansions.js';
import type { Job } from '../../recipe/job.js';
import { aimed, answer, general, type Answer, type Doubt } from '../answer.js';
import type { Model } from '../model.js';
import { isNamedLikeSource } from '../roles/paths.js';
import type { NearName } from './near-names.js';

export interface AbsentUse {
  readonly job: Job;
  readonly command: Command;
  readonly word: Word;
  readonly path: string;
  readonly how: 'runs' | 'reads' | 'searches' | 'enters';
  /** The outermost absent folder on the way to it, or else the path itself. */
  readonly gap: string;
  /** One that differs only in letter case is a slip too. */
  readonly near: NearName | undefined;
  /** The doubts are the ways in which it could be there in time. */
  readonly isThere: Answer<boolean>;
}

type Use = Pick<AbsentUse, 'command' | 'word' | 'path' | 'how'> & { readonly isLookedUp?: boolean };

function foldersOf({ build }: Model, command: Command): Use[] {
  const { compiler, words, directory, name } = command;
  const as = (how: Use['how'], word: Word, path: string): Use => ({ command, word, how, path: build.canonical(path) });
  if (name === 'cd')
    return words
      .slice(1, 2)
      .flatMap((it) => (it.value.startsWith('-') ? [] : as('enters', it, resolve(directory, it.value))));
  const included = compiler?.flags.filter(({ option }) => option === '-I' || option === '-iquote') ?? [];
  const linked =
    compiler?.mode === 'link' ? words.filter(({ value }) => value.startsWith('-L') && value.length > 2) : [];
  return [
    ...included.map(({ word, value }) => as('searches', word, value)),
    ...linked.map((word) => as('searches', word, resolve(directory, word.value.slice(2)))),
  ];
}

function usesOf(model: Model, job: Job): Use[] {
  const read = model.files.neededBy(job).filter(({ how }) => how === 'read');
  return [
    ...read.map(({ command, use: { word, path, via } }): Use => ({
      command,
      word,
      path,
      isLookedUp: via === 'lookup',
      how: via === 'program' ? 'runs' : 'reads',
    })),
    ...job.commands.flatMap((command) => foldersOf(model, command)),
  ];
}

/** The recipe is ready for it to be absent. */
function isOptional({ commands }: Job, { command, word }: Use): boolean {
  if (command.isConditional || command.fate.kind === 'waived' || command.fate.kind === 'handled') return true;
  return commands.some(
    ({ traits, words }) => traits.has('tests-condition') && words.some(({ value }) => value === word.value),
  );
}

/** The path as the disk spells it, where only letter case differs. */
function inOtherCase({ build }: Model, path: string): string | undefined {
  const found: string[] = [];
  for (const part of path.split('/')) {
    const names =
      part === '..' ? [part] : [...(build.files.list(build.absolute(found.join('/') || '.'))?.keys() ?? [])];
    const name = names.includes(part) ? part : names.find((it) => it.toLowerCase() === part.toLowerCase());
    if (name === undefined) return undefined;
    found.push(name);
  }
  return found.join('/');
}

function nearNameOf(model: Model, path: string): NearName | undefined {
  const name = inOtherCase(model, path);
  return name === undefined ? model.files.nearMiss(path) : { name, isSlip: true };
}

/** A tool such as `go build` names what it makes by itself, and users run its task first. */
function unnamedProduct({ jobs, roles, programs }: Model, { path, command, how }: Use): Doubt | undefined {
  if (isNamedLikeSource(path) || (how === 'reads' && command.traits.has('has-own-cache'))) return undefined;
  const mayLeaveIt = (it: Command): boolean =>
    it !== command && !it.compiler && programs.mayWriteMore(it) && !it.traits.has('acts');
  const maker = jobs.find((job) => job.commands.some(mayLeaveIt) && roles.purposeOf(job.target) !== 'clean');
  return (
    maker && general('unknown-program', `it is not known what \`make ${maker.target.name}\` leaves behind`, maker.span)
  );
}

function* doubtsAbout(model: Model, job: Job, use: Use, gap: string): Iterable<Doubt | false | undefined> {
  const { build, files, unseen, variables } = model;
  const { command, word, path, how } = use;
  const blank = emptyExpansionsIn(job.lineOf(command)).find(({ start }) => word.start <= start && start <= word.end);
  yield blank && aimed('unknown-caller', `\`${path}\` has a gap where a variable is empty`, blank.span);
  const isIgnored = [path, gap, `${path}/any`].some((it) => files.isGitIgnored(it));
  yield isIgnored && aimed('fresh-clone', `git ignores \`${path}\`, so something else supplies it`);
  const defaults = build.database.facts.assignments.filter(({ operator, name }) => {
    const value = operator === '?=' ? build.canonical(job.valueOf(name).trim()) : '';
    return (value === path || value === gap) && variables.roleOf(name).value === 'user';
  });
  yield defaults[0] && general('unknown-caller', `\`${path}\` is only a \`?=\` default`, defaults[0].span);
  yield* unseen.ruleFor(path).doubts;
  yield* unseen.ownerOf(job.spanOf(command, word)).doubts;
  if (how !== 'searches') yield unnamedProduct(model, use);
}

export function absentUsesIn(model: Model): AbsentUse[] {
  const { build, files, roles } = model;
  const isAbsent = (path: string): boolean => !hasHole(path) && build.graph.locator.kindOf(path) === 'absent';
  const judged = new Set<string>();
  return model.jobs.flatMap((job) =>
    (job.target.isSymbolic ? [] : usesOf(model, job)).flatMap((use): AbsentUse[] => {
      const { command, word, path, how } = use;
      const key = how === 'searches' ? path : `${job.rule.time} ${path}`;
      // What is a target or a prerequisite is the graph's to account for; an absent working folder is reported once.
      if (!isAbsent(path) || word.isGlob || word.value.startsWith('~') || isAbsent(command.directory)) return [];
      if (judged.has(key) || isOptional(job, use) || roles.purposeOf(job.target) === 'clean') return [];
      judged.add(key);
      const target = build.targetAt(path);
      if ((target && !target.isPhony) || baseName(path).includes('%')) return [];
      const gap = ancestorsOf(path).findLast((it) => it !== '.' && isAbsent(it)) ?? path;
      // The search through all that runs earlier is costly, so it comes last.
      const own = answer(false, doubtsAbout(model, job, use, gap));
      const before = own.doubts[0]?.isAimed
        ? own
        : files.before(
            path,
            { job, command },
            {
              isFolder: how === 'searches',
              isLookedUp: use.isLookedUp === true,
              isShipped: roles.purposeOf(job.target) === 'install',
            },
          );
      if (before.value) return [];
      const isThere = answer(false, [...before.doubts, ...own.doubts]);
      return [
        {
          job,
          command,
          word,
          path,
          how,
          gap,
          near: isThere.doubts[0]?.isAimed ? undefined : nearNameOf(model, path),
          isThere,
        },
      ];
    }),
  );
}
