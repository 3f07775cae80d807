import { holeRole, isWhollyUnknown } from '../../eval/hole.js';
import type { Effects, FileUse, SubMake, Word } from '../../recipe/command.js';

export interface Surroundings {
  /** Spells a path, as the command sees it, the way `FileUse.path` does. */
  resolve(path: string): string;
  isDirectory(path: string): boolean;
}

export interface Option {
  /** Without dashes. */
  readonly name: string;
  readonly word: Word;
  readonly value: Word | undefined;
}

export type Tool = (call: ToolCall) => void;

/** One run of a program: its parsed arguments, and the effects that its model has noted. */
export class ToolCall implements Effects {
  readonly reads: FileUse[] = [];
  readonly writes: FileUse[] = [];
  readonly removes: FileUse[] = [];
  readonly makesDirectories: FileUse[] = [];
  readonly options: Option[] = [];
  readonly operands: Word[] = [];
  isModelled = true;
  subMake: SubMake | undefined;

  constructor(
    readonly words: readonly Word[],
    readonly surroundings: Surroundings,
  ) {}

  /**
   * Sorts the arguments into options and operands, as getopt does.
   * @param valued The options that take a value, blank-separated. After a `?` the value must be in the same word.
   */
  parse(valued = '', { from = 1, hasClusters = true } = {}): Word[] {
    const names = valued.split(' ');
    let hasOptions = true;
    for (let index = from; index < this.words.length; index++) {
      const word = this.words[index];
      if (!word) break;
      const text = word.value;
      const add = (name: string, attachedAt: number): void => {
        const attached = attachedAt < text.length ? { ...word, value: text.slice(attachedAt) } : undefined;
        const takesNext = !attached && names.includes(name) && !text.endsWith('=');
        this.options.push({ name, word, value: takesNext ? this.words[++index] : attached });
      };
      if (isWhollyUnknown(text)) {
        if (holeRole(text) === 'flags') continue;
        this.isModelled = false;
      }
      if (!hasOptions || text.length < 2 || !text.startsWith('-')) this.operands.push(word);
      else if (text === '--') hasOptions = false;
      else if (text.startsWith('--') || !hasClusters) {
        const [name = ''] = text.split('=', 1);
        add(name.replace(/^--?/, ''), name.length + 1);
      } else {
        for (let at = 1; at < text.length; at++) {
          const letter = text.charAt(at);
          const takesRest = names.includes(letter) || names.includes(`${letter}?`);
          add(letter, takesRest ? at + 1 : text.length);
          if (takesRest) break;
        }
      }
    }
    return this.operands;
  }

  /** @param names Blank-separated spellings. */
  has(names: string): boolean {
    const wanted = names.split(' ');
    return this.options.some((option) => wanted.includes(option.name));
  }

  values(names: string): Word[] {
    const wanted = names.split(' ');
    return this.options.flatMap((option) => (option.value && wanted.includes(option.name) ? [option.value] : []));
  }

  /** Notes each word as a file; standard streams and devices are left out. */
  note(list: FileUse[], words: readonly Word[], via: FileUse['via'] = 'operand'): void {
    for (const word of words) this.noteAs(list, word, word.value, via);
  }

  noteAs(list: FileUse[], word: Word, path: string, via: FileUse['via']): void {
    if (path === '-' || path === '' || path.startsWith('/dev/')) return;
    list.push({ path: this.surroundings.resolve(path), word, via });
  }

  isDirectory(word: Word): boolean {
    return /(?:^|\/)\.{0,2}$/.test(word.value) || this.surroundings.isDirectory(this.surroundings.resolve(word.value));
  }
}
