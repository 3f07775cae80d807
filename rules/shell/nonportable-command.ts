import type { Rule } from '../../src/lint/rule.js';

export default {
  id: 'nonportable-command',
  group: 'shell',
  severity: 'warning',
  summary: 'a command or option works only with GNU tools, or only with BSD tools',
  explanation: `Linux has the GNU tools; macOS and the BSDs have their own. \`sed -i\` without a suffix, \`install -D\`,
\`readlink -f\`, \`grep -P\`, \`date -d\`, \`echo -n\` and \`nproc\` work on Linux and fail or misbehave on a Mac. \`sed -i ''\`
and \`open\` do the reverse. On Windows, \`del\` takes the \`/\` in a path for a switch.

Write the form that both understand, such as \`sed -i.bak\`, \`mkdir -p\` before \`install\`, or \`printf\`. Where there is
none, choose the command by \`uname -s\`.

This is a warning if the makefile has a conditional for the system on which the command fails, and so means to support
it. Otherwise it is info. All uses of one option make one finding. The rule is silent behind a test of the system,
where \`||\` gives a fallback, in a container, and in a task, makefile or project that is for one system. It is also
silent in release tasks such as \`dist\`, and where the README asks for GNU tools.`,
  example: {
    wrong: ".PHONY: bump\nbump:\n\tsed -i 's/1.0/1.1/' version.txt\n",
    right: ".PHONY: bump\nbump:\n\tsed -i.bak 's/1.0/1.1/' version.txt\n\trm -f version.txt.bak\n",
    files: { 'version.txt': '1.0\n' },
  },
  looksAt: 'each-recipe',
  check({ model: { programs }, report }) {
    for (const unportable of programs.unportableCommands) {
      const { at, written, effect, instead, kind, breaksOwnSystem } = unportable.value;
      report({
        at,
        restsOn: [unportable],
        rootCause: kind,
        harm: breaksOwnSystem ? undefined : 'none-that-matters',
        message: `\`${written}\` is not portable: ${effect}`,
        help: instead,
      });
    }
  },
} satisfies Rule;
