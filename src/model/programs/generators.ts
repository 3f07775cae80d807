// Code generators, converters, downloaders and interpreters.
import { baseName, extensionOf, withoutExtension } from '../../files/paths.js';
import type { Tool } from './call.js';

function parserGenerator(isYacc: boolean): Tool {
  return (call) => {
    const [grammar] = call.parse('o output b file-prefix p name-prefix S skeleton L language r report D F W? H? g?');
    if (!grammar) return;
    call.note(call.reads, [grammar]);
    const [named] = call.values('o output');
    const isPosix = isYacc || call.has('y yacc');
    const prefix =
      call.values('b file-prefix')[0]?.value ?? (isPosix ? 'y' : withoutExtension(baseName(grammar.value)));
    const extension = isPosix ? '.c' : extensionOf(grammar.value).replaceAll('y', 'c') || '.c';
    const parser = named?.value ?? `${prefix}.tab${extension}`;
    call.noteAs(call.writes, named ?? grammar, parser, named ? 'option' : 'default');
    const headers = call.values('defines header H');
    call.note(call.writes, headers, 'option');
    if (headers.length === 0 && call.has('d defines header H')) {
      call.noteAs(call.writes, grammar, withoutExtension(parser) + extensionOf(parser).replaceAll('c', 'h'), 'default');
    }
    if (call.has('v verbose'))
      call.noteAs(call.writes, grammar, `${withoutExtension(parser).replace(/\.tab$/, '')}.output`, 'default');
    // The grammar itself can name the outputs, with `%output` and `%defines`.
    if (!named && !isYacc) call.isModelled = false;
  };
}

const scannerGenerator: Tool = (call) => {
  const [scanner] = call.parse('o outfile P prefix S skel C?');
  call.note(call.reads, call.operands);
  call.note(call.writes, call.values('o outfile header-file'), 'option');
  if (!scanner || call.has('o outfile t stdout')) return;
  const prefix = call.values('P prefix')[0]?.value ?? 'yy';
  call.noteAs(call.writes, scanner, `lex.${prefix}.${call.has('+ c++') ? 'cc' : 'c'}`, 'default');
  // The scanner itself can name the output, with `%option outfile`.
  call.isModelled = false;
};

const go: Tool = (call) => {
  const valued = 'o C p tags ldflags gcflags asmflags mod modfile buildmode pkgdir installsuffix overlay pgo coverpkg';
  const operands = call.parse(valued, { from: 2, hasClusters: false });
  const [output] = call.values('o');
  if (call.words[1]?.value !== 'build' || !output || call.has('C buildmode') || call.isDirectory(output)) {
    call.isModelled = false;
    return;
  }
  call.note(
    call.reads,
    operands.filter((word) => word.value.endsWith('.go')),
  );
  call.note(call.writes, [output], 'option');
};

/** A program that turns its operands into the file named by `-o`; without that, it prints or picks a name. */
function converter(valued: string, { prints = false, hasClusters = true } = {}): Tool {
  return (call) => {
    const operands = call.parse(`o output out-file ${valued}`, { hasClusters });
    const outputs = call.values('o output out-file');
    // The value of an option that is not listed looks like an operand, but seldom like a file.
    call.note(
      call.reads,
      operands.filter((word) => extensionOf(word.value) !== '' && !word.value.includes('=')),
    );
    call.note(call.writes, outputs, 'option');
    if (outputs.length === 0 ? !prints || call.has('O') : outputs.some((word) => call.isDirectory(word)))
      call.isModelled = false;
  };
}

const curl: Tool = (call) => {
  call.parse('o output H header d data X request u user A e F T w m x b c C D K r E');
  call.note(call.writes, call.values('o output'), 'option');
  if (call.has('O remote-name remote-name-all output-dir create-dirs K c D')) call.isModelled = false;
};

const wget: Tool = (call) => {
  call.parse('O output-document o a P t T U e i n?');
  call.note(call.writes, call.values('O output-document'), 'option');
  if (!call.has('O output-document')) call.isModelled = false;
};

/** Reads its script, which may do anything. */
const interpreter: Tool = (call) => {
  call.isModelled = false;
  for (const word of call.words.slice(1)) {
    if (!word.value.startsWith('-')) return call.note(call.reads, /[./]/.test(word.value) ? [word] : [], 'program');
    if (!/^-[uwBOxsST]+$/.test(word.value)) break;
  }
  return undefined;
};

const PANDOC_VALUED =
  'f t r w from to V variable M metadata c css H B A F L d template filter lua-filter bibliography csl pdf-engine ' +
  'include-in-header include-before-body include-after-body metadata-file reference-doc defaults resource-path';

const pandoc: Tool = (call) => {
  converter(PANDOC_VALUED, { prints: true })(call);
  const included = 'H B A L template lua-filter bibliography csl metadata-file reference-doc include-in-header';
  call.note(call.reads, call.values(`${included} include-before-body include-after-body`), 'option');
};

const rustc: Tool = (call) => {
  converter('C L l A W D Z edition target crate-type crate-name cfg extern emit')(call);
  if (call.has('emit out-dir')) call.isModelled = false;
};

/** It also reads what the document takes in, and writes auxiliary files. */
function typesetter(extension: string): Tool {
  return (call) => {
    call.isModelled = false;
    const [document, second] = call.parse('interaction jobname output-directory fmt', { hasClusters: false });
    if (!document || second || /[\\&]/.test(document.value) || call.has('output-format draftmode no-pdf')) return;
    const source = extensionOf(document.value) === '' ? `${document.value}.tex` : document.value;
    const name = call.values('jobname')[0]?.value ?? withoutExtension(baseName(source));
    const directory = call.values('output-directory')[0]?.value ?? '.';
    call.noteAs(call.reads, document, source, 'operand');
    call.noteAs(call.writes, document, `${directory}/${name}${extension}`, 'default');
  };
}

export const GENERATORS: Readonly<Record<string, Tool>> = {
  bison: parserGenerator(false),
  'yacc byacc': parserGenerator(true),
  'flex lex': scannerGenerator,
  go,
  curl,
  wget,
  pandoc,
  m4: (call) => call.note(call.reads, call.parse('D U I define undefine include')),
  rustc,
  'pdflatex xelatex lualatex': typesetter('.pdf'),
  'dot neato': converter('T K G N E', { prints: true }),
  'rsvg-convert': converter('f w h d p z b', { prints: true }),
  re2c: converter('t', { prints: true }),
  'asciidoc asciidoctor': converter('a b d f r'),
  msgfmt: converter('d D l'),
  ragel: converter('I G T F'),
  'glslc glslangValidator': converter('I D', { hasClusters: false }),
  dtc: converter('I O i b p'),
  'sh bash dash ksh zsh python perl ruby node lua luajit php tclsh Rscript . source': interpreter,
};
