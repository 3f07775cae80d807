import type { Command } from 'commander';
import type { Rule } from '../lint/rule.js';

/**
 * A file in commands/. `define` adds its arguments, options and action. The action prints through terminal.ts, sets
 * `process.exitCode`, and throws an `InputError` for bad input.
 */
export interface CommandModule {
  define(command: Command, rules: readonly Rule[]): void;
}

interface SubCommand {
  readonly name: string;
  readonly summary: string;
  load(): Promise<CommandModule>;
}

// prettier-ignore
export const SUB_COMMANDS: readonly SubCommand[] = [
  { name: 'plan', summary: 'print what `make -nB` would, running nothing', load: () => import('./commands/plan.js') },
  { name: 'expand', summary: 'print the value of some text, or each step of its expansion', load: () => import('./commands/expand.js') },
  { name: 'why', summary: 'tell how a target is made, and why make would run it now or cannot', load: () => import('./commands/why.js') },
  { name: 'graph', summary: 'draw the dependency graph', load: () => import('./commands/graph.js') },
  { name: 'explain', summary: "print a rule's page", load: () => import('./commands/explain.js') },
  { name: 'rules', summary: 'list the rules, as the config sets them', load: () => import('./commands/rules.js') },
  { name: 'lsp', summary: 'run the language server', load: () => import('./commands/lsp.js') },
];
