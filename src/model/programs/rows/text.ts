// Programs that read their operands and print.
import { hasHole } from '../../../eval/hole.js';
import type { Word } from '../../../recipe/command.js';
import type { ToolCall } from '../call.js';
import type { Row, Rows } from '../row.js';
import type { Trait } from '../traits.js';

function filter(flags: string, valued = '-', ...traits: Trait[]): Row {
  return { traits: ['filters', ...traits], flags, valued, operands: 'read' };
}

/** The first operand is the script, unless `-e` or `-f` gives that. */
function afterScript(call: ToolCall): { files: Word[]; scripts: Word[] } {
  if (call.has('-e -f')) return { files: call.operands, scripts: call.values('-e') };
  return { files: call.operands.slice(1), scripts: call.operands.slice(0, 1) };
}

function sed(call: ToolCall): void {
  const operands = call.parse();
  // BSD sed takes the backup suffix as a word of its own.
  if (call.has('-i') && /^(?:\.\w+)?$/.test(operands[0]?.value ?? '-')) operands.shift();
  const { files, scripts } = afterScript(call);
  call.note(call.reads, files);
  if (call.has('-i')) call.note(call.writes, files, 'in-place');
  if (scripts.some(({ value }) => /(?:^|[/;{}\d$])[ gp]{0,3}[rw] +\S/.test(value))) call.isModelled = false;
}

function awk(call: ToolCall): void {
  call.parse();
  const { files, scripts } = afterScript(call);
  call.note(
    call.reads,
    files.filter((word) => !/^\w+=/.test(word.value)),
  );
  for (const script of scripts) {
    for (const [, path = ''] of script.value.matchAll(/print[^;{}>]{0,200}> ?"([\w./-]+)"\s*[;}]/g))
      call.noteAs(call.writes, script, path, 'option');
    if (/print[^}]*[>|]|getline|system/.test(script.value) || hasHole(script.value)) call.isModelled = false;
  }
}

function grep(call: ToolCall): void {
  call.parse();
  call.note(call.reads, afterScript(call).files);
}

/** Some of its options take a name and then a value. */
function jq(call: ToolCall): void {
  const { words, first } = call;
  const before = (index: number): string => words[index - 2]?.value ?? '';
  const files = words.filter((_, index) => /^--(?:slurp|raw|arg)file$/.test(before(index)));
  const operands = call.parse(
    words.filter((word, index) => index >= first && !files.includes(word) && !/^--arg(?:json)?$/.test(before(index))),
  );
  call.note(call.reads, files);
  if (!call.has('--args')) call.note(call.reads, operands.slice(call.has('-f') ? 0 : 1));
}

/** It reads everything before it opens its output. */
function mayWorkInPlace(call: ToolCall): void {
  call.writes = call.writes.map((use) =>
    call.reads.some(({ path }) => path === use.path) ? { ...use, via: 'in-place' } : use,
  );
}

function inputThenOutput(call: ToolCall): void {
  const operands = call.parse();
  call.note(call.reads, operands.slice(0, 1));
  call.note(call.writes, operands.slice(1, 2));
}

const DIGITS = '-0123456789';

export const TEXT_TOOLS: Rows = {
  cat: filter('-AbeEnstTuv --number --squeeze-blank --show-all', '-', 'passes-on', 'takes-files'),
  'zcat bzcat xzcat rev': filter('-fq'),
  tac: filter('-br', '-s|--separator'),
  wc: filter('-cmlLw --bytes --chars --lines --words'),
  comm: filter('-123z --nocheck-order --check-order'),
  'md5sum sha1sum sha224sum sha256sum sha384sum sha512sum cksum shasum': {
    ...filter('-btzwqs -c|--check --binary --tag --quiet --status --strict --ignore-missing', '-a|--algorithm'),
    traits: [],
  },
  head: filter(`${DIGITS} -qvz --quiet`, '-n|--lines -c|--bytes', 'stops-reading'),
  tail: filter(`${DIGITS} -qvzfF --quiet`, '-n|--lines -c|--bytes'),
  cut: filter(
    '-nsz --complement',
    '-b|--bytes -c|--characters -d|--delimiter -f|--fields --output-delimiter',
    'takes-operators',
  ),
  paste: filter('-sz --serial', '-d|--delimiters'),
  join: filter('-iz --header --nocheck-order', '-t12joave'),
  'fold fmt': filter(`${DIGITS} -bcstu --spaces`, '-pg -w|--width'),
  base64: filter('-D -d|--decode', '-w|--wrap'),
  'expand unexpand': filter(`${DIGITS} -ai --first-only`, '-t|--tabs'),
  nl: filter('-p', '-bdfhilnsvw'),
  od: { ...filter('-abcdfilosxv', '-jNS -A|--address-radix -t|--format --endian'), attached: '-w|--width' },
  hexdump: { ...filter('-bcCdoxv', '-ens'), inputs: '-f' },
  'sed gsed': {
    traits: ['filters', 'takes-regex', 'takes-operators', 'takes-braces'],
    flags: '-suz -n|--quiet|--silent -E|-r|--regexp-extended --posix --follow-symlinks --null-data --unbuffered',
    valued: '-l -e|--expression',
    attached: '-i|--in-place',
    inputs: '-f|--file',
    open: '-f',
    effects: sed,
  },
  'awk gawk mawk nawk': {
    traits: ['filters', 'has-fields', 'takes-regex'],
    flags: '-b --posix --traditional --re-interval --non-decimal-data',
    valued: '-W -F|--field-separator -v|--assign -e|--source -i|--include',
    inputs: '-f|--file',
    open: '-f -i',
    effects: awk,
  },
  'grep egrep fgrep': {
    traits: ['checks', 'searches', 'takes-regex', 'takes-operators'],
    flags:
      `${DIGITS} -GzbaILTZU -E|--extended-regexp -F|--fixed-strings -P|--perl-regexp -i|--ignore-case -w|--word-regexp ` +
      '-x|--line-regexp -s|--no-messages -v|--invert-match -n|--line-number -H|--with-filename -h|--no-filename ' +
      '-o|--only-matching -q|--quiet|--silent -r|-R|--recursive -l|--files-with-matches -c|--count --color|--colour ' +
      '--line-buffered --text',
    valued: '-ABCdD -e|--regexp -m|--max-count --include --exclude --exclude-dir --binary-files',
    inputs: '-f|--file',
    open: '-r',
    effects: grep,
  },
  diff: {
    traits: ['checks', 'compares', 'is-common-word'],
    flags:
      '-scenptTlEZad -q|--brief -u|--unified -y|--side-by-side -r|--recursive -N|--new-file -i|--ignore-case --color ' +
      '-b|--ignore-space-change -w|--ignore-all-space -B|--ignore-blank-lines --strip-trailing-cr --suppress-common-lines',
    valued: '-CUFXSD -W|--width -x|--exclude -I|--ignore-matching-lines -L|--label',
    operands: 'read',
  },
  cmp: {
    traits: ['checks', 'compares'],
    flags: '-bl -s|--quiet|--silent',
    valued: '-i|--ignore-initial -n|--bytes',
    operands: 'read',
  },
  sort: {
    ...filter(
      '-bdfgiMhRcCmsz -n|--numeric-sort -r|--reverse -u|--unique -V|--version-sort --stable',
      '-ST -k|--key -t|--field-separator',
    ),
    outputs: '-o|--output',
    effects: mayWorkInPlace,
  },
  iconv: { ...filter('-cs', '-f|--from-code -t|--to-code'), outputs: '-o|--output', effects: mayWorkInPlace },
  uniq: {
    traits: ['filters', 'needs-distinct-files'],
    flags: '-dDiuz -c|--count',
    valued: '-fsw',
    effects: inputThenOutput,
  },
  xxd: {
    traits: ['filters', 'needs-distinct-files'],
    hasWordOptions: true,
    flags: '-a -b|-bits -C -E -e -i|-include -p|-ps|-plain -r|-revert -d -u',
    valued: '-c|-cols -g|-groupsize -l|-len -n|-name -o|-offset -s|-seek',
    effects: inputThenOutput,
  },
  tee: {
    traits: ['filters', 'opens-output-first'],
    flags: '-ip -a|--append',
    effects: (call) => call.note(call.writes, call.parse(), call.has('-a') ? 'append' : 'operand'),
  },
  jq: {
    traits: ['filters', 'parses-input'],
    flags:
      '-CMaj -c|--compact-output -n|--null-input -e|--exit-status -s|--slurp -r|--raw-output -R|--raw-input ' +
      '-S|--sort-keys -f|--from-file --tab --args|--jsonargs',
    valued: '-L --indent --arg --argjson --slurpfile --rawfile --argfile',
    effects: jq,
  },
  m4: {
    flags: '-i -E|--fatal-warnings -Q|--quiet|--silent -s|--synclines -G|--traditional -g|--gnu -P|--prefix-builtins',
    valued: '-HLlt -D|--define -U|--undefine -I|--include',
    attached: '-d|--debug',
    searches: '-R|--reload-state',
    outputs: '-F|--freeze-state',
    operands: 'read',
  },
};
