import type { Rule } from '../../src/lint/rule.js';
import { textOf, type Misfit } from '../../src/model/index.js';

function describe({ kind, at, from, to, word, results = [] }: Misfit): [message: string, help: string] {
  switch (kind) {
    case 'name-for-list':
      return [`the list is the word \`${word}\`, not the value of that variable`, `write \`$(${word})\``];
    case 'unmatched': {
      const pattern = from.startsWith('%') && from.slice(1).trimStart().startsWith('.') ? from.slice(1) : from;
      return [
        `\`${pattern}\` matches no word of the list, so \`${word}\` stays as it is`,
        `write a pattern that fits \`${word}\`, with no spaces in it`,
      ];
    }
    case 'stem-lost':
      return [
        `\`${to}\` has no \`%\`, so every name in the list becomes just \`${to}\``,
        `write \`%${to.replace('*', '')}\``,
      ];
    case 'stem-stays':
      return [`\`%\` stands on the right only, so it stays in \`${word}\``, `write \`${from}\` on the left`];
    case 'emptied':
      return [
        `every word is replaced with nothing, so \`${word}\` has no prerequisites`,
        'write `%` on the right to keep the stem',
      ];
    case 'overreach':
      return [
        `\`$(subst)\` replaces every \`${from}\`, so \`${word}\` becomes \`${results[0]}\``,
        'use `$(patsubst)`, whose pattern is tied to the start and end of each word',
      ];
    case 'not-filtered':
      return [
        `\`$(filter-out)\` compares whole words, so \`${from}\` does not take \`${word}\` out of the list`,
        `write the path as the list has it, in place of \`${from}\``,
      ];
    case 'no-equals':
      return [`\`${textOf(at)}\` has no \`=\`, so it is empty`, `write it as \`$(${word}:.old=.new)\``];
    case 'list-for-name':
      return [`this looks up a variable called \`${from}\`, so it is empty`, `start it with \`$(${word}:\``];
  }
}

export default {
  id: 'ineffective-substitution',
  group: 'variables',
  severity: 'warning',
  summary: 'a substitution matches nothing, or rewrites more than was meant',
  explanation: `A substitution leaves alone the words that it does not match. \`$(SRCS:.c=.o)\` on \`.cpp\` files gives
the sources back, and \`clean\` may then delete them. \`$(subst)\` has the opposite fault: it replaces its text
anywhere, in folder names too. \`$(filter-out main.c,…)\` leaves \`src/main.c\` in its list.

Make the pattern fit the list, and use \`$(patsubst)\` for paths. The rule is silent for empty lists, and when another
substitution in a chain does the work.`,
  example: {
    wrong: 'SRCS := ring.cpp\nlibring.a: $(SRCS:.c=.o)\n\t$(AR) rcs $@ $^\n',
    right: 'SRCS := ring.cpp\nlibring.a: $(SRCS:.cpp=.o)\n\t$(AR) rcs $@ $^\n',
    files: { 'ring.cpp': '' },
  },
  looksAt: 'every-branch',
  silences: ['missing-file', 'no-rule-to-make'],
  check({ model, report }) {
    for (const misfit of model.text.misfits) {
      const [message, help] = describe(misfit);
      report({ at: misfit.at, restsOn: [misfit.isWholeList], message, help, about: misfit.results });
    }
  },
} satisfies Rule;
