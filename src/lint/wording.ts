// Makes a report's text fit for people, and the same in every checkout.
import { presumesFile, presumesGoal, type Assumption } from '../eval/branches/assumption.js';
import { SYSTEM_NAME } from '../eval/functions/world.js';
import { hasHole, showHoles } from '../eval/hole.js';
import { originOf } from '../eval/origin.js';
import type { Span } from '../eval/source.js';
import { isAbsolute, relative } from '../files/paths.js';
import type { Build } from '../model/build.js';
import { Model } from '../model/model.js';
import { SYMBOLIC_STEM } from '../model/survey.js';
import { targetsAt } from './places.js';
import { rangeOf } from './positions.js';

const LONGEST_MESSAGE = 600;
const LONGEST_HELP = 4000;
const LONGEST_COMMAND = 60;
/** Not in a variable's name, such as `$(NAME)` or `APP_NAME`. */
const STEM = new RegExp(`(?<![A-Z$({])(?<![A-Z]_)${SYMBOLIC_STEM}(?![A-Z)}=])`, 'g');

function eachQuotedWord(text: string, respell: (word: string) => string): string {
  return text.replace(/`[^`]*`/g, (quoted) => quoted.replace(/[^\s`]+/g, respell));
}

/** A pattern rule that nothing uses is tried on a made-up name, which the user knows only as `%`. */
function withStem(text: string, build: Build, at: Span): string {
  const isMadeUp = text.includes(SYMBOLIC_STEM) && targetsAt(build, at)?.some(({ isSymbolic }) => isSymbolic);
  return isMadeUp ? eachQuotedWord(text, (word) => word.replace(STEM, '%')) : text;
}

const cut = (text: string, length: number): string =>
  showHoles(text.length > length ? `${text.slice(0, length)}…` : text);

/** A message names files as the user sees them in the project. */
export function asMessage(text: string, build: Build, at: Span): string {
  const { spelling } = Model.of(build);
  const respell = (word: string): string =>
    spelling.ofWord(isAbsolute(word) && build.files.contains(word) ? relative(build.directory, word) : word);
  return cut(eachQuotedWord(withStem(text, build, at), respell), LONGEST_MESSAGE);
}

/** A help is typed in, and to make `$(CURDIR)/out` is another target than `out`. */
export function asHelp(text: string, build: Build, at: Span): string {
  const { spelling } = Model.of(build);
  return cut(
    eachQuotedWord(withStem(text, build, at), (word) => spelling.ofWord(word)),
    LONGEST_HELP,
  );
}

export function asSetting(assumption: Assumption, build: Build): string {
  const { subject, value, via, condition } = assumption;
  const isEmpty = build.database.host.unknowns.presume(value) === '';
  if (presumesFile(assumption)) return `\`${value}\` exists`;
  if (presumesGoal(assumption))
    return isEmpty ? 'no goal is given' : hasHole(value) ? 'a goal is given' : `the goal is \`${value}\``;
  const name = via === 'presumptions' ? Model.of(build).spelling.variableFor(subject) : subject;
  if (name !== undefined) {
    if (!isEmpty && !hasHole(value)) return `\`${name}=${value}\``;
    return `\`${name}\` ${isEmpty ? 'is empty' : via === 'environment' ? 'is set' : 'has another value'}`;
  }
  if (subject === SYSTEM_NAME) return hasHole(value) ? 'the system is another' : `the system is \`${value}\``;
  if (subject.length <= LONGEST_COMMAND && !hasHole(subject))
    return `\`${subject}\` gives ${isEmpty ? 'nothing' : hasHole(value) ? 'something else' : `\`${value}\``}`;
  const place = originOf(condition)?.span;
  return `the condition${place ? ` on line ${rangeOf(place).line}` : ''} goes that way`;
}

/** As in " (when `FAST=1`)"; empty without conditions. */
export function asConditions(conditions: readonly Assumption[], build: Build): string {
  // A later setting of one subject takes the place of an earlier one.
  const settings = [...new Map(conditions.map((condition) => [condition.subject, condition])).values()];
  const [first] = settings;
  return first
    ? asMessage(` (when ${settings.map((it) => asSetting(it, build)).join(' and ')})`, build, first.condition)
    : '';
}
