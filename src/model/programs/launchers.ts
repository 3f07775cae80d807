// Programs that run commands given in their arguments: `find -exec` and `xargs`.
import { UNKNOWN } from '../../eval/hole.js';
import type { Word } from '../../recipe/command.js';
import type { Launch } from '../../recipe/program-table.js';

function replacing(words: readonly Word[], placeholder: string, value: string): Word[] {
  return words.map((word) => {
    if (!word.value.includes(placeholder)) return word;
    return { ...word, value: word.value.replaceAll(placeholder, () => value) };
  });
}

/** What is known of the paths that find yields. */
function foundPath(words: readonly Word[]): string {
  const [root, second] = [words[1]?.value ?? '-', words[2]?.value ?? '-'];
  const isOneRoot = !/^[-(!]/.test(root) && /^[-(!]/.test(second) && !words[1]?.isGlob;
  const isSimple = !words.some((word) => ['-o', '-or', '!', '-not'].includes(word.value));
  const at = words.findIndex((word) => word.value === '-name');
  const ending = isSimple && at > 0 ? (words[at + 1]?.value.split(/[*?\]]/).at(-1) ?? '') : '';
  return `${isOneRoot && root !== '.' ? `${root}/` : ''}${UNKNOWN}${ending}`;
}

export function findLaunches(words: readonly Word[]): Launch[] {
  const launches: Launch[] = [];
  const path = foundPath(words);
  for (let index = 1; index < words.length; index++) {
    const word = words[index];
    if (word?.value === '-delete') {
      const removal = [
        { ...word, value: 'rm' },
        { ...word, value: '-f' },
        { ...word, value: path },
      ];
      launches.push({ words: removal, status: 'passed-on', isElsewhere: false });
    }
    if (!word || !/^-(?:exec|ok)(?:dir)?$/.test(word.value)) continue;
    const start = index + 1;
    const isEnd = (value?: string): boolean => value === ';' || (value === '+' && words[index - 1]?.value === '{}');
    while (index < words.length && !isEnd(words[index]?.value)) index++;
    const isTested = ['-o', '-or', '-print', '-quit'].includes(words[index + 1]?.value ?? '');
    const isElsewhere = word.value.endsWith('dir');
    launches.push({
      words: replacing(words.slice(start, index), '{}', isElsewhere ? UNKNOWN : path),
      status: words[index]?.value === '+' ? 'passed-on' : isTested ? 'tested' : 'dropped',
      isElsewhere,
    });
  }
  return launches;
}

export function xargsLaunches(words: readonly Word[]): Launch[] {
  let placeholder: string | undefined;
  let index = 1;
  for (; words[index]?.value.startsWith('-'); index++) {
    const option = words[index]?.value ?? '';
    const [, letter, attached] = /^-[0rtpxo]*([IJnLPsdEa])(.*)$/.exec(option) ?? [];
    const value = letter && !attached ? words[++index]?.value : attached;
    if (letter === 'I' || letter === 'J') placeholder = value;
    else if (/^(?:-i|--replace=?)/.test(option)) placeholder = option.replace(/^(?:-i|--replace=?)/, '') || '{}';
  }
  const command = words.slice(index);
  const last = command.at(-1);
  if (!last) return [];
  const input = { ...last, value: UNKNOWN, start: last.end, isQuoted: false, isGlob: false };
  const completed = placeholder ? replacing(command, placeholder, UNKNOWN) : [...command, input];
  return [{ words: completed, status: 'passed-on', isElsewhere: false }];
}
