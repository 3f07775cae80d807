// Names that are further apart than one slip, where other evidence shows that one was meant for the other.
import { oncePerText } from '../../common/once.js';
import { hasHole } from '../../eval/hole.js';
import { wordsOf } from '../../eval/words.js';
import type { Model } from '../model.js';
import { OPTIONAL_WORDS, SYSTEM_NAMES } from '../names.js';
import { namesReadAt } from './carriers.js';
import { isConventional, isWellKnown } from './conventions.js';
import { assignmentsByName } from './freezing.js';
import { wordsOfName } from './slips.js';

/** One has a last word that the other lacks, as `UNAME_S` and `UNAME`. */
function differBySuffix(one: string, other: string): boolean {
  const short = one.length < other.length ? one : other;
  const long = short === one ? other : one;
  if (!long.startsWith(short)) return false;
  const suffix = long.slice(short.length).toLowerCase();
  return /^_[a-z]+$/.test(suffix) && !OPTIONAL_WORDS.includes(suffix.slice(1));
}

/** As `OBJS` for `OBJECTS`. */
function isShortFor(short: string, long: string): boolean {
  if (short.length < 4 || short.length >= long.length || !long.startsWith(short.slice(0, 3))) return false;
  let at = 0;
  for (const letter of long) if (letter === short[at]) at++;
  return at === short.length && short.at(-1) === long.at(-1) && wordsOfName(short).length === wordsOfName(long).length;
}

const lettersOf = oncePerText((name) => name.split('_').sort().join('_'));

/** A suffix dropped or added, the same words in another order, or a word cut short. */
const areAkin = (one: string, other: string): boolean =>
  (differBySuffix(one, other) ||
    (one.length === other.length && lettersOf(one) === lettersOf(other)) ||
    isShortFor(one, other) ||
    isShortFor(other, one)) &&
  !/\d/.test(one + other);

/** A conditional compares `name` with the very kind of value that `other` is given. */
function isComparedLike({ build }: Model, name: string, other: string): boolean {
  const { database, expander } = build;
  const assignments = assignmentsByName(database).get(other) ?? [];
  const isSystem = assignments.some(({ value }) => /\buname(?: -s)?[)}]?\s*$/.test(value.text));
  const values = isSystem
    ? SYSTEM_NAMES
    : [expander.query(`$(${other})`)?.trim() ?? ''].filter(
        (it) => /^[a-z]{4,}$/i.test(it) && !/^(?:true|false|none)$/i.test(it),
      );
  return database.facts.conditions.some(
    ({ line, values: sides }) =>
      namesReadAt(line).includes(name) &&
      sides.some((side) => !hasHole(side) && wordsOf(side).some((it) => values.includes(it))),
  );
}

/** For a name that is read and never set: the variable that a conditional on it was plainly written for. */
export function meantByCondition(model: Model, name: string): string | undefined {
  const { names } = model.variables;
  if (!names.tested.has(name) || isWellKnown(name)) return undefined;
  const isOwn = (other: string): boolean =>
    !names.settings.get(other)?.some(({ code }) => namesReadAt(code).includes(name));
  return [...names.evaluated].find(
    (other) => areAkin(name, other) && isComparedLike(model, name, other) && isOwn(other),
  );
}

/** For a name that is read and never set: the only one among the unread that is akin to it. */
export function meantAmong(unread: readonly string[], name: string): string | undefined {
  const [only, second] = unread.filter((other) => areAkin(name, other) && !isWellKnown(other));
  return second === undefined && !isConventional(name) ? only : undefined;
}
