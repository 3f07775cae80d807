// Follows a script's control flow, and hands each simple command the circumstances in which it runs.
import { forEachChild, parse } from 'unbash';
import type { AndOr, For, If, ParsedScript, Pipeline, PipelineNode, Statement, SyntaxNode } from 'unbash';
import { UNKNOWN, hasHole } from '../../eval/hole.js';
import type { Command, ShellError, VariableUse } from '../command.js';
import { HANDLED, fateInChain, fateInList, isTest, lost, WAIVED } from './fates.js';
import { changed, failureFate, subshell, type Frame, type Source, type Walk } from './frame.js';
import { invoke } from './invoke.js';
import { expandRedirects, runSimple } from './simple.js';
import type { ShellState } from './state.js';
import { WordExpander } from './words.js';

type Body = { readonly pos: number; readonly end: number; readonly commands: readonly Statement[] };

const MAX_DEPTH = 60;
const MAX_ROUNDS = 100;

/** Past this many commands, loops are no longer unrolled and functions no longer entered. */
const MAX_COMMANDS = 200;
/** Past this many, the rest of the line is taken for one unknown command. */
const MAX_FOLLOWED = 300;

export class Walker implements Walk {
  readonly commands: Command[] = [];
  readonly errors: ShellError[] = [];
  readonly inheritedVariables: VariableUse[] = [];
  readonly definedVariables: VariableUse[] = [];
  private functions: Map<string, { readonly body: PipelineNode; readonly source: Source }> | undefined;

  runSource(frame: Frame): void {
    this.runScript(parse(frame.source.text), frame);
  }

  runScript(script: ParsedScript, outer: Frame): void {
    const frame = changed(outer, { subshellText: undefined });
    for (const { message, pos } of script.errors ?? []) {
      this.errors.push({ message, offset: frame.source.span(pos, pos).start });
    }
    this.list(script.commands, frame);
    // What the parser could not read may do anything.
    if (script.errors?.length) this.unknown(script, frame);
  }

  callFunction(name: string, frame: Frame): boolean {
    const definition = this.functions?.get(name);
    if (!definition || this.commands.length > MAX_COMMANDS) return false;
    const fate = failureFate(frame);
    this.node(
      definition.body,
      changed(frame, {
        source: definition.source,
        subshellText: undefined,
        fate,
        returnFate: fate,
      }),
    );
    frame.state.hasLeft = false;
    return true;
  }

  /** Notes a stretch that may do anything to files. */
  unknown(node: Pick<Body, 'pos' | 'end'>, frame: Frame): void {
    const span = frame.source.span(node.pos, node.end);
    const words = [{ value: UNKNOWN, ...span, isQuoted: false, isGlob: false }];
    invoke(this, { words, ...span }, subshell(frame, HANDLED));
  }

  private list(statements: readonly Statement[], frame: Frame): void {
    for (const [index, statement] of statements.entries()) {
      if (this.commands.length > MAX_FOLLOWED) return this.unknown(statement, frame);
      const { command } = statement;
      if (statement.background) {
        const isAwaited = /\$!|\bwait +[^\s;]/.test(frame.source.text);
        this.node(command, subshell(frame, isAwaited ? HANDLED : lost('background', command, frame)));
      } else this.node(command, changed(frame, { fate: fateInList(statements, index, frame) }));
    }
  }

  private node(node: PipelineNode | AndOr, outer: Frame): void {
    if (outer.depth > MAX_DEPTH || this.commands.length > MAX_FOLLOWED) return this.unknown(node, outer);
    const frame = changed(outer, { depth: outer.depth + 1 });
    switch (node.type) {
      case 'Command':
        return runSimple(this, node, frame);
      case 'AndOr':
        return this.chain(node, frame);
      case 'Pipeline':
        return this.pipeline(node, frame);
      case 'Subshell':
        return this.list(node.body.commands, changed(subshell(frame, failureFate(frame)), { subshellText: node }));
      case 'BraceGroup':
        return this.list(node.body.commands, frame);
      case 'Redirected': {
        const redirects = expandRedirects(this, node.redirects, frame);
        invoke(this, { words: [], redirects, ...frame.source.span(node.pos, node.end) }, frame);
        return this.node(node.command, frame);
      }
      case 'If':
        return this.conditional(node, frame);
      case 'Case':
        this.expandAll(node.word, frame);
        return frame.state.join([...node.items.map((item) => this.branch(item.body, frame)), frame.state.copy()]);
      case 'For':
        return this.forLoop(node, frame);
      case 'While': {
        this.list(node.clause.commands, changed(frame, { fate: HANDLED, isTested: true, isInLoop: true }));
        // A loop that repeats until it is stopped is meant to outlive a failed round.
        const { name = '', words = [] } = this.commands.at(-1) ?? {};
        const isConstant =
          name === '[' && words.length === 3 && words[1]?.isQuoted === false && !hasHole(words[1].value);
        const isEndless = node.kind === 'while' && (isConstant || frame.state.context.programs.keepsLoopGoing(name));
        return this.openLoop(node.body, isEndless ? changed(frame, { fate: WAIVED }) : frame);
      }
      case 'Select':
      case 'ArithmeticFor':
        return this.openLoop(node.body, frame);
      case 'Function':
        if (node.body.type === 'CompoundList') return undefined;
        this.functions = (this.functions ?? new Map()).set(node.name.value, { body: node.body, source: frame.source });
        return undefined;
      case 'TestCommand':
      case 'ArithmeticCommand': {
        this.expandAll(node, frame);
        const span = frame.source.span(node.pos, node.end);
        return invoke(this, { words: [{ value: '[[', ...span, isQuoted: false, isGlob: false }], ...span }, frame);
      }
      case 'Coproc':
        return this.unknown(node, frame);
    }
  }

  /** For the variables that the words read and the substitutions that they run. */
  private expandAll(node: SyntaxNode, frame: Frame): void {
    const pending = [node];
    for (const next of pending) {
      if (next.type === 'Word') new WordExpander(this, frame).text(next);
      else forEachChild(next, (child) => void pending.push(child));
    }
  }

  private chain(chain: AndOr, frame: Frame): void {
    const { state } = frame;
    const skipped: ShellState[] = [];
    for (const [index, operand] of chain.commands.entries()) {
      if (this.commands.length > MAX_FOLLOWED) return this.unknown(operand, frame);
      const previous = chain.commands[index - 1];
      const isAlternative = chain.operators[index - 1] === '||';
      if (previous && (isAlternative || isTest(previous, frame))) skipped.push(state.copy());
      if (isAlternative) state.join([state.copy(), ...skipped]);
      const isLast = index === chain.commands.length - 1;
      this.node(
        operand,
        changed(frame, {
          fate: isLast ? frame.fate : fateInChain(chain, index, frame),
          isTested: frame.isTested || !isLast,
          isConditional: frame.isConditional || skipped.length > 0,
        }),
      );
    }
    if (skipped.length > 0) state.join([state.copy(), ...skipped]);
  }

  private pipeline(pipeline: Pipeline, outer: Frame): void {
    const isNegated = pipeline.prefixes.some((prefix) => prefix.type === 'Negation');
    const frame = isNegated ? changed(outer, { fate: HANDLED, isTested: true }) : outer;
    const { commands } = pipeline;
    const fate = failureFate(frame);
    // A pipe in a condition is there for its last command's answer.
    const isSeen = (frame.isTested && isTest(pipeline, frame)) || frame.source.text.includes('PIPESTATUS');
    const early = frame.state.pipefail ? fate : isSeen ? HANDLED : lost('pipe', pipeline, frame);
    commands.forEach((command, index) => {
      const isLast = index === commands.length - 1;
      const printsTo = isLast ? frame.printsTo : 'pipe';
      if (commands.length === 1) this.node(command, frame);
      else this.node(command, changed(subshell(frame, isLast ? fate : early), { subshellText: command, printsTo }));
    });
  }

  private branch(body: Body, frame: Frame): ShellState {
    const state = frame.state.copy();
    this.list(body.commands, changed(frame, { state, isConditional: true }));
    return state;
  }

  private conditional(node: If, frame: Frame): void {
    const paths = [node, ...node.elif].map(({ clause, then }, index) => {
      const isConditional = frame.isConditional || index > 0;
      this.list(clause.commands, changed(frame, { fate: HANDLED, isTested: true, isConditional }));
      return this.branch(then, frame);
    });
    frame.state.join([...paths, node.else ? this.branch(node.else, frame) : frame.state.copy()]);
  }

  private forLoop(node: For, frame: Frame): void {
    const expander = new WordExpander(this, frame);
    const items = node.wordlist?.flatMap((word) => expander.fields(word));
    const headEnd = (node.wordlist?.at(-1) ?? node.name).end;
    this.definedVariables.push({ name: node.name.value, ...frame.source.span(node.pos, headEnd) });
    if (!items || items.length === 0 || items.length > MAX_ROUNDS || this.commands.length > MAX_COMMANDS) {
      frame.state.set(node.name.value, UNKNOWN);
      return this.openLoop(
        node.body,
        changed(frame, { isConditional: frame.isConditional || items?.length === 0 }),
        !items?.[0],
      );
    }
    items.forEach((item, index) => {
      const isSeveral = item.isGlob || (hasHole(item.value) && !item.isQuoted);
      frame.state.set(node.name.value, item.isGlob ? item.value.replace(/[*?[].*[*?\]]|[*?]/, UNKNOWN) : item.value);
      this.round(node.body, frame, index === items.length - 1 && !isSeveral);
    });
  }

  /** A loop whose rounds cannot be counted: one round stands for all, with what the body changes unknown. */
  private openLoop(body: Body, frame: Frame, isLast = false): void {
    const { state, source } = frame;
    for (const [, name = ''] of source.text.slice(body.pos, body.end).matchAll(/\b([A-Za-z_]\w*)\+?=/g)) {
      if (state.variables.has(name)) state.set(name, UNKNOWN);
    }
    const before = state.copy();
    this.round(body, frame, isLast);
    state.join([state.copy(), before]);
  }

  private round(body: Body, frame: Frame, isLast: boolean): void {
    const { hasLeft, mayBeSkipped } = frame.state;
    const fate = isLast ? frame.fate : lost('loop', body.commands.at(-1)?.command ?? body, frame);
    this.list(body.commands, changed(frame, { fate, isInLoop: true }));
    Object.assign(frame.state, { hasLeft, mayBeSkipped });
  }
}
