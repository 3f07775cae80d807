// A makefile as it is written, every branch included, for what needs no evaluation.
import type { Statement } from '../../grammar/ast.js';
import { findDefineBody, joinContinuations, logicalLineEnd } from '../../grammar/lines.js';
import { oncePer } from '../common/once.js';
import { Snippet, type Source, type Span } from './source.js';
import { WrittenLines } from './written-lines.js';

export interface OutlineLine {
  /** The logical line, comment included. */
  readonly span: Span;
  /** Up to the comment; the statement's extents count from its start. For a recipe line, what follows the prefix. */
  readonly code: Snippet;
  /** A line is taken for a recipe when a rule stands above it in any branch. */
  readonly statement: Statement | { readonly kind: 'recipe' };
  /** The body of a `define`. */
  readonly body: Snippet | undefined;
  /** How many conditionals enclose it; their own lines stand outside. */
  readonly depth: number;
}

function isRuleOpenAfter(statement: Statement, wasOpen: boolean): boolean {
  if (statement.kind === 'rule') return !statement.assignment;
  return wasOpen && ['blank', 'condition', 'else', 'endif'].includes(statement.kind);
}

function readOutline(source: Source, written: WrittenLines, start: number, limit: number): readonly OutlineLine[] {
  const { text } = source;
  const lines: OutlineLine[] = [];
  let [prefix, isRuleOpen, depth] = ['\t', false, 0];
  for (let end; start < limit; start = end + 1) {
    end = Math.min(logicalLineEnd(text, start), limit);
    const span = { source, start, end };
    if (isRuleOpen && text[start] === prefix) {
      const code = written.recipe(start, end);
      lines.push({ span, code, statement: { kind: 'recipe' }, body: undefined, depth });
      continue;
    }
    const { code, statement } = written.statement(start, end);
    let body: Snippet | undefined;
    if (statement.kind === 'define') {
      const extent = findDefineBody(text, end, prefix);
      body = new Snippet(source, extent.start, joinContinuations(text.slice(extent.start, extent.end)), true);
      end = extent.closedAt ?? text.length;
    } else if (statement.kind === 'assignment' && code.slice(statement.name).cooked === '.RECIPEPREFIX') {
      prefix = code.cooked[statement.value.start]?.replace('$', ' ') ?? '\t';
    }
    if (statement.kind === 'endif') depth = Math.max(0, depth - 1);
    lines.push({ span, code, statement, body, depth: statement.kind === 'else' ? depth - 1 : depth });
    if (statement.kind === 'condition') depth++;
    isRuleOpen = isRuleOpenAfter(statement, isRuleOpen);
  }
  return lines;
}

const wholeOutlineOf = oncePer((source: Source) => readOutline(source, WrittenLines.of(source), 0, source.text.length));

/** The lines of `source`, or of a stretch of it such as a template's body. */
export function outlineOf(source: Source, start = 0, limit: number = source.text.length): readonly OutlineLine[] {
  if (start === 0 && limit === source.text.length) return wholeOutlineOf(source);
  // A stretch may cut a line short, so its lines are not the file's own.
  return readOutline(source, new WrittenLines(source), start, limit);
}
