// Edits to make's own statements.
import { mentionAt } from '../eval/mentions.js';
import { textOf, type Span } from '../eval/source.js';
import { insertBefore, replace, type ProposedFix } from './changes.js';

/** Keeps a template's reference for later. The functions around it must wait too, or they would work on its name. */
export function doubleTheDollar(span: Span): ProposedFix | undefined {
  const mention = mentionAt(span);
  if (!mention) return undefined;
  const { ancestors, snippet, line } = mention;
  const inner = ancestors.slice(ancestors.findLastIndex((it) => it.kind === 'call' && it.name === 'eval') + 1);
  const isTemplate = line.body !== undefined || inner.length < ancestors.length || textOf(line.span).includes(': ');
  if (!isTemplate || inner.some((it) => it.kind === 'call' && ['foreach', 'if', 'let'].includes(it.name)))
    return undefined;
  const changes = [...inner.map((part) => snippet.span(part)), span].map((at) => insertBefore(at, '$'));
  return { title: 'Double the dollar', changes, suitsEveryUse: true };
}

/** Replaces a statement's name and its operator or colon, if they are written out. */
export function respell(statement: Span, name: string, head: string): ProposedFix | undefined {
  const written = textOf(statement).trimStart();
  const operator = written.startsWith(name) ? /^\s*(?:[:+?]*=|::?)/.exec(written.slice(name.length))?.[0] : undefined;
  if (!operator) return undefined;
  const start = statement.end - written.length;
  const span = { source: statement.source, start, end: start + name.length + operator.length };
  return { title: `Write \`${head}\``, changes: [replace(span, head)] };
}
