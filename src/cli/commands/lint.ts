import { Option, type Command } from 'commander';
import { version } from '../../../package.json';
import { fromNative } from '../../files/paths.js';
import type { Rule } from '../../lint/rule.js';
import { FORMATS } from '../../report/formats.js';
import { runLint, SEVERITIES, type LintOptions } from '../linting.js';
import { SUB_COMMANDS } from '../registry.js';
import { COLOUR_CHOICES } from '../terminal.js';

const closingHelp = (): string => `
Commands (each takes --help):
${SUB_COMMANDS.map(({ name, summary }) => `  ${name.padEnd(9)}${summary}`).join('\n')}

Examples:
  mklint                           every makefile under this directory
  mklint Makefile DEBUG=1          one makefile, with a variable set
  mklint --diff                    show what --fix would change
  mklint --new-since origin/main   only what this branch has added
  mklint explain missing-phony     what a finding means

Exit status: 0 clean, 1 findings at or above --fail-on, 2 bad usage, config or path.`;

const list = (text: string, earlier: string[] = []): string[] => [
  ...earlier,
  ...text.split(',').map((name) => name.trim()),
];
const path = (text: string): string => fromNative(text);
const paths = (text: string, earlier: string[] = []): string[] => [...earlier, path(text)];

export function define(command: Command, rules: readonly Rule[]): void {
  command
    .usage('[options] [PATH | NAME=value]...')
    .description(
      'Finds mistakes in GNU Makefiles without running them. A PATH is a file, a directory, or - for standard input.',
    )
    .argument('[operands...]')
    .addOption(new Option('--format <format>', 'how to report; pretty by default').choices(Object.keys(FORMATS)))
    .option('--select <list>', 'run only these rules or groups (comma-separated, or all)', list)
    .option('--ignore <list>', 'do not run these rules or groups', list)
    .addOption(
      new Option('--fail-on <severity>', 'the least that exits 1').choices([...SEVERITIES, 'never']).default('warning'),
    )
    .addOption(new Option('--quiet', 'leave out info').conflicts('verbose'))
    .option('--verbose', 'show every finding in full, and list the files and how each was read')
    .option('--statistics', 'also count the findings by rule')
    .addOption(new Option('--color <when>', 'when to use colour; auto by default').choices(COLOUR_CHOICES))
    .option('--fix', 'apply the safe fixes; for -, print the fixed text')
    .option('--unsafe-fixes', 'include fixes that may change what the build does')
    .option('--diff', 'print the fixes as a patch, and write nothing')
    .option('--baseline <file>', 'report only what the baseline lacks', path)
    .option('--no-baseline', "ignore the config's baseline")
    .addOption(
      new Option('--write-baseline <file>', "record today's findings")
        .argParser(path)
        .conflicts(['baseline', 'newSince', 'diff']),
    )
    .option('--new-since <revision>', 'report only what is new since the branch left this git revision')
    .option('--config <file>', 'use this in place of the nearest .mklintrc.json', path)
    .option('--exclude <pattern>', 'leave out these paths, written as in .gitignore', paths)
    .option('-f, --file <file>', 'judge this as a whole makefile, as make -f does', paths)
    .option('-C, --directory <dir>', 'where make is run', paths)
    .option('-I, --include-dir <dir>', 'look for included files here too, even outside the project', paths)
    .option('--force-exclude', 'skip the named files that a search would skip, as for a hook')
    .option('--stdin-filename <path>', 'the file that standard input stands for', path)
    .option('--show-withheld', 'also tell what was suspected and not reported, and why')
    .option('--shellcheck', 'also check the recipes with an installed ShellCheck')
    .option('--allow-shell', 'really run $(shell ...); only for a tree that you trust')
    .version(version)
    .addHelpText('after', closingHelp)
    .action(async (operands: string[], options: LintOptions) => {
      process.exitCode = await runLint(operands, options, rules);
    });
}
