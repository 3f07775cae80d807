import type { Expression, Extent } from '../../grammar/ast.js';
import { withoutFiller } from '../../grammar/lines.js';
import { parseExpression } from '../../grammar/parse.js';

/** A file, one of make's built-in texts, or the result of an expansion. */
export interface Source {
  readonly text: string;
  /** Absolute. Only a file has one. */
  readonly path?: string;
  /** How an expansion came about. */
  readonly trail?: Trail;
  /** The `$(eval …)` call that reads this text. */
  readonly evalCall?: Span;
  /** Where to point for text that leads back to no file, such as a built-in recipe. */
  readonly fallback?: Span;
}

export interface Span extends Extent {
  readonly source: Source;
}

/** Which part of an expression gave which stretch of its expansion. Offsets count from the expansion's start. */
export interface Trail {
  /** Undefined when the trail only strings its children together. */
  readonly snippet: Snippet | undefined;
  readonly parts: Expression;
  /** Where each part's text ends. */
  readonly ends: number[];
  /** Variables and function arguments whose text passed through unchanged, in order. */
  children: PlacedTrail[] | undefined;
  /** `early`: a simple variable's value, expanded when it was set. `never`: passed on as written, by `$(value)`. */
  expanded?: 'early' | 'never';
}

export interface PlacedTrail extends Extent {
  readonly trail: Trail;
}

const MAX_KEPT_SLICES = 6;
const NO_SLICES: readonly Snippet[] = [];

/** Unexpanded makefile text that knows its place. */
export class Snippet implements Span {
  private parsed: Expression | undefined = undefined;
  private slices: readonly Snippet[] | undefined = undefined;

  constructor(
    readonly source: Source,
    readonly start: number,
    /** See grammar/lines.ts. */
    readonly cooked: string,
    readonly isDefineBody: boolean = false,
  ) {}

  /** Text from no file. */
  static of(text: string, fallback?: Span): Snippet {
    return new Snippet({ text, fallback }, 0, text);
  }

  get end(): number {
    return this.start + this.cooked.length;
  }

  /** What `$(value …)` gives. */
  get text(): string {
    return withoutFiller(this.cooked);
  }

  get parts(): Expression {
    return (this.parsed ??= parseExpression(this.cooked));
  }

  slice({ start, end }: Extent): Snippet {
    const { slices } = this;
    for (let index = 0; slices && index < slices.length; index++) {
      const known = slices[index] as Snippet;
      if (known.start === this.start + start && known.cooked.length === end - start) return known;
    }
    const slice = new Snippet(this.source, this.start + start, this.cooked.slice(start, end));
    if (slices && slices.length < MAX_KEPT_SLICES) this.slices = [...slices, slice];
    return slice;
  }

  /** For text that is read many times: its slices, and so their parses, are then made once. */
  keepSlices(): void {
    this.slices ??= NO_SLICES;
  }

  /** The place of one of its parts. */
  span({ start, end }: Extent): Span {
    return { source: this.source, start: this.start + start, end: this.start + end };
  }
}

export function textOf(span: Span): string {
  return span.source.text.slice(span.start, span.end);
}

export function encloses(outer: Span, inner: Span): boolean {
  return outer.source === inner.source && outer.start <= inner.start && inner.end <= outer.end;
}

/** The `length` characters that start `from` after the start of the span. */
export function stretch({ source, start }: Span, from: number, length: number): Span {
  return { source, start: start + from, end: start + from + length };
}
