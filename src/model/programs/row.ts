// The shape of a row in the table of programs.
import type { Command } from '../../recipe/command.js';
import type { ToolCall } from './call.js';
import type { Trait } from './traits.js';

/**
 * Each is a blank-separated list. `|` joins the spellings of one option, and the first is its name. `-abc` stands for
 * three options, unless the row `hasWordOptions`. An option that is in no list makes the effects uncertain.
 */
export interface OptionLists {
  /** They take no value, or only one after `=`. */
  readonly flags?: string;
  /** They take a value that is no file of interest. */
  readonly valued?: string;
  /** They may have a value in the same word, as in `-i.bak`. */
  readonly attached?: string;
  /** Their value is a file that is read. */
  readonly inputs?: string;
  /** Their value is a folder or a file of settings that must be there. */
  readonly lookups?: string;
  /** Their value is a file that is read, from here or from the program's own folders. */
  readonly searches?: string;
  /** Their value is a file that is written. */
  readonly outputs?: string;
}

export type OptionKind = keyof OptionLists;

/** A row with neither `operands` nor `effects` does not say which files the program touches. */
export interface Row extends OptionLists {
  readonly traits?: readonly Trait[];
  /** The names of the options under which it touches more than the row says. */
  readonly open?: string;
  /** The names of the options from whose folder its other paths count. */
  readonly movesBy?: string;
  /** `-name` is one option, not four. */
  readonly hasWordOptions?: true | undefined;
  /** What becomes of its operands. With `text`, no argument at all concerns a file's contents. */
  readonly operands?: 'text' | 'read' | 'removed' | 'touched' | 'changed' | 'folders';
  /** How many operands it cannot do without. */
  readonly needs?: number;
  /** It runs the rest of its command line, after this many operands of its own; but not under an `open` option. */
  readonly wrapsAfter?: number;
  /** What may stand before its name: anything, or only what is plainly a target, as in `arm-none-eabi-as`. */
  readonly prefix?: 'any' | 'target';
  /** The file that it looks for in the directory where it runs. */
  readonly manifest?: string;
  /** Folders that it fills without being told to; blank-separated. */
  readonly trees?: string;
  /** What differs under each sub-command. Traits and options are added to the program's own. */
  readonly subcommands?: Rows;
  /** What the data cannot say. */
  readonly effects?: (call: ToolCall) => void;
  /** What a run leaves for another, where no word spells out a file: an image, `Name.class`, or a tree as `path/`. */
  readonly leaves?: (command: Command) => string[];
  /** What it takes of those. */
  readonly uses?: (command: Command) => string[];
  readonly refuses?: (command: Command) => Refusal | undefined;
}

/** Arguments with which a program always fails, and what it would take. */
export interface Refusal {
  readonly given: string;
  readonly instead: string;
  /** The shell takes a part of it for a redirection, so the program never sees the whole. */
  readonly isRedirection?: boolean;
}

/** Each key lists the programs that share the row. */
export type Rows = Readonly<Record<string, Row>>;

export interface KnownOption {
  readonly kind: OptionKind;
  /** Its name first. */
  readonly spellings: readonly [string, ...string[]];
}

const KINDS: readonly OptionKind[] = ['flags', 'valued', 'attached', 'inputs', 'lookups', 'searches', 'outputs'];

function optionsOf(row: Row): [string, KnownOption][] {
  return KINDS.flatMap((kind) =>
    (row[kind]?.split(' ') ?? [])
      .flatMap((entry) => {
        const isGroup = !row.hasWordOptions && !entry.startsWith('--') && !entry.includes('|');
        return isGroup ? Array.from(entry.slice(1), (letter) => `-${letter}`) : entry;
      })
      .flatMap((entry) => {
        const option = { kind, spellings: entry.split('|') as [string, ...string[]] };
        return option.spellings.map((spelling): [string, KnownOption] => [spelling, option]);
      }),
  );
}

/** A row as it is looked up. */
export class Program {
  readonly traits: ReadonlySet<Trait>;
  readonly data: Row;
  private knownOptions: ReadonlyMap<string, KnownOption> | undefined;
  private knownSubcommands: ReadonlyMap<string, Program> | undefined;

  constructor(
    private readonly own: Row,
    private readonly parent?: Program,
  ) {
    this.data = parent ? { ...parent.data, ...own } : own;
    this.traits = new Set([...(parent?.traits ?? []), ...(own.traits ?? [])]);
  }

  static byName(rows: Rows, parent?: Program): Map<string, Program> {
    return new Map(
      Object.entries(rows).flatMap(([names, row]) => {
        const program = new Program(row, parent);
        return names.split(' ').map((name) => [name, program] as const);
      }),
    );
  }

  /** By each spelling. */
  get options(): ReadonlyMap<string, KnownOption> {
    return (this.knownOptions ??= new Map([
      ...(this.parent?.options ?? []),
      ...optionsOf({ ...this.own, hasWordOptions: this.data.hasWordOptions }),
    ]));
  }

  get subcommands(): ReadonlyMap<string, Program> {
    return (this.knownSubcommands ??= Program.byName(this.own.subcommands ?? {}, this));
  }

  get manifest(): string | undefined {
    return this.data.manifest;
  }

  get trees(): string | undefined {
    return this.data.trees;
  }

  get needs(): number | undefined {
    return this.data.needs;
  }

  /** The option, written so, makes the next word its value. */
  takesValue(written: string): boolean {
    const takes = (option: string): boolean =>
      !['flags', 'attached', undefined].includes(this.options.get(option)?.kind);
    if (this.options.has(written) || this.data.hasWordOptions || !written.startsWith('-')) return takes(written);
    const letters = Array.from(written.slice(1), (letter) => `-${letter}`);
    return letters.slice(0, -1).every((it) => this.options.get(it)?.kind === 'flags') && takes(letters.at(-1) ?? '');
  }

  isOpenUnder(name: string): boolean {
    return this.data.open?.split(' ').includes(name) === true;
  }
}
