import type { FunctionUse } from '../../src/eval/facts.js';
import { hasHole } from '../../src/eval/hole.js';
import {
  lineAt,
  mentionAt,
  mentionsOf,
  nameReadBy,
  nameSetBy,
  namesOf,
  type Mention,
} from '../../src/eval/mentions.js';
import { placeKey } from '../../src/eval/origin.js';
import { textOf } from '../../src/eval/source.js';
import { wordsOf } from '../../src/eval/words.js';
import { extensionOf } from '../../src/files/paths.js';
import { groupBy } from '../../src/common/group-by.js';
import type { Report, Rule } from '../../src/lint/rule.js';
import type { Build } from '../../src/model/build.js';
import { fileKind, isSource } from '../../src/model/programs/file-kinds.js';
import { isInsideCall } from '../../src/model/variables/surroundings.js';
import { starvedRule } from '../../src/model/variables/carriers.js';

/** Of one place in a macro. */
const MAX_JUDGED_USES = 50;

const suffixOf = (pattern: string): string | undefined => /\.[\w+]+$/.exec(pattern.trim())?.[0];
const changesNothing = ({ args, result }: FunctionUse): boolean =>
  wordsOf(args[2] ?? '').join(' ') === wordsOf(result).join(' ');

/** The variable that takes the result. */
function receiverOf({ span }: FunctionUse): string {
  const line = lineAt(span);
  return (line && nameSetBy(line)) ?? '';
}

/** Words that were not rewritten are sorted out afterwards. */
function isFiltered({ database }: Build, use: FunctionUse): boolean {
  const filters = (mention: Mention | undefined): boolean =>
    mention !== undefined && isInsideCall(mention, /^(?:filter|filter-out|wildcard|if)$/);
  const receiver = receiverOf(use);
  const uses = mentionsOf(database).filter(({ part }) => nameReadBy(part) === receiver);
  return filters(mentionAt(use.span)) || (uses.length > 0 && uses.every(filters));
}

function unmatched(build: Build, use: FunctionUse, all: readonly FunctionUse[]): Report | undefined {
  const [from = '', to = '', list = ''] = use.args;
  const [wanted, given, words] = [suffixOf(from), suffixOf(to), wordsOf(list)];
  const [first] = words;
  if (!wanted || first === undefined || hasHole(from + to + list)) return undefined;
  if (words.length === 1 && namesOf(build.database).settings.has(first) && textOf(use.span).includes(first)) {
    const message = `the list is the word \`${first}\`, not the value of that variable`;
    return { at: use.span, message, help: `write \`$(${first})\``, about: words };
  }
  const isOtherLanguage = isSource(fileKind(`a${wanted}`)) && words.every((word) => isSource(fileKind(word)));
  // Off the default path, lists are often partial.
  const isJudged = build.isDefault || (isOtherLanguage && Boolean(lineAt(use.span)?.depth));
  if (!isJudged || (!given && !(isOtherLanguage && to.endsWith('%')))) return undefined;
  const isBackwards = wanted === '.o' && /obj/i.test(receiverOf(use)) && isSource(fileKind(first));
  const isDone = (word: string): boolean => (given !== undefined && word.endsWith(given)) || extensionOf(word) === '';
  if ((words.some(isDone) && !isBackwards) || isFiltered(build, use)) return undefined;
  const isChained = (other: FunctionUse): boolean =>
    other.args[2]?.includes(first) === true && suffixOf(other.args[1] ?? '') === given && !changesNothing(other);
  if (all.some(isChained)) return undefined;
  const message = `\`${from.replace(/^%(?=\s*\.)/, '')}\` matches no word of the list, so \`${first}\` stays as it is`;
  return { at: use.span, message, help: `write a pattern that fits \`${first}\`, with no spaces in it`, about: words };
}

function misshapen(
  build: Build,
  { args: [from = '', to = '', list = ''], result, span }: FunctionUse,
): Report | undefined {
  if (!/%\.\w+$/.test(from) || hasHole(list)) return undefined;
  // `$(patsubst %.zip,.zip,$(URL))` picks the suffix out of a name.
  if (/^\*?\.\w+$/.test(to) && from !== `%${to}` && wordsOf(result).includes(to)) {
    const message = `\`${to}\` has no \`%\`, so every name in the list becomes just \`${to}\``;
    return { at: span, message, help: `write \`%${to.replace('*', '')}\``, about: [to] };
  }
  if (/^%.*%/.test(to) && mentionAt(span)?.part.kind === 'reference' && result.includes('%') && !list.includes('%')) {
    const message = `\`%\` stands on the right only, so it stays in \`${wordsOf(result)[0]}\``;
    return { at: span, message, help: `write \`${from}\` on the left`, about: wordsOf(result) };
  }
  const rule = to === '' && result.trim() === '' && build.isDefault && starvedRule(build, span);
  if (!rule) return undefined;
  const message = `every word is replaced with nothing, so \`${rule.targets[0]}\` has no prerequisites`;
  return { at: span, message, help: 'write `%` on the right to keep the stem' };
}

function overreach(
  build: Build,
  { args: [from = '', to = '', list = ''], result, span }: FunctionUse,
): Report | undefined {
  if (!/^\.?\w+\/?$/.test(from) || !list.includes(from)) return undefined;
  const isOverreached = (word: string): boolean => {
    if (hasHole(word)) return false;
    const pieces = word.split(from);
    if (from.startsWith('.') && suffixOf(to) === to && /^\w/.test(pieces.at(-1) ?? '') && pieces.length > 1)
      return !/^\w+\./.test(pieces.at(-1) ?? '') && /^\.(?:c|s|h)$/i.test(from) && to === '.o';
    if (pieces.length < 3) return false;
    if (extensionOf(word) === (from.startsWith('.') ? from : `.${from}`)) return true;
    const whole = word.split('/').filter((component) => component === from.replace('/', '')).length;
    return (
      whole > 0 && whole < pieces.length - 1 && (build.files.exists(build.absolute(word)) || !/\.(?:a|so)$/.test(word))
    );
  };
  const word = wordsOf(list).find(isOverreached);
  if (word === undefined) return undefined;
  const message = `\`$(subst)\` replaces every \`${from}\`, so \`${word}\` becomes \`${word.split(from).join(to)}\``;
  const help = 'use `$(patsubst)`, whose pattern is tied to the start and end of each word';
  return { at: span, message, help, about: [word.split(from).join(to), ...wordsOf(result).slice(0, 1)] };
}

/** `$(SRCS:.c)` and `$(SRCS:.c:.o)` name variables that do not exist. */
function withoutEquals({ database }: Build): Report[] {
  return [...database.facts.unsetReads].flatMap(([name, reads]) => {
    const list = /^(\w+):%?\.[^=]*$/.exec(name)?.[1];
    if (list === undefined || !namesOf(database).isSet(list)) return [];
    const help = `write it as \`$(${list}:.old=.new)\``;
    return reads.map(({ span }) => ({ at: span, message: `\`${textOf(span)}\` has no \`=\`, so it is empty`, help }));
  });
}

/** `$($(SRCS):.c=.o)` takes the files for the name of a variable. */
function valuesForNames({ database }: Build): Report[] {
  return [...database.facts.unsetReads].flatMap(([name, reads]) =>
    (name.includes('.') ? reads : []).flatMap(({ span }) => {
      const [, list, suffix = ''] = /^\$[({]\$[({](\w+)[)}]:%?(\.\w+)=/.exec(textOf(span)) ?? [];
      if (list === undefined || !name.endsWith(suffix)) return [];
      const message = `this looks up a variable called \`${name}\`, so it is empty`;
      return { at: span, message, help: `start it with \`$(${list}:\`` };
    }),
  );
}

export default {
  id: 'ineffective-substitution',
  group: 'variables',
  severity: 'warning',
  summary: 'a substitution matches nothing, or rewrites more than was meant',
  explanation: `A substitution leaves alone the words that it does not match. \`$(SRCS:.c=.o)\` on \`.cpp\` files gives
the sources back, and \`clean\` may then delete them. \`$(subst)\` has the opposite fault: it replaces its text
anywhere, in folder names too.

Make the pattern fit the list, and use \`$(patsubst)\` for paths. The rule is silent for empty lists, and when another
substitution in a chain does the work.`,
  example: {
    wrong: 'SRCS := ring.cpp\nlibring.a: $(SRCS:.c=.o)\n\t$(AR) rcs $@ $^\n',
    right: 'SRCS := ring.cpp\nlibring.a: $(SRCS:.cpp=.o)\n\t$(AR) rcs $@ $^\n',
    files: { 'ring.cpp': '' },
  },
  looksAt: 'every-branch',
  silences: ['no-rule-to-make'],
  check({ build, report }) {
    const all = build.database.facts.functionUses.filter(({ name }) => name.endsWith('subst'));
    for (const uses of groupBy(all, ({ span }) => placeKey(span)).values()) {
      const isIdle = uses.every(changesNothing);
      for (const use of uses.slice(0, MAX_JUDGED_USES)) {
        const found = isIdle
          ? unmatched(build, use, all)
          : use.name === 'subst'
            ? overreach(build, use)
            : misshapen(build, use);
        if (found) report(found);
        if (found ?? isIdle) break;
      }
    }
    [...withoutEquals(build), ...valuesForNames(build)].forEach(report);
  },
} satisfies Rule;
