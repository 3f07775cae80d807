import type { Call, Expression, Part, Reference } from '../../grammar/ast.js';
import { MAX_NESTING } from '../../grammar/expression-lexer.js';
import { FUNCTION_ARITY } from '../../grammar/functions.js';
import type { Database } from './database.js';
import type { FunctionUse, Occasion } from './facts.js';
import { hasHole, replaceHoles } from './hole.js';
import { CHARACTERS_PER_STEP, isEndlessExpansion, LimitReached, LIMITS, STEPS_PER } from './limits.js';
import { LiteralRun, segmentsOf, type Segment } from './literal-runs.js';
import { Problem } from './problem.js';
import { withRoleOf } from './roles.js';
import { Snippet, type Source, type Span, type Trail } from './source.js';
import { Variable, type Scope } from './variable.js';

/** Sees each step of an expansion, for `mklint expand --trace`. */
export interface Observer {
  enter(part: Reference | Call, snippet: Snippet): void;
  /** The variable that the part being expanded refers to or calls. */
  lookUp(name: string, variable: Variable | undefined): void;
  leave(value: string): void;
}

export interface Functions {
  /** Emits the call's result. */
  call(expander: Expander, call: Call, snippet: Snippet): void;
  substitute(expander: Expander, value: string, from: string, to: string, span: Span): string;
}

export interface Traced {
  readonly text: string;
  readonly trail: Trail;
}

const NO_PARTS: Expression = [];
const isArgumentOrAutomatic = (name: string): boolean => /^(?:\d+|[@<^+?*%|][DF]?|)$|\s/.test(name);

/** Turns makefile text into its value. Text is emitted into one buffer, so that a trail can note where each part lands. */
export class Expander {
  /** Bound by `foreach`, `let` and `call`. */
  readonly locals = new Map<string, Variable>();
  scope: Scope | undefined = undefined;
  occasion: Occasion = { purpose: 'query', statement: Snippet.of(''), time: 0 };
  observer: Observer | undefined = undefined;
  /** How many arguments the enclosing `call`s bound; an inner one hides them all. */
  boundArguments = 0;
  isTesting = false;
  /** How many expansions are under way. */
  depth = 0;
  /** For how many words a `$(foreach)` that writes commands into a recipe runs. */
  commandRounds = Infinity;
  private output = '';
  private trail: Trail | undefined = undefined;
  private trailStart = 0;

  constructor(
    readonly database: Database,
    private readonly functions: Functions,
    /** Reads text as a makefile, for `$(eval …)`. */
    readonly read: (source: Source) => void,
  ) {}

  get isQuery(): boolean {
    return this.occasion.purpose === 'query';
  }

  /** Runs `work` for another purpose or target. */
  on<T>(occasion: Occasion, scope: Scope | undefined, work: () => T): T {
    const { occasion: outerOccasion, scope: outerScope, isTesting } = this;
    this.occasion = occasion;
    this.scope = scope;
    this.isTesting = false;
    try {
      return work();
    } finally {
      this.occasion = outerOccasion;
      this.scope = outerScope;
      this.isTesting = isTesting;
    }
  }

  /** The value of `text`, with no side effect. Undefined where make would stop. */
  query(text: string | Snippet, scope?: Scope): string | undefined {
    const snippet = typeof text === 'string' ? Snippet.of(text) : text;
    try {
      return this.on({ purpose: 'query', statement: snippet, time: 0 }, scope, () => this.expand(snippet));
    } catch (error) {
      // make itself may never expand this text, so an endless recursion in it stops nothing.
      if (error instanceof Problem || isEndlessExpansion(error, this.database.work)) return undefined;
      throw error;
    }
  }

  expand(snippet: Snippet, parts: Expression = snippet.parts): string {
    const only = parts[0];
    if (parts.length === 1 && only?.kind === 'text') return only.value;
    return only ? this.capture(undefined, snippet, parts) : '';
  }

  expandTraced(snippet: Snippet, parts: Expression = snippet.parts): Traced {
    const trail = trailOf(snippet, parts);
    return { text: this.capture(trail, snippet, parts), trail };
  }

  /** Adds the value of `parts` to the text being built. */
  emit(snippet: Snippet, parts: Expression): void {
    const { trail: outer, trailStart } = this;
    if (!outer) return this.emitParts(snippet, parts);
    this.spend(STEPS_PER.trail);
    const start = this.output.length;
    const trail = trailOf(snippet, parts);
    this.trail = trail;
    this.trailStart = start;
    this.emitParts(snippet, parts);
    this.trail = outer;
    this.trailStart = trailStart;
    this.place(trail, start);
  }

  emitText(text: string, trail?: Trail): void {
    const start = this.output.length;
    this.database.work += text.length / CHARACTERS_PER_STEP;
    if (start + text.length > LIMITS.expansionLength) {
      throw new LimitReached(`an expansion is longer than ${LIMITS.expansionLength >> 20} MB`, this.occasion.statement);
    }
    this.output += text;
    if (trail) this.place(trail, start);
  }

  lookUp(name: string): Variable | undefined {
    return this.locals.get(name) ?? this.lookUpFrom(this.scope, name);
  }

  /** The variable, or the hole that stands in for an unset one. Notes the read. */
  use(name: string, span: Span): Variable | undefined {
    const { database } = this;
    const variable = this.lookUp(name);
    this.observer?.lookUp(name, variable);
    if (variable) {
      if (!this.isQuery) variable.readAt = database.clock;
      if (!variable.isRead && !this.isQuery && !database.facts.isSealed && variable.origin !== 'automatic') {
        variable.isRead = true;
        database.facts.readNames.add(name);
      }
      return variable;
    }
    if (name === '.VARIABLES') return Variable.simple(name, 'default', [...database.variables.keys()].join(' '));
    if (!this.isQuery) database.facts.addUnsetRead({ name, span, occasion: this.occasion, isTest: this.isTesting });
    const { unknowns } = database.host;
    if (hasHole(name)) {
      const value = unknowns.derive('$', [name], ([known = '']) => this.query(`$(${known})`) ?? '', 'filled');
      return Variable.simple(name, 'file', value);
    }
    const presumed =
      database.fromEnvironment(name) ?? (database.isOpen && !isArgumentOrAutomatic(name) ? 'empty' : undefined);
    return presumed && Variable.simple(name, 'environment', withRoleOf(name, unknowns.root(name, presumed)));
  }

  /** `isCalled` allows it to reach itself, as `$(call …)` does. */
  emitVariable(variable: Variable, span: Span, isCalled = false): void {
    const { pieces } = variable;
    if (!pieces) return this.emitText(withRoleOf(variable.name, variable.text), variable.trail);
    if (variable.expandingAt && !isCalled) {
      const message = `the variable \`${variable.name}\` refers to itself`;
      throw new Problem('recursive-variable', message, span, [variable.expandingAt]);
    }
    const { output: before, trailStart } = this;
    // Built apart from what came before, so that looking for holes does not scan that again.
    this.output = '';
    this.trailStart -= before.length;
    if (!isCalled) variable.expandingAt = span;
    try {
      if (variable.isAppended) this.emitInherited(variable, span);
      const segments = segmentsOf(pieces);
      for (let index = 0, count = segments.length; index < count; index++) {
        const segment = segments[index] as Segment;
        if (index > 0) this.output += ' ';
        if (segment instanceof LiteralRun) this.emitRun(segment);
        else this.emit(segment, segment.parts);
      }
    } finally {
      if (!isCalled) variable.expandingAt = undefined;
    }
    const value = isCalled ? this.output : withRoleOf(variable.name, this.output);
    this.output = before;
    this.trailStart = trailStart;
    this.emitText(value);
  }

  valueOf(variable: Variable, span: Span): string {
    if (!variable.pieces) return withRoleOf(variable.name, variable.text);
    const { output, trail } = this;
    this.output = '';
    this.trail = undefined;
    try {
      this.emitVariable(variable, span);
      return this.output;
    } finally {
      this.output = output;
      this.trail = trail;
    }
  }

  note(name: FunctionUse['name'], args: readonly string[], result: string, span: Span): void {
    const { facts } = this.database;
    if (!this.isQuery) facts.add(facts.functionUses, { name, args, result, span, occasion: this.occasion });
  }

  spend(steps: number): void {
    if ((this.database.work += steps) > LIMITS.work) {
      throw new LimitReached('evaluation takes more work than the limit allows', this.occasion.statement);
    }
  }

  private lookUpFrom(innermost: Scope | undefined, name: string): Variable | undefined {
    for (let scope = innermost; scope; scope = scope.outer) {
      const variable = scope.variables.get(name);
      if (variable && !(variable.isPrivate && scope.isInherited)) return variable;
    }
    const global = this.database.variables.get(name);
    return global?.isPrivate && this.scope ? undefined : global;
  }

  private emitInherited(variable: Variable, span: Span): void {
    let scope = this.scope;
    while (scope && scope.variables.get(variable.name) !== variable) scope = scope.outer;
    const inherited = scope && this.lookUpFrom(scope.outer, variable.name);
    if (inherited) this.emitVariable(inherited, span);
    if (this.output !== '') this.output += ' ';
  }

  private emitRun(run: LiteralRun): void {
    // The same steps as for the pieces one by one, so that joining them changes no result.
    this.spend(run.pieces.length * (this.trail ? STEPS_PER.trail + 2 : 2) - run.text.length / CHARACTERS_PER_STEP);
    this.emitText(run.text, run);
  }

  private place(trail: Trail, start: number): void {
    if (!this.trail || this.output.length === start) return;
    const placed = { start: start - this.trailStart, end: this.output.length - this.trailStart, trail };
    if (this.trail.children) this.trail.children.push(placed);
    else this.trail.children = [placed];
  }

  private capture(trail: Trail | undefined, snippet: Snippet, parts: Expression): string {
    const { output, trail: outer, trailStart, depth } = this;
    this.output = '';
    this.trail = trail;
    this.trailStart = 0;
    try {
      this.emitParts(snippet, parts);
      return this.output;
    } finally {
      this.output = output;
      this.trail = outer;
      this.trailStart = trailStart;
      this.depth = depth;
    }
  }

  private emitParts(snippet: Snippet, parts: Expression): void {
    if (++this.depth > LIMITS.expansionDepth) {
      throw new LimitReached(`recursion is more than ${LIMITS.expansionDepth} expansions deep`, snippet);
    }
    this.spend(parts.length + 1);
    const ends = this.trail?.ends;
    for (let index = 0; index < parts.length; index++) {
      const part = parts[index] as Part;
      if (part.kind === 'text') this.output += part.value;
      else if (part.kind === 'dollar') this.output += '$';
      else if (part.kind !== 'reference' && part.kind !== 'call') this.emitMalformed(part, snippet);
      else if (this.observer) this.emitObserved(this.observer, part, snippet);
      else if (part.kind === 'reference') this.emitReference(part, snippet);
      else this.functions.call(this, part, snippet);
      if (ends) ends[index] = this.output.length - this.trailStart;
    }
    this.depth--;
  }

  /** make reads `$(A $(B)` as a reference to the variable `A $(B`, and silently drops the text after it. */
  private emitMalformed(part: Part, snippet: Snippet): void {
    const text = snippet.slice(part).text;
    const close = text.indexOf(text[1] === '(' ? ')' : '}');
    const isCall = FUNCTION_ARITY.has(/^..([a-z-]+)\s/.exec(text)?.[1] ?? '');
    if (!this.database.invocation.isExact || part.kind === 'too-deep' || close < 0 || isCall) {
      throw malformed(part, snippet);
    }
    const variable = this.lookUp(text.slice(2, close));
    if (variable) this.emitVariable(variable, snippet.span(part));
  }

  private emitObserved(observer: Observer, part: Reference | Call, snippet: Snippet): void {
    const { output: before, trailStart } = this;
    // Built apart, as cutting the value out of a long text would copy that text at every step.
    this.output = '';
    this.trailStart -= before.length;
    observer.enter(part, snippet);
    try {
      if (part.kind === 'reference') this.emitReference(part, snippet);
      else this.functions.call(this, part, snippet);
    } finally {
      observer.leave(this.output);
    }
    const value = this.output;
    this.output = before;
    this.trailStart = trailStart;
    this.emitText(value);
  }

  private emitReference(reference: Reference, snippet: Snippet): void {
    const inside = reference.name ?? this.expand(snippet, reference.inside);
    const local = this.locals.size > 0 && !this.observer ? this.locals.get(inside) : undefined;
    // Templates read their arguments and loop variables more than anything else, and no fact comes of it.
    if (local && !local.pieces && !hasHole(local.text)) return this.emitText(local.text, local.trail);
    const span = snippet.span(reference);
    const colon = inside.indexOf(':');
    const equals = colon < 0 ? -1 : inside.indexOf('=', colon);
    const variable = this.use(equals < 0 ? inside : inside.slice(0, colon), span);
    if (!variable) return;
    if (equals < 0) return this.emitVariable(variable, span);
    const value = this.valueOf(variable, span);
    this.emitText(
      this.functions.substitute(this, value, inside.slice(colon + 1, equals), inside.slice(equals + 1), span),
    );
  }
}

function malformed(part: Part, snippet: Snippet): Problem | LimitReached {
  const span = snippet.span(part);
  if (part.kind === 'too-deep') return new LimitReached(`references are nested more than ${MAX_NESTING} deep`, span);
  const opening = replaceHoles(/^..[\w.-]{0,40}/s.exec(snippet.cooked.slice(part.start))?.[0] ?? '', () => '');
  const closer = opening[1] === '(' ? ')' : '}';
  return new Problem('unterminated-reference', `\`${opening}\` is never closed with \`${closer}\``, span);
}

/** Trails are most of what a pass keeps, so their arrays have no room to spare. */
function trailOf(snippet: Snippet, parts: Expression): Trail {
  return { snippet, parts, ends: new Array<number>(parts.length), children: undefined };
}

/** A trail that strings others together. */
export function joinedTrail(): Trail {
  return { snippet: undefined, parts: NO_PARTS, ends: [], children: [] };
}
