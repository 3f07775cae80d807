import type * as Ast from '../../grammar/ast.js';
import { findDefineBody, joinContinuations, logicalLineEnd } from '../../grammar/lines.js';
import { assign, freshVariable, originFor, outranks } from './assign.js';
import { POSIX_VARIABLES } from './builtins.js';
import { Conditionals, type ConditionListener } from './conditionals.js';
import type { Database, MakeRule } from './database.js';
import { runDirective } from './directives.js';
import type { Expander } from './expander.js';
import type { Purpose } from './facts.js';
import { hasHole } from './hole.js';
import { parsePattern } from './pattern.js';
import { Problem } from './problem.js';
import { readRuleLine } from './rule-line.js';
import { Snippet, type Source } from './source.js';
import { Variable, type Assignment, type VariableTable } from './variable.js';
import { asBefore44 } from './versions.js';
import { trimSpace } from './words.js';
import { WrittenLines } from './written-lines.js';

const EMPTY_OR_COMMENT = /[ \t]*(?:#|\n|$)/y;
/** In a branch that is not taken, only these lines matter. */
const MAY_NEST = /[ \t]*(?:if|else|endif|define|override|(?:un)?export|private|\\)/y;
const CONDITIONAL = /[ \t]*(?:ifn?(?:eq|def)[ \t]|(?:else|endif)(?=[ \t]*(?:#|\n|$|ifn?(?:eq|def))))/y;
/** Whole lines that mean nothing, when a branch is taken and when it is not. Passing over them at once only saves time. */
const COMMENT_LINES = /(?:(?:#[^\n\\]*)?\n){1,500}/y;
const SKIPPED_LINES = new RegExp(String.raw`(?:(?!${MAY_NEST.source})[^\n\\]*\n){1,500}`, 'y');
const STEPS_PER_LINE = 8;

const PURPOSES: Record<Ast.Statement['kind'], Purpose> = {
  assignment: 'name',
  define: 'name',
  undefine: 'name',
  condition: 'condition',
  else: 'condition',
  endif: 'condition',
  directive: 'directive',
  rule: 'targets',
  blank: 'name',
};

function matchesAt(pattern: RegExp, text: string, offset: number): boolean {
  pattern.lastIndex = offset;
  return pattern.test(text);
}

/** Reads one file or `$(eval)` text from top to bottom. After a problem it goes on with the next line. */
export class Reader {
  private readonly database: Database;
  private readonly conditionals: Conditionals;
  private readonly lines: WrittenLines;
  /** Takes the recipe lines that follow. `lost`: a line that was no good may have been meant as a rule. */
  private rule: MakeRule | 'lost' | undefined;
  private lineEnd = 0;
  private prefix = '\t';

  constructor(
    private readonly expander: Expander,
    private readonly source: Source,
    private readonly listener: ConditionListener | undefined,
  ) {
    this.database = expander.database;
    this.conditionals = new Conditionals(expander, (condition, line, verdict) =>
      listener?.(expander, condition, line, verdict, {
        rule: this.rule === 'lost' ? undefined : this.rule,
        read: () => this.readConditionalAs(!verdict.holds, line),
      }),
    );
    this.lines = WrittenLines.of(source);
    this.updatePrefix();
  }

  read(): void {
    this.readFrom(0);
    this.recovering(undefined);
  }

  /** Reads ahead to the `endif`, and stays where it is. */
  private readConditionalAs(holds: boolean, line: Snippet): void {
    const reader = new Reader(this.expander, this.source, this.listener);
    reader.rule = this.rule;
    reader.conditionals.openAs(holds, line);
    reader.readFrom(this.lineEnd + 1);
  }

  /** To the end of the text, or of the conditional that is open. */
  private readFrom(start: number): void {
    const { expander, source, conditionals } = this;
    const isInConditional = conditionals.isOpen;
    const { occasion, isTesting } = expander;
    expander.isTesting = false;
    try {
      for (; start < source.text.length; start = this.lineEnd + 1) {
        const idle = conditionals.isSkipping ? SKIPPED_LINES : COMMENT_LINES;
        const isIdle = this.prefix !== '#' && matchesAt(idle, source.text, start);
        this.lineEnd = isIdle ? idle.lastIndex - 1 : logicalLineEnd(source.text, start);
        if (!isIdle) this.recovering(start);
        if (isInConditional && !conditionals.isOpen) return;
      }
    } finally {
      expander.occasion = occasion;
      expander.isTesting = isTesting;
    }
  }

  private recovering(start: number | undefined): void {
    try {
      if (start === undefined) this.conditionals.finish();
      else this.readLine(start);
    } catch (error) {
      if (!(error instanceof Problem) || this.database.isRead || this.database.invocation.isExact) throw error;
      this.database.problems.push(error);
    }
  }

  private readLine(start: number): void {
    const { source, conditionals, database, rule } = this;
    const { text } = source;
    const isPrefixed = text[start] === this.prefix;
    // Below a line that may have been no rule, a conditional is likelier than a command of that name.
    if (isPrefixed && rule && !(rule === 'lost' && matchesAt(CONDITIONAL, text, start + 1))) {
      if (rule === 'lost' || conditionals.isSkipping) return;
      const line = this.lines.recipe(start, this.lineEnd);
      if (rule.recipe) rule.recipe.push(line);
      else rule.recipe = [line];
      return;
    }
    if (conditionals.isSkipping ? !matchesAt(MAY_NEST, text, start) : matchesAt(EMPTY_OR_COMMENT, text, start)) return;

    const { code: line, statement: parsed } = this.lines.statement(
      start,
      this.lineEnd,
      database.specials.has('.POSIX'),
    );
    const statement = database.invocation.isExact ? asBefore44(parsed) : parsed;
    const { expander } = this;
    const { target } = expander.occasion;
    expander.occasion = { purpose: PURPOSES[statement.kind], statement: line, time: ++database.clock, target };
    expander.spend(STEPS_PER_LINE);
    if (statement.kind === 'condition') conditionals.open(statement, line);
    else if (statement.kind === 'else') conditionals.otherwise(statement.condition, line);
    else if (statement.kind === 'endif') conditionals.close(line);
    else if (statement.kind === 'define') this.define(statement, line);
    else if (statement.kind !== 'blank' && !conditionals.isSkipping) {
      this.rule = undefined;
      if (statement.kind === 'assignment') this.assignGlobal(statement, line, line.slice(statement.value));
      else if (statement.kind === 'undefine') this.undefine(statement, line);
      else if (statement.kind === 'directive') runDirective(expander, statement, line);
      else this.ruleLine(statement, line, isPrefixed);
      this.updatePrefix();
    }
  }

  private updatePrefix(): void {
    const variable = this.database.variables.get('.RECIPEPREFIX');
    this.prefix = variable?.isEmpty === false ? (variable.unexpanded[0] ?? '\t') : '\t';
  }

  private nameOf(extent: Ast.Extent, line: Snippet): string {
    const name = trimSpace(this.expander.expand(line.slice(extent)));
    if (name === '') throw new Problem('bad-assignment', 'the name of this variable is empty', line);
    if (hasHole(name)) this.database.guess('the name of this variable is unknown', line);
    return name;
  }

  private describe(statement: Ast.Assignment | Ast.Define, line: Snippet, value: Snippet, target?: string): Assignment {
    const { operator, modifiers } = statement;
    const { facts, clock: time } = this.database;
    const name = this.nameOf(statement.name, line);
    const nameSpan = line.slice(statement.name);
    const isConditional = this.conditionals.isOpen;
    const assignment = { name, operator, modifiers, span: line, nameSpan, value, target, isConditional, time };
    facts.add(facts.assignments, assignment);
    return assignment;
  }

  private assignGlobal(statement: Ast.Assignment | Ast.Define, line: Snippet, value: Snippet): void {
    assign(this.expander, this.database.variables, this.describe(statement, line, value));
  }

  private define(statement: Ast.Define, line: Snippet): void {
    const { source } = this;
    const { start, end, closedAt } = findDefineBody(source.text, this.lineEnd, this.prefix);
    this.lineEnd = closedAt ?? source.text.length;
    if (this.conditionals.isSkipping) return;
    this.rule = undefined;
    const body = joinContinuations(source.text.slice(start, end), this.database.specials.has('.POSIX'));
    this.assignGlobal(statement, line, new Snippet(source, start, body, true));
    this.updatePrefix();
    if (closedAt === undefined) throw new Problem('bad-define', 'this `define` is never closed with `endef`', line);
  }

  private undefine(statement: Ast.Undefine, line: Snippet): void {
    const { variables } = this.database;
    const name = this.nameOf(statement.name, line);
    this.database.willChange(name);
    if (!outranks(variables.get(name), originFor(statement.modifiers))) variables.delete(name);
  }

  private ruleLine(statement: Ast.RuleLine, line: Snippet, isPrefixed: boolean): void {
    // `$(error …)` was never meant as a rule, so an indented conditional may follow it.
    this.rule = statement.separator || !line.cooked.includes('$(error ') ? 'lost' : undefined;
    if (isPrefixed) throw new Problem('recipe-before-target', 'this recipe line belongs to no rule', line);
    const result = readRuleLine(this.expander, line, statement, this.lineEnd, this.prefix);
    const isUnknown = this.database.guesses.at(-1)?.span === line;
    this.rule = result?.kind === 'rule' ? result.rule : isUnknown ? 'lost' : undefined;
    if (result?.kind === 'rule') this.addRule(result.rule);
    else if (result) for (const target of result.targets) this.assignFor(target, result.assignment, result.line);
  }

  private assignFor(target: string, statement: Ast.Assignment, line: Snippet): void {
    const { expander, database } = this;
    const assignment = this.describe(statement, line, line.slice(statement.value), target);
    const pattern = parsePattern(target);
    if (pattern.suffix !== undefined) {
      const isComputedNow = assignment.operator.startsWith(':');
      const computed = isComputedNow ? freshVariable(expander, assignment) : undefined;
      database.patternVariables.push({ pattern, assignment, computed });
      return;
    }
    const variables: VariableTable = database.targetVariables.get(target) ?? new Map();
    database.targetVariables.set(target, variables);
    const scope = { variables, isInherited: false, outer: undefined };
    expander.on(expander.occasion, scope, () => assign(expander, variables, assignment));
  }

  private addRule(rule: MakeRule): void {
    const { rules, specials, variables, isRead } = this.database;
    if (rule.targets.length === 0) return;
    if (isRead) throw new Problem('bad-rule', 'a rule cannot be defined while a recipe is expanded', rule.span);
    rules.push(rule);
    if (rule.kind === 'pattern') return;
    for (const target of rule.targets) if (target.startsWith('.')) specials.add(target);
    if (rule.targets[0] === '.POSIX') {
      for (const [name, value] of Object.entries(POSIX_VARIABLES)) {
        if (!outranks(variables.get(name), 'default')) variables.set(name, Variable.simple(name, 'default', value));
      }
    }
    if (variables.get('.DEFAULT_GOAL')?.isEmpty === false) return;
    const suffixRules = specials.has('.SUFFIXES') ? rules.filter(({ targets }) => targets[0] === '.SUFFIXES') : [];
    const suffixes = suffixRules.flatMap(({ prerequisites }) => prerequisites);
    const isSuffixRule = (name: string): boolean =>
      suffixes.some((from) => name === from || (name.startsWith(from) && suffixes.includes(name.slice(from.length))));
    const goal = rule.targets.find((name) => (!name.startsWith('.') || name.includes('/')) && !isSuffixRule(name));
    if (goal !== undefined) variables.set('.DEFAULT_GOAL', Variable.simple('.DEFAULT_GOAL', 'file', goal));
  }
}
