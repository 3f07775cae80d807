import type { Rule } from '../../src/lint/rule.js';
import { sourceRemovals } from '../../src/model/shell/source-removals.js';
import { systemRemovals } from '../../src/model/shell/system-removals.js';

export default {
  id: 'dangerous-remove',
  group: 'shell',
  severity: 'error',
  summary: '`rm` would delete system folders or hand-written sources',
  explanation: `With \`OUT\` empty, \`rm -rf $(OUT)/*\` is \`rm -rf /*\`, and \`rm -rf $(OUT)/lib\` removes \`/lib\`. A variable is
empty when nothing sets it, or when only some branches do. Set it on every path, or stop with \`$(error …)\` first.

\`clean\` can also delete what cannot be made again: \`$(SRCS:.c=.o)\` leaves a \`.S\` or \`.cpp\` file in the list as it
is, and \`rm -f $(OBJS)\` then removes that source.

The rule is silent when the variable always has a value or is tested first, and for sources that are generated.`,
  example: {
    wrong: '.PHONY: clean\nclean:\n\trm -rf $(OUT)/*\n',
    right: 'OUT := out\n\n.PHONY: clean\nclean:\n\trm -rf $(OUT)/*\n',
  },
  looksAt: 'every-branch',
  silences: ['undefined-variable', 'fragile-clean'],
  check({ build, report }) {
    if (!build.mayLackDefinitions) [...systemRemovals(build), ...sourceRemovals(build)].forEach(report);
  },
} satisfies Rule;
