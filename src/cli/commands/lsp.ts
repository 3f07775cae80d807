import type { Command } from 'commander';
import type { Rule } from '../../lint/rule.js';

export function define(command: Command, rules: readonly Rule[]): void {
  command
    .option('--stdio', 'the only transport; accepted because editors pass it')
    // The protocol's library reads it from the process's arguments.
    .option('--clientProcessId <pid>', "end when the editor's process does")
    .action(async () => (await import('../../lsp/server.js')).serve(rules));
}
