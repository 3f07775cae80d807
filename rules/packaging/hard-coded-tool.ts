import { onlyReplaceDefault, useToolVariable } from '../../src/fixes/index.js';
import type { Rule } from '../../src/lint/rule.js';

const building = (settings: string): string => `${settings}
PREFIX ?= /usr/local

jot: jot.c
\t$(CC) $(CPPFLAGS) $(CFLAGS) $(LDFLAGS) -o $@ jot.c

.PHONY: install
install: jot
\tmkdir -p $(DESTDIR)$(PREFIX)/bin
\tinstall jot $(DESTDIR)$(PREFIX)/bin/
`;

export default {
  id: 'hard-coded-tool',
  group: 'packaging',
  severity: 'info',
  summary: 'a compiler or another tool is hard-coded, so a packager or cross build cannot choose it',
  explanation: `Cross builds and distributions choose their tools through \`CC\`, \`CXX\`, \`AR\`, \`RANLIB\`,
\`STRIP\`, \`PKG_CONFIG\` and \`PYTHON\`, mostly in the environment. A recipe that runs \`gcc\` or \`ar\` by name
always gets the build machine's own tool, and \`CC = gcc\` overrides the environment.

Run each tool through its variable. Leave \`CC\` to make, or set it inside \`ifeq ($(origin CC),default)\`; \`CC ?= gcc\`
does nothing, since make defines \`CC\` itself.

The rule is silent for a helper that the build itself runs, for firmware and other projects that are tied to one
toolchain, for \`CC = cc\`, and for tools run by name in a makefile that has no variable for any tool.`,
  example: {
    wrong: building('CC = gcc\nCFLAGS ?= -O2'),
    right: building('CFLAGS ?= -O2'),
    files: { 'jot.c': 'int main(void) { return 0; }\n' },
  },
  fix: 'unsafe',
  looksAt: 'default-pass',
  check({ model: { packaging }, report }) {
    for (const { assignment, tool } of packaging.fixedCompilers) {
      const { name, span } = assignment;
      report({
        at: span,
        rootCause: `${name} =`,
        message: `\`${name}\` is set to \`${tool}\`, which overrides the compiler that the environment gives`,
        help: `put the line between \`ifeq ($(origin ${name}),default)\` and \`endif\``,
        fix: onlyReplaceDefault(assignment),
      });
    }
    for (const use of packaging.toolsByName) {
      const { at, tool, variable, needsDefault } = use;
      report({
        at,
        rootCause: variable,
        message: `\`${tool}\` is run by name, so a packager's \`${variable}\` has no effect here`,
        help: `write \`$(${variable})\`${needsDefault ? `, and add \`${variable} ?= ${tool}\` at the top` : ''}`,
        fix: useToolVariable(use),
      });
    }
  },
} satisfies Rule;
