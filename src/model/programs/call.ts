import { holeRole, isWhollyUnknown } from '../../eval/hole.js';
import type { FileUse, SubMake, Word } from '../../recipe/command.js';
import type { Launch, Surroundings } from '../../recipe/program-table.js';
import type { CompilerCall } from './compiler-call.js';
import type { KnownOption, OptionKind, Program } from './row.js';

export interface Option {
  /** Its first spelling in the row; as written when the row does not know it. */
  readonly name: string;
  readonly known: KnownOption | undefined;
  readonly word: Word;
  readonly value: Word | undefined;
}

const READ_VIA: Partial<Record<OptionKind, FileUse['via']>> = {
  inputs: 'option',
  lookups: 'lookup',
  searches: 'search',
};

/** One run of a program: its arguments as its row reads them, and the effects that have been noted. */
export class ToolCall {
  reads: FileUse[] = [];
  writes: FileUse[] = [];
  removes: FileUse[] = [];
  makesDirectories: FileUse[] = [];
  readonly options: Option[] = [];
  readonly operands: Word[] = [];
  isModelled = true;
  traits: Program['traits'];
  subMake: SubMake | undefined;
  compiler: CompilerCall | undefined;
  launches: readonly Launch[] | undefined;
  /** The text after `sh -c`. */
  script: Word | undefined;
  /** An operand follows an unknown option, and may be its value. */
  private mayBeShifted = false;

  /** @param first Where the arguments start, after the program and its sub-command. */
  constructor(
    readonly program: Program,
    readonly words: readonly Word[],
    readonly surroundings: Surroundings,
    readonly first = 1,
  ) {
    this.traits = program.traits;
  }

  /** Notes all that the row says. */
  run(): this {
    const { operands, effects, movesBy } = this.program.data;
    if (operands === 'read') this.note(this.reads, this.parse());
    else if (operands === 'removed') this.note(this.removes, this.parse());
    else if (operands === 'folders') this.note(this.makesDirectories, this.parse());
    else if (operands === 'touched') this.note(this.writes, this.parse(), 'touch');
    else if (operands === 'changed') this.note(this.writes, this.parse(), 'in-place');
    else if (!operands && !effects) this.isModelled = false;
    effects?.(this);
    if (this.options.some(({ known }) => !known) && !this.subMake) this.distrust();
    const [folder] = movesBy?.split(' ').flatMap((name) => this.values(name)) ?? [];
    if (folder) this.keep(({ word }) => word === folder);
    return this;
  }

  /** Takes over what the options before its sub-command said. */
  after({ options, reads, writes }: ToolCall): this {
    this.options.push(...options);
    this.reads.push(...reads);
    this.writes.push(...writes);
    return this;
  }

  /** Sorts the arguments into options and operands, as getopt does, and notes the files that options name. */
  parse(args: readonly Word[] = this.words.slice(this.first)): Word[] {
    let hasOptions = true;
    for (let index = 0; index < args.length; index++) {
      const word = args[index] as Word;
      const { value } = word;
      if (isWhollyUnknown(value)) {
        if (holeRole(value) === 'flags') continue;
        this.isModelled = false;
      }
      if (!hasOptions || value.length < 2 || !value.startsWith('-')) {
        const last = this.options.at(-1);
        this.mayBeShifted ||= last !== undefined && !last.known && !last.value && last.word === args[index - 1];
        this.operands.push(word);
      } else if (value === '--') hasOptions = false;
      else if (this.readOptions(word, args[index + 1])) index++;
    }
    return this.operands;
  }

  /** @param names Blank-separated. */
  has(names: string): boolean {
    const wanted = names.split(' ');
    return this.options.some((option) => wanted.includes(option.name));
  }

  values(name: string): Word[] {
    return this.options.flatMap((option) => (option.value && option.name === name ? [option.value] : []));
  }

  /** Notes each word as a file; standard streams, devices and URLs are left out. */
  note(list: FileUse[], words: readonly Word[], via: FileUse['via'] = 'operand'): void {
    for (const word of words) this.noteAs(list, word, word.value, via);
  }

  noteAs(list: FileUse[], word: Word, path: string, via: FileUse['via']): void {
    if (path === '-' || path === '' || path.startsWith('/dev/') || /^[\w+]+:\/\//.test(path)) return;
    list.push({ path: this.surroundings.resolve(path), word, via });
  }

  isDirectory(word: Word): boolean {
    return /(?:^|\/)\.{0,2}$/.test(word.value) || this.surroundings.isDirectory(this.surroundings.resolve(word.value));
  }

  /** True when the next word was taken as a value. */
  private readOptions(word: Word, next: Word | undefined): boolean {
    const { value: text } = word;
    const { options, data } = this.program;
    if (text.startsWith('--') || data.hasWordOptions || options.has(text)) {
      const [name = ''] = text.split('=', 1);
      if (name !== text) return this.add(name, word, text.slice(name.length + 1));
      // Among word options too, a single letter may have its value attached.
      const isAttached = !options.has(text) && options.get(text.slice(0, 2))?.kind === 'attached';
      return isAttached ? this.add(text.slice(0, 2), word, text.slice(2)) : this.add(name, word, undefined, next);
    }
    for (let at = 1; at < text.length; at++) {
      const name = `-${text.charAt(at)}`;
      if ((options.get(name)?.kind ?? 'flags') !== 'flags')
        return this.add(name, word, text.slice(at + 1) || undefined, next);
      this.add(name, word, undefined);
    }
    return false;
  }

  private add(written: string, word: Word, attached: string | undefined, next?: Word): boolean {
    const known = this.program.options.get(written);
    const takesNext = attached === undefined && known !== undefined && this.program.takesValue(written);
    const value = takesNext ? next : attached === undefined ? undefined : { ...word, value: attached };
    const name = known?.spellings[0] ?? written;
    this.options.push({ name, known, word, value });
    const via = known && READ_VIA[known.kind];
    if (value && via) this.note(this.reads, [value], via);
    if (value && known?.kind === 'outputs') this.note(this.writes, [value], 'option');
    if (this.program.isOpenUnder(name)) this.isModelled = false;
    return takesNext;
  }

  /** An unknown option may rename a default output, and may have taken an operand. */
  private distrust(): void {
    const isValue = (word: Word): boolean => this.options.some(({ value }) => value === word);
    this.keep(({ via, word }) => via === 'option' || (via !== 'default' && (!this.mayBeShifted || isValue(word))));
  }

  private keep(isSure: (use: FileUse) => boolean): void {
    this.isModelled = false;
    this.reads = this.reads.filter(isSure);
    this.writes = this.writes.filter(isSure);
    this.removes = this.removes.filter(isSure);
    this.makesDirectories = this.makesDirectories.filter(isSure);
  }
}
