import { makeOrderOnly, spellPrerequisites } from '../../src/fixes/index.js';
import type { Rule } from '../../src/lint/rule.js';
import { spanOfPrerequisite } from '../../src/model/index.js';

export default {
  id: 'directory-prerequisite',
  group: 'graph',
  severity: 'warning',
  summary: 'a file depends on its own directory, so it is rebuilt whenever that changes',
  explanation: `A directory's timestamp changes whenever a file is added to it or removed from it. So each object that
is written there makes the earlier ones look out of date, and make rebuilds them for nothing.

Make the directory an order-only prerequisite, by putting it after a \`|\`. make then creates it first, and ignores its
timestamp. The rule is silent when the target lies outside the directory, when the directory is unpacked or fetched
rather than just created, and when the recipe runs a sub-make there.`,
  example: {
    wrong: 'bin/hello: hello.c bin\n\t$(CC) -o $@ $<\n\nbin:\n\tmkdir -p $@\n',
    right: 'bin/hello: hello.c | bin\n\t$(CC) -o $@ $<\n\nbin:\n\tmkdir -p $@\n',
    files: { 'hello.c': 'int main(void) { return 0; }\n' },
  },
  fix: 'safe',
  looksAt: 'every-branch',
  check({ model, report }) {
    for (const { file, edge } of model.roles.filesAfterTheirFolders) {
      const { name } = edge.to;
      const written = spellPrerequisites(model, [edge]);
      const place =
        edge.rule.orderOnly.length > 0
          ? `move \`${written}\` behind the \`|\``
          : `write \`| ${written}\` after the other prerequisites instead`;
      report({
        at: spanOfPrerequisite(edge),
        message: `\`${file.name}\` depends on its own directory \`${name}\`, so it is remade whenever a file is added there`,
        harm: !edge.to.isPhony && model.roles.runsEveryTime(file).value ? 'none-that-matters' : undefined,
        help: `make the directory order-only: ${place}`,
        fix: makeOrderOnly(file, edge),
        about: [file.name],
      });
    }
  },
} satisfies Rule;
