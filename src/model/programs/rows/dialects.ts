// What only the GNU tools of Linux, or only the BSD tools of macOS, understand.

export type Family = 'gnu' | 'bsd';

export interface Quirk {
  /** Where it works. */
  readonly family: Family;
  /** Matches the arguments, each with a blank before it, an empty one as `''`. Without it the program is the quirk. */
  readonly pattern?: RegExp;
  /** How it is written; by default the program with what the pattern's group matched. */
  readonly written?: string;
  /** What happens on the other systems, as a clause. By default they reject it. */
  readonly effect?: string;
  readonly instead: string;
  /** It still does its work there. */
  readonly isCosmetic?: true;
}

const gnu = (pattern: RegExp, instead: string, more: Partial<Quirk> = {}): Quirk => ({
  family: 'gnu',
  pattern,
  instead,
  ...more,
});
const bsd = (pattern: RegExp, instead: string, more: Partial<Quirk> = {}): Quirk =>
  gnu(pattern, instead, { ...more, family: 'bsd' });
const only = (family: Family, instead: string, effect?: string): Quirk[] => [
  { family, instead, ...(effect && { effect }) },
];
const obsolete = (letter: string): Quirk[] => [
  {
    family: 'bsd',
    effect: 'GNU grep warns that it is obsolete',
    instead: `write \`grep -${letter}\``,
    isCosmetic: true,
  },
];

const LONG = gnu(/ (--(?!version|help)[a-z][a-z-]*)/, 'use the short option, where POSIX has one');
const SHORT_OPTIONS_ONLY = 'rm mkdir chmod chown chgrp touch cat cut paste comm tr tee wc basename dirname id uname';
const WITH_SUFFIX = 'write `sed -i.bak`, and remove the `.bak` file afterwards';
const NAME_LAST = 'leave it out, and name the destination last';
const BY_SYSTEM = 'choose the command by `uname -s`';

/** By the program's name. The first that matches counts. */
export const QUIRKS: Readonly<Record<string, readonly Quirk[]>> = {
  sed: [
    bsd(/ -[nE]*i (?:''|\.\w+) /, WITH_SUFFIX, {
      written: "sed -i ''",
      effect: 'GNU sed takes the suffix for its script or a file',
    }),
    // Before `-e`, BSD sed only leaves a backup with that ending.
    gnu(/ -[nEr]*i (?!-e )/, WITH_SUFFIX, {
      written: 'sed -i',
      effect: 'the sed of macOS takes the next word for a backup suffix',
    }),
    gnu(/ (--in-place)/, WITH_SUFFIX),
    gnu(/^(?: -\w+)* (--(?:expression|quiet|regexp-extended))/, 'use the short option'),
  ],
  install: [
    gnu(/ -[cCpsv]*D/, 'create the folder first with `mkdir -p`, and leave out `-D`', {
      written: 'install -D',
      effect: 'the install of macOS creates no folder for it',
    }),
    gnu(/ (-[tT]) /, NAME_LAST),
    LONG,
  ],
  cp: [
    gnu(/ (-t) /, NAME_LAST),
    gnu(/ -[a-zR]*u[a-zR]* /, 'leave out the `u`', { written: 'cp -u' }),
    gnu(/ (--parents)/, 'create the folders with `mkdir -p`, and copy into them'),
    LONG,
  ],
  mv: [gnu(/ (-t) /, NAME_LAST), LONG],
  ln: [
    gnu(/ -[sfnv]*r[sfnv]* /, 'leave out the `r`, and give the path as seen from the link', { written: 'ln -r' }),
    LONG,
  ],
  rmdir: [gnu(/ (--ignore-fail-on-non-empty)/, 'leave it out, and add `|| true`'), LONG],
  ...Object.fromEntries(SHORT_OPTIONS_ONLY.split(' ').map((name) => [name, [LONG]])),
  readlink: [
    gnu(/ (-f) /, "use make's `$(realpath …)`, or `cd DIR && pwd -P`", { effect: 'macOS before 12.3 rejects it' }),
    gnu(/ (-[em]|--canonicalize) /, "use make's `$(realpath …)` or `$(abspath …)`"),
  ],
  realpath: [gnu(/ (-m|--relative-to)/, "use make's `$(abspath …)` and `$(patsubst …)`")],
  date: [
    gnu(/ (-d|--date)/, `${BY_SYSTEM}; BSD has \`date -r SECONDS\` and \`date -v\``),
    gnu(/ (--utc)/, 'write `-u`'),
    gnu(/ (--iso-8601|--rfc-3339)/, 'spell the format out, as in `date +%Y-%m-%d`'),
    bsd(/ (-[jv])/, `${BY_SYSTEM}; GNU has \`date -d\``),
  ],
  stat: [
    gnu(/ (-c|--format|--printf)/, `use \`wc -c < FILE\` for a size, or ${BY_SYSTEM}`),
    bsd(/^ (-f) ?%/, `use \`wc -c < FILE\` for a size, or ${BY_SYSTEM}`),
  ],
  grep: [
    gnu(/^(?: -\w+)* (?:-[a-zA-Z]*P[a-zA-Z]*|--perl-regexp) /, 'rewrite the pattern for `grep -E`, or use `perl -ne`', {
      written: 'grep -P',
    }),
  ],
  egrep: obsolete('E'),
  fgrep: obsolete('F'),
  find: [
    gnu(/^ -(?:i?name|type|maxdepth|mindepth|path|regex) /, 'name the folder: `find . …`', {
      written: 'find',
      effect: 'the find of macOS needs a folder before its tests',
    }),
    gnu(/ (-printf) /, 'use `-print`, and shape the names with `sed`'),
    gnu(/ (-executable) /, 'write `-perm -u+x`'),
    gnu(/ (-regextype) /, 'use `-name`, or pipe the names to `grep -E`'),
    bsd(/^ (-E) /, 'use `-name`, or pipe the names to `grep -E`'),
  ],
  xargs: [
    gnu(/^(?: -\w+)* (-d)/, 'turn the separators into NUL with `tr`, and use `xargs -0`'),
    gnu(/^ (-i)/, 'write `-I{}`'),
  ],
  head: [gnu(/ -n ?-\d/, "drop last lines with `sed '$$d'`", { written: 'head -n -N' })],
  tail: [bsd(/^ (-r) /, "write `sed '1!G;h;$$!d'`")],
  du: [gnu(/ (-[sc]*b[sc]*) /, 'use `du -k`, or `wc -c < FILE`')],
  tar: [
    gnu(
      / (--(?:transform|xform|sort|wildcards))\b/,
      'run tar through a variable, so that users of macOS can give `gtar`',
    ),
  ],
  echo: [gnu(/^ (-n) /, "write `printf '%s'`", { effect: 'the `/bin/sh` of macOS prints the `-n` and a newline' })],
  sysctl: [bsd(/ (hw\.\w*cpu\w*)/, 'write `getconf _NPROCESSORS_ONLN`')],
  nproc: only('gnu', 'write `getconf _NPROCESSORS_ONLN`'),
  tac: only('gnu', "write `sed '1!G;h;$$!d'`"),
  sha256sum: only('gnu', 'write `shasum -a 256`', 'older releases of macOS lack it'),
  md5sum: only('gnu', BY_SYSTEM, 'older releases of macOS have only `md5`'),
  md5: only('bsd', `${BY_SYSTEM}; Linux has \`md5sum\``),
  'xdg-open': only('gnu', `${BY_SYSTEM}; macOS has \`open\``),
  open: only('bsd', `${BY_SYSTEM}; Linux has \`xdg-open\``),
  pbcopy: only('bsd', `${BY_SYSTEM}; Linux has \`xclip\``),
};

/** Commands of cmd.exe that take `/x` for a switch, even inside a path. */
export const SWITCH_TAKERS: readonly string[] = ['del', 'erase', 'rd', 'copy', 'xcopy'];

/** In a command, a sign that it can only be meant for one family. */
export const NATIVE: Readonly<Record<Family, RegExp>> = {
  gnu: /\/lib\/modules\/|\/(?:systemd|udev)\/|\s\/(?:proc|sys)\/|\b(?:systemctl|modprobe|insmod|depmod|udevadm|setcap)\s/,
  bsd: /\s-framework\s|\.app\/Contents|\b(?:xcodebuild|xcrun|launchctl|codesign|hdiutil)\s/,
};
