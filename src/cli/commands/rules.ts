import type { Command } from 'commander';
import { disk } from '../../files/disk.js';
import { fromNative, resolve } from '../../files/paths.js';
import { ProjectFiles } from '../../files/project-files.js';
import type { RuleInfo } from '../../lint/rule-info.js';
import type { Rule } from '../../lint/rule.js';
import { withShellcheck } from '../../lint/shellcheck-rule.js';
import { projectRoots } from '../../project/roots.js';
import { Settings } from '../../project/settings.js';
import { ruleList } from '../../report/rule-page.js';
import { writeOut } from '../terminal.js';

/** As the config has them for a Makefile in the current directory. */
function configured(rules: readonly RuleInfo[], config: string | undefined): RuleInfo[] {
  const cwd = fromNative(process.cwd());
  const settings = new Settings(new ProjectFiles(disk, projectRoots(disk, cwd, [])), { cwd, rules, config });
  const makefile = resolve(cwd, 'Makefile');
  return withShellcheck(rules).map((rule) => {
    const severity = settings.severityOf(rule, makefile, rule.severity === 'off' ? undefined : rule.severity);
    if (severity !== rule.severity)
      return { ...rule, severity, summary: `${rule.summary} (set by the config; default ${rule.severity})` };
    return severity === 'off' && settings.mayRun(rule, makefile)
      ? { ...rule, summary: `${rule.summary} (the config sets it for some paths)` }
      : rule;
  });
}

export function define(command: Command, rules: readonly Rule[]): void {
  command
    .option('--config <file>', 'use this in place of the nearest .mklintrc.json', (path: string) => fromNative(path))
    .action(({ config }: { config?: string }) => writeOut(ruleList(configured(rules, config))));
}
