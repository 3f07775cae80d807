import { addPic, flagVariableOf } from '../../src/fixes/index.js';
import type { Rule } from '../../src/lint/rule.js';
import { listOf } from '../../src/model/index.js';

export default {
  id: 'missing-pic',
  group: 'toolchain',
  severity: 'warning',
  summary: 'a shared library is linked from objects compiled without `-fPIC`',
  explanation: `A shared library is loaded at any address, so its code must be compiled with \`-fPIC\`. Without it the link
stops with "relocation … can not be used when making a shared object; recompile with -fPIC". Whether it does depends on
the processor, the compiler's defaults and the code, so the same makefile may work on one machine and fail on the next.

Add \`-fPIC\` to the compiles. On the link alone it does nothing. For C code that uses no global variable, which current
compilers link anyway, the finding is info.

The rule is silent when some flags are not known, when another branch, a target or a sub-make adds the flag, and for
macOS and Windows, which do not need it.`,
  example: {
    wrong: 'libutil.so: util.o\n\t$(CC) -shared -o $@ $^\n',
    right: 'CFLAGS += -fPIC\n\nlibutil.so: util.o\n\t$(CC) -shared -o $@ $^\n',
    files: { 'util.c': 'int count;\nint util(void) { return ++count; }\n' },
  },
  fix: 'unsafe',
  looksAt: 'every-branch',
  check({ model, report }) {
    for (const link of model.toolchain.steps) {
      const plain = model.toolchain.links.withoutPic(link);
      const [first] = plain.value;
      if (!first) continue;
      const places = plain.value.map((unit) =>
        unit.action.rule.isBuiltIn ? `\`${flagVariableOf(unit)}\`` : 'the command that compiles them',
      );
      report({
        at: link.spanOf(),
        restsOn: [plain],
        harm: plain.value.some((unit) => model.toolchain.links.showsNeedOfPic(unit)) ? undefined : 'none-that-matters',
        message: `the shared library \`${link.job.target.name}\` holds code from ${listOf(plain.value.map(({ path }) => path))}, compiled without \`-fPIC\``,
        help: `add \`-fPIC\` to ${[...new Set(places)].join(' and to ')}, and rebuild once from clean`,
        related: first.like === link ? [] : [{ at: first.step.spanOf(), message: 'the compile is here' }],
        fix: addPic(model, plain.value),
        about: [link.job.target.name],
        rootCause: first.action.rule,
      });
    }
  },
} satisfies Rule;
