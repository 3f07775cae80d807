import { replace } from '../../src/fixes/index.js';
import type { Report, Rule } from '../../src/lint/rule.js';
import { stretch, textOf, type Span } from '../../src/model/index.js';

function renaming(at: Span, name: string, meant: string): Omit<Report, 'message'> {
  const offset = textOf(at).indexOf(name);
  const changes = offset < 0 ? [] : [replace(stretch(at, offset, name.length), meant)];
  const fix = { title: `Write ${meant}`, changes, suitsEveryUse: true };
  return { at, help: `write \`${meant}\``, about: [name, meant], rootCause: name, fix };
}

export default {
  id: 'misspelled-variable',
  group: 'variables',
  severity: 'warning',
  summary: "a variable's name is a typo for the one meant",
  explanation: `make accepts any name. A reference with a typo is empty, and an assignment with a typo sets a variable
that nothing reads, so flags or files silently go missing.

A dropped suffix, a shortened word or words in another order count as typos when the other name is never read, or when a
conditional compares this one with the other's value.

Correct the name. The rule is silent when both names are set and used, and for names that differ by a digit or a
short qualifier, as \`CSRCS\` and \`ASRCS\` do. Where a file that cannot be read may set or use the name, only a
plain typo is reported, such as two swapped letters.`,
  example: {
    wrong: 'CFLGAS := -O2\nmain.o: main.c\n',
    right: 'CFLAGS := -O2\nmain.o: main.c\n',
    files: { 'main.c': '' },
  },
  fix: 'unsafe',
  looksAt: 'default-pass',
  silences: ['unlinked-source', 'missing-file', 'undefined-variable', 'ignored-flags', 'unused-variable'],
  check({ model: { variables, unseen }, report }) {
    for (const [name, settings] of variables.neverRead) {
      const miss = variables.nearMissOf(name);
      if (!miss) continue;
      for (const { nameSpan } of settings) {
        report({
          ...renaming(nameSpan, name, miss.meant),
          restsOn: [unseen.readingOf(name)],
          corroboration: miss.isTelling,
          message: `\`${name}\` is set and never used, while the build reads \`${miss.meant}\``,
        });
      }
    }
    for (const [name, uses] of variables.neverSet) {
      const miss = variables.nearMissOf(name);
      if (!miss) continue;
      for (const use of uses.filter((span) => textOf(span).includes(name))) {
        report({
          ...renaming(use, name, miss.meant),
          restsOn: [unseen.settingOf(name), variables.roleOf(name)],
          corroboration: miss.isTelling,
          message: `\`${name}\` is set nowhere, so it is empty; it looks like a typo for \`${miss.meant}\``,
        });
      }
    }
  },
} satisfies Rule;
