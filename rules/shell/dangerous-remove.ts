import type { Rule } from '../../src/lint/rule.js';
import { fileKind, isSource } from '../../src/model/index.js';

const SUBSTITUTION = '; a substitution such as `$(SRCS:.c=.o)` leaves other suffixes as they are';

export default {
  id: 'dangerous-remove',
  group: 'shell',
  severity: 'error',
  summary: '`rm` would delete system folders or hand-written sources',
  explanation: `With \`OUT\` empty, \`rm -rf $(OUT)/*\` is \`rm -rf /*\`, and \`rm -rf $(OUT)/lib\` removes \`/lib\`. A variable is
empty when nothing sets it, or when only some branches do. Set it on every path, or stop with \`$(error …)\` first.

\`clean\` can also delete what cannot be made again: \`$(SRCS:.c=.o)\` leaves a \`.S\` or \`.cpp\` file in the list as it
is, and \`rm -f $(OBJS)\` then removes that source. The same goes for a checked-in script that no recipe writes.

The rule is silent when the variable always has a value or is tested first, and for sources that are generated.`,
  example: {
    wrong: '.PHONY: clean\nclean:\n\trm -rf $(OUT)/*\n',
    right: 'OUT := out\n\n.PHONY: clean\nclean:\n\trm -rf $(OUT)/*\n',
  },
  looksAt: 'every-branch',
  silences: ['undefined-variable', 'fragile-clean'],
  check({ model: { jobs, shell, spelling }, report }) {
    for (const removal of jobs.flatMap((job) => shell.removalsIn(job))) {
      const danger = shell.systemRemovalBy(removal);
      if (!danger) continue;
      const { at, name, path, isEmptyNow, isOfShell } = danger.value;
      const cause = isEmptyNow ? 'is empty, so' : 'is set in some branches only; in the others,';
      report({
        at,
        restsOn: [danger],
        message: `\`${name}\` ${cause} \`make ${removal.job.target.name}\` runs \`rm -r ${path}\``,
        harm: isEmptyNow ? undefined : 'needs-a-trigger',
        help: isOfShell
          ? `set \`${name}\` in the same line, or write \`$\${${name}:?}\` to stop when it is empty`
          : `give \`${name}\` a value on every path, or start the recipe with \`$(if $(${name}),,$(error ${name} is empty))\``,
        about: [name],
      });
    }
    for (const removal of shell.cleaning.ownRemovals) {
      const { job, command, use } = removal;
      const source = shell.sourceTakenBy(removal);
      if (!source) continue;
      report({
        at: job.spanOf(command, use.word),
        restsOn: [source],
        rootCause: command,
        message: `\`make ${job.target.name}\` deletes \`${source.value}\`, a source that no rule can make again`,
        help: `remove only what the build makes, not \`${spelling.ofPath(source.value)}\`${isSource(fileKind(source.value)) ? SUBSTITUTION : ''}`,
      });
    }
  },
  merge: ([first]) => first,
} satisfies Rule;
