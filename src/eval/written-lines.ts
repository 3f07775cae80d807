// The logical lines of a text, parsed. Those of a file are kept, since every pass reads it again.
import type { Statement } from '../../grammar/ast.js';
import { cookRecipe } from '../../grammar/lines.js';
import { parseLine } from '../../grammar/parse.js';
import { oncePer } from '../common/once.js';
import { Snippet, type Source } from './source.js';

export interface StatementLine {
  /** Up to the comment; the statement's extents count from its start. */
  readonly code: Snippet;
  readonly statement: Statement;
}

const keptLinesOf = oncePer((file: Source) => new WrittenLines(file, true));

export class WrittenLines {
  private readonly statements: Map<number, StatementLine> | undefined;
  private readonly recipes: Map<number, Snippet> | undefined;

  constructor(
    private readonly source: Source,
    isKept = false,
  ) {
    this.statements = isKept ? new Map() : undefined;
    this.recipes = isKept ? new Map() : undefined;
  }

  static of(source: Source): WrittenLines {
    return source.path === undefined ? new WrittenLines(source) : keptLinesOf(source);
  }

  statement(start: number, end: number, isPosix = false): StatementLine {
    const kept = isPosix ? undefined : this.statements;
    let line = kept?.get(start);
    if (line) return line;
    const { cooked, statement } = parseLine(this.source.text.slice(start, end), isPosix);
    line = { code: new Snippet(this.source, start, cooked), statement };
    if (kept) line.code.keepSlices();
    kept?.set(start, line);
    return line;
  }

  /** What follows the prefix at `start`. */
  recipe(start: number, end: number): Snippet {
    let line = this.recipes?.get(start);
    if (line) return line;
    const { text } = this.source;
    line = new Snippet(this.source, start + 1, cookRecipe(text.slice(start + 1, end), text.charAt(start)));
    this.recipes?.set(start, line);
    return line;
  }
}
