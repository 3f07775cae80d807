import { insertAfter, insertBefore, replace, type Change } from '../../src/fixes/index.js';
import type { Report, Rule } from '../../src/lint/rule.js';
import type { Snippet, Span, TabbedStatement } from '../../src/model/index.js';

const indentLength = ({ cooked }: Snippet): number => cooked.length - cooked.trimStart().length;
const contentOf = (line: Snippet): Span => line.span({ start: indentLength(line), end: line.cooked.trimEnd().length });
const withoutTab = (line: Snippet): Change => {
  // Outside a rule, the tab is part of the line's text.
  const start = line.source.text[line.start - 1] === '\t' ? -1 : 0;
  return replace(line.span({ start, end: indentLength(line) }), '');
};

function adviceFor({
  kind,
  line,
  partners,
  isPerTarget,
  hasCommandsBelow,
}: TabbedStatement): Pick<Report, 'help' | 'fix'> {
  if (kind === 'condition' && isPerTarget)
    return { help: 'make decides conditionals before it knows the target; use `$(if …)` or the shell’s `if` here' };
  if (kind === 'assignment' && (isPerTarget || hasCommandsBelow)) {
    const content = contentOf(line);
    const changes = line.cooked.includes('#') ? [] : [insertBefore(content, '$(eval '), insertAfter(content, ')')];
    return {
      help: 'move the line above the rule, or wrap it in `$(eval …)`',
      fix: { title: 'Wrap it in `$(eval …)`', changes },
    };
  }
  if (kind === 'directive' && hasCommandsBelow) return { help: 'move the line above the rule, without a tab' };
  return {
    help: `take the tab away${partners.length > 0 ? ', from its `else` and `endif` too' : ''}; indent make’s own lines with spaces`,
    fix: { title: 'Remove the tab', changes: [line, ...partners].map(withoutTab) },
  };
}

export default {
  id: 'indented-directive',
  group: 'syntax',
  severity: 'error',
  summary: 'a tab sends a conditional, an include, an assignment or a rule to the shell',
  explanation: `Below a rule, every line that starts with a tab is a command, even after blank lines, comments and
conditionals. So a tab-indented \`ifeq\`, \`include\` or \`X := y\` is not read by make at all. The shell fails on it,
with an error such as "Syntax error: word unexpected" or "No such file or directory", and the variable is never set.
The same goes for \`ifdef\` in a \`define\` that is used as a recipe, and for a rule line. Outside a rule, a tab
before \`$(error …)\` gives "recipe commences before first target" in place of the message.

Start make's own lines at the margin, or indent them with spaces. The rule is silent where no rule is open (before the
first one, or after an assignment), for the shell's own \`X=y command\`, and when \`SHELL\` is another language.`,
  example: {
    wrong: 'hello: hello.c\n\t$(CC) -o $@ $<\n\tifdef SMALL\n\tstrip $@\n\tendif\n',
    right: 'hello: hello.c\n\t$(CC) -o $@ $<\nifdef SMALL\n\tstrip $@\nendif\n',
    files: { 'hello.c': 'int main(void) { return 0; }\n' },
  },
  fix: 'unsafe',
  looksAt: 'every-branch',
  silences: ['unlinked-source', 'missing-file', 'shell-syntax-error', 'lost-shell-state'],
  check({ model: { build, jobs, text }, newSources, report }) {
    for (const source of newSources) {
      for (const guard of text.tabbedGuardsIn(source)) {
        report({
          at: contentOf(guard),
          harm: 'needs-a-trigger',
          message: 'the tab makes this `$(error)` a recipe line, so make does not stop with its message',
          help: 'take the tab away; indent make’s own lines with spaces',
          fix: { title: 'Remove the tab', changes: [withoutTab(guard)] },
          rootCause: source,
        });
      }
    }
    for (const job of jobs) {
      const at = text.cannedConditionIn(job);
      if (!at) continue;
      const message = `this line becomes part of the recipe for \`${job.target.name}\`, so the shell gets it instead of make`;
      report({ at, message, help: 'put the conditional around the `define`, or use `$(if …)`' });
    }
    for (const rule of build.database.rules) {
      for (const tabbed of text.tabbedStatementsIn(rule)) {
        const shown =
          tabbed.kind === 'assignment' || tabbed.kind === 'rule' ? `this ${tabbed.kind}` : `\`${tabbed.keyword}\``;
        report({
          at: contentOf(tabbed.line),
          message: `the tab makes ${shown} part of the recipe for \`${rule.targets[0]}\`, so the shell gets it instead of make`,
          related: [{ at: rule.span, message: 'this rule is still open' }],
          about: jobs.filter((job) => job.rule === rule).map(({ target }) => target.name),
          ...adviceFor(tabbed),
        });
      }
    }
  },
} satisfies Rule;
