// Code generators, converters and downloaders.
import { baseName, extensionOf, withoutExtension } from '../../../files/paths.js';
import type { ToolCall } from '../call.js';
import type { Row, Rows } from '../row.js';
import { STEPS } from './tools.js';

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
    if (call.has('-v')) call.noteAs(call.writes, grammar, `${stem.replace(/\.tab$/, '')}.output`, 'default');
    if (!named && !isYacc) call.isModelled = false;
  };
  return {
    traits: ['builds', 'input-names-outputs'],
    flags: '-dk -y|--yacc -v|--verbose -t|--debug -l|--no-lines --locations --color',
    valued: '-DF -b|--file-prefix -p|--name-prefix -S|--skeleton -L|--language -r|--report',
    attached: '-g|--graph -W|--warnings -H|--defines|--header',
    outputs: '-o|--output|--output-file --report-file',
    open: '-g',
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

function goBuild(call: ToolCall): void {
  const sources = call.parse().filter((word) => word.value.endsWith('.go'));
  const [output] = call.values('-o');
  if (!output || call.has('-C -buildmode') || call.isDirectory(output)) call.isModelled = false;
  else {
    call.note(call.reads, sources);
    call.note(call.writes, [output], 'option');
  }
}

/** A program that turns its operands into the file named by `-o`; without that, it prints or picks a name. */
function converter(row: Row, { prints = false } = {}): Row {
  const effects = (call: ToolCall): void => {
    call.note(
      call.reads,
      call.parse().filter(({ value }) => extensionOf(value) !== '' && !value.includes('=')),
    );
    const outputs = call.values('-o');
    if (outputs.length === 0 ? !prints : outputs.some((word) => call.isDirectory(word))) call.isModelled = false;
  };
  return { outputs: '-o|--output|--out-file|--output-file', effects, ...row };
}

/** It also reads what the document takes in, and writes auxiliary files. */
function typeset(call: ToolCall): void {
  call.isModelled = false;
  const [document, second] = call.parse();
  if (!document || second || /[\\&]/.test(document.value)) return;
  const source = extensionOf(document.value) === '' ? `${document.value}.tex` : document.value;
  const name = call.values('-jobname')[0]?.value ?? withoutExtension(baseName(source));
  const directory = call.values('-output-directory')[0]?.value ?? '.';
  call.noteAs(call.reads, document, source, 'operand');
  call.noteAs(call.writes, document, `${directory}/${name}.pdf`, 'default');
}

const eitherDash = (names: string): string =>
  names
    .split(' ')
    .map((name) => `-${name}|--${name}`)
    .join(' ');

export const GENERATORS: Rows = {
  bison: parserGenerator(false),
  'yacc byacc': parserGenerator(true),
  'flex lex': {
    traits: ['builds', 'input-names-outputs'],
    flags: '-78BFILRTdfilnpsvw -t|--stdout -+|--c++ --debug --yylineno --noyywrap --nounistd --reentrant --noline',
    valued: '-P|--prefix -S|--skel',
    attached: '-C',
    outputs: '-o|--outfile --header-file',
    operands: 'read',
    effects: scannerGenerator,
  },
  go: {
    traits: ['has-own-cache', 'makes-own-folders', 'is-common-word'],
    hasWordOptions: true,
    valued: '-o -C',
    subcommands: {
      ...STEPS,
      build: {
        traits: ['builds', 'delivers'],
        flags: `-a -i -v -x ${eitherDash('race msan asan cover trimpath buildvcs modcacherw')}`,
        valued: `-p ${eitherDash('tags ldflags gcflags asmflags mod modfile buildmode pkgdir installsuffix pgo coverpkg')}`,
        effects: goBuild,
      },
      'list version env': { traits: ['inspects'] },
    },
  },
  rustc: converter({
    traits: ['builds', 'delivers'],
    flags: '-Ogv --test',
    valued: '-CLlAWDZ --edition --target --crate-type --crate-name --cfg --extern --emit --out-dir',
    open: '--emit --out-dir',
  }),
  curl: {
    traits: ['fetches'],
    flags:
      '-#0146gIikNnqRv -f|--fail -s|--silent -S|--show-error -L|--location -O|--remote-name -J --create-dirs ' +
      '--compressed --insecure --progress-bar --tlsv1.2',
    valued:
      '-AeFTwmxbCrEz -H|--header -d|--data -X|--request -u|--user --retry --proto --connect-timeout --max-time --url',
    outputs: '-o|--output -c|--cookie-jar -D|--dump-header',
    open: '-O --create-dirs',
    effects: (call) => void call.parse(),
  },
  wget: {
    traits: ['fetches'],
    flags:
      '-46S -q|--quiet -v|--verbose -c|--continue -N|--timestamping --no-check-certificate --show-progress --no-verbose',
    valued: '-ei -P|--directory-prefix -t|--tries -T|--timeout -U|--user-agent --header --progress',
    attached: '-n',
    outputs: '-O|--output-document -o|--output-file',
    effects: (call) => {
      call.parse();
      if (!call.has('-O')) call.isModelled = false;
    },
  },
  pandoc: converter(
    {
      traits: ['builds', 'delivers'],
      flags:
        '-pS -s|--standalone -N|--number-sections -C|--citeproc -i|--incremental --toc|--table-of-contents --mathjax ' +
        '--mathml --katex --self-contained --embed-resources --listings --smart --section-divs --verbose --quiet ' +
        '--no-highlight --natbib --biblatex --file-scope',
      valued:
        '-f|-r|--from|--read -t|-w|--to|--write -V|--variable -M|--metadata -c|--css -F|--filter -d|--defaults -T ' +
        '--pdf-engine|--latex-engine --pdf-engine-opt --resource-path --toc-depth --highlight-style --slide-level ' +
        '--wrap --columns --top-level-division --shift-heading-level-by --data-dir --epub-cover-image',
      inputs:
        '-H|--include-in-header -B|--include-before-body -A|--include-after-body -L|--lua-filter --template ' +
        '--bibliography --csl --metadata-file --reference-doc',
    },
    { prints: true },
  ),
  'pdflatex xelatex lualatex': {
    traits: ['typesets', 'delivers', 'acts'],
    hasWordOptions: true,
    flags: eitherDash(
      'halt-on-error shell-escape no-shell-escape file-line-error recorder synctex 8bit enable-write18',
    ),
    valued: eitherDash('interaction jobname output-directory fmt'),
    effects: typeset,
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
