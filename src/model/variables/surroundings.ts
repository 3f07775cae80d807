// The written text around a reference.
import type { Mention } from '../../eval/mentions.js';
import type { Span } from '../../eval/source.js';

const REACH = 1000;

/** What stands before the span on its logical line. */
export function textBefore({ source, start }: Span): string {
  const text = source.text.slice(Math.max(0, start - REACH), start).replaceAll('\\\n', ' ');
  return text.slice(text.lastIndexOf('\n') + 1);
}

export function textAfter({ source, end }: Span): string {
  const text = source.text.slice(end, end + REACH).replaceAll('\\\n', ' ');
  return text.split('\n', 1)[0] ?? '';
}

export const withoutQuoted = (text: string): string => text.replace(/"[^"]*"|'[^']*'/g, '');

export function isInComment(span: Span): boolean {
  return /^[\s@+-]*#|^[^"']*\s#/.test(withoutQuoted(textBefore(span)));
}

/** Only prefixes, or the end of another command, stand before it. */
export function isAtCommandStart(span: Span): boolean {
  return /(?:^[\s@+-]*|(?:&&|;|\|)\s*)(?:\$\(Q\))?$/.test(textBefore(span));
}

/** It is part of a message or a shell comment. */
export function isInProse(span: Span): boolean {
  return /\b(?:echo|printf|ECHO)\b[^;|&>]*$|\$[({](?:info|warning|error) /.test(textBefore(span)) || isInComment(span);
}

export function isInsideCall({ ancestors }: Mention, names: RegExp): boolean {
  return ancestors.some((part) => part.kind === 'call' && names.test(part.name));
}

export { stretch } from '../../eval/source.js';
