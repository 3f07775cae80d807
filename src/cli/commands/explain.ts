import type { Command } from 'commander';
import type { RuleInfo } from '../../lint/rule-info.js';
import { unknownRule } from '../../lint/rule-names.js';
import type { Rule } from '../../lint/rule.js';
import { withShellcheck } from '../../lint/shellcheck-rule.js';
import { InputError } from '../../project/input-error.js';
import { rulePage } from '../../report/rule-page.js';
import { announce, writeError, writeOut } from '../terminal.js';

const SHORTEST_TOPIC = 3;

/** Those that have the word in their id come first. */
function rulesAbout(word: string, rules: readonly RuleInfo[]): RuleInfo[] {
  const topic = word.toLowerCase().replace(/^\./, '');
  if (topic.length < SHORTEST_TOPIC) return [];
  const named = rules.filter(({ id }) => id.includes(topic.replaceAll('_', '-')));
  const others = rules.filter(({ group, summary }) => group === topic || summary.toLowerCase().includes(topic));
  return [...new Set([...named, ...others])];
}

export function define(command: Command, ownRules: readonly Rule[]): void {
  const rules = withShellcheck(ownRules);
  command
    .usage('[options] RULE')
    .argument('[rule]', "a rule's id, or a word to look for")
    .action((name: string | undefined) => {
      if (name === undefined)
        throw new InputError('give a rule, as in `mklint explain missing-phony`; `mklint rules` lists them');
      const rule = rules.find(({ id }) => id === name);
      if (rule) return writeOut(rulePage(rule));
      const related = rulesAbout(name, rules);
      const ids = rules.map(({ id }) => id);
      if (related.length === 0) throw new InputError(unknownRule(name, ids));
      const width = Math.max(...related.map(({ id }) => id.length));
      announce(`no rule is called \`${name}\`; give \`mklint explain\` one of these:`);
      writeError(related.map(({ id, summary }) => `  ${id.padEnd(width)}  ${summary}\n`).join(''));
      process.exitCode = 2;
    });
}
