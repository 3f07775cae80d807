// Arguments that a program is known to refuse, from its manual.
import { hasHole } from '../../../eval/hole.js';
import type { Command } from '../../../recipe/command.js';
import type { Refusal } from '../row.js';
import { argumentsOf } from './kinds.js';

/** What `uname` and people call systems and processors, and what Go does. */
const GO_NAMES: Readonly<Record<string, Readonly<Record<string, string>>>> = {
  GOARCH: {
    aarch64: 'arm64',
    x86_64: 'amd64',
    x64: 'amd64',
    i386: '386',
    i686: '386',
    x86: '386',
    armv7: 'arm',
    armhf: 'arm',
  },
  GOOS: { macos: 'darwin', mac: 'darwin', osx: 'darwin', win: 'windows', Linux: 'linux', Darwin: 'darwin' },
};

export function refusedByGo(command: Command): Refusal | undefined {
  const [step = '', ...rest] = argumentsOf(command);
  if ((step === 'install' || step === 'get') && rest.includes('-o'))
    return { given: `go ${step} -o`, instead: 'go build -o' };
  if (!['build', 'install', 'test', 'run'].includes(step)) return undefined;
  for (const [name, names] of Object.entries(GO_NAMES)) {
    const value = command.environment.get(name) ?? '';
    if (Object.hasOwn(names, value)) return { given: `${name}=${value}`, instead: `${name}=${names[value]}` };
  }
  return undefined;
}

export function refusedByGit(command: Command): Refusal | undefined {
  const [step, ...rest] = argumentsOf(command);
  const mayGoAhead = (word: string): boolean =>
    hasHole(word) || /^-[a-zA-Z]*[fni]|^--(?:force|dry-run|interactive)$/.test(word);
  return step === 'clean' && !rest.some(mayGoAhead) ? { given: 'git clean', instead: 'git clean -f' } : undefined;
}

export function refusedByDocker(command: Command): Refusal | undefined {
  const words = argumentsOf(command);
  const tags = words.includes('build') ? words.filter((_, at) => ['-t', '--tag'].includes(words[at - 1] ?? '')) : [];
  // Only the last part of a name is surely no host, and the tag after the colon may have capitals.
  const nameOf = (tag: string): string => tag.split('/').at(-1)?.split(':', 1)[0] ?? '';
  const name = tags.map(nameOf).find((each) => !hasHole(each) && each !== each.toLowerCase());
  return name === undefined ? undefined : { given: name, instead: name.toLowerCase() };
}

/** `pip install tox>=4.0`, with no quotes. */
export function unquotedVersionIn({ traits, words, reads, writes }: Command): Refusal | undefined {
  if (!traits.has('installs-packages')) return undefined;
  for (const use of [...writes, ...reads]) {
    const { via, word } = use;
    const name = via === 'redirect' ? words.find(({ end }) => end + 1 === word.start) : undefined;
    if (!name || hasHole(name.value) || !/^=?\d+(?:\.\d+)*$/.test(word.value)) continue;
    const given = `${name.value}${writes.includes(use) ? '>' : '<'}${word.value}`;
    return { given, instead: `'${given}'`, isRedirection: true };
  }
  return undefined;
}
