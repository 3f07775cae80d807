import { parseLine } from '../../grammar/parse.js';
import type { MakeRule } from '../../src/eval/database.js';
import { outlineOf } from '../../src/eval/outline.js';
import type { Snippet, Span } from '../../src/eval/source.js';
import { insertAfter, insertBefore, replace, type Change } from '../../src/fixes/index.js';
import type { Report, Rule } from '../../src/lint/rule.js';
import type { Build } from '../../src/model/build.js';
import type { Job } from '../../src/recipe/job.js';

type Kind = 'condition' | 'else' | 'endif' | 'assignment' | 'directive';

/** Cheap, and true of every line that `kindOf` accepts. */
const MAY_BE_MAKE = /^\s*(?:if|else|endif|[-s]?include|vpath|export|override|\.PHONY|[^\s=]{1,200}\s*[:+?]*=)/;
const TAKES_OPERATORS = /^(?:echo|printf|test|expr|let|set|sed|tr|grep|cut|:)$/;
const MAX_LOST_SETTINGS = 30;
const USES_AUTOMATIC = /(?<!\$)\$[({]?[@<^*?]/;

function isMakeAssignment(text: string): boolean {
  const { statement, cooked } = parseLine(text);
  if (statement.kind !== 'assignment') return false;
  const { name: extent, operator, operatorStart, value } = statement;
  const name = cooked.slice(extent.start, extent.end);
  if (!/^[\w.][\w.$(){}-]*$|^\$[({]\w+[)}][_.-]\w+$/.test(name) || TAKES_OPERATORS.test(name)) return false;
  if (cooked[value.start] === '=' || operator === '!=') return false;
  if (operator === ':=' || operator === '::=' || operator === '?=') return true;
  // The shell has `X=y` and bash has `X+=y`, but neither with a blank before the operator.
  return operatorStart > extent.end;
}

function kindOf(written: string): Kind | undefined {
  if (!MAY_BE_MAKE.test(written)) return undefined;
  const text = written.trim();
  if (/^ifn?eq\s*[("']|^ifn?def\s+\S+\s*(?:#|$)/.test(text)) return 'condition';
  if (/^else\s*(?:#|$)|^else\s+ifn?(?:eq|def)\b/.test(text)) return 'else';
  if (/^endif\s*(?:#|$)/.test(text)) return 'endif';
  if (/^(?:[-s]?include|vpath)\s+[^\s=]|^\.PHONY\s*:/.test(text)) return 'directive';
  return isMakeAssignment(text) ? 'assignment' : undefined;
}

/** `CFLAGS=-g` is good shell, but useless as a recipe's last word, and plainly make's when a conditional holds it. */
function isLostSetting(line: Snippet): boolean {
  if (!/^\s*[A-Z_][A-Z\d_]*\+?=\s*[^\s`;&|]*(?:\s+-[^\s`;&|]+)*\s*$/.test(line.cooked)) return false;
  const outline = outlineOf(line.source);
  const at = outline.findIndex(({ code }) => code.start === line.start);
  const opener = outline
    .slice(0, at)
    .findLast(({ statement, code }) => statement.kind !== 'recipe' || !isSetting(code));
  return ['condition', 'else'].includes(opener?.statement.kind ?? '') && !isFollowedByCommands(line);
}

function isSetting({ cooked }: Snippet): boolean {
  return /^\s*[A-Z_][A-Z\d_]*\+?=/.test(cooked) && !USES_AUTOMATIC.test(cooked);
}

/** In any branch. Taking the tab off an assignment ends the rule, which would leave those commands without one. */
function isFollowedByCommands(line: Snippet): boolean {
  for (const { statement, code } of outlineOf(line.source)) {
    if (code.start <= line.start) continue;
    if (statement.kind !== 'recipe') {
      if (!['blank', 'condition', 'else', 'endif'].includes(statement.kind)) return false;
    } else if (!kindOf(code.cooked) && !isSetting(code) && !/^\s*(?:#|$)/.test(code.cooked)) return true;
  }
  return false;
}

const indentLength = ({ cooked }: Snippet): number => cooked.length - cooked.trimStart().length;
const contentOf = (line: Snippet): Span => line.span({ start: indentLength(line), end: line.cooked.trimEnd().length });

function withoutTab(line: Snippet): Change {
  return replace({ source: line.source, start: line.start - 1, end: line.start + indentLength(line) }, '');
}

function mend(kind: Kind, line: Snippet, partners: readonly Snippet[]): Pick<Report, 'help' | 'fix'> {
  const isPerTarget = USES_AUTOMATIC.test(line.cooked);
  if (kind === 'condition' && isPerTarget) {
    return { help: 'make decides conditionals before it knows the target; use `$(if …)` or the shell’s `if` here' };
  }
  if (kind === 'assignment' && (isPerTarget || isFollowedByCommands(line))) {
    const changes = line.cooked.includes('#')
      ? []
      : [insertBefore(contentOf(line), '$(eval '), insertAfter(contentOf(line), ')')];
    return {
      help: 'move the line above the rule, or wrap it in `$(eval …)`',
      fix: { title: 'Wrap it in `$(eval …)`', changes },
    };
  }
  if (kind === 'directive' && isFollowedByCommands(line))
    return { help: 'move the line above the rule, without a tab' };
  return {
    help: `take the tab away${partners.length > 0 ? ', from its `else` and `endif` too' : ''}; indent make’s own lines with spaces`,
    fix: { title: 'Remove the tab', changes: [line, ...partners].map(withoutTab) },
  };
}

/** The lines that are make's, each conditional with its own `else` and `endif`. */
function strayLines(
  recipe: readonly Snippet[],
  isOneShell: boolean,
): { kind: Kind; line: Snippet; partners: Snippet[] }[] {
  const found: ReturnType<typeof strayLines> = [];
  const open: Snippet[][] = [];
  const lastLines = new Set(recipe.slice(-MAX_LOST_SETTINGS));
  let hasShellIf = false;
  for (const line of recipe) {
    // What follows may be a here-document or a string of several lines.
    if (isOneShell && (line.cooked.includes('<<') || /["']/.test(line.cooked.replace(/"[^"]*"|'[^']*'/g, '')))) break;
    if (line.source.text[line.start - 1] !== '\t') continue;
    hasShellIf ||= /(?:^|[\s@;])if\s/.test(line.cooked);
    const kind =
      kindOf(line.cooked) ?? (!isOneShell && lastLines.has(line) && isLostSetting(line) ? 'assignment' : undefined);
    if (!kind || (kind === 'else' && hasShellIf && open.length === 0)) continue;
    const partners: Snippet[] = [];
    const enclosing = kind === 'endif' ? open.pop() : kind === 'else' ? open.at(-1) : undefined;
    if (enclosing) enclosing.push(line);
    else found.push({ kind, line, partners });
    if (kind === 'condition') open.push(partners);
  }
  return found;
}

function* reportsFor(build: Build, rule: MakeRule): Generator<Report> {
  const strays = strayLines(rule.recipe ?? [], build.database.specials.has('.ONESHELL'));
  const jobs = strays.length > 0 ? build.jobs.filter((job) => job.rule === rule) : [];
  if (jobs.some(({ shell }) => !shell.isPosixLike)) return;
  for (const { kind, line, partners } of strays) {
    const shown = kind === 'assignment' ? 'this assignment' : `\`${/[^\s("':]+/.exec(line.cooked)?.[0]}\``;
    yield {
      at: contentOf(line),
      message: `the tab makes ${shown} part of the recipe for \`${rule.targets[0]}\`, so the shell gets it instead of make`,
      related: [{ at: rule.span, message: 'this rule is still open' }],
      about: jobs.map(({ target }) => target.name),
      ...mend(kind, line, partners),
    };
  }
}

/** A `define` that is used as a recipe is all commands. Its `ifeq (` is a shell syntax error, but `ifdef` would pass. */
function inCannedRecipe({ lines, shell, target }: Job): Report[] {
  const line = lines.find(({ text, written }) => /^ifn?def \S+$/.test(text) && !kindOf(written.cooked));
  if (!line || !shell.isPosixLike) return [];
  const message = `this line becomes part of the recipe for \`${target.name}\`, so the shell gets it instead of make`;
  return [{ at: line, message, help: 'put the conditional around the `define`, or use `$(if …)`' }];
}

export default {
  id: 'indented-directive',
  group: 'syntax',
  severity: 'error',
  summary: 'a tab sends a conditional, an include or an assignment to the shell',
  explanation: `Below a rule, every line that starts with a tab is a command, even after blank lines, comments and
conditionals. So a tab-indented \`ifeq\`, \`include\` or \`X := y\` is not read by make at all. The shell fails on it, and the
variable is never set. The same goes for \`ifdef\` in a \`define\` that is used as a recipe.

Start make's own lines at the margin, or indent them with spaces. The rule is silent where no rule is open (before the
first one, or after an assignment), for the shell's own \`X=y command\`, and when \`SHELL\` is another language.`,
  example: {
    wrong: 'hello: hello.c\n\t$(CC) -o $@ $<\n\tifdef SMALL\n\tstrip $@\n\tendif\n',
    right: 'hello: hello.c\n\t$(CC) -o $@ $<\nifdef SMALL\n\tstrip $@\nendif\n',
    files: { 'hello.c': 'int main(void) { return 0; }\n' },
  },
  fix: 'unsafe',
  looksAt: 'every-branch',
  silences: ['shell-syntax-error', 'lost-shell-state'],
  check({ build, report }) {
    build.jobs.flatMap(inCannedRecipe).forEach(report);
    for (const rule of build.database.rules) {
      if (rule.recipe?.some(({ cooked }) => MAY_BE_MAKE.test(cooked)))
        for (const each of reportsFor(build, rule)) report(each);
    }
  },
} satisfies Rule;
