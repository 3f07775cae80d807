import type { Rule } from '../../src/lint/rule.js';

export default {
  id: 'cxx-linked-as-c',
  group: 'toolchain',
  severity: 'error',
  summary: 'C++ objects are linked by the C compiler',
  explanation: `\`cc\` and \`gcc\` leave the C++ runtime library out of a link, so it fails with "undefined reference to
\`std::…\`" or \`operator new\`. make's built-in rule for linking objects uses \`$(CC)\`, even when they came from C++.

Link with \`$(CXX)\`. To keep the built-in rule, set \`LINK.o = $(LINK.cc)\`.

The rule is silent when the link names the runtime (\`-lstdc++\`, \`-lc++\`), when \`CC\` is a C++ compiler, for
freestanding programs, and when the sources show no use of the runtime.`,
  example: {
    wrong: 'app: main.o\n\t$(CC) -o $@ $^\n',
    right: 'app: main.o\n\t$(CXX) -o $@ $^\n',
    files: { 'main.cpp': '#include <iostream>\nint main() { std::cout << 1; }\n' },
  },
  looksAt: 'every-branch',
  check({ model: { toolchain }, report }) {
    for (const link of toolchain.steps.filter(({ isLink }) => isLink)) {
      const lack = toolchain.links.lacksCxxRuntime(link);
      const unit = lack.value && toolchain.links.cxxUserIn(link);
      if (!unit) continue;
      const { target, rule } = link.job;
      const linker = rule.isBuiltIn
        ? `make's built-in rule links \`${target.name}\` with`
        : `\`${target.name}\` is linked by`;
      report({
        at: link.spanOf(link.command.words[0]),
        restsOn: [lack],
        message: `${linker} \`${link.command.name}\`, which leaves out the C++ runtime that \`${unit.path}\` needs`,
        help: rule.isBuiltIn ? 'give the rule a recipe: `$(CXX) $(LDFLAGS) $^ $(LDLIBS) -o $@`' : 'link with `$(CXX)`',
        about: [target.name],
      });
    }
  },
} satisfies Rule;
