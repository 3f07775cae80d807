import { insertAfter, insertBefore, replace, type Change } from '../../src/fixes/index.js';
import type { Report, Rule } from '../../src/lint/rule.js';
import { originOf, recipeTopic, textOf, type EatenDollar } from '../../src/model/index.js';

function messageOf({ meaning, name, whole }: EatenDollar, shown: string): string {
  if (meaning === 'status')
    return 'to make, `$?` is the list of newer prerequisites, so the shell never looks at the exit status';
  if (meaning === 'anchor')
    return 'to make, `$|` is the list of order-only prerequisites, so the pattern loses both characters';
  const reading =
    whole === name
      ? 'a variable of its own, which is empty'
      : `its own empty \`$${name}\`, followed by \`${whole.slice(1)}\``;
  return `make reads \`${shown}\` as ${reading}, so the shell never sees it`;
}

function mendOf(dollar: EatenDollar, written: string, dollars: number): Pick<Report, 'help' | 'fix'> {
  const { span, meaning, name, whole, use, unset } = dollar;
  if (meaning === 'command' && !dollar.isShellText) {
    const changes = [insertAfter({ ...span, end: span.start + 2 }, 'shell ')];
    const fix = { title: 'Use $(shell)', changes, suitsEveryUse: true, isUnsafe: true };
    return { help: `to run the command, write \`$(shell ${written.slice(2)}\``, fix };
  }
  const extra = dollar.isInTemplate ? '$$$' : '$';
  if (unset) {
    const [{ near }, lead] = [unset, '$'.repeat((extra.length + 1) * dollars)];
    if (near === undefined) return { help: `write \`${lead}${whole}\`, and set \`${whole}\` earlier in the same line` };
    const meant = whole.startsWith(`${near}_`) ? `{${near}}${whole.slice(near.length)}` : near;
    return { help: `write \`${lead}${meant}\`; the line sets \`${near}\`, not \`${whole}\`` };
  }
  const needsBraces = meaning === 'variable' && written.startsWith('$(');
  const meant = needsBraces ? `\${${name}}` : written;
  // To the linker, `$ORIGIN` must get past the shell as well.
  const escape = whole === 'ORIGIN' && !use.prefix.includes("'") && !use.prefix.endsWith('\\') ? '\\' : '';
  const change: Change = needsBraces ? replace(span, extra + meant) : insertBefore(span, escape + extra);
  return {
    help: `write \`${escape}${'$'.repeat((extra.length + 1) * dollars)}${meant.slice(1)}\``,
    fix: { title: 'Double the dollar', changes: [change], suitsEveryUse: true },
  };
}

export default {
  id: 'unescaped-dollar',
  group: 'shell',
  severity: 'error',
  summary: 'a `$` meant for the shell or awk is not escaped as `$$`, so make expands it',
  explanation: `make expands every \`$\` in a recipe before the shell sees it. It reads \`$file\` as its own variable \`f\`
followed by \`ile\`, and \`$(pwd)\` or awk's \`$1\` as variables that are empty.

Escape each dollar sign that the shell should get by doubling it: \`$$file\`, \`$$(pwd)\`, \`{ print $$1 }\`. A template
for \`$(eval)\` is expanded twice, so there it takes \`$$$$\`.

The rule is silent when make has a variable of that name in any branch, and for the arguments of \`$(call)\`.`,
  example: {
    wrong: '.PHONY: list\nlist:\n\tfor lang in de fr; do echo $lang; done\n',
    right: '.PHONY: list\nlist:\n\tfor lang in de fr; do echo $$lang; done\n',
  },
  fix: 'safe',
  looksAt: 'each-recipe',
  silences: [
    'missing-file',
    'undefined-variable',
    'unknown-function',
    'misspelled-variable',
    'empty-automatic-variable',
    'shell-syntax-error',
  ],
  check({ model: { shell }, report }) {
    for (const eaten of shell.eatenDollars) {
      const { span, name, whole, target } = eaten.value;
      const written = whole === name ? textOf(span) : `$${whole}`;
      const dollars = originOf(span)?.dollars ?? 1;
      report({
        at: span,
        restsOn: [eaten],
        // It is written as only the shell would have it.
        corroboration: true,
        message: messageOf(eaten.value, '$'.repeat(dollars - 1) + written),
        about: [name, whole, ...(target === undefined ? [] : [recipeTopic(target)])],
        ...mendOf(eaten.value, written, dollars),
      });
    }
  },
} satisfies Rule;
