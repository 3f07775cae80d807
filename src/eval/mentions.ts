// Every variable that the makefiles set or mention, in any branch, whether or not evaluation came by.
import type { Call, Expression, Part, Reference } from '../../grammar/ast.js';
import { walkExpression } from '../../grammar/parse.js';
import { oncePer } from '../common/once.js';
import type { Database } from './database.js';
import { hasHole, knownParts, mayEqual, UNKNOWN } from './hole.js';
import { outlineOf, type OutlineLine } from './outline.js';
import type { Snippet, Source, Span } from './source.js';

/** A reference or function call, as it is written. */
export interface Mention {
  readonly part: Reference | Call;
  readonly span: Span;
  /** The text that the part's offsets count in. */
  readonly snippet: Snippet;
  readonly ancestors: readonly Part[];
  readonly line: OutlineLine;
}

interface Names {
  /** Computed parts of a name are holes. */
  readonly settings: [string, OutlineLine][];
  readonly reads: string[];
  readonly tests: string[];
}

const TESTING_FUNCTIONS = new Set(['if', 'or', 'and', 'origin', 'flavor']);
const NAMING_FUNCTIONS = new Set(['call', 'value', 'origin', 'flavor']);

/** The text, with a hole for each reference. */
export function shapeOf(parts: Expression): string {
  if (parts.length === 1 && parts[0]?.kind === 'text') return parts[0].value;
  return parts.map((part) => (part.kind === 'text' ? part.value : part.kind === 'dollar' ? '$' : UNKNOWN)).join('');
}

/** The variable that a part reads or calls. */
export function nameReadBy(part: Part): string | undefined {
  if (part.kind === 'reference') {
    if (part.name?.includes(':') === false) return part.name;
    return shapeOf(part.inside).split(':', 1)[0] || part.name;
  }
  return part.kind === 'call' && NAMING_FUNCTIONS.has(part.name) ? shapeOf(part.args[0] ?? []).trim() : undefined;
}

export function nameSetBy({ statement, code }: OutlineLine): string | undefined {
  const assignment = statement.kind === 'rule' ? statement.assignment : statement;
  const isSetting = assignment?.kind === 'assignment' || assignment?.kind === 'define';
  return isSetting ? shapeOf(code.slice(assignment.name).parts) : undefined;
}

/** An assignment is cut as evaluation cuts it, so that both use one parse. */
function expressionsOn({ body, code, statement }: OutlineLine): Snippet[] {
  return statement.kind === 'assignment' ? [code.slice(statement.name), code.slice(statement.value)] : [body ?? code];
}

export const mentionsIn = oncePer((source: Source): readonly Mention[] => {
  const found: Mention[] = [];
  for (const line of outlineOf(source)) {
    if (!(line.body ?? line.code).cooked.includes('$')) continue;
    for (const snippet of expressionsOn(line)) {
      walkExpression(snippet.parts, (part, ancestors) => {
        if (part.kind === 'reference' || part.kind === 'call')
          found.push({ part, span: snippet.span(part), snippet, ancestors, line });
      });
    }
  }
  return found;
});

function lastStartingBy<T extends { readonly span: Span }>(items: readonly T[], offset: number): T | undefined {
  let [low, high] = [0, items.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if ((items[middle] as T).span.start <= offset) low = middle + 1;
    else high = middle;
  }
  return items[low - 1];
}

/** The statement, or the whole `define`, that holds the span. */
export function lineAt({ source, start }: Span): OutlineLine | undefined {
  return lastStartingBy(outlineOf(source), start);
}

export function mentionAt({ source, start }: Span): Mention | undefined {
  const mention = lastStartingBy(mentionsIn(source), start);
  return mention?.span.start === start ? mention : undefined;
}

function noteLine(names: Names, line: OutlineLine): void {
  const { statement, code, body } = line;
  if (statement.kind === 'blank') return;
  const name = nameSetBy(line);
  if (name !== undefined) names.settings.push([name, line]);
  const condition = statement.kind === 'else' ? statement.condition : statement;
  if (condition?.kind === 'condition' && condition.keyword.endsWith('def'))
    names.tests.push(...condition.operands.map((operand) => shapeOf(code.slice(operand).parts).trim()));
  if (statement.kind === 'directive' && statement.keyword === 'export')
    for (const word of code.slice(statement.operands).text.split(/\s+/)) names.reads.push(word);
  const { cooked } = body ?? code;
  if (cooked.includes('$$'))
    for (const [, escaped = ''] of cooked.matchAll(/\$\$[({]?(?:call )?([\w.-]+)/g)) names.reads.push(escaped);
  if (!body) return;
  for (const inner of outlineOf(body.source, body.start, body.end)) if (!inner.body) noteLine(names, inner);
}

const namesIn = oncePer((source: Source): Names => {
  const names: Names = { settings: [], reads: [], tests: [] };
  for (const line of outlineOf(source)) noteLine(names, line);
  for (const { part, ancestors, line } of mentionsIn(source)) {
    if (part.kind === 'call' && /^(?:eval|foreach|let)$/.test(part.name)) {
      const text = shapeOf(part.args[0] ?? []);
      const bound = part.name === 'eval' ? /^\s*(?:export |override )?([^\s:+?=]+)\s*[:+?]*=/.exec(text)?.[1] : text;
      for (const name of bound?.trim().split(/\s+/) ?? []) names.settings.push([name, line]);
    }
    const name = nameReadBy(part);
    if (name === undefined) continue;
    const isTesting = (outer: Part): boolean =>
      outer.kind === 'call' &&
      TESTING_FUNCTIONS.has(outer.name) &&
      (outer.name !== 'if' || part.start < (outer.args[0]?.at(-1)?.end ?? 0));
    const isTest = line.statement.kind === 'condition' || line.statement.kind === 'else';
    (isTest || isTesting(part) || ancestors.some(isTesting) ? names.tests : names.reads).push(name);
  }
  return names;
});

/** The names that one file reads or tests. */
export const namesReadIn = oncePer((source: Source) => new Set([...namesIn(source).reads, ...namesIn(source).tests]));

/** A name that is wholly computed says nothing about any one variable. */
const isTelling = (shape: string): boolean => hasHole(shape) && /[A-Za-z]/.test(knownParts(shape).join(''));

export class NameIndex {
  /** The lines that set each name; those that only `$(eval)` spells out have none. */
  readonly settings = new Map<string, OutlineLine[]>();
  /** Those that this pass came to set. */
  readonly evaluated = new Set<string>();
  readonly tested = new Set<string>();
  private readonly read = new Set<string>();
  private readonly computedSettings: readonly string[];
  private readonly computedReads: readonly string[];

  constructor(private readonly database: Database) {
    for (const { name } of database.facts.assignments) this.evaluated.add(name);
    for (const name of this.evaluated) this.settings.set(name, []);
    for (const source of database.sources) {
      const { settings, reads, tests } = namesIn(source);
      for (const [name, line] of settings) {
        if (!this.settings.get(name)?.push(line)) this.settings.set(name, [line]);
      }
      for (const name of reads) this.read.add(name);
      for (const name of tests) this.tested.add(name);
    }
    this.computedSettings = [...this.settings.keys()].filter(isTelling);
    this.computedReads = [...this.read, ...this.tested].filter(isTelling);
  }

  isSet(name: string): boolean {
    return this.settings.has(name) || this.database.variables.has(name);
  }

  /** Also under a computed name. */
  maySet(name: string): boolean {
    return this.isSet(name) || this.computedSettings.some((shape) => mayEqual(shape, name));
  }

  /** Exporting counts as reading. */
  isRead(name: string): boolean {
    const { facts, variables } = this.database;
    if (this.read.has(name) || this.tested.has(name) || facts.readNames.has(name)) return true;
    return facts.unsetReads.has(name) || variables.get(name)?.isExported === true;
  }

  /** Also under a computed name. */
  mayRead(name: string): boolean {
    return this.isRead(name) || this.computedReads.some((shape) => mayEqual(shape, name));
  }
}

/** Ask once the recipes are expanded, since they may set variables too. */
export const namesOf = oncePer((database: Database): NameIndex => new NameIndex(database));

export function mentionsOf({ sources }: Database): Mention[] {
  // `flatMap` is many times slower on long lists.
  return new Array<Mention>().concat(...Array.from(sources, mentionsIn));
}
