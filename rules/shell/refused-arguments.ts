import type { Rule } from '../../src/lint/rule.js';

export default {
  id: 'refused-arguments',
  group: 'shell',
  severity: 'warning',
  summary: 'a program is given arguments that it refuses or never sees',
  explanation: `Some commands can never succeed: \`go install\` has no \`-o\`, Go calls the processors \`arm64\` and \`amd64\`
where \`uname\` says \`aarch64\` and \`x86_64\`, \`git clean\` does nothing without \`-f\`, and Docker takes no capitals in an
image's name. Without quotes, \`pip install tox>=4.0\` installs any version and writes a file called \`=4.0\`. A task
that is seldom run can stay broken for a long time.

The finding's help gives the form that works. The rule knows only these cases, and is silent where an argument is
unknown.`,
  example: {
    wrong: '.PHONY: arm\narm:\n\tGOARCH=aarch64 go build\n',
    right: '.PHONY: arm\narm:\n\tGOARCH=arm64 go build\n',
    files: { 'go.mod': 'module demo\n' },
  },
  looksAt: 'each-recipe',
  check({ model: { jobs, programs, unseen }, report }) {
    for (const job of jobs) {
      for (const command of job.target.isSymbolic ? [] : job.commands) {
        const refusal = programs.refusalOf(command);
        if (!refusal) continue;
        report({
          at: job.spanOf(command),
          restsOn: [unseen.madeUp(refusal.given)],
          message: refusal.isRedirection
            ? `the shell takes the version in \`${refusal.given}\` for a file to redirect, so \`${command.name}\` never sees it`
            : `\`${command.name}\` refuses \`${refusal.given}\`, so this command fails`,
          help: `write \`${refusal.instead}\``,
          rootCause: refusal.given,
        });
      }
    }
  },
} satisfies Rule;
