// Filters: programs that read their operands and print.
import { hasHole } from '../../eval/hole.js';
import type { Word } from '../../recipe/command.js';
import type { Tool, ToolCall } from './call.js';

function filter(valued = ''): Tool {
  return (call) => call.note(call.reads, call.parse(valued));
}

/** The files of a program whose first operand is its script, unless an option gives that. */
function afterScript(call: ToolCall, inline: string): { files: Word[]; scripts: Word[] } {
  call.note(call.reads, call.values('f file'), 'option');
  if (call.has(`${inline} f file`)) return { files: call.operands, scripts: call.values(inline) };
  return { files: call.operands.slice(1), scripts: call.operands.slice(0, 1) };
}

const sed: Tool = (call) => {
  const operands = call.parse('e expression f file l i?');
  // BSD sed takes the backup suffix as a word of its own.
  if (call.has('i') && /^(?:\.\w+)?$/.test(operands[0]?.value ?? '-')) operands.shift();
  const { files, scripts } = afterScript(call, 'e expression');
  call.note(call.reads, files);
  if (call.has('i in-place')) call.note(call.writes, files, 'in-place');
  if (call.has('f file') || scripts.some(({ value }) => /(?:^|[/;{}\d$])[ gp]{0,3}[rw] +\S/.test(value)))
    call.isModelled = false;
};

const awk: Tool = (call) => {
  call.parse('F v f file e source i include');
  const { files, scripts } = afterScript(call, 'e source');
  call.note(
    call.reads,
    files.filter((word) => !/^\w+=/.test(word.value)),
  );
  const mayOpenFiles = scripts.some(({ value }) => /print[^}]*[>|]|getline|system/.test(value) || hasHole(value));
  for (const script of scripts) {
    for (const [, path = ''] of script.value.matchAll(/print[^;{}>]{0,200}> ?"([\w./-]+)"\s*[;}]/g))
      call.noteAs(call.writes, script, path, 'option');
  }
  if (mayOpenFiles || call.has('f file i include')) call.isModelled = false;
};

const grep: Tool = (call) => {
  call.parse('e regexp f file m max-count A B C d D include exclude exclude-dir');
  call.note(call.reads, afterScript(call, 'e regexp').files);
  if (call.has('r R recursive')) call.isModelled = false;
};

function withOutputOption(valued: string): Tool {
  return (call) => {
    call.note(call.reads, call.parse(`o output ${valued}`));
    for (const output of call.values('o output')) {
      // sort and iconv read everything before they open the output.
      const isInPlace = call.operands.some((input) => input.value === output.value);
      call.note(call.writes, [output], isInPlace ? 'in-place' : 'option');
    }
  };
}

function inputThenOutput(valued: string, hasClusters: boolean): Tool {
  return (call) => {
    const operands = call.parse(valued, { hasClusters });
    call.note(call.reads, operands.slice(0, 1));
    call.note(call.writes, operands.slice(1, 2));
  };
}

export const TEXT_TOOLS: Readonly<Record<string, Tool>> = {
  'cat tac rev wc cmp comm zcat bzcat xzcat md5sum sha1sum sha256sum sha512sum cksum size nm': filter(),
  'head tail': filter('n c lines bytes'),
  cut: filter('b c d f delimiter fields'),
  paste: filter('d'),
  join: filter('t 1 2 j o a v e'),
  'fold fmt base64': filter('w width'),
  'expand unexpand': filter('t'),
  nl: filter('b n s v w i'),
  od: filter('A t j N w?'),
  hexdump: filter('e f n s'),
  shasum: filter('a'),
  strings: filter('n t e'),
  objdump: filter('j m M b section'),
  readelf: filter('x p'),
  diff: filter('x X I U C L F exclude label'),
  'sed gsed': sed,
  'awk gawk mawk nawk': awk,
  'grep egrep fgrep': grep,
  sort: withOutputOption('k t T S key'),
  iconv: withOutputOption('f t from-code to-code'),
  uniq: inputThenOutput('f s w', true),
  xxd: inputThenOutput('c g l s n o cols len', false),
  tee: (call) => call.note(call.writes, call.parse(), call.has('a append') ? 'append' : 'operand'),
};
