import { Command, CommanderError } from 'commander';
import { disk } from '../files/disk.js';
import { fromNative, resolve } from '../files/paths.js';
import type { Rule } from '../lint/rule.js';
import { InputError } from '../project/input-error.js';
import * as lint from './commands/lint.js';
import { SUB_COMMANDS } from './registry.js';
import { announce, writeError, writeOut } from './terminal.js';

async function commandFor(first: string | undefined, rules: readonly Rule[]): Promise<Command> {
  const sub = SUB_COMMANDS.find(({ name }) => name === first);
  const command = new Command(sub ? `mklint ${sub.name}` : 'mklint').exitOverride().configureOutput({
    writeOut,
    writeErr: writeError,
    outputError: (text) =>
      announce(
        text
          .replace(/^error: /, '')
          .trim()
          .replaceAll('\n', ' '),
      ),
  });
  if (sub) command.description(sub.summary);
  (sub ? await sub.load() : lint).define(command, rules);
  return command;
}

/** `help`, `help COMMAND` and `help RULE`, unless there is a path of that name to lint. */
function withHelpSpelledOut(args: readonly string[]): readonly string[] {
  const [first, topic] = args;
  if (first !== 'help' || disk.status(resolve(fromNative(process.cwd()), first))) return args;
  if (topic === undefined || topic === 'lint' || topic.startsWith('-')) return ['--help'];
  return SUB_COMMANDS.some(({ name }) => name === topic) ? [topic, '--help'] : ['explain', topic];
}

/** Sets `process.exitCode`. */
export async function run(given: readonly string[], rules: readonly Rule[]): Promise<void> {
  try {
    const args = withHelpSpelledOut(given);
    const command = await commandFor(args[0], rules);
    await command.parseAsync(command.name() === 'mklint' ? args : args.slice(1), { from: 'user' });
  } catch (error) {
    if (error instanceof CommanderError && error.exitCode === 0) return;
    process.exitCode = 2;
    if (error instanceof CommanderError) return;
    const message = error instanceof Error ? error.message : String(error);
    const isExpected = error instanceof InputError || (error instanceof Error && 'syscall' in error);
    announce(isExpected ? message : `internal error: ${message}`);
  }
}
