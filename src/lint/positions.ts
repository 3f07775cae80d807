import { TextDocument } from 'vscode-languageserver-textdocument';
import { oncePer } from '../common/once.js';
import type { FileSpan } from '../eval/origin.js';
import type { Range } from './finding.js';

const documentOf = oncePer(({ path, text }: FileSpan['source']) => TextDocument.create(path, 'makefile', 0, text));

export function rangeOf({ source, start, end }: FileSpan): Range {
  const document = documentOf(source);
  const [from, to] = [document.positionAt(start), document.positionAt(Math.max(start, end))];
  return {
    file: source.path,
    line: from.line + 1,
    column: from.character + 1,
    endLine: to.line + 1,
    endColumn: to.character + 1,
  };
}
