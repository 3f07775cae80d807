// Code generators, converters and downloaders.
import { baseName, extensionOf, withoutExtension } from '../../../files/paths.js';
import type { ToolCall } from '../call.js';
import type { Row, Rows } from '../row.js';
import { converter } from './kinds.js';

function parserGenerator(isYacc: boolean): Row {
  const effects = (call: ToolCall): void => {
    const [grammar] = call.parse();
    if (!grammar) return;
    call.note(call.reads, [grammar]);
    const [named] = call.values('-o');
    const isPosix = isYacc || call.has('-y');
    const prefix = call.values('-b')[0]?.value ?? (isPosix ? 'y' : withoutExtension(baseName(grammar.value)));
    const extension = isPosix ? '.c' : extensionOf(grammar.value).replaceAll('y', 'c') || '.c';
    const parser = named?.value ?? `${prefix}.tab${extension}`;
    const stem = withoutExtension(parser);
    if (!named) call.noteAs(call.writes, grammar, parser, 'default');
    const headers = call.values('-H');
    call.note(call.writes, headers, 'option');
    if (headers.length === 0 && call.has('-d -H'))
      call.noteAs(call.writes, grammar, stem + extensionOf(parser).replaceAll('c', 'h'), 'default');
    if (call.has('-v -r') && !call.has('--report-file'))
      call.noteAs(call.writes, grammar, `${stem.replace(/\.tab$/, '')}.output`, 'default');
    if (!named && !isYacc) call.isModelled = false;
  };
  return {
    traits: ['builds', 'input-names-outputs'],
    flags: '-d -k|--token-table -y|--yacc -v|--verbose -t|--debug -l|--no-lines --locations --color --html',
    valued:
      '-D|--define -F|--force-define -M|--file-prefix-map -b|--file-prefix -p|--name-prefix -S|--skeleton -L|--language -r|--report',
    attached: '-g|--graph -x|--xml -f|--feature -W|--warnings -H|--defines|--header',
    outputs: '-o|--output|--output-file --report-file',
    open: '-g -x --html',
    effects,
  };
}

function scannerGenerator(call: ToolCall): void {
  const [scanner] = call.operands;
  if (!scanner || call.has('-o -t')) return;
  const prefix = call.values('-P')[0]?.value ?? 'yy';
  call.noteAs(call.writes, scanner, `lex.${prefix}.${call.has('-+') ? 'cc' : 'c'}`, 'default');
  call.isModelled = false;
}

export const GENERATORS: Rows = {
  bison: parserGenerator(false),
  'yacc byacc': parserGenerator(true),
  'flex lex': {
    traits: ['builds', 'input-names-outputs'],
    flags:
      '-78BFITXcflnp -t|--stdout -+|--c++ -d|--debug -i|--case-insensitive -s|--nodefault -v|--verbose -w|--nowarn ' +
      '-R|--reentrant -L|--noline --yylineno --noyywrap --nounistd --bison-bridge --bison-locations',
    valued: '-P|--prefix -S|--skel --yyclass',
    attached: '-CD',
    outputs: '-o|--outfile --header-file',
    operands: 'read',
    effects: scannerGenerator,
  },
  curl: {
    traits: ['fetches'],
    flags:
      '-012346BGJNRZagjlnpq -f|--fail -s|--silent -S|--show-error -L|--location -O|--remote-name -k|--insecure ' +
      '-#|--progress-bar -I|--head -i|--include -v|--verbose --create-dirs --compressed --tlsv1.2 --fail-with-body',
    valued:
      '-CEPQUYbertxyz -A|--user-agent -F|--form -H|--header -d|--data -X|--request -u|--user -m|--max-time --url ' +
      '-w|--write-out -T|--upload-file --data-binary --data-raw --data-urlencode --json --retry --retry-delay ' +
      '--proto --connect-timeout --output-dir',
    lookups: '-K|--config --cacert',
    outputs: '-o|--output -c|--cookie-jar -D|--dump-header',
    open: '-O --create-dirs',
    movesBy: '--output-dir',
    effects: (call) => void call.parse(),
  },
  wget: {
    traits: ['fetches'],
    flags:
      '-46EFHKLSdkmprx -q|--quiet -v|--verbose -c|--continue -N|--timestamping --no-check-certificate --show-progress --no-verbose',
    valued: '-ABDIQRXelw -P|--directory-prefix -t|--tries -T|--timeout -U|--user-agent --header --progress',
    attached: '-n',
    inputs: '-i|--input-file',
    outputs: '-O|--output-document -o|--output-file',
    effects: (call) => {
      call.parse();
      if (!call.has('-O')) call.isModelled = false;
    },
  },
  'dot neato': converter({ flags: '-Ovqxy', valued: '-TKGNE', attached: '-ns', open: '-O' }, { prints: true }),
  'rsvg-convert': converter(
    { flags: '-a|--keep-aspect-ratio', valued: '-dpxyb -f|--format -w|--width -h|--height -z|--zoom' },
    { prints: true },
  ),
  re2c: converter(
    { flags: '-8bcdefFgirsuwW --no-generation-date --no-version', outputs: '-o|--output -t|--type-header' },
    { prints: true },
  ),
  'asciidoc asciidoctor': converter({ flags: '-nsvq', valued: '-fr -a|--attribute -b|--backend -d|--doctype' }),
  msgfmt: converter({
    flags: '-f -c|--check -v|--verbose --statistics --check-format --desktop --xml',
    valued: '-dDl --template',
  }),
  ragel: converter({ flags: '-CLs', valued: '-IGTF' }),
  'glslc glslangValidator': converter({
    hasWordOptions: true,
    flags: '-c -g -V -G --target-env -fshader-stage',
    attached: '-I -D -O',
  }),
  dtc: converter({ flags: '-@qf', valued: '-IOibpWERS', outputs: '-o|--out -d' }),
};
