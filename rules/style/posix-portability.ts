import type { Rule } from '../../src/lint/rule.js';

const INSTEAD: Readonly<Record<string, string>> = {
  ':=': 'write `=`, or `::=` to expand the value at once',
  '$(shell)': 'assign with `!=`',
  '$(wildcard)': 'list the files',
  '$(patsubst)': 'write a substitution reference, as in `$(SOURCES:.c=.o)`',
  'a pattern rule': 'write a suffix rule, as in `.c.o:`',
  sinclude: 'write `-include`',
  '.DEFAULT_GOAL': 'put that target first',
};

export default {
  id: 'posix-portability',
  group: 'style',
  severity: 'off',
  summary: 'the makefile uses a GNU extension that POSIX make lacks',
  explanation: `Functions, conditionals, pattern rules, \`:=\`, \`define\` and \`export\` are GNU's own, and the make of
the BSDs or Solaris rejects or misreads them. The rule checks against POSIX.1-2024, which has \`+=\`, \`?=\`, \`!=\`,
\`::=\`, \`-include\` and \`.PHONY\`.

A file named \`GNUmakefile\` is not checked, since only GNU make reads it.`,
  example: {
    wrong: 'OBJECTS := $(patsubst %.c,%.o,hello.c)\n\nhello: $(OBJECTS)\n\t$(CC) -o $@ $(OBJECTS)\n',
    right: 'SOURCES = hello.c\nOBJECTS = $(SOURCES:.c=.o)\n\nhello: $(OBJECTS)\n\t$(CC) -o $@ $(OBJECTS)\n',
    files: { 'hello.c': 'int main(void) { return 0; }\n' },
  },
  looksAt: 'text',
  check({ model, newSources, report }) {
    for (const source of newSources.filter(({ path }) => !path.endsWith('/GNUmakefile'))) {
      for (const { name, isSpelled, at } of model.text.featuresIn(source).filter(({ isInPosix }) => !isInPosix)) {
        const help = INSTEAD[name] ?? 'do without it, or name the file `GNUmakefile`';
        report({ at, message: `POSIX make lacks ${isSpelled ? `\`${name}\`` : name}`, help });
      }
    }
  },
} satisfies Rule;
