import { insertAfter, replace } from '../../src/fixes/index.js';
import type { Rule } from '../../src/lint/rule.js';
import type { OutlineLine, Source, Span } from '../../src/model/index.js';

function* trailingBlanks(source: Source): Generator<Span> {
  let end = -1;
  for (const line of source.text.split('\n')) {
    end += line.length + 1;
    let start = end;
    while (start > end - line.length && ' \t'.includes(source.text.charAt(start - 1))) start--;
    if (start < end) yield { source, start, end };
  }
}

/** Blanks are part of a variable's value, and a lone tab gives its rule an empty recipe. */
function mayMatter({ source, start }: Span, { statement, code, body }: OutlineLine, isOneShell: boolean): boolean {
  if (source.text[start - 1] === '\\' || body) return true;
  if (statement.kind === 'recipe') return code.cooked.trim() === '' || isOneShell;
  const assignment = statement.kind === 'rule' ? statement.assignment : statement;
  return assignment?.kind === 'assignment' && start < code.end && code.start + assignment.value.start < start;
}

export default {
  id: 'whitespace',
  group: 'style',
  severity: 'off',
  summary: 'a line has trailing whitespace, or the file lacks its final newline',
  explanation: `Spaces and tabs at the end of a line cannot be seen, and clutter diffs.

The fix is safe except where make or the shell would notice: in a variable's value, in a \`define\`, after a \`\\\`, on an
empty recipe line, and in \`.ONESHELL\` recipes. There it needs \`--unsafe-fixes\`.`,
  example: { wrong: '.PHONY: all  \nall:\n\t@echo built', right: '.PHONY: all\nall:\n\t@echo built\n' },
  fix: 'safe',
  looksAt: 'text',
  check({ model, newSources, report }) {
    const isOneShell = model.text.usesFeature('.ONESHELL');
    for (const source of newSources) {
      for (const at of trailingBlanks(source)) {
        const line = model.text.statementAt(at);
        const fix = {
          title: 'Delete the whitespace',
          changes: [replace(at, '')],
          isUnsafe: !line || mayMatter(at, line, isOneShell),
        };
        report({ at, message: 'this line ends in spaces or tabs', help: 'delete them', fix });
      }
      const { text } = source;
      if (text === '' || text.endsWith('\n')) continue;
      const at = { source, start: text.length - 1, end: text.length };
      const fix = { title: 'Add a newline', changes: [insertAfter(at, '\n')], isUnsafe: text.endsWith('\\') };
      report({ at, message: 'the file does not end with a newline', help: 'add one', fix, variant: 'newline' });
    }
  },
} satisfies Rule;
