// Substitutions that do less, or more, than their text suggests.
import { groupBy } from '../../common/group-by.js';
import type { FunctionUse, UnsetRead } from '../../eval/facts.js';
import { hasHole } from '../../eval/hole.js';
import { lineAt, mentionAt, mentionsOf, nameReadBy, nameSetBy } from '../../eval/mentions.js';
import { placeKey } from '../../eval/origin.js';
import { textOf, type Span } from '../../eval/source.js';
import { wordsOf } from '../../eval/words.js';
import { baseName, extensionOf } from '../../files/paths.js';
import type { Answer } from '../answer.js';
import type { Model } from '../model.js';
import { fileKind, isLinkable, isSource } from '../programs/file-kinds.js';

interface Fault {
  readonly kind:
    | 'name-for-list'
    | 'unmatched'
    | 'stem-lost'
    | 'stem-stays'
    | 'emptied'
    | 'overreach'
    | 'not-filtered'
    | 'no-equals'
    | 'list-for-name';
  /** The word, variable or target that shows the fault. */
  readonly word: string;
  /** The names that come out wrong. */
  readonly results?: readonly string[];
  /** Off the default path, lists are often partial. */
  readonly isWholeList?: Answer<boolean>;
}

export interface Misfit extends Fault {
  readonly at: Span;
  readonly from: string;
  readonly to: string;
}

const suffixOf = (pattern = ''): string | undefined => /\.[\w+]+$/.exec(pattern.trim())?.[0];
const changesNothing = ({ args, result }: FunctionUse): boolean =>
  wordsOf(args[2] ?? '').join(' ') === wordsOf(result).join(' ');

/** Words that were not rewritten are sorted out afterwards. */
function isFiltered({ build, variables }: Model, span: Span, receiver: string): boolean {
  const filters = (at: Span): boolean => variables.useAt(at).isInside('filter', 'filter-out', 'wildcard', 'if');
  if (filters(span)) return true;
  const uses = mentionsOf(build.database).filter(({ part }) => nameReadBy(part) === receiver);
  return uses.length > 0 && uses.every((use) => filters(use.span));
}

function unmatched(model: Model, { args, span }: FunctionUse, effective: readonly FunctionUse[]): Fault | undefined {
  const [from = '', to = '', list = ''] = args;
  const [wanted, given, results] = [suffixOf(from), suffixOf(to), wordsOf(list)];
  const [word] = results;
  if (!wanted || word === undefined || hasHole(from + to + list)) return undefined;
  if (results.length === 1 && model.variables.names.settings.has(word) && textOf(span).includes(word))
    return { kind: 'name-for-list', word, results };
  const isOtherLanguage = isSource(fileKind(`a${wanted}`)) && results.every((it) => isSource(fileKind(it)));
  if (!given && !(isOtherLanguage && to.endsWith('%'))) return undefined;
  const line = lineAt(span);
  const receiver = (line && nameSetBy(line)) ?? '';
  const isBackwards = wanted === '.o' && receiver.toLowerCase().includes('obj') && isSource(fileKind(word));
  const isDone = (it: string): boolean => (given !== undefined && it.endsWith(given)) || extensionOf(it) === '';
  const doesTheWork = (other: FunctionUse): boolean =>
    other.args[2]?.includes(word) === true && suffixOf(other.args[1]) === given;
  if ((results.some(isDone) && !isBackwards) || effective.some(doesTheWork) || isFiltered(model, span, receiver))
    return undefined;
  const isWrittenForBranch = isOtherLanguage && Boolean(line?.depth);
  return { kind: 'unmatched', word, results, isWholeList: isWrittenForBranch ? undefined : model.unseen.defaults };
}

function misshapen(
  model: Model,
  { args: [from = '', to = '', list = ''], result, span }: FunctionUse,
): Fault | undefined {
  if (!/%\.\w+$/.test(from) || hasHole(list)) return undefined;
  // `$(patsubst %.zip,.zip,$(URL))` picks the suffix out of a name.
  if (/^\*?\.\w+$/.test(to) && from !== `%${to}` && wordsOf(result).includes(to))
    return { kind: 'stem-lost', word: to, results: [to] };
  if (/^%.*%/.test(to) && mentionAt(span)?.part.kind === 'reference' && result.includes('%') && !list.includes('%'))
    return { kind: 'stem-stays', word: wordsOf(result)[0] ?? '', results: wordsOf(result) };
  const word = to === '' && result.trim() === '' ? model.variables.starvedRule(span)?.targets[0] : undefined;
  return word === undefined ? undefined : { kind: 'emptied', word, isWholeList: model.unseen.defaults };
}

function overreach(
  { build }: Model,
  { args: [from = '', to = '', list = ''], result }: FunctionUse,
): Fault | undefined {
  if (!/^\.?\w+\/?$/.test(from) || !list.includes(from)) return undefined;
  const word = wordsOf(list).find((it) => {
    const pieces = it.split(from);
    const rest = pieces.at(-1) ?? '';
    if (hasHole(it) || pieces.length < 2) return false;
    // `.c` is also the start of `.cpp`.
    if (from.startsWith('.') && suffixOf(to) === to && /^\w/.test(rest))
      return !/^\w+\./.test(rest) && /^\.[csh]$/i.test(from) && to === '.o';
    if (pieces.length < 3) return false;
    if (extensionOf(it) === (from.startsWith('.') ? from : `.${from}`)) return true;
    const whole = it.split('/').filter((component) => component === from.replace('/', '')).length;
    // The `lib` of a library's name may be meant to go with its folder.
    const isLibrary = ['.a', '.so'].includes(extensionOf(it));
    return whole > 0 && whole < pieces.length - 1 && (!isLibrary || build.files.exists(build.absolute(it)));
  });
  if (word === undefined) return undefined;
  return { kind: 'overreach', word, results: [word.split(from).join(to), ...wordsOf(result).slice(0, 1)] };
}

/** `$(SRCS:.c)` and `$($(SRCS):.c=.o)` name variables that do not exist. */
function misread({ variables }: Model, { name, span }: UnsetRead): Misfit[] {
  const listed = /^(\w+):%?\.[^=]*$/.exec(name)?.[1];
  if (listed !== undefined && variables.names.isSet(listed))
    return [{ kind: 'no-equals', at: span, word: listed, from: name, to: '' }];
  const [, word, suffix = ''] = /^\$[({]\$[({](\w+)[)}]:%?(\.\w+)=/.exec(textOf(span)) ?? [];
  return word !== undefined && name.endsWith(suffix)
    ? [{ kind: 'list-for-name', at: span, word, from: name, to: '' }]
    : [];
}

/** `$(filter-out main.c,…)` takes nothing out of a list that has `src/main.c`. */
function notFiltered({ build, unseen }: Model): Misfit[] {
  const all = build.database.facts.functionUses.filter(({ name }) => name === 'filter-out');
  const isIdle = ({ args, result }: FunctionUse): boolean => wordsOf(args[1] ?? '').length === wordsOf(result).length;
  const isFileName = (it: string): boolean => !it.includes('%') && (isSource(fileKind(it)) || isLinkable(fileKind(it)));
  const named = all.filter(({ args: [names = ''] }) => wordsOf(names).some(isFileName));
  return [...groupBy(named, ({ span }) => placeKey(span)).values()].flatMap((uses): Misfit[] => {
    const [names = '', list = ''] = uses[0].args;
    if (hasHole(names + list) || !uses.every(isIdle)) return [];
    for (const from of wordsOf(names).filter(isFileName)) {
      const [word, second] = new Set(wordsOf(list).filter((it) => baseName(it) === baseName(from)));
      if (word === undefined || second !== undefined) continue;
      const isAnother = build.files.exists(build.absolute(from)) || build.targetAt(build.canonical(from)) !== undefined;
      if (isAnother && build.canonical(from) !== build.canonical(word)) continue;
      if (all.some(({ args, result }) => wordsOf(args[1] ?? '').includes(word) && !wordsOf(result).includes(word)))
        continue;
      const isWholeList = lineAt(uses[0].span)?.depth ? undefined : unseen.defaults;
      return [{ kind: 'not-filtered', at: uses[0].span, word, from, to: '', isWholeList }];
    }
    return [];
  });
}

export function misfitsOf(model: Model): Misfit[] {
  const { functionUses, unsetReads } = model.build.database.facts;
  const all = functionUses.filter(({ name }) => name === 'subst' || name === 'patsubst');
  const effective = new Set(all.filter((use) => !changesNothing(use)));
  const working = [...effective];
  const atPlaces = [...groupBy(all, ({ span }) => placeKey(span)).values()].flatMap((uses): Misfit[] => {
    // A macro is idle only if no call of it changes anything.
    const isIdle = !uses.some((use) => effective.has(use));
    for (const use of isIdle ? [uses[0]] : uses) {
      const fault = isIdle
        ? unmatched(model, use, working)
        : (use.name === 'subst' ? overreach : misshapen)(model, use);
      if (fault) return [{ ...fault, at: use.span, from: use.args[0] ?? '', to: use.args[1] ?? '' }];
    }
    return [];
  });
  const oddReads = [...unsetReads].flatMap(([name, reads]) => (name.includes('.') ? reads : []));
  return [...atPlaces, ...notFiltered(model), ...oddReads.flatMap((read) => misread(model, read))];
}
