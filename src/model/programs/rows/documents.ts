// Typesetters and converters of documents.
import { baseName, extensionOf, withoutExtension } from '../../../files/paths.js';
import type { Word } from '../../../recipe/command.js';
import type { ToolCall } from '../call.js';
import type { Rows } from '../row.js';
import { converter, eitherDash, partly } from './kinds.js';

const sourceOf = ({ value }: Word): string => (extensionOf(value) === '' ? `${value}.tex` : value);

/** It also reads what the document takes in, and writes auxiliary files. */
function typeset(call: ToolCall): void {
  call.isModelled = false;
  const [document, second] = call.parse();
  if (!document || second || /[\\&]/.test(document.value)) return;
  const source = sourceOf(document);
  const name = call.values('-jobname')[0]?.value ?? withoutExtension(baseName(source));
  const directory = call.values('-output-directory')[0]?.value ?? '.';
  call.noteAs(call.reads, document, source, 'operand');
  call.noteAs(call.writes, document, `${directory}/${name}.pdf`, 'default');
}

/** Where the results go is often set in a `latexmkrc`. */
function latexmk(call: ToolCall): void {
  if (call.has('-c -C')) return;
  for (const word of call.operands) call.noteAs(call.reads, word, sourceOf(word), 'operand');
}

export const DOCUMENT_TOOLS: Rows = {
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
        '--wrap --columns --top-level-division --shift-heading-level-by --data-dir --epub-cover-image ' +
        '-D|--print-default-template --tab-stop --extract-media',
      // It looks along `--resource-path`, or in the user's data folder.
      searches:
        '-H|--include-in-header -B|--include-before-body -A|--include-after-body -L|--lua-filter --template ' +
        '--bibliography --csl --metadata-file --reference-doc',
      outputs: '-o|--output --log',
      open: '-d --extract-media',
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
  latexmk: {
    traits: ['builds', 'delivers', 'typesets', 'has-own-cache', 'acts'],
    hasWordOptions: true,
    flags: eitherDash(
      'c C f g gg cd pdf pdfxe pdflua pdfdvi pdfps dvi ps xelatex lualatex pdflatex bibtex pv pvc quiet silent ' +
        'use-make halt-on-error shell-escape file-line-error interaction synctex recorder jobname outdir auxdir',
    ),
    valued: '-e',
    lookups: '-r',
    effects: partly(latexmk),
  },
  latex: { traits: ['typesets', 'is-common-word'] },
  'bibtex biber makeindex makeglossaries': { traits: ['acts'] },
};
