// Finds the `#include` lines of one C, C++ or assembly file, and the `#if` tests around each.

/** One test that must come out as `wanted`, inside the tests of `outer`. */
export interface Condition {
  /** As after `#if`. */
  readonly expression: string;
  readonly wanted: boolean;
  readonly outer: Condition | undefined;
}

export interface IncludeLine {
  /** Undefined when a macro computes it. */
  readonly name: string | undefined;
  readonly isAngled: boolean;
  readonly condition: Condition | undefined;
}

interface Directive {
  readonly name: string;
  readonly rest: string;
  readonly offset: number;
}

const MAX_DIRECTIVE_LENGTH = 2000;
const GUARD_NAME = /^(?!HAVE_).*_(?:H|HH|HPP|HXX|HEADER|INCLUDED)_*$/i;

/** Most of a source comes after its last include, and need not be scanned. */
function endOfIncludes(text: string): number {
  for (let at = text.lastIndexOf('include'); at > 0; at = text.lastIndexOf('include', at - 1)) {
    if (/#[ \t]*$/.test(text.slice(Math.max(0, at - 40), at))) return at;
  }
  return 0;
}

function after(text: string, closer: string, from: number): number {
  const at = text.indexOf(closer, from);
  return at < 0 ? text.length : at + closer.length;
}

/** The newline that no backslash continues. */
function endOfLine(text: string, from: number): number {
  let at = text.indexOf('\n', from);
  while (at > 0 && text[at - 1] === '\\') at = text.indexOf('\n', at + 1);
  return at < 0 ? text.length : at;
}

/** An unclosed quote, as in prose under `#if 0`, ends with its line. */
function endOfQuoted(text: string, start: number): number {
  let at = start + 1;
  while (at < text.length && text[at] !== text[start] && text[at] !== '\n') at += text[at] === '\\' ? 2 : 1;
  return at + 1;
}

function directivesOf(text: string, end: number): Directive[] {
  const directives: Directive[] = [];
  const tokens = /\/\*|\/\/|R"([^\s()\\"]{0,16})\(|["']|^[ \t]*#[ \t]*([a-z_]+)/gm;
  for (let match = tokens.exec(text); match && match.index < end; match = tokens.exec(text)) {
    const [token, delimiter, name] = match;
    const from = tokens.lastIndex;
    if (name !== undefined) {
      const line = text.slice(from, Math.min(endOfLine(text, from), from + MAX_DIRECTIVE_LENGTH));
      directives.push({ name, rest: line.replaceAll('\\\n', '').trim(), offset: match.index });
    } else if (delimiter !== undefined) tokens.lastIndex = after(text, `)${delimiter}"`, from);
    else if (token === '/*') tokens.lastIndex = after(text, '*/', from);
    else tokens.lastIndex = token === '//' ? endOfLine(text, from) : endOfQuoted(text, match.index);
  }
  return directives;
}

function testOf({ name, rest }: Directive): string {
  const text = rest.replace(/\/\*.*?(?:\*\/|$)|\/\/.*/g, ' ').trim();
  return name.endsWith('ndef') ? `!defined ${text}` : name.endsWith('def') ? `defined ${text}` : text;
}

/** The `#ifndef X` that opens a header and is followed by `#define X`. */
function includeGuard(directives: readonly Directive[]): Directive | undefined {
  const [first, ...others] = directives.filter(({ name }) => name !== 'pragma');
  const macro = first?.name.startsWith('if') && /^!\s*defined[\s(]+(\w+)[\s)]*$/.exec(testOf(first))?.[1];
  const next = others.find(({ name }) => name !== 'include');
  const isGuard = next?.name === 'define' ? /^\w+/.exec(next.rest)?.[0] === macro : /_H(?:PP)?_*$/.test(macro || '');
  return macro && isGuard ? first : undefined;
}

/** A guard further down, as after a first `#include` or in headers that were joined, shows itself by its name. */
function isLaterGuard(directive: Directive, next: Directive | undefined): boolean {
  const macro = directive.name === 'ifndef' && next?.name === 'define' ? /^\w+/.exec(directive.rest)?.[0] : undefined;
  return macro !== undefined && GUARD_NAME.test(macro) && /^\w+/.exec(next?.rest ?? '')?.[0] === macro;
}

/** Each directive, with the tests that govern the text after it. */
function* governed(directives: readonly Directive[]): Generator<[Directive, Condition | undefined]> {
  const guard = includeGuard(directives);
  const open: (Condition | undefined)[] = [];
  let condition: Condition | undefined;
  for (const [index, directive] of directives.entries()) {
    const { name } = directive;
    if (name === 'if' || name === 'ifdef' || name === 'ifndef') {
      open.push(condition);
      const isGuard = directive === guard || isLaterGuard(directive, directives[index + 1]);
      condition = { expression: isGuard ? '1' : testOf(directive), wanted: true, outer: condition };
    } else if (name === 'endif') condition = open.pop();
    else if (condition && (name === 'else' || name.startsWith('elif'))) {
      condition = { ...condition, wanted: false };
      if (name !== 'else') condition = { expression: testOf(directive), wanted: true, outer: condition };
    }
    yield [directive, condition];
  }
}

export function scanIncludes(text: string): IncludeLine[] {
  const lines: IncludeLine[] = [];
  for (const [{ name, rest }, condition] of governed(directivesOf(text, endOfIncludes(text)))) {
    if (name !== 'include') continue;
    const match = /^(?:"([^"]+)"|<([^>]+)>)/.exec(rest);
    lines.push({ name: match?.[1] ?? match?.[2], isAngled: rest.startsWith('<'), condition });
  }
  return lines;
}

/** The stretches of the text whose tests `isKept` accepts. */
export function textUnder(text: string, isKept: (condition: Condition | undefined) => boolean): string {
  let [kept, from, isOn] = ['', 0, true];
  for (const [{ offset }, condition] of governed(directivesOf(text, text.length))) {
    if (isOn) kept += text.slice(from, offset);
    [from, isOn] = [offset, isKept(condition)];
  }
  return isOn ? kept + text.slice(from) : kept;
}
