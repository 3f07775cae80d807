import { BUILTIN_VARIABLES } from '../../src/eval/builtins.js';
import type { MakeRule } from '../../src/eval/database.js';
import { outlineOf, type OutlineLine } from '../../src/eval/outline.js';
import { textOf, type Source, type Span } from '../../src/eval/source.js';
import { replace } from '../../src/fixes/index.js';
import type { Rule } from '../../src/lint/rule.js';
import type { Build } from '../../src/model/build.js';
import { isWellKnownProgram } from '../../src/model/programs/effects.js';

const INDENT = /^[ \u00a0\u2000-\u200a\u202f\u3000][\s]*/;
/** Such a line is harmless to make, so it counts only where it cannot be meant as make's own. */
const LOOKS_LIKE_A_COMMAND = /^\w+=\S*\s+[a-z$./][^=]*\$[({]?[@<^]/;

/** `GOOS=linux go build`, where make itself has no use for the name. */
function setsEnvironment(text: string, source: Source): boolean {
  const [, name = '', program = ''] = /^(?:export )?(\w+)=\S+(?: \w+=\S+){0,9} (\S+)/.exec(text) ?? [];
  const isCommand = program === '&&' || /^\.\/|^\w[\w/-]*\.(?:sh|py)$/.test(program) || isWellKnownProgram(program);
  return (
    isCommand &&
    !(name in BUILTIN_VARIABLES) &&
    !source.text.includes(`(${name})`) &&
    !source.text.includes(`{${name}}`)
  );
}

/** make takes a command with `=` for an assignment, and one with `:` for a rule. */
function isMeantAsRecipe({ statement, code }: OutlineLine, head: OutlineLine, isRejected: boolean): boolean {
  const text = code.text.trim();
  if (statement.kind === 'assignment') return LOOKS_LIKE_A_COMMAND.test(text) || setsEnvironment(text, code.source);
  if (statement.kind !== 'rule' || /^(?:else\s+)?ifn?eq[("']/.test(text)) return false;
  const hasOption = !statement.separator && statement.targets.some(({ start }) => code.cooked[start] === '-');
  if (isRejected || hasOption) return true;
  const indentOf = (line: string): number => line.length - line.trimStart().length;
  const isDeeper = indentOf(code.text) > indentOf(head.code.text);
  return (
    isDeeper &&
    (statement.separator !== undefined || text.startsWith('@')) &&
    /^[@-]?(?:echo|printf|curl|wget|docker|git|scp|rsync|ssh)\s+[^:\s]|^@[\w$]/.test(text)
  );
}

function* strayRecipeLines(
  source: Source,
  rules: ReadonlySet<number>,
  rejected: ReadonlySet<number>,
): Generator<Span[]> {
  let head: OutlineLine | undefined;
  let run: Span[] = [];
  for (const line of outlineOf(source)) {
    const { statement, span } = line;
    if (statement.kind === 'blank' || statement.kind === 'recipe') continue;
    const indent = head || run.length > 0 ? (INDENT.exec(textOf(span))?.[0] ?? '') : '';
    const isStray = head && indent !== '' && isMeantAsRecipe(line, head, rejected.has(span.start));
    // Once one line of a recipe is known to be indented so, the lines that follow it are too.
    const isSequel =
      run.length > 0 &&
      indent !== '' &&
      ['rule', 'assignment', 'directive'].includes(statement.kind) &&
      textOf(run[0] as Span) === indent;
    if (isStray || isSequel) run.push({ source, start: span.start, end: span.start + indent.length });
    else if (!['condition', 'else', 'endif'].includes(statement.kind)) {
      if (run.length > 0) yield run;
      run = [];
      head = statement.kind === 'rule' && rules.has(span.start + textOf(span).search(/\S/)) ? line : undefined;
    }
  }
  if (run.length > 0) yield run;
}

function startsBySource(spans: readonly Span[]): Map<Source, Set<number>> {
  const starts = new Map<Source, Set<number>>();
  for (const { source, start } of spans) starts.set(source, (starts.get(source) ?? new Set<number>()).add(start));
  return starts;
}

function suspectRules({ database }: Build): MakeRule[] {
  const hasIndent = new Map<Source, boolean>();
  return database.rules.filter(({ span: { source } }) => {
    const isSuspect =
      hasIndent.get(source) ??
      (source.path !== undefined || (database.facts.isComplete && /\n[^\S\t\n]/.test(source.text)));
    hasIndent.set(source, isSuspect);
    return isSuspect;
  });
}

export default {
  id: 'spaces-for-tab',
  group: 'syntax',
  severity: 'error',
  summary: 'a recipe line begins with spaces instead of a tab',
  explanation: `make knows a recipe line by the tab that starts it. With spaces it stops with "missing separator",
or, when the command holds \`=\` or \`:\`, silently reads it as an assignment or a rule. Editors that turn tabs into
spaces cause this, and so does pasting from a web page, which brings no-break spaces.

Conditionals, assignments and continued lines may be indented with spaces. The rule is silent when \`.RECIPEPREFIX\`
is set.`,
  example: {
    wrong: 'hello: hello.c\n    $(CC) -o $@ $<\n',
    right: 'hello: hello.c\n\t$(CC) -o $@ $<\n',
    files: { 'hello.c': 'int main(void) { return 0; }\n' },
  },
  fix: 'safe',
  looksAt: 'every-branch',
  silences: ['syntax-error', 'no-rule-to-make', 'circular-dependency'],
  check({ build, report }) {
    const { problems, variables } = build.database;
    if (variables.get('.RECIPEPREFIX')?.isEmpty === false) return;
    const rejected = startsBySource(problems.filter(({ kind }) => kind !== 'deliberate').map(({ span }) => span));
    for (const [source, rules] of startsBySource(suspectRules(build).map(({ span }) => span))) {
      for (const indents of strayRecipeLines(source, rules, rejected.get(source) ?? new Set())) {
        for (const at of indents) {
          const kind = /^[ \t]+$/.test(textOf(at)) ? 'spaces' : 'no-break spaces';
          report({
            at,
            message: `this recipe line starts with ${kind}, so make does not see a command`,
            help: 'start the line with a tab, and set your editor to keep tabs in makefiles',
            fix: { title: 'Indent with a tab', changes: [replace(at, '\t')] },
          });
        }
      }
    }
  },
} satisfies Rule;
