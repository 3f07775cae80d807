// Edits to make's own statements.
import { lineAt, mentionAt } from '../eval/mentions.js';
import { stretch, textOf, type Span } from '../eval/source.js';
import type { Assignment } from '../eval/variable.js';
import { insertAfter, insertBefore, replace, type Change, type ProposedFix } from './changes.js';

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

/** Gives an assignment another operator, if its own is written out. */
export function withOperator({ nameSpan, operator, value }: Assignment, text: string): Change[] {
  const head = { source: value.source, start: nameSpan.end, end: value.start };
  if (nameSpan.source !== value.source || textOf(head).trim() !== operator) return [];
  return [replace(stretch(head, textOf(head).indexOf(operator), operator.length), text)];
}

/** Has an assignment apply only while the variable holds make's own value. */
export function unlessGiven(assignment: Assignment): Change[] {
  const line = lineAt(assignment.span)?.span;
  const changes = withOperator(assignment, '=');
  if (!line || changes.length === 0 || assignment.target !== undefined) return [];
  return [
    insertBefore(line, `ifeq ($(origin ${assignment.name}),default)\n`),
    ...changes,
    insertAfter(line, '\nendif'),
  ];
}

/** Sets variables for all of a `$(shell …)`, or of the value of a `!=`. */
export function handToShell(call: Span, settings: string): Change {
  const opening = /^\$[({]shell\s+/.exec(textOf(call))?.[0] ?? '';
  return insertBefore(stretch(call, opening.length, 1), `export ${settings}; `);
}
