// The places where make would read text that this pass did not, and what such text can hold.
import { groupBy } from '../../common/group-by.js';
import { placeKey } from '../../eval/origin.js';
import type { Include } from '../../eval/database.js';
import { isDepfile, listsDepfiles } from '../../eval/directives.js';
import { hasHole, showHoles } from '../../eval/hole.js';
import { textOf, type Span } from '../../eval/source.js';
import { baseName } from '../../files/paths.js';
import { samplesOf, showsEverySetting, showsNoRule } from '../../files/samples.js';
import { aimed, general, type Doubt } from '../answer.js';
import type { Build } from '../build.js';
import { excuseForAbsence } from '../files/absence.js';
import { wordsOfName } from '../variables/slips.js';
import { PERSONAL_WORDS, RULES_WORDS, SETTINGS_WORDS } from '../names.js';

export interface Gap {
  /** `extras`: settings that the build does without, such as those of an optional `local.mk`. */
  readonly holds: 'anything' | 'settings' | 'extras';
  readonly doubt: Doubt;
  /** Text that shows what it would say: a sample of the file, or the recipe that writes it. */
  readonly likeness?: string;
  /** A sample shows all of it, so it sets no name that `likeness` lacks. */
  readonly isSampled?: boolean;
}

export type UnreadInclude = Pick<Include, 'name' | 'outcome' | 'isOptional' | 'span'>;

export const isPersonalFile = (path: string): boolean => wordsOfName(path).some((it) => PERSONAL_WORDS.includes(it));

export function isSettingsFile(path: string): boolean {
  const words = wordsOfName(baseName(path));
  const isTelling = (word: string): boolean => word.endsWith('config') || SETTINGS_WORDS.includes(word);
  return (words.some(isTelling) || isPersonalFile(baseName(path))) && !words.some((it) => RULES_WORDS.includes(it));
}

export function gapOfInclude(build: Build, { name, outcome, isOptional, span }: UnreadInclude): Gap[] {
  if (outcome === 'read' || isDepfile(name) || (hasHole(name) && listsDepfiles(build.database, span))) return [];
  const doubt = general('unread-text', `\`${showHoles(name)}\` is included and could not be read`, span);
  if (outcome !== 'missing') return [{ holds: 'anything', doubt }];
  const recipe = build.jobsOf(build.graph.resolve(name)).flatMap(({ lines }) => lines.map(({ text }) => text));
  const samples = samplesOf(build.files, build.absolute(name));
  const likeness = [...samples, ...recipe].join('\n');
  const isSampled = recipe.length === 0 && samples.length > 0 && samples.every(showsEverySetting);
  const excuse = excuseForAbsence(build, name);
  const willCome = !isOptional || recipe.length > 0 || excuse === 'configure' || excuse === 'submodule';
  const hasOnlySettings = isSettingsFile(name) || (isSampled && !isOptional && samples.every(showsNoRule));
  if (!hasOnlySettings || excuse === 'submodule')
    return [{ holds: willCome ? 'anything' : 'settings', doubt, likeness, isSampled }];
  const isWritten = (): boolean => build.jobs.some(({ lines }) => lines.some(({ text }) => text.includes(name)));
  return [{ holds: willCome || isWritten() ? 'settings' : 'extras', doubt, likeness, isSampled }];
}

/** Where a conditional looked in vain for what a configure step writes. */
export function lookForConfiguration(build: Build): { file: string; span: Span } | undefined {
  for (const { name, args, result, occasion, span } of build.database.facts.functionUses) {
    const [file = ''] = args;
    if (name !== 'wildcard' || result !== '' || occasion.purpose !== 'condition' || hasHole(file)) continue;
    if (excuseForAbsence(build, file) === 'configure') return { file, span };
  }
  return undefined;
}

export function gapsOf(build: Build): Gap[] {
  const { invocation, limit, guesses, includes } = build.database;
  const directives = new Set<Span>(includes.map(({ span }) => span));
  const untried = guesses.filter(({ mayDefine, span }) => mayDefine && !directives.has(span));
  const doubts = [
    ...(limit ? [aimed('budget', 'the makefile was not read to its end')] : []),
    ...(build.isFragment || invocation.isOpen
      ? [general('unknown-caller', 'what includes or calls this makefile is not known')]
      : []),
    ...untried
      .filter(({ span }) => !onlyAssigns(span))
      .slice(0, 1)
      .map(({ reason, span }) => general('unread-text', reason, span)),
  ];
  return [
    ...doubts.map((doubt): Gap => ({ holds: 'anything', doubt })),
    ...[...groupBy(untried, ({ span }) => placeKey(span)).values()]
      .filter(([{ span }]) => onlyAssigns(span))
      .map(([{ reason, span }]): Gap => ({
        holds: 'extras',
        doubt: general('unread-text', reason, span),
        likeness: textOf(span),
      })),
    ...includes.flatMap((include) => gapOfInclude(build, include)),
  ];
}

/** make rejects these lines, and what they were meant to say is lost. */
export function rejectedLinesOf({ database }: Build): Gap[] {
  return database.problems.flatMap(({ kind, span }): Gap[] => {
    const doubt = general('unread-text', 'make cannot read this line', span);
    return kind === 'deliberate' ? [] : [{ holds: 'anything', doubt, likeness: textOf(span) }];
  });
}

/** Each `$(eval …)` in it sets a variable whose name is written out, so it defines no rule and no other name. */
function onlyAssigns(span: Span): boolean {
  const evaluated = textOf(span)
    .split(/\$[({]eval\s/)
    .slice(1);
  return evaluated.length > 0 && evaluated.every((text) => /^\s*\w+\s*[:+?]?=/.test(text));
}
