// The shape of a row in the table of programs. Lists of names and of options are blank-separated.
import type { ToolCall } from './call.js';
import type { Trait } from './traits.js';

export interface Row {
  readonly traits?: readonly Trait[];
  /** Options that must be followed by a value. */
  readonly valued?: string;
  /** How many operands it cannot do without. */
  readonly needs?: number;
  /** The file that it looks for in the directory where it runs. */
  readonly manifest?: string;
  /** Folders that it fills without being told to. */
  readonly trees?: string;
  /** What differs under each sub-command. Traits are added to the program's own. */
  readonly subcommands?: Rows;
  readonly effects?: (call: ToolCall) => void;
}

/** Each key lists the programs that share the row. */
export type Rows = Readonly<Record<string, Row>>;

/** A row as it is looked up. */
export interface Program extends Omit<Row, 'traits' | 'subcommands'> {
  readonly traits: ReadonlySet<Trait>;
  readonly subcommands: ReadonlyMap<string, Program>;
}
