import type { Finding } from './finding.js';
import type { RuleInfo } from './rule-info.js';

/** ShellCheck's findings go by this rule. It is no `Rule`, since another program does the checking. */
export const SHELLCHECK: RuleInfo = {
  id: 'shellcheck',
  group: 'shell',
  severity: 'warning',
  summary: 'with `--shellcheck`, what an installed ShellCheck finds in a recipe',
  explanation: `\`--shellcheck\` or \`--select shellcheck\` expands each recipe as make would and hands it to
[ShellCheck](https://www.shellcheck.net), which must be on the \`PATH\`. The dialect follows \`SHELL\`; recipes for zsh,
Python or \`cmd.exe\` are not checked. ShellCheck's errors and warnings are warnings here, and the rest is info.

A finding points at the text that you wrote, also in a template or a variable. Write \`$$\` there for each \`$\` in
ShellCheck's advice.

Left out are the mistakes that another rule reports on that line, and remarks on what make put in: a test of a make
variable looks constant to ShellCheck, and a list of one file looks like a needless loop. \`.shellcheckrc\` and
\`SHELLCHECK_OPTS\` are not used, and sourced files are not read.`,
  example: {
    wrong: '.PHONY: list\nlist:\n\tfor f in $$(ls *.txt); do echo "$$f"; done\n',
    right: '.PHONY: list\nlist:\n\tfor f in *.txt; do echo "$$f"; done\n',
  },
  options: { ignore: { description: 'ShellCheck codes to leave out, such as `SC2086`', default: [] } },
};

/** Every rule that a user can name. */
export const withShellcheck = (rules: readonly RuleInfo[]): RuleInfo[] => [...rules, SHELLCHECK];

/** As in `SC2086`; empty for a finding of another rule. */
export function shellcheckCodeOf({ rule, message }: Finding): string {
  return rule === SHELLCHECK.id ? message.slice(0, message.indexOf(':')) : '';
}
