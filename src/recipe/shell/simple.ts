// A simple command's assignments, words and redirections.
import type { Assignment, Command as SyntaxCommand, Redirection } from 'unbash';
import { UNKNOWN } from '../../eval/hole.js';
import type { FileUse, Word } from '../command.js';
import { failureFate, type Frame, type Walk } from './frame.js';
import { invoke, type Redirects } from './invoke.js';
import { WordExpander } from './words.js';

function assignedValue(assignment: Assignment, expander: WordExpander): string {
  const { value } = assignment;
  const text = (value.type === 'Word' ? [value] : value.elements).map((word) => expander.text(word)).join(' ');
  return value.type === 'Word' && !assignment.append && !assignment.index ? text : UNKNOWN;
}

export function expandRedirects(walk: Walk, redirections: readonly Redirection[], frame: Frame): Redirects {
  const expander = new WordExpander(walk, frame);
  const reads: FileUse[] = [];
  const writes: FileUse[] = [];
  for (const redirection of redirections) {
    if (redirection.type === 'HereDoc') {
      if (redirection.delimiter && !redirection.closing) {
        const message = `no line \`${redirection.delimiter.value}\` ends the here-document`;
        walk.errors.push({ message, offset: frame.source.span(redirection.pos, redirection.end).start });
      }
      for (const part of redirection.body.parts ?? []) expander.part(part);
      continue;
    }
    const [word] = redirection.target ? expander.fields(redirection.target) : [];
    const { operator } = redirection;
    if (!word || operator === '<<<' || word.value.startsWith('/dev/') || /^nul$/i.test(word.value)) continue;
    if (operator.endsWith('&') && /^(?:\d+|-)$/.test(word.value)) continue;
    const path = frame.state.resolve(word.value);
    if (operator === '<' || operator === '<&') reads.push({ path, word, via: 'redirect' });
    else writes.push({ path, word, via: operator.endsWith('>>') || operator === '<>' ? 'append' : 'redirect' });
  }
  return { reads, writes };
}

export function runSimple(walk: Walk, node: SyntaxCommand, frame: Frame): void {
  const expander = new WordExpander(walk, frame, node.name ? undefined : failureFate(frame));
  // The parser skips the `(` of `echo (x`, having taken it for the start of a function.
  const gap = node.name ? frame.source.text.slice(node.name.end, node.suffix[0]?.pos ?? node.name.end) : '';
  if (node.name && gap.trim() === '(') {
    const at = node.name.end + gap.indexOf('(');
    walk.errors.push({ message: "unexpected token '('", offset: frame.source.span(at, at).start });
  }
  const words: Word[] = node.name ? expander.fields(node.name) : [];
  for (const argument of node.args) {
    if (argument.type === 'Word') {
      for (const field of expander.fields(argument)) words.push(field);
    } else {
      const value = `${argument.name}=${assignedValue(argument, expander)}`;
      words.push({ value, ...frame.source.span(argument.pos, argument.end), isQuoted: false, isGlob: false });
    }
  }
  const assignments = new Map<string, string>();
  for (const prefix of node.prefix) {
    if (prefix.type !== 'Assignment') continue;
    const value = assignedValue(prefix, expander);
    assignments.set(prefix.name, value);
    if (words.length === 0) frame.state.set(prefix.name, value);
  }
  const redirects = node.redirects.length > 0 ? expandRedirects(walk, node.redirects, frame) : undefined;
  invoke(walk, { words, assignments, redirects, ...frame.source.span(node.pos, node.end) }, frame);
}
