import { appendInstead, insertAfter, insertBefore } from '../../src/fixes/index.js';
import type { Report, Rule } from '../../src/lint/rule.js';
import { listOf, type FlagFault } from '../../src/model/index.js';

function reportOf(fault: FlagFault): Report {
  const { variable } = fault;
  if (fault.kind === 'overwritten') {
    return {
      at: fault.assignment.span,
      message: `this assignment throws away the \`${variable}\` that the environment gives`,
      help: `write \`${variable} +=\``,
      fix: appendInstead(fault.assignment),
    };
  }
  if (fault.kind === 'unused') {
    return {
      at: fault.at,
      variant: variable,
      message: `the user's \`${variable}\` never reach the command that makes \`${fault.target}\``,
      help: `add \`$(${variable})\` after the compiler`,
      fix: { title: `Add \`$(${variable})\``, changes: [insertAfter(fault.at, ` $(${variable})`)] },
    };
  }
  const { assignment, flags, appends } = fault;
  return {
    at: assignment.span,
    message: `\`make ${variable}=…\` drops ${listOf(flags)}, which the makefile adds`,
    help: `add the flags that the build needs with \`override ${variable} +=\`, and put \`override\` before each later assignment to \`${variable}\` too`,
    fix: { title: 'Add `override`', changes: appends.map((name) => insertBefore(name, 'override ')) },
  };
}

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
  id: 'ignored-user-flags',
  group: 'packaging',
  severity: 'info',
  summary: "the user's `CFLAGS`, `CPPFLAGS` or `LDFLAGS` are overwritten or never used, or replace needed flags",
  explanation: `Distributions pass their hardening and optimisation options in \`CFLAGS\`, \`CXXFLAGS\`, \`CPPFLAGS\` and
\`LDFLAGS\`. \`CFLAGS = …\` throws away what the environment gives, and a command without \`$(LDFLAGS)\` never sees
them. On the command line, \`make CFLAGS=-O2\` replaces every plain assignment, \`+=\` included, and so drops the
\`-I\`, \`-D\` and \`-l\` options that the build needs.

Give defaults with \`?=\`, add needed flags with \`override CFLAGS +=\` or keep them in a variable of your own, and pass
the user's variables to each compile and link.

The rule is silent for firmware and kernels, and for helpers that the build itself runs. One command that compiles and
links may take \`CFLAGS\` alone, if the makefile mentions none of the others. A makefile that offers a variable such as
\`EXTRA_CFLAGS\` may overwrite \`CFLAGS\`.`,
  example: {
    wrong: building('CFLAGS = -Wall'),
    right: building('CFLAGS += -Wall'),
    files: { 'jot.c': 'int main(void) { return 0; }\n' },
  },
  fix: 'unsafe',
  looksAt: 'default-pass',
  check({ model: { packaging }, report }) {
    for (const fault of packaging.flagFaults) {
      const { kind, variable } = fault.value;
      report({ ...reportOf(fault.value), restsOn: [fault], rootCause: `${kind} ${variable}` });
    }
  },
} satisfies Rule;
