import type { Rule } from '../../src/lint/rule.js';
import { namesReadAt, textOf, wordsOf, type MakeRule } from '../../src/model/index.js';

function repeatedIn(rule: MakeRule): string | undefined {
  const uses = (automatic: string): boolean =>
    rule.recipe?.some((line) => namesReadAt(line).includes(automatic)) === true;
  if (uses('+')) return undefined;
  const seen = new Set<string>();
  const isWrittenTwice = (name: string): boolean =>
    wordsOf(textOf(rule.prerequisitesSpan)).filter((word) => word === name).length > 1;
  return [...rule.prerequisites, ...rule.orderOnly].find((name) => {
    const isRepeat = seen.has(name) && name !== '.WAIT';
    seen.add(name);
    // `main.tex $(CHAPTERS)` puts one file of a list first, for `$<`.
    return isRepeat && (name !== rule.prerequisites[0] || !uses('<') || isWrittenTwice(name));
  });
}

export default {
  id: 'duplicate-prerequisite',
  group: 'style',
  severity: 'off',
  summary: 'a rule lists one prerequisite twice',
  explanation: `make ignores the repeat, but it often stands where another name was meant.

The rule is silent when the recipe uses \`$+\`, which keeps repeats, and when one file of a list is also named first so
that it becomes \`$<\`.`,
  example: {
    wrong: 'hello: hello.o hello.o\n',
    right: 'hello: hello.o\n',
    files: { 'hello.c': 'int main(void) { return 0; }\n' },
  },
  looksAt: 'every-branch',
  check({ model, report }) {
    for (const rule of model.build.database.rules) {
      const name = rule.targets[0] === '.SUFFIXES' ? undefined : repeatedIn(rule);
      if (name === undefined) continue;
      const message = `\`${name}\` is listed twice as a prerequisite of \`${rule.targets[0]}\``;
      report({ at: rule.prerequisitesSpan, message, help: 'list it once' });
    }
  },
} satisfies Rule;
