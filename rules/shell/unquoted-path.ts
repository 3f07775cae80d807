import { insertAfter, insertBefore } from '../../src/fixes/index.js';
import type { Rule } from '../../src/lint/rule.js';

export default {
  id: 'unquoted-path',
  group: 'shell',
  severity: 'info',
  summary: 'an absolute path has no quotes, and splits where a folder name has a space',
  explanation: `\`$(CURDIR)\`, \`$(PWD)\`, \`$(HOME)\`, \`$(abspath …)\` and \`$$(pwd)\` give a path that the makefile does not
choose. In a checkout under \`My Projects\`, the shell splits it into two words: \`docker run -v\` fails, and \`rm -rf\`
removes the wrong folder.

Put double quotes around the word in the recipe, or use a relative path.

There is one finding for each variable, which lists the other places. The rule is silent for a path that is only
printed. Where rules name files by the checkout's path, quotes cannot help, and only removals are reported for it.`,
  example: {
    wrong: '.PHONY: shell\nshell:\n\tdocker run -v $(CURDIR):/src alpine\n',
    right: '.PHONY: shell\nshell:\n\tdocker run -v "$(CURDIR):/src" alpine\n',
  },
  fix: 'unsafe',
  looksAt: 'default-pass',
  check({ model: { shell }, report }) {
    for (const line of shell.lines) {
      for (const { source, at } of shell.unquotedPathsIn(line)) {
        report({
          at,
          rootCause: source,
          message: `the path from \`${source}\` has no quotes, so the shell splits it where a folder name has a space`,
          help: 'put double quotes around each word that holds it, leaving any `*` outside',
          fix: { title: 'Add quotes', changes: [insertBefore(at, '"'), insertAfter(at, '"')] },
        });
      }
    }
  },
} satisfies Rule;
