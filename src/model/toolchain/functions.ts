// Which functions a C or C++ file defines, declares and calls, as far as their looks tell.

export interface FunctionNames {
  /** Defined for other files to call. A method has its class in front, as in `Shape::area`. */
  readonly exported: readonly string[];
  readonly declared: ReadonlySet<string>;
  /** A method has a dot in front. */
  readonly called: ReadonlySet<string>;
  /** With a body of any kind, or followed by more words. */
  readonly defined: ReadonlySet<string>;
}

const LONGEST_ARGUMENTS = 2000;
const LONGEST_HEAD = 120;
const LONGEST_GAP = 9;
const STARTS_STATEMENT = /\b(?:return|else|do|case|throw)$/;
const IS_LOCAL = /\b(?:static|inline|template|constexpr|weak|[A-Z_]*(?:STATIC|INLINE|LOCAL|PRIVATE)[A-Z_]*)\b/;

/** What follows the arguments that open at `open`. */
function textAfterArguments(code: string, open: number): string {
  let depth = 0;
  const end = Math.min(code.length, open + LONGEST_ARGUMENTS);
  for (let at = open; at < end; at++) {
    if (code[at] === '(') depth++;
    else if (code[at] === ')' && --depth === 0) return code.slice(at + 1, at + LONGEST_HEAD).trimStart();
  }
  return '';
}

const isWordCode = (code: number): boolean =>
  (code >= 97 && code <= 122) || (code >= 65 && code <= 90) || code === 95 || (code >= 48 && code <= 57);

/** Each name before a `(`, outside directives. Looking back from the bracket passes over all other names. */
function forEachHead(code: string, visit: (name: string, index: number, open: number) => void): void {
  const marks = /\(|^[ \t]*#(?:.*\\\r?\n)*.*/gm;
  for (let from = 0, mark = marks.exec(code); mark; from = marks.lastIndex, mark = marks.exec(code)) {
    if (mark[0] !== '(') continue;
    let end = mark.index;
    while (end > from && !isWordCode(code.charCodeAt(end - 1)) && code.charAt(end - 1).trim() === '') end--;
    let start = end;
    while (start > from && isWordCode(code.charCodeAt(start - 1))) start--;
    while (start < end && code.charAt(start) <= '9') start++;
    if (start < end && mark.index - end <= LONGEST_GAP) visit(code.slice(start, end), start, mark.index);
  }
}

/** The names that stand without arguments, or that a directive is about: a macro, a pointer, a label. */
export function bareNamesIn(code: string): ReadonlySet<string> {
  const names = new Set<string>();
  for (const [token, name, open] of code.matchAll(/^[ \t]*#(?:.*\\\r?\n)*.*|([A-Za-z_]\w*)(\s{0,9}\()?/gm)) {
    if (name === undefined) for (const word of token.match(/\w+/g)?.slice(0, 2) ?? []) names.add(word);
    else if (open === undefined) names.add(name);
  }
  return names;
}

/** `code` has no comments or strings. */
export function functionNamesIn(code: string): FunctionNames {
  const exported: string[] = [];
  const [declared, called, defined] = [new Set<string>(), new Set<string>(), new Set<string>()];
  forEachHead(code, (name, index, open) => {
    const before = code.slice(Math.max(0, index - LONGEST_HEAD), index);
    const lead = before.trimEnd();
    const after = textAfterArguments(code, open);
    if (/^(?:[{A-Za-z_]|$)/.test(after) && !/^const\s*;/.test(after)) {
      defined.add(name);
      const head = before.slice(Math.max(before.lastIndexOf(';'), before.lastIndexOf('}')) + 1);
      const line = before.slice(before.lastIndexOf('\n') + 1);
      const isAtTop = !/^\s/.test(line) && !line.includes('{') && /^(?:const\s*)?\{/.test(after);
      if (isAtTop && !IS_LOCAL.test(head)) exported.push((/\w+::$/.exec(lead.slice(-60))?.[0] ?? '') + name);
    } else if (/[\w*&]/.test(lead.slice(-1)) && !STARTS_STATEMENT.test(lead.slice(-8)) && /^(?:const\s*)?;/.test(after))
      declared.add(name);
    else {
      // After `::` it may be a method, or a function of a namespace.
      const isMethod = lead.endsWith('.') || lead.endsWith('->');
      if (isMethod || lead.endsWith('::')) called.add(`.${name}`);
      if (!isMethod) called.add(name);
    }
  });
  return { exported, declared, called, defined };
}
