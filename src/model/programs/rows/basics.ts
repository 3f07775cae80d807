// The shell's own commands, programs that change no file's contents, and programs that run others.
import type { Word } from '../../../recipe/command.js';
import type { ToolCall } from '../call.js';
import { findLaunches, xargsLaunches } from '../launchers.js';
import type { Row, Rows } from '../row.js';
import type { Trait } from '../traits.js';
import { environmentOf } from './python.js';

const harmless = (...traits: Trait[]): Row => ({ operands: 'text', traits });

/** Reads its script, which may do anything. */
function interpret(call: ToolCall): void {
  const { options } = call.program;
  call.isModelled = false;
  const script = call.words.slice(1).find(({ value }) => {
    const isFlag =
      value.startsWith('-') && Array.from(value.slice(1)).every((it) => options.get(`-${it}`)?.kind === 'flags');
    return !isFlag && options.get(value)?.kind !== 'flags';
  });
  if (script && !script.value.startsWith('-') && (script.value.includes('/') || script.value.includes('.')))
    call.note(call.reads, [script], 'program');
}

/** The script of `sh -c`. */
function inlineScript(words: readonly Word[]): Word | undefined {
  let hasScript = false;
  for (let index = 1; index < words.length; index++) {
    const value = words[index]?.value ?? '';
    if (!value.startsWith('-') && !value.startsWith('+')) return hasScript ? words[index] : undefined;
    if (value.startsWith('--')) continue;
    hasScript ||= value.includes('c');
    if (value.toLowerCase().includes('o')) index++;
  }
  return undefined;
}

function shell(call: ToolCall): void {
  call.script = inlineScript(call.words);
  if (!call.script) interpret(call);
}

const interpreter = (flags: string, ...traits: Trait[]): Row => ({
  traits: ['interprets', ...traits],
  flags,
  effects: interpret,
});

export const BASICS: Rows = {
  'echo printf': harmless('prints', 'cannot-fail', 'idles', 'takes-percent', 'takes-operators'),
  ':': harmless('keeps-loop-going', 'cannot-fail', 'idles', 'takes-operators', 'is-common-word'),
  true: harmless('keeps-loop-going', 'cannot-fail', 'idles'),
  exit: harmless('idles'),
  sleep: harmless('keeps-loop-going', 'idles'),
  'cd chdir': { ...harmless('idles', 'changes-shell'), needs: 1 },
  'pushd popd export unset': harmless('idles', 'changes-shell'),
  set: harmless('idles', 'changes-shell', 'takes-operators', 'is-common-word'),
  read: harmless('parses-input', 'changes-shell', 'is-common-word'),
  'umask ulimit': harmless('changes-shell'),
  'test [ [[': harmless('checks', 'tests-condition', 'takes-percent', 'takes-operators', 'is-common-word'),
  expr: harmless('checks', 'takes-percent', 'takes-operators'),
  'which type hash': harmless('checks', 'describes-system', 'is-common-word'),
  false: harmless('checks'),
  local: harmless('is-common-word'),
  let: harmless('takes-operators'),
  date: harmless('cannot-fail', 'takes-percent'),
  pwd: harmless('cannot-fail', 'describes-system'),
  'uname id whoami hostname arch nproc getconf lsb_release tty': harmless('describes-system'),
  'stat seq kill': harmless('takes-percent'),
  tr: harmless('filters', 'takes-percent', 'takes-operators'),
  chmod: { ...harmless('takes-files'), needs: 2 },
  'readonly declare typeset shift return break continue wait trap getopts shopt alias': harmless(),
  'basename dirname realpath cygpath wslpath': harmless('handles-names'),
  ls: harmless('lists-folders'),
  'readlink yes du df tput clear printenv chown chgrp sync envsubst pgrep': harmless(),
  'pkg-config pkgconf sdl-config sdl2-config llvm-config python-config python3-config xml2-config curl-config':
    harmless(),
  'wx-config gsl-config root-config fltk-config': harmless(),

  // What these run is listed as commands of its own.
  find: {
    traits: ['lists-folders', 'takes-percent'],
    effects: (call) => {
      call.launches = findLaunches(call.words);
      const lists = call.words.filter((_, index) => /^-f(?:print[0f]?|ls)$/.test(call.words[index - 1]?.value ?? ''));
      call.note(call.writes, lists, 'option');
    },
  },
  xargs: {
    traits: ['parses-input', 'takes-percent', 'takes-braces'],
    effects: (call) => void (call.launches = xargsLaunches(call.words)),
  },
  env: { ...harmless('is-common-word'), wrapsAfter: 0, valued: '-u|--unset', open: '-C -S --chdir --split-string' },
  command: { ...harmless('checks', 'describes-system', 'is-common-word'), wrapsAfter: 0, open: '-v -V -pv -pV' },
  exec: { ...harmless(), wrapsAfter: 0, valued: '-a' },
  'sudo doas': { traits: ['changes-user'], wrapsAfter: 0, valued: '-ugpChU', open: '-i -D -l -v --chdir --login' },
  time: { traits: ['is-common-word'], wrapsAfter: 0, valued: '-fo' },
  'nice ionice': { wrapsAfter: 0, valued: '-cn' },
  timeout: { traits: ['is-common-word'], wrapsAfter: 1, valued: '-s|--signal -k|--kill-after' },
  flock: { traits: ['takes-lock', 'runs-command'] },
  stdbuf: { wrapsAfter: 0, valued: '-ioe' },
  'builtin nohup fakeroot distcc icecc': { wrapsAfter: 0 },
  'ccache sccache': { wrapsAfter: 0, open: '-' },
  'libtool glibtool': { traits: ['adds-own-files'], wrapsAfter: 0, valued: '--mode --tag' },
  xcrun: {
    wrapsAfter: 0,
    hasWordOptions: true,
    valued: '-sdk|--sdk --toolchain',
    open: '-f -find --find --show-sdk-path --show-sdk-version',
  },

  'sh bash dash ksh zsh ash': { traits: ['interprets', 'parses-input'], flags: '-euxv', effects: shell },
  '. source': interpreter('-', 'changes-shell', 'is-common-word'),
  python: { ...interpreter('-uBOsSEIbq', 'is-common-word'), valued: '-c', leaves: environmentOf },
  perl: interpreter('-wsTW', 'has-fields', 'is-common-word'),
  'lua node': interpreter('-', 'is-common-word'),
  'ruby luajit php tclsh': interpreter('-w'),
  Rscript: interpreter('--vanilla --verbose --no-save --no-restore --no-environ --no-site-file --no-init-file'),
};
