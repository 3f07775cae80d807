// GNU make's own command line.
import { hasHole, holeRole } from '../../eval/hole.js';
import { isAbsolute } from '../../files/paths.js';
import type { Word } from '../../recipe/command.js';
import type { Option, Tool } from './call.js';

const LETTERS = 'bmBCdeEfhiIjklLnoOpqrRsStvwW';
const VALUED = 'C directory f file makefile I include-dir o old-file assume-old W what-if new-file assume-new E eval';
/** `long:letter`, or the long name alone. */
const LONG_OPTIONS =
  'always-make:B directory:C debug environment-overrides:e eval:E file:f makefile:f help:h ignore-errors:i ' +
  'include-dir:I jobs:j keep-going:k load-average:l max-load:l check-symlink-times:L just-print:n dry-run:n recon:n ' +
  'old-file:o assume-old:o output-sync:O print-data-base:p question:q no-builtin-rules:r no-builtin-variables:R ' +
  'silent:s quiet:s no-silent no-keep-going:S stop:S touch:t trace version:v print-directory:w no-print-directory ' +
  'what-if:W new-file:W assume-new:W warn-undefined-variables shuffle jobserver-style jobserver-auth jobserver-fds ' +
  'print-targets warn';

export function isMake(name: string): boolean {
  return /^(?:make|gmake|gnumake|mingw32-make)$/.test(name) || holeRole(name) === 'make';
}

/** The letter or the full long name; make accepts any start of a long name. Undefined for an option that it lacks. */
function canonicalName({ name, word }: Option): string | undefined {
  if (!word.value.startsWith('--')) return LETTERS.includes(name) ? name : undefined;
  const known = LONG_OPTIONS.split(' ').map((entry) => entry.split(':'));
  return (known.find(([long]) => long === name) ?? known.find(([long]) => long?.startsWith(name)))?.at(-1);
}

export const make: Tool = (call) => {
  const operands = call.parse(`${VALUED} j? l? O?`);
  const named = call.options.map((option) => ({ ...option, name: canonicalName(option) }));
  const valuesOf = (letter: string): Word[] =>
    named.flatMap((it) => (it.name === letter && it.value ? [it.value] : []));
  const goals: Word[] = [];
  const variables = new Map<string, string>();
  for (const word of operands) {
    const equals = word.value.indexOf('=');
    const isCount = /^[\d.]+$/.test(word.value) && named.some((it) => it.name === 'j' || it.name === 'l');
    if (equals > 0)
      variables.set(
        word.value
          .slice(0, equals)
          .replace(/[:+?!]{1,3}$/, '')
          .trim(),
        word.value.slice(equals + 1),
      );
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
    goals,
    options: [...new Set(named.map((option) => option.word))],
    variables,
    optionNames: new Set(named.flatMap((option) => option.name ?? [])),
    invalidOptions: [...new Set(named.filter((it) => !it.name && !hasHole(it.word.value)).map((it) => it.word))],
  };
};
