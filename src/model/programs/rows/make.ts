// GNU make's own command line.
import { hasHole, holeRole } from '../../../eval/hole.js';
import { isAbsolute } from '../../../files/paths.js';
import type { Word } from '../../../recipe/command.js';
import type { Option, ToolCall } from '../call.js';
import type { Row } from '../row.js';

/** The letter or the full long name; make accepts any start of a long name. Undefined for an option that it lacks. */
function canonicalName({ program }: ToolCall, { name, known }: Option): string | undefined {
  const option =
    known ?? [...program.options].find(([spelling]) => name.startsWith('--') && spelling.startsWith(name))?.[1];
  return option?.spellings[0].replace(/^--?/, '');
}

function subMake(call: ToolCall): void {
  const operands = call.parse();
  const named = call.options.map((option) => ({ ...option, name: canonicalName(call, option) }));
  const valuesOf = (letter: string): Word[] =>
    named.flatMap((it) => (it.name === letter && it.value ? [it.value] : []));
  const goals: Word[] = [];
  const variables = new Map<string, string>();
  for (const word of operands) {
    const equals = word.value.indexOf('=');
    const isCount = /^[\d.]+$/.test(word.value) && call.has('-j -l');
    const name = word.value.slice(0, equals).replace(/[:+?!]{1,3}$/, '');
    if (equals > 0) variables.set(name.trim(), word.value.slice(equals + 1));
    else if (!isCount) goals.push(word);
  }
  const directory = valuesOf('C').reduce(
    (from, { value }) => (from === '.' || isAbsolute(value) || holeRole(value) ? value : `${from}/${value}`),
    '.',
  );
  call.isModelled = false;
  call.subMake = {
    directory: call.surroundings.resolve(directory || '.'),
    makefiles: valuesOf('f'),
    includeDirectories: valuesOf('I'),
    goals,
    options: [...new Set(named.map((option) => option.word))],
    variables,
    optionNames: new Set(named.flatMap((option) => option.name ?? [])),
    invalidOptions: [...new Set(named.filter((it) => !it.name && !hasHole(it.word.value)).map((it) => it.word))],
  };
}

export const MAKE: Row = {
  flags:
    '-bmd -B|--always-make --debug -e|--environment-overrides -h|--help -i|--ignore-errors -k|--keep-going ' +
    '-L|--check-symlink-times -n|--just-print|--dry-run|--recon -p|--print-data-base -q|--question ' +
    '-r|--no-builtin-rules -R|--no-builtin-variables -s|--silent|--quiet --no-silent -S|--no-keep-going|--stop ' +
    '-t|--touch --trace -v|--version -w|--print-directory --no-print-directory --warn-undefined-variables --shuffle ' +
    '--jobserver-style --jobserver-auth --jobserver-fds --print-targets --warn',
  valued:
    '-C|--directory -f|--file|--makefile -I|--include-dir -o|--old-file|--assume-old -E|--eval ' +
    '-W|--what-if|--new-file|--assume-new',
  attached: '-j|--jobs -l|--load-average|--max-load -O|--output-sync',
  effects: subMake,
};
