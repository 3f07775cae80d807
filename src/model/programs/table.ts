// The table of programs. A program that has no row may do anything.
import type { Word } from '../../recipe/command.js';
import type { Program, Row, Rows } from './row.js';
import { BASICS } from './rows/basics.js';
import { TOOLS } from './rows/tools.js';

function indexed(rows: Rows = {}, parent?: Row): Map<string, Program> {
  return new Map(
    Object.entries(rows).flatMap(([names, own]) => {
      const traits = [...(parent?.traits ?? []), ...(own.traits ?? [])];
      const row = { ...parent, ...own, traits, valued: `${parent?.valued ?? ''} ${own.valued ?? ''}`.trim() };
      const program = { ...row, traits: new Set(traits), subcommands: indexed(own.subcommands, row) };
      return names.split(' ').map((name) => [name, program] as const);
    }),
  );
}

let table: Map<string, Program> | undefined;

export function rowOf(name: string): Program | undefined {
  table ??= indexed({ ...BASICS, ...TOOLS });
  return (
    table.get(name) ?? table.get(/^(python|perl|ruby|lua|tclsh)[\d.]+$|^(qemu)-/.exec(name)?.slice(1).join('') ?? '')
  );
}

export function narrowed(program: Program | undefined, words: readonly Word[]): Program | undefined {
  const at = words.findIndex(({ value }, index) => index > 0 && !value.startsWith('-'));
  const sub = program?.subcommands.get(words[at]?.value ?? '');
  return sub ? narrowed(sub, words.slice(at)) : program;
}
