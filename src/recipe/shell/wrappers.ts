// Programs that only run the rest of their command line.
import { baseName } from '../../files/paths.js';
import type { Word } from '../command.js';

/** Each with its options that take the next word as their value. */
const WRAPPERS: Readonly<Record<string, string>> = {
  env: '-u --unset',
  sudo: '-u -g -p -C -h -U',
  doas: '-u -C',
  time: '-f -o',
  nice: '-n',
  ionice: '-c -n',
  timeout: '-s -k --signal --kill-after',
  stdbuf: '-i -o -e',
  libtool: '--mode --tag',
  glibtool: '--mode --tag',
  exec: '-a',
  xcrun: '-sdk --sdk --toolchain',
  command: '',
  builtin: '',
  nohup: '',
  fakeroot: '',
  ccache: '',
  sccache: '',
  distcc: '',
  icecc: '',
};

/** With these the wrapper answers a question, or runs the command somewhere else. */
const NOT_WRAPPING: Readonly<Record<string, RegExp>> = {
  command: /^-p?[vV]/,
  env: /^(?:-[CS]|--chdir|--split)/,
  sudo: /^(?:-[iDlv]|--chdir|--login)/,
  xcrun: /^--?(?:f|show)/,
  ccache: /^-/,
  sccache: /^-/,
};

export interface Unwrapped {
  readonly words: readonly Word[];
  readonly wrappers: readonly string[];
  readonly assignments: readonly (readonly [string, string])[];
}

export function programName(word: Word | undefined): string {
  const name = baseName(word?.value ?? '');
  return name.endsWith('.exe') ? name.slice(0, -4) : name;
}

/** Where the wrapped command starts. */
function skipWrapper(name: string, words: readonly Word[], from: number): number | undefined {
  const valued = WRAPPERS[name]?.split(' ') ?? [];
  let index = from + 1;
  for (; index < words.length; index++) {
    const value = words[index]?.value ?? '';
    if (NOT_WRAPPING[name]?.test(value)) return undefined;
    if (!value.startsWith('-') && !/^[A-Za-z_]\w*=/.test(value)) break;
    if (valued.includes(value)) index++;
  }
  if (name === 'timeout') index++;
  return index < words.length ? index : undefined;
}

export function unwrap(words: readonly Word[]): Unwrapped {
  const wrappers: string[] = [];
  let start = 0;
  for (;;) {
    // libtool is a script, and is usually handed to the shell.
    const first = programName(words[start]);
    const isScript = (first === 'sh' || first === 'bash') && programName(words[start + 1]) === 'libtool';
    const at = isScript ? start + 1 : start;
    const name = isScript ? 'libtool' : first;
    const next = Object.hasOwn(WRAPPERS, name) ? skipWrapper(name, words, at) : undefined;
    if (next === undefined || (name.endsWith('libtool') && !words.some((it) => it.value.startsWith('--mode')))) break;
    wrappers.push(name);
    start = next;
  }
  if (start === 0) return { words, wrappers, assignments: [] };
  const assignments = words.slice(0, start).flatMap(({ value }) => {
    const [, name] = /^([A-Za-z_]\w*)=/.exec(value) ?? [];
    return name ? [[name, value.slice(name.length + 1)] as const] : [];
  });
  return { words: words.slice(start), wrappers, assignments };
}
