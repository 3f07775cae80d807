import fc from 'fast-check';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { UNKNOWN } from '../../src/eval/hole.js';
import { emulateShell } from '../../src/eval/shell/emulate.js';
import { runShell } from '../../src/eval/shell/run.js';
import { disk } from '../../src/files/disk.js';
import { overlay } from '../../src/files/overlay.js';
import { ProjectFiles } from '../../src/files/project-files.js';
import { describeAgainstMake, removeProject, runTool, writeProject } from '../support/judge.js';

const commands = (text: string) => text.trim().split(/\n\s*/);

const MODELLED = commands(String.raw`
  find
  'pwd'
  find src -name '*.c'
  find src/ -type f \( -name '*.c' -o -name "*.cpp" \)
  find . -name *.h
  find src -name \*.c -not -path '*/deep/*' | sort
  find . -path ./src -prune -o -type f -print
  find . -maxdepth 1 -mindepth 1 -type d ! -name '.*'
  find src missing -iname '*.C' 2>/dev/null
  find link link/ -name '*'
  find -L src -type l
  find src -type f | sed 's/^src/obj/' | sort -r
  find src -type f | wc -l
  cd src && find . -name '*.c' | grep -v deep
  ls
  ls -a src
  ls -A1
  ls -d */
  ls src/*.c missing
  ls src lib.h empty
  ls *.none 2>/dev/null || echo none
  echo a   "b  c" 'd  e' f\ g
  echo -n src/*.c "src/*.c" src/\*.c src/[a-m].c
  echo $(echo a b)c "$(cat VERSION)" x$(true)y
  echo '#' # comment
  echo hidden >/dev/null 2>&1; echo shown >&2; echo a 2>&1
  pwd; cd src; pwd; (cd deep && pwd); echo "$PWD"
  basename src/a.c .c; basename src/deep/; basename .c .c
  dirname src/a.c a /a src/deep/
  basename $(pwd)
  cat VERSION missing list
  cat < VERSION
  printf '%s-%s\n' a b c; printf '100%%'
  test -f VERSION && echo y || echo n
  [ -d VERSION ] && echo y
  [ ! -e missing ] && [ 3 -gt 2 ] && [ a != b ] && [ -z "" ]
  if [ -d missing ]; then echo a; elif test 1 -le 1; then echo b; else echo c; fi
  ! false
  echo a; exit 3; echo b
  (exit 2) || { echo a; echo b; }
  grep MAJOR lib.h | awk '{print $3}'
  awk '/MINOR/ { print $3 }' lib.h
  grep -c define lib.h VERSION
  grep -l define lib.h VERSION
  grep -oE '[0-9]+' lib.h
  grep -q absent lib.h
  grep -x -e b -e 'a.' list
  grep -F . VERSION list
  sed -n '/define[[:blank:]][[:blank:]]*MAJOR/s/.*[[:blank:]]\([0-9][0-9]*\).*/\1/p' < lib.h
  sed -e 's/\./_/g' -e 's|_|[&]|' VERSION
  sed '2!d;s/$/!/' list
  sed -n '$p' list
  sed 1q list
  sed -E 's/(a|ab)+/<\1>/;/^b/d' list
  echo abc | sed 's/x*/-/g'
  echo a/b | sed 's/\//\\/;s/a\{1,2\}/\&/'
  sort -u list
  LC_ALL=C sort list | uniq
  head -1 list; head -n 2 list; tail -n 2 list
  cut -d. -f2 VERSION; cut -d . -f 2- VERSION list; cut -d. -f1-2 VERSION
  echo aBc | tr a-z A-Z | tr '[:upper:]' '[:lower:]' | tr -d b | tr '\n' ' '
  realpath link; readlink -f src/../lib.h
`);

describeAgainstMake('emulated commands agree with sh', () => {
  let root = '';
  beforeAll(() => {
    root = writeProject({
      ...Object.fromEntries(
        'src/a.c src/z.c src/B.cpp src/.dot src/deep/d.c empty/'.split(' ').map((name) => [name, '']),
      ),
      'lib.h': '#define MAJOR 12\n#define MINOR\t3\n',
      VERSION: '1.2.3\n',
      list: 'b\nab\nb\nC',
      link: '-> src',
    });
  });
  afterAll(() => removeProject(root));

  function compare(command: string) {
    const ours = emulateShell(command, { files: new ProjectFiles(disk, [root]), directory: root });
    const real = runTool('sh', ['-c', command], root);
    const ordered = (output?: string) => (ours?.isOrderKnown ? output : output?.split('\n').sort());
    expect([ordered(ours?.output), ours?.status], command).toEqual([ordered(real.stdout), real.status]);
  }

  it.each(MODELLED)('%s', compare);

  it('matches generated regular expressions as sed does', () => {
    const piece = fc.tuple(
      fc.constantFrom('a', 'b', '.', '[^a]', '(a|ab)', '(b|c)'),
      fc.constantFrom('', '*', '+', '?', '{1,2}'),
    );
    const regex = fc.array(piece, { minLength: 1, maxLength: 3 }).map((pieces) => pieces.flat().join(''));
    const text = fc.string({ unit: fc.constantFrom('a', 'b', 'c'), maxLength: 8 });
    fc.assert(
      fc.property(regex, text, (pattern, line) => compare(`echo ${line} | sed -E 's/${pattern}/<&>/g'`)),
      { seed: 1, numRuns: 100 },
    );
  });

  it('runs the real shell on request', () => {
    expect(runShell('cat VERSION; exit 4', ['/bin/sh', '-c'], root)).toEqual({ output: '1.2.3\n', status: 4 });
    expect(runShell('true', ['./no-such-shell'], root)).toEqual({ output: '', status: 127 });
  });
});

describe('emulateShell', () => {
  const system = overlay(new Map(['/p/a.c', '/p/b.c', '/outside'].map((name) => [name, 'text\n'])));
  const emulate = (command: string) =>
    emulateShell(command, { files: new ProjectFiles(system, ['/p']), directory: '/p' });

  it.each(
    commands(String.raw`
      uname -s
      echo a | xargs rm
      echo a > file
      echo $HOME
      echo ~
      echo {a,b}
      echo 'a\nb'
      echo -e a
      echo ${UNKNOWN}
      echo "unclosed
      cat ../outside
      cat /outside
      ls /*
      cd .. && ls
      cat
      cat missing 2>&1
      ls -l
      find . -newer a.c
      find . -delete
      find . | head -1
      sed -i s/a/b/ a.c
      sed 'w out' a.c
      grep '\(a\)\1' a.c
      mkdir out
      mkdir -p out && ls
      echo a &
    `),
  )('cannot know %s', (command) => expect(emulate(command)).toBeUndefined());

  it('records directories, listings and unknown order', () => {
    expect(emulate('mkdir -p out/obj')).toMatchObject({ madeDirectories: ['/p/out/obj'], isListing: false });
    expect(emulate('find . -type f')).toMatchObject({ isOrderKnown: false, isListing: true });
    expect(emulate('find . -type f | sort')).toMatchObject({ isOrderKnown: true });
    expect(emulate('echo *.c')).toMatchObject({ isOrderKnown: true, isListing: true });
  });

  it('finishes on a regular expression that defeats backtracking', () => {
    expect(emulate(`echo ${'a'.repeat(200)} | grep -E '(a*)*(a+)+b'`)).toMatchObject({ output: '', status: 1 });
  });

  it('gives up on output that doubles without end, and on deep nesting', () => {
    expect(emulate(`echo a${" | sed 's/.*/&&&&&&&&/'".repeat(20)}`)).toBeUndefined();
    expect(emulate(`${'( '.repeat(50_000)}echo a${' )'.repeat(50_000)}`)).toBeUndefined();
  });
});
