// The part that a reference, or any stretch of written text, plays where it stands.
import type { Call, Expression, Extent, Part } from '../../../grammar/ast.js';
import { withoutFiller } from '../../../grammar/lines.js';
import { oncePer } from '../../common/once.js';
import { UNKNOWN } from '../../eval/hole.js';
import { lineAt } from '../../eval/mentions.js';
import { outlineOf, type OutlineLine } from '../../eval/outline.js';
import type { Snippet, Span } from '../../eval/source.js';
import type { Command } from '../../recipe/command.js';
import type { Model } from '../model.js';

/** Where it stands in its statement. `shell`: a recipe, a command in a `define`, `!=` or `$(shell)`. */
export type Site = 'targets' | 'prerequisites' | 'name' | 'value' | 'condition' | 'directive' | 'shell' | 'comment';

/** The functions that give one of their arguments as it is. */
const PASS_THROUGH = new Set(['if', 'or', 'and', 'foreach', 'strip']);
const MESSAGES = new Set(['info', 'warning', 'error']);
const SEPARATORS = ' \t\n;&|<>';
const PLAIN_VALUE = /^[^\n'"`#;&|<>()\\]{0,200}$/;

const linesOfBody = oncePer((body: Snippet) => outlineOf(body.source, body.start, body.end));
const covers = (outer: Extent | undefined, { start }: Extent): boolean =>
  outer !== undefined && outer.start <= start && start < outer.end;
const argumentAt = (call: Call, at: Extent): Expression | undefined =>
  call.args.find((parts) => parts.some((part) => covers(part, at)));

/** The site of an offset of the line's code, with the stretch that make expands as one there. */
function siteIn({ statement, code }: OutlineLine, at: Extent, isInBody: boolean): [Site, Snippet] {
  const from = (start: number): Snippet => code.slice({ start, end: code.cooked.length });
  if (at.start >= code.cooked.length) return ['comment', code];
  if (statement.kind === 'recipe' || (isInBody && code.cooked.startsWith('\t'))) return ['shell', code];
  if (statement.kind === 'condition' || statement.kind === 'else') return ['condition', code];
  const assignment = statement.kind === 'rule' ? statement.assignment : statement;
  if (assignment?.kind === 'assignment' && covers(assignment.value, at))
    return [assignment.operator === '!=' ? 'shell' : 'value', code.slice(assignment.value)];
  if (assignment && 'name' in assignment && covers(assignment.name, at)) return ['name', code.slice(assignment.name)];
  if (statement.kind !== 'rule') return ['directive', code];
  const { separator, semicolon, prerequisites } = statement;
  if (!separator) return [isInBody ? 'shell' : 'targets', code];
  if (semicolon !== undefined && at.start > semicolon) return ['shell', from(semicolon + 1)];
  if (at.start < separator.start) return ['targets', code.slice({ start: 0, end: separator.start })];
  return ['prerequisites', code.slice(prerequisites)];
}

/** The quote that is open at the end of shell text, or `#` in a comment. */
export function openAtEnd(text: string): string {
  let open = '';
  for (let at = 0; at < text.length; at++) {
    const next = text.charAt(at);
    if (open === '#') open = next === '\n' ? '' : open;
    else if (next === '\\' && open !== "'") at++;
    else if (open !== '') open = next === open ? '' : open;
    else if (next === '"' || next === "'" || (next === '#' && SEPARATORS.includes(text.charAt(at - 1)))) open = next;
  }
  return open;
}

interface ShellView {
  /** The quote that it stands in, or `#`. */
  readonly open: string;
  readonly command: Command | undefined;
  /** Which of the command's words holds it, or -1. */
  readonly index: number;
  readonly isRedirected: boolean;
}

export class Use {
  /** Its statement; in a `define`, the line of the body. */
  readonly line: OutlineLine | undefined;
  readonly isInDefine: boolean;
  /** The calls of make's functions that enclose it, outermost first. */
  readonly calls: readonly Call[];
  /** What is written before and after it in the innermost argument, or else in its part of the statement. */
  readonly before: string;
  readonly after: string;
  private readonly written: Site;
  private readonly snippet: Snippet | undefined;
  private readonly at: Extent;
  private view: ShellView | undefined;

  constructor(
    private readonly model: Model,
    readonly span: Span,
  ) {
    const outer = lineAt(span);
    const inner = outer?.body && linesOfBody(outer.body).findLast((line) => line.span.start <= span.start);
    const line = (this.line = inner ?? outer);
    const within = ({ start }: Extent): Extent => ({ start: span.start - start, end: span.end - start });
    const [site, snippet] = line ? siteIn(line, within(line.code), inner !== undefined) : (['comment'] as const);
    const at = (this.at = within(snippet ?? span));
    const calls: Call[] = [];
    let parts = snippet?.parts ?? [];
    for (let part; (part = parts.find((it) => covers(it, at) && it.start < at.start));) {
      const next = part.kind === 'call' ? argumentAt(part, at) : part.kind === 'reference' && part.inside;
      if (!next) break;
      if (part.kind === 'call') calls.push(part);
      parts = next;
    }
    this.isInDefine = inner !== undefined;
    this.calls = calls;
    this.snippet = snippet;
    this.written = this.isInside('shell') ? 'shell' : site;
    this.before = withoutFiller(snippet?.cooked.slice(parts[0]?.start, at.start) ?? '');
    this.after = withoutFiller(snippet?.cooked.slice(at.end, parts.at(-1)?.end) ?? '');
  }

  get site(): Site {
    return this.written === 'shell' && this.shell.open === '#' ? 'comment' : this.written;
  }

  /** It is on a line of a recipe, or after the `;` of a rule. */
  get isInRecipe(): boolean {
    const kind = this.line?.statement.kind;
    return kind === 'recipe' || (this.written === 'shell' && kind === 'rule' && !this.isInside('shell'));
  }

  /** The command that it is part of, if its text is read as shell. Other references have their value where that is plain. */
  get command(): Command | undefined {
    return this.shell.command;
  }

  /** The shell's quote that it stands in. */
  get quote(): string | undefined {
    const { open } = this.shell;
    return open === '' || open === '#' ? undefined : open;
  }

  /** It starts the word that names the program. */
  get isProgram(): boolean {
    return this.shell.index === 0 && ['', '@', '-', '+', '(', '$(Q)'].includes(this.prefix);
  }

  /** It is in the name of a file after `<`, `>` or `>>`. */
  get isRedirection(): boolean {
    return this.written === 'shell' && this.shell.isRedirected;
  }

  /** It is part of what `echo`, `$(info)` or the like prints. */
  get isMessage(): boolean {
    if (this.calls.some(({ name }) => MESSAGES.has(name))) return true;
    const mayBeShell = this.written === 'shell' || this.written === 'value' || this.isInDefine;
    return mayBeShell && this.shell.index > 0 && this.command?.traits.has('prints') === true;
  }

  /** It is part of a message or a comment. */
  get isProse(): boolean {
    return this.isMessage || this.site === 'comment';
  }

  /** What is written before it in its word. */
  get prefix(): string {
    let start = this.before.length;
    while (start > 0 && !SEPARATORS.includes(this.before.charAt(start - 1))) start--;
    return this.before.slice(start);
  }

  /** What is written after it in its word. */
  get suffix(): string {
    let end = 0;
    while (end < this.after.length && !SEPARATORS.includes(this.after.charAt(end))) end++;
    return this.after.slice(0, end);
  }

  /** The written word before its own. */
  get previousWord(): string {
    const text = this.before
      .slice(0, this.before.length - this.prefix.length)
      .replaceAll('\\\n', ' ')
      .trimEnd();
    return text.slice(Math.max(text.lastIndexOf(' '), text.lastIndexOf('\t')) + 1);
  }

  /** Whether a call of one of these functions encloses it. */
  isInside(...functions: string[]): boolean {
    return this.calls.some(({ name }) => functions.includes(name));
  }

  private get shell(): ShellView {
    if (this.view) return this.view;
    const call = this.calls.findLast(({ name }) => name === 'shell');
    // In a `define`, what looks like a rule may be a command with a colon in it.
    const isWhole = this.isInDefine && !call && this.line !== undefined && this.line.statement.kind !== 'assignment';
    const snippet = isWhole ? this.line.code : this.snippet;
    const at = isWhole
      ? { start: this.span.start - this.line.code.start, end: this.span.end - this.line.code.start }
      : this.at;
    const [start, tail] = snippet ? this.around(snippet, call?.args[0] ?? snippet.parts, at) : ['', ''];
    const head = start.replace(/^[\s@+-]+/, '');
    const here = { start: head.length, end: head.length + 1 };
    const { commands } = this.model.programs.read(`${head}x${tail}`);
    const [command] = commands.filter((it) => covers(it, here)).sort((a, b) => a.end - a.start - (b.end - b.start));
    const index = command?.words.findIndex((word) => covers(word, here)) ?? -1;
    const isRedirected = index < 0 && /[<>]\s*[^\s;&|]*$/.test(head.slice(-200));
    return (this.view = { open: openAtEnd(head), command, index, isRedirected });
  }

  /** The text that the shell would get on either side. */
  private around(snippet: Snippet, parts: Expression, at: Extent): [string, string] {
    let [head, tail] = ['', ''];
    for (const part of parts) {
      const inner =
        part.kind === 'call' && PASS_THROUGH.has(part.name) && part.start < at.start && argumentAt(part, at);
      if (inner) {
        const [left, right] = this.around(snippet, inner, at);
        [head, tail] = [head + left, tail + right];
      } else if (part.kind === 'text') {
        head += withoutFiller(snippet.cooked.slice(part.start, Math.max(part.start, Math.min(part.end, at.start))));
        tail += withoutFiller(snippet.cooked.slice(Math.max(part.start, at.end), part.end));
      } else if (part.end <= at.start) head += this.valueOf(part, snippet);
      else if (part.start >= at.end) tail += this.valueOf(part, snippet);
    }
    return [head, tail];
  }

  private valueOf(part: Part, snippet: Snippet): string {
    if (part.kind === 'dollar') return '$';
    const { build, programs } = this.model;
    const name = (part.kind === 'reference' && part.name) || '';
    const value = build.database.variables.has(name) && build.expander.query(snippet.slice(part));
    if (typeof value === 'string' && PLAIN_VALUE.test(value)) return value;
    return name === 'Q' ? '' : programs.rowOf(name.toLowerCase()) ? name.toLowerCase() : UNKNOWN;
  }
}
