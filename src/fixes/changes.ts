// What a rule builds a fix from.
import type { Source, Span } from '../eval/source.js';

/** `text` is written as in a plain makefile; in a template the engine doubles its dollars. */
export interface Change {
  readonly where: 'before' | 'after' | 'instead';
  /** In any source: a file, `$(eval)` text, or an expanded recipe line. */
  readonly span: Span;
  readonly text: string;
}

export interface ProposedFix {
  readonly title: string;
  readonly changes: readonly Change[];
  /** It is right wherever else the same variable is used. Otherwise a change inside a shared variable is withheld. */
  readonly suitsEveryUse?: boolean;
  /** For the odd case of a rule whose fix is usually safe. */
  readonly isUnsafe?: boolean;
}

export const insertBefore = (span: Span, text: string): Change => ({ where: 'before', span, text });
export const insertAfter = (span: Span, text: string): Change => ({ where: 'after', span, text });
export const replace = (span: Span, text: string): Change => ({ where: 'instead', span, text });

/** After a blank line, so that a final `\` cannot swallow it. */
export function appendLine(source: Source, line: string): Change {
  const { text } = source;
  return insertAfter(
    { source, start: text.length - 1, end: text.length },
    `${text.endsWith('\n') ? '' : '\n'}\n${line}\n`,
  );
}
