// Statements of make's that a tab has turned into lines of a recipe.
import type { Assignment } from '../../../grammar/ast.js';
import { parseLine } from '../../../grammar/parse.js';
import { oncePer } from '../../common/once.js';
import type { MakeRule } from '../../eval/database.js';
import { hasHole } from '../../eval/hole.js';
import { outlineOf, type OutlineLine } from '../../eval/outline.js';
import type { Snippet, Source } from '../../eval/source.js';
import { wordsOf } from '../../eval/words.js';
import { baseName } from '../../files/paths.js';
import type { Job, JobLine } from '../../recipe/job.js';
import type { Model } from '../model.js';
import { namesReadAt } from '../variables/carriers.js';
import { isAutomatic } from '../variables/conventions.js';

type Kind = 'condition' | 'else' | 'endif' | 'assignment' | 'directive' | 'rule';

export interface TabbedStatement {
  readonly kind: Kind;
  readonly line: Snippet;
  readonly keyword: string;
  /** A conditional's own `else` and `endif`. */
  readonly partners: Snippet[];
  /** It reads an automatic variable. */
  readonly isPerTarget: boolean;
  /** In any branch. Taking the tab off would end the rule, and leave those commands without one. */
  readonly hasCommandsBelow: boolean;
}

/** Cheap, and true of every line that `kindOf` accepts. */
const MAY_BE_MAKE =
  /^\s*(?:if|else|endif|[-s]?include|vpath|export|override|\.PHONY|[^\s=]{1,200}\s*[:+?]*=|[^\s:]{1,200} ?:(?:\s|$))/;
const KEEP_RULE_OPEN = ['blank', 'condition', 'else', 'endif'];

const isPerTarget = (line: Snippet): boolean => namesReadAt(line).some(isAutomatic);
/** `CFLAGS=-g` is good make and good shell. */
const isSetting = (line: Snippet): boolean => /^\s*[A-Z_][A-Z\d_]*\+?=/.test(line.cooked) && !isPerTarget(line);

function isForMakeAlone(text: string, { name: extent, operator, operatorStart, value }: Assignment): boolean {
  const name = text.slice(extent.start, extent.end);
  if (!/^[\w.][\w.$(){}-]*$|^\$[({]\w+[)}][_.-]\w+$/.test(name) || text[value.start] === '=') return false;
  // The shell has `X=y` and bash has `X+=y`, but neither with a blank before the operator.
  return operator === '=' || operator === '+=' ? operatorStart > extent.end : operator !== '!=';
}

/** A name and a colon, which is no program: `app: main.o`, `%.o : %.c`, `$(TOOLS): $(OBJS)`. A drive has one letter. */
function isRuleLine({ build, programs }: Model, text: string): boolean {
  const [, name, gap] =
    /^((?:[\w%./]|\$[({]\w+[)}])(?:[\w%./-]|\$[({]\w+[)}])*)( ?):(?:\s[^"'`;&<>]*)?$/.exec(text) ?? [];
  const [first = ''] = wordsOf(build.expander.query(name ?? '') ?? '');
  if (first.length < 2 || hasHole(first)) return false;
  const isOwnWord = gap === '' && !name?.includes('$');
  return (
    isOwnWord ||
    (!programs.isWellKnown(baseName(first)) &&
      (gap === '' || first.includes('%') || first.endsWith('.o')) &&
      !first.startsWith('@'))
  );
}

function kindOf(model: Model, { cooked: written }: Snippet): Kind | undefined {
  if (!MAY_BE_MAKE.test(written)) return undefined;
  const { statement, cooked } = parseLine(written.trim());
  if (statement.kind === 'condition' || isGluedCondition(cooked)) return 'condition';
  if (statement.kind === 'else') return statement.condition || cooked.trim() === 'else' ? 'else' : undefined;
  if (statement.kind === 'endif') return 'endif';
  if (statement.kind === 'directive')
    return !statement.keyword.endsWith('export') && statement.operands.end > statement.operands.start
      ? 'directive'
      : undefined;
  if (statement.kind === 'rule' && statement.separator && cooked.startsWith('.PHONY')) return 'directive';
  if (statement.kind === 'rule') return isRuleLine(model, cooked) ? 'rule' : undefined;
  if (statement.kind !== 'assignment' || !isForMakeAlone(cooked, statement)) return undefined;
  const program = model.programs.rowOf(cooked.slice(statement.name.start, statement.name.end));
  return program?.traits.has('takes-operators') ? undefined : 'assignment';
}

/** `ifeq(`, which make does not take for a conditional. */
export const isGluedCondition = (text: string): boolean => /^\s*(?:else\s+)?ifn?eq[("']/.test(text);

/** By their starts: the recipe lines with commands below them, and those with only settings up to a branch's opening. */
function layoutOf(model: Model, source: Source): { aboveCommands: Set<number>; openingBranch: Set<number> } {
  const [aboveCommands, openingBranch] = [new Set<number>(), new Set<number>()];
  let [isOpening, hasCommands] = [false, false];
  for (const { statement, code } of outlineOf(source)) {
    if (isOpening) openingBranch.add(code.start);
    isOpening =
      statement.kind === 'recipe' ? isOpening && isSetting(code) : ['condition', 'else'].includes(statement.kind);
  }
  for (const { statement, code } of outlineOf(source).toReversed()) {
    if (hasCommands) aboveCommands.add(code.start);
    if (statement.kind !== 'recipe') hasCommands &&= KEEP_RULE_OPEN.includes(statement.kind);
    else hasCommands ||= !/^\s*(?:#|$)/.test(code.cooked) && !isSetting(code) && !kindOf(model, code);
  }
  return { aboveCommands, openingBranch };
}

const layoutsOf = oncePer((model: Model) => oncePer((source: Source) => layoutOf(model, source)));

/** A setting is useless as a recipe's last word, and plainly make's when a conditional holds it. */
function isLostSetting(model: Model, line: Snippet): boolean {
  if (!/^\s*[A-Z_][A-Z\d_]*\+?=\s*[^\s`;&|]*(?:\s+-[^\s`;&|]+)*\s*$/.test(line.cooked)) return false;
  const { aboveCommands, openingBranch } = layoutsOf(model)(line.source);
  return openingBranch.has(line.start) && !aboveCommands.has(line.start);
}

export function tabbedStatementsIn(model: Model, rule: MakeRule): TabbedStatement[] {
  if (!rule.recipe?.some(({ cooked }) => MAY_BE_MAKE.test(cooked))) return [];
  const isOneShell = model.build.database.specials.has('.ONESHELL');
  const found: TabbedStatement[] = [];
  const open: Snippet[][] = [];
  let hasShellIf = false;
  for (const line of rule.recipe) {
    const { cooked, source, start } = line;
    // What follows may be a here-document or a string of several lines.
    if (isOneShell && /<<|["']/.test(cooked.replace(/"[^"]*"|'[^']*'/g, ''))) break;
    if (source.text[start - 1] !== '\t') continue;
    hasShellIf ||= /(?:^|[\s@;])if\s/.test(cooked);
    const kind = kindOf(model, line) ?? (!isOneShell && isLostSetting(model, line) ? 'assignment' : undefined);
    if (!kind || (kind === 'else' && hasShellIf && open.length === 0)) continue;
    const enclosing = kind === 'endif' ? open.pop() : kind === 'else' ? open.at(-1) : undefined;
    if (enclosing?.push(line)) continue;
    const partners: Snippet[] = [];
    const hasCommandsBelow = layoutsOf(model)(source).aboveCommands.has(start);
    const keyword = /[^\s("':]+/.exec(cooked)?.[0] ?? '';
    found.push({ kind, line, keyword, partners, isPerTarget: isPerTarget(line), hasCommandsBelow });
    if (kind === 'condition') open.push(partners);
  }
  const isOtherLanguage = (job: Job): boolean => job.rule === rule && !job.shell.isPosixLike;
  return found.length > 0 && model.jobs.some(isOtherLanguage) ? [] : found;
}

/** A `define` that is used as a recipe is all commands. Its `ifeq (` is a shell syntax error, but `ifdef` would pass. */
export function cannedConditionIn(model: Model, { lines, shell }: Job): JobLine | undefined {
  const isCanned = ({ text, written }: JobLine): boolean => /^ifn?def \S+$/.test(text) && !kindOf(model, written);
  return shell.isPosixLike ? lines.find(isCanned) : undefined;
}

const isGuard = ({ code, span, depth }: OutlineLine): boolean =>
  depth > 0 && span.source.text[span.start] === '\t' && /^\s*\$[({]error\s/.test(code.cooked);

/** The `$(error …)` lines in conditionals that a tab makes recipe lines, with no rule open or only a special target's. */
export function tabbedGuardsIn({ variables }: Model, source: Source): Snippet[] {
  if (!source.text.includes('error') || variables.names.settings.has('.RECIPEPREFIX')) return [];
  const guards: Snippet[] = [];
  let isRuleOpen = false;
  for (const line of outlineOf(source)) {
    const { statement, code } = line;
    if (isGuard(line) && !isRuleOpen) guards.push(code);
    else if (statement.kind === 'rule') {
      const isRule = statement.separator !== undefined && !/^\s*\.[A-Z_]+\s*:/.test(code.cooked);
      // A macro may expand to a rule.
      isRuleOpen =
        !statement.assignment &&
        (isRule || (!statement.separator && !/^\s*\$[({](?:info|warning|error|eval)\s/.test(code.cooked)));
    } else if (statement.kind !== 'recipe') isRuleOpen &&= KEEP_RULE_OPEN.includes(statement.kind);
  }
  return guards;
}
