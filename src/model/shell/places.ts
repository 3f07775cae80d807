// Where a reference stands in the shell's syntax, had make left it alone.
import { forEachChild, parse, type Command, type SyntaxNode } from 'unbash';
import type { Expression, Part } from '../../../grammar/ast.js';
import { logicalLineEnd } from '../../../grammar/lines.js';
import { parseExpression } from '../../../grammar/parse.js';
import { hasHole } from '../../eval/hole.js';
import { lineAt, mentionAt } from '../../eval/mentions.js';
import type { Span } from '../../eval/source.js';
import type { Build } from '../build.js';

export interface Place {
  readonly isComment: boolean;
  readonly isQuoted: boolean;
  readonly isInFunction: boolean;
  /** The shell variable whose value it is part of. */
  readonly assigns: string | undefined;
  /** It stands in the first command of its line. */
  readonly isFirst: boolean;
  /** The words of its command, before and after its own. */
  readonly earlier: readonly string[];
  readonly later: readonly string[];
  /** Its own word as written, up to the reference. */
  readonly lead: string;
}

interface Draft {
  readonly text: string;
  readonly offset: number;
}

/** The innermost argument of a function that holds the offset, or else the whole expression. */
function argumentAround(parts: Expression, offset: number): Expression {
  const holds = (part: Part): boolean => part.start <= offset && offset < part.end;
  const part = parts.find(holds);
  const inner = part?.kind === 'call' ? part.args.find((argument) => argument.some(holds)) : undefined;
  return inner ? argumentAround(inner, offset) : parts;
}

/** The written value, recipe line or line of a `define` that holds the span. */
function writtenAround(span: Span): Draft {
  const whole = mentionAt(span)?.snippet;
  const { start, end } = whole ?? lineAt(span)?.span ?? span;
  const text = whole?.cooked ?? span.source.text.slice(start, end);
  const offset = span.start - start;
  let from = 0;
  for (let to; (to = logicalLineEnd(text, from)) < Math.min(offset, text.length);) from = to + 1;
  return { text: text.slice(from, logicalLineEnd(text, from)), offset: offset - from };
}

/** The text around the span as shell code. A variable without a value goes by its name, so `$(AWK)` is awk. */
function draftAround({ expander }: Build, span: Span): Draft {
  const written = writtenAround(span);
  let [text, offset] = ['', 0];
  for (const part of argumentAround(parseExpression(written.text), written.offset)) {
    const isIt = part.start <= written.offset && written.offset < part.end;
    if (isIt) offset = text.length;
    const name = part.kind === 'reference' ? part.name : undefined;
    const value = name === undefined || isIt ? '' : (expander.query(`$(${name})`) ?? '');
    if (part.kind === 'text') text += part.value;
    else if (part.kind === 'dollar') text += '$';
    else if (value !== '' && !hasHole(value) && !value.includes('\n')) text += value;
    else text += part.end - part.start === 2 ? `$${name}` : isIt ? 'x' : (name?.toLowerCase() ?? 'x');
  }
  return { text: text.replace(/^[\s@+-]+/, (prefix) => ' '.repeat(prefix.length)), offset };
}

/** Outermost first. */
function nodesAround({ text, offset }: Draft): SyntaxNode[] {
  const nodes: SyntaxNode[] = [parse(text)];
  for (const node of nodes) {
    // Its offsets count in a text of its own.
    if (node.type === 'Script' && node.source !== undefined) break;
    forEachChild(node, (child) => void (child.pos <= offset && offset < child.end && nodes.push(child)));
  }
  return nodes;
}

export function placeOf(build: Build, span: Span): Place {
  const draft = draftAround(build, span);
  const { text, offset } = draft;
  const nodes = nodesAround(draft);
  const command = nodes.findLast((node): node is Command => node.type === 'Command');
  const words = command?.name ? [command.name, ...command.args] : [];
  const word = nodes.findLast((node) => node.type === 'Word');
  const statement = nodes.find((node) => node.type === 'Statement');
  const values = (some: typeof words): string[] => some.map((it) => (it.type === 'Word' ? it.value : it.text));
  return {
    isComment: !word && text.slice(text.lastIndexOf('\n', offset) + 1, offset).includes('#'),
    isQuoted: nodes.some(({ type }) => type.endsWith('Quoted')),
    isInFunction: nodes.some(({ type }) => type === 'Function'),
    assigns: nodes.findLast((node) => node.type === 'Assignment')?.name,
    isFirst: text.slice(0, statement?.pos).trim() === '',
    earlier: values(words.filter(({ end }) => end <= offset)),
    later: values(words.filter(({ pos }) => pos > offset)),
    lead: text.slice(word?.pos ?? offset, offset),
  };
}
