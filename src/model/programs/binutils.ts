import { hasHole, holeRole, isWhollyUnknown } from '../../eval/hole.js';
import type { Effects, FileUse, Word } from '../../recipe/command.js';
import { fileKind } from './file-kinds.js';

type Use = (word: Word, via: FileUse['via']) => FileUse;

const OBJCOPY_VALUED =
  /^(?:-[IOFBjRKNLGWbi]|--(?:(?:input-|output-)?target|binary-architecture|(?:only|remove|add|rename|update|dump)-section|set-section-\w+|set-start|(?:keep|strip|localize|weaken|globalize|keep-global|add)-symbols?|redefine-syms?|gap-fill|pad-to|prefix-[\w-]+|change-(?!leading|warnings)[\w-]+|adjust-[\w-]+|add-gnu-debuglink))$/;
const STRIP_VALUED = /^(?:-[IOFRKN]|--(?:remove-section|keep-symbol|strip-symbol))$/;

function effects(reads: FileUse[], writes: FileUse[], isModelled: boolean): Effects {
  return { reads, writes, removes: [], makesDirectories: [], isModelled };
}

const isUnknown = (word: Word): boolean => isWhollyUnknown(word.value) || word.value.startsWith('@');

function operandsOf(words: readonly Word[], valued: RegExp | undefined): Word[] {
  return words.filter(
    ({ value }, index) =>
      index > 0 &&
      !value.startsWith('-') &&
      holeRole(value) !== 'flags' &&
      !valued?.test(words[index - 1]?.value ?? ''),
  );
}

function archiver(words: readonly Word[], use: Use): Effects {
  const rest = words.slice(1).filter((word) => !word.value.startsWith('--'));
  const keyAt = rest.findIndex(({ value }) => holeRole(value) !== 'flags');
  const isKey = (word: Word, index: number): boolean =>
    word.value.startsWith('-') ||
    holeRole(word.value) === 'flags' ||
    ((index === 0 || (index === keyAt && /^[a-zA-Z]{1,5}$/.test(word.value))) && fileKind(word.value) === 'other');
  const keys = rest.filter(isKey).reduce((text, word) => text + word.value, '');
  const operands = rest.filter((word, index) => !isKey(word, index));
  const [archive, ...members] = operands.slice(/[abi]/.test(keys) ? 1 : 0);
  if (!archive || keys.includes('M')) return effects([], [], false);
  if (/[tpx]/.test(keys)) return effects([use(archive, 'operand')], [], !keys.includes('x'));
  if (!/[rq]/.test(keys) && keys !== '' && !hasHole(keys)) return effects([], [use(archive, 'in-place')], true);
  const reads = members.filter((word) => !isUnknown(word)).map((word) => use(word, 'operand'));
  return effects(reads, [use(archive, 'operand')], !operands.some(isUnknown));
}

function objectCopy(words: readonly Word[], use: Use): Effects {
  const operands = operandsOf(words, OBJCOPY_VALUED);
  const [input, output] = operands.slice(-2);
  const isModelled = operands.length <= 2 && !operands.some(isUnknown);
  if (!input) return effects([], [], isModelled);
  if (!output || output.value === input.value) return effects([], [use(input, 'in-place')], isModelled);
  const dumps = words.some((word) => word.value.startsWith('--dump-section'));
  return effects([use(input, 'operand')], [use(output, 'operand')], isModelled && !dumps);
}

function inPlace(words: readonly Word[], use: Use): Effects {
  const at = words.findIndex((word) => word.value === '-o');
  const output = at < 0 ? undefined : words[at + 1];
  const operands = operandsOf(words, STRIP_VALUED).filter((word) => word !== output);
  const isModelled = !operands.some(isUnknown);
  const isCopy = output && !operands.some((word) => word.value === output.value);
  const uses = operands.map((word) => use(word, isCopy ? 'operand' : 'in-place'));
  return isCopy ? effects(uses, [use(output, 'option')], isModelled) : effects([], uses, isModelled);
}

export function binutilsEffects(
  tool: 'ar' | 'ranlib' | 'objcopy' | 'strip',
  words: readonly Word[],
  resolvePath: (path: string) => string,
): Effects {
  const use: Use = (word, via) => ({ path: resolvePath(word.value), word, via });
  return tool === 'ar' ? archiver(words, use) : tool === 'objcopy' ? objectCopy(words, use) : inPlace(words, use);
}
