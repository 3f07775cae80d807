// What becomes of `DESTDIR`.
import { groupBy } from '../../common/group-by.js';
import type { Span } from '../../eval/source.js';
import { isWithin, normalize } from '../../files/paths.js';
import type { Word } from '../../recipe/command.js';
import { emptyExpansionsIn, variableOf } from '../../recipe/expansions.js';
import { isNamedLikeStage } from '../roles/naming.js';
import { slipBetween } from '../variables/slips.js';
import { filesAmong, type Change } from './changes.js';
import type { Package } from './packaging.js';
import { isInSystem, isStaged, isUsualFolder, STAGE, unstaged } from './places.js';
import { spanOfStep, spanOfText, type Step } from './run.js';
import { INSTALL } from './trial.js';

export interface Unstaged {
  readonly at: Span;
  readonly path: string;
  readonly variable: string;
  readonly isRemoval: boolean;
  /** Other steps honour the variable. */
  readonly isException: boolean;
  /** The words of its line that want the variable before them. None where the path is a target's name. */
  readonly words: readonly Span[];
}

export interface StageLeak {
  readonly kind: 'link' | 'text' | 'twice';
  readonly at: Span;
  readonly variable: string;
}

/** As in `test -n "$(DESTDIR)" || …`, which keeps a step for installs on the running system. */
function isForLiveInstalls({ job, command }: Step): boolean {
  const asks = ({ value }: Word): boolean => value.includes(STAGE) && !value.includes(`${STAGE}/`);
  const commands = job.lineOf(command).script?.commands ?? [];
  return commands.some(({ traits, words }) => traits.has('tests-condition') && words.some(asks));
}

/** Its path starts with another staging variable, as in `$(DEB_DESTDIR)/usr/bin`. */
function hasOwnStage({ step: { job, command }, word }: Change, usual: string): boolean {
  return emptyExpansionsIn(job.lineOf(command)).some((it) => {
    const name = variableOf(it) ?? '';
    const isFirst = it.start === word.start || (word.isQuoted && it.start === word.start + 1);
    return isFirst && isNamedLikeStage(name) && !slipBetween(name, usual);
  });
}

/** What a symbolic link will hold. */
function linkTextsOf({ traits, options, words, writes }: Step['command']): Word[] {
  if (!traits.has('links') || !options.has('-s') || options.has('-r')) return [];
  return words.slice(1).filter((word) => !writes.some((use) => use.word.start === word.start));
}

/** The changed paths, and those words beside them that test or read what the install has put there. */
function wordsToStage(changes: readonly [Change, ...Change[]], installed: readonly string[]): Span[] {
  const [{ step }] = changes;
  const { job } = step;
  if (isInSystem(job.output) || changes.some(({ word }) => !isInSystem(normalize(word.value)))) return [];
  const isInstalled = (path: string): boolean => isInSystem(path) && installed.some((it) => isWithin(it, path));
  return (job.lineOf(step.command).script?.commands ?? []).flatMap((command) => {
    const texts = command.traits.has('prints') ? command.words : linkTextsOf(command);
    const named = command.words.slice(1).filter((word) => !texts.includes(word) && isInstalled(normalize(word.value)));
    const changed = changes.filter((change) => change.step.command === command).map(({ word }) => word);
    return [...changed, ...named].map((word) => job.spanOf(command, word));
  });
}

export function* unstagedIn({ staged, stagingVariable: variable }: Package): Iterable<Unstaged> {
  const changes = [...staged.installGoals, ...staged.uninstallGoals].flatMap((goal) => {
    // Beside `install`, a task that calls `sudo` is for the developer's own machine.
    const all = staged
      .changes(goal)
      .all.filter(({ step }) => !goal.includes('-') || !step.command.wrappers.includes('sudo'));
    return all.some(({ path }) => isStaged(path)) ? all : all.filter((change) => !hasOwnStage(change, variable));
  });
  const isException = changes.some(({ path }) => isStaged(path));
  const installed = changes.map(({ path }) => unstaged(path)).filter((path) => !isUsualFolder(path));
  const live = changes.filter(({ path, step }) => isInSystem(path) && !isForLiveInstalls(step));
  for (const ofLine of groupBy(live, ({ step }) => step.job.lineOf(step.command)).values()) {
    const [{ step, word, path, kind }] = ofLine;
    const words = wordsToStage(ofLine, installed);
    yield { at: spanOfStep(step, word), path, variable, isRemoval: kind === 'removal', isException, words };
  }
}

/** In `s|$(DESTDIR)||` it is what is taken out. */
const isSearchedFor = (script: string): boolean =>
  /(?:^|;)\s*s([^\w\s])(?:(?!\1).)*$/.test(script.slice(0, script.lastIndexOf(STAGE)));

/** The words whose text ends up inside an installed file. */
function installedTextsOf(it: Package, step: Step): readonly Word[] {
  const { command, job } = step;
  const { compiler, traits, words, reads, writes, fate } = command;
  if (compiler) return words.filter(({ value }) => value.startsWith('-D') || /-rpath[,=]/.test(value));
  if (!traits.has('prints') && command.name !== 'sed') return [];
  const isPiped = fate.kind === 'lost' && fate.to === 'pipe';
  const outputs = isPiped ? (job.lineOf(command).script?.commands ?? []).flatMap((each) => each.writes) : writes;
  if (!outputs.some(({ path }) => isStaged(path) || it.installs(step, path))) return [];
  const isFile = (word: Word): boolean => [...reads, ...writes].some((use) => use.word === word);
  return words.filter(
    (word) => traits.has('prints') || !(isFile(word) || isStaged(word.value) || isSearchedFor(word.value)),
  );
}

export function* stageLeaksIn(it: Package): Iterable<StageLeak> {
  const { staged, stagingVariable: variable } = it;
  if (it.stagesIntoSystem) return;
  for (const step of staged.steps) {
    const leaks = (kind: StageLeak['kind'], words: readonly Word[]): StageLeak[] =>
      words
        .filter(({ value }) => value.includes(STAGE))
        .map((word) => ({ kind, at: spanOfText(step, word, STAGE), variable }));
    yield* leaks('link', linkTextsOf(step.command));
    yield* leaks('text', installedTextsOf(it, step));
  }
  for (const { path, step, word } of filesAmong(staged.changes(INSTALL).all))
    if (path.lastIndexOf(STAGE) > 0 && isStaged(path)) yield { kind: 'twice', at: spanOfStep(step, word), variable };
}
