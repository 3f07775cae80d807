// Where variables, targets and included files are named: as written, and as evaluation computed them.
import type { Extent } from '../../grammar/ast.js';
import { FUNCTION_ARITY } from '../../grammar/functions.js';
import { evaluate } from '../eval/evaluate.js';
import type { Observer } from '../eval/expander.js';
import { asLimit } from '../eval/limits.js';
import { withoutDotSlash } from '../eval/names.js';
import { originOf, type FileSpan } from '../eval/origin.js';
import { outlineOf } from '../eval/outline.js';
import { textOf, type Span } from '../eval/source.js';
import { Build } from '../model/build.js';

export interface Occurrence {
  readonly kind: 'variable' | 'function' | 'target' | 'file';
  readonly name: string;
  readonly span: FileSpan;
  readonly isDefinition: boolean;
}

type Add = (kind: Occurrence['kind'], name: string, span: Span, isDefinition?: boolean) => void;

const NAMED =
  /(\$+)(?:([({])(?:((?:call|value|origin|flavor)[ \t]+)?([^\s$(){}:,=#]{1,200})([\s\S]?))|([@<^+?*|%\d]))/g;
const MAX_OBSERVED = 200_000;

function addReferences({ source, start }: Span, text: string, isTemplate: boolean, add: Add): void {
  for (const { index, 1: dollars = '', 3: taker = '', 4: name, 5: next = '', 6: letter } of text.matchAll(NAMED)) {
    // Outside a template, `$$` is the shell's dollar.
    if (dollars.length % 2 === 0 && !isTemplate) continue;
    const from = start + index + dollars.length + (letter ? 0 : 1 + taker.length);
    const span = { source, start: from, end: from + (name ?? letter ?? '').length };
    if (name === undefined) add('variable', letter ?? '', { ...span, start: from - 1 });
    else if (taker === '' && /\s/.test(next) && FUNCTION_ARITY.has(name)) add('function', name, span);
    else if (/^[)}:,]?$/.test(next.trim())) add('variable', name, span);
  }
}

/** Every branch, and templates that nothing uses. */
function addWritten(source: FileSpan['source'], add: Add): void {
  for (const { code, statement, body } of outlineOf(source)) {
    const addPlain = (kind: Occurrence['kind'], extent: Extent, isDefinition: boolean): void => {
      const text = code.slice(extent).cooked;
      for (const { 0: name, index } of text.includes('$') ? [] : text.matchAll(/[^\s|\\\p{C}]+/gu)) {
        const start = extent.start + index;
        add(kind, withoutDotSlash(name), code.span({ start, end: start + name.length }), isDefinition);
      }
    };
    addReferences(code, code.cooked, code.cooked.includes('eval'), add);
    if (body) addReferences(body, body.cooked, true, add);
    if (statement.kind === 'assignment' || statement.kind === 'define') addPlain('variable', statement.name, true);
    else if (statement.kind === 'directive' && statement.keyword.endsWith('export'))
      addPlain('variable', statement.operands, false);
    else if (statement.kind === 'rule' && statement.separator) {
      for (const word of statement.targets) addPlain('target', word, !statement.assignment);
      if (statement.assignment) addPlain('variable', statement.assignment.name, true);
      else addPlain('target', statement.prerequisites, false);
    }
    const condition = statement.kind === 'else' ? statement.condition : statement;
    if (condition?.kind === 'condition' && condition.keyword.endsWith('def'))
      for (const operand of condition.operands) addPlain('variable', operand, false);
  }
}

function addEvaluated({ database }: Build, add: Add): void {
  for (const { name, nameSpan } of database.facts.assignments) add('variable', name, nameSpan, true);
  for (const { path, span, outcome } of database.includes) if (outcome === 'read') add('file', path, span);
  for (const { targets, targetsSpan, expandedPrerequisites: source } of database.rules) {
    const written = new Map([...textOf(targetsSpan).matchAll(/\S+/g)].map((word) => [word[0], word.index]));
    for (const name of targets) {
      const start = targetsSpan.start + (written.get(name) ?? 0);
      add('target', name, written.has(name) ? { ...targetsSpan, start, end: start + name.length } : targetsSpan, true);
    }
    for (const { 0: name, index: start } of source.text.matchAll(/[^\s|]+/g))
      add('target', withoutDotSlash(name), { source, start, end: start + name.length });
  }
}

/** Evaluates again, to see which variables the references with computed names reach. */
function addComputed({ database: { host, invocation } }: Build, add: Add): void {
  const open: (Span | undefined)[] = [];
  let remaining = MAX_OBSERVED;
  const observer: Observer = {
    enter(part, snippet) {
      const isComputed =
        part.kind === 'call'
          ? part.name === 'call' && part.args[0]?.some(({ kind }) => kind !== 'text')
          : part.name === undefined || !snippet.source.path;
      open.push(isComputed ? snippet.span(part) : undefined);
    },
    lookUp(name, variable) {
      const span = open.at(-1);
      if (span && variable?.origin !== 'automatic' && remaining-- > 0) add('variable', name, span);
    },
    leave: () => void open.pop(),
  };
  void new Build({ expander: evaluate(host, invocation, { observer }), scenario: [] }).jobs;
}

export function findOccurrences(document: FileSpan['source'], build: Build | undefined): Occurrence[] {
  const found: Occurrence[] = [];
  const byName = new Map<string, Map<number, FileSpan>>();
  const add: Add = (kind, name, at, isDefinition = false) => {
    const span = originOf(at)?.span;
    if (!span) return;
    // The written and the evaluated view of one reference end together, but for the bracket.
    const key = `${kind} ${isDefinition} ${name} ${span.source.path}`;
    const known = byName.get(key) ?? new Map<number, FileSpan>();
    byName.set(key, known);
    if (known.has(span.end) || known.has(span.end - 1)) return;
    known.set(span.end, span);
    found.push({ kind, name, span, isDefinition });
  };
  for (const source of new Set([document, ...(build?.database.sources ?? [])])) addWritten(source, add);
  try {
    if (build) for (const step of [addEvaluated, addComputed]) step(build, add);
  } catch (error) {
    if (!asLimit(error, undefined)) throw error;
  }
  return found;
}
