// Between mklint's places and the protocol's.
import type * as Lsp from 'vscode-languageserver/node';
import type { FileSpan } from '../eval/origin.js';
import type { Range } from '../lint/finding.js';
import { rangeOf } from '../lint/positions.js';

export function toRange({ line, column, endLine, endColumn }: Omit<Range, 'file'>): Lsp.Range {
  return { start: { line: line - 1, character: column - 1 }, end: { line: endLine - 1, character: endColumn - 1 } };
}

export const spanRange = (span: FileSpan): Lsp.Range => toRange(rangeOf(span));

export const lineStart = (line: number): Lsp.Range => ({ start: { line, character: 0 }, end: { line, character: 0 } });

export function offsetAt(text: string, { line, character }: Lsp.Position): number {
  let start = 0;
  for (let count = 0; count < line && start <= text.length; count++) start = text.indexOf('\n', start) + 1 || Infinity;
  return Math.min(start + character, text.length, text.indexOf('\n', start) >>> 0);
}
