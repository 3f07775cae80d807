// What the rows of many programs are made from.
import { hasHole } from '../../../eval/hole.js';
import { extensionOf, resolve } from '../../../files/paths.js';
import type { Command, Word } from '../../../recipe/command.js';
import type { ToolCall } from '../call.js';
import type { Row, Rows } from '../row.js';

export const argumentsOf = ({ words }: Command): string[] => words.slice(1).map(({ value }) => value);
export const asTree = ({ directory }: Command, path: string): string => `${resolve(directory, path)}/`;

export function valuesAfter(command: Command, ...options: string[]): string[] {
  return argumentsOf(command).filter(
    (value, index) => options.includes(command.words[index]?.value ?? '') && !hasHole(value),
  );
}

export const eitherDash = (names: string): string =>
  names
    .trim()
    .split(' ')
    .map((name) => `-${name}|--${name}`)
    .join(' ');

/** A program that turns its operands into the file named by `-o`; without that, it prints or picks a name. */
export function converter(row: Row, { prints = false } = {}): Row {
  const effects = (call: ToolCall): void => {
    call.note(
      call.reads,
      call.parse().filter(({ value }) => extensionOf(value) !== '' && !value.includes('=')),
    );
    const outputs = call.values('-o');
    if (outputs.length === 0 ? !prints : outputs.some((word) => call.isDirectory(word))) call.isModelled = false;
  };
  return { outputs: '-o|--output|--out-file|--output-file', effects, ...row };
}

/** The effects of a program that touches what its options and `more` say, and much else. */
export const partly =
  (more?: (call: ToolCall) => void) =>
  (call: ToolCall): void => {
    call.parse();
    call.isModelled = false;
    more?.(call);
  };

/** Only so is a folder told from the name of a package. */
export const isLocalPath = ({ value }: Word): boolean => value.startsWith('./') || value.startsWith('../');

export const BUILDS: Row = { traits: ['builds'] };
export const TESTS: Row = { traits: ['tests'] };
export const INSPECTS: Row = { traits: ['inspects'] };
export const FETCHES: Row = { traits: ['fetches', 'makes-own-folders'] };
export const INSTALLS: Row = { traits: ['installs-packages'] };
export const PUBLISHES: Row = { traits: ['publishes'] };
export const RUNS: Row = { traits: ['runs-command'] };

/** The sub-commands that the tools of most languages share. */
export const STEPS: Rows = {
  'build compile': { traits: ['builds', 'delivers'] },
  'generate install ci': BUILDS,
  'test check': TESTS,
  'vet clippy': { traits: ['tests', 'inspects'] },
  'fmt format': INSPECTS,
  publish: PUBLISHES,
  'add get mod run clean': {},
};
