// Which functions a C or C++ file defines, declares and calls, as far as their looks tell.

export interface FunctionNames {
  /** Defined for other files to call. A method has its class in front, as in `Shape::area`. */
  readonly exported: readonly string[];
  readonly declared: ReadonlySet<string>;
  /** A method has a dot in front. */
  readonly called: ReadonlySet<string>;
  /** Every name that is more than called or declared: a definition of any kind, a macro, a pointer, a label. */
  readonly claimed: ReadonlySet<string>;
}

const LONGEST_ARGUMENTS = 2000;
const LONGEST_HEAD = 120;
const STARTS_STATEMENT = /\b(?:return|else|do|case|throw)$/;
const IS_LOCAL = /\b(?:static|inline|template|constexpr|weak|[A-Z_]*(?:STATIC|INLINE|LOCAL|PRIVATE)[A-Z_]*)\b/;

/** What follows the arguments that open at `open`. */
function textAfterArguments(code: string, open: number): string {
  let depth = 0;
  for (let at = open; at < Math.min(code.length, open + LONGEST_ARGUMENTS); at++) {
    if (code[at] === '(') depth++;
    else if (code[at] === ')' && --depth === 0) return code.slice(at + 1, at + LONGEST_HEAD).trimStart();
  }
  return '';
}

/** `code` has no comments or strings. */
export function functionNamesIn(code: string): FunctionNames {
  const exported: string[] = [];
  const [declared, called, claimed] = [new Set<string>(), new Set<string>(), new Set<string>()];
  for (const { 0: token, 1: name, 2: open, index } of code.matchAll(
    /^[ \t]*#(?:.*\\\r?\n)*.*|([A-Za-z_]\w*)(\s{0,9}\()?/gm,
  )) {
    if (name === undefined) for (const word of token.match(/\w+/g)?.slice(0, 2) ?? []) claimed.add(word);
    else if (open === undefined) claimed.add(name);
    if (name === undefined || open === undefined) continue;
    const before = code.slice(Math.max(0, index - LONGEST_HEAD), index);
    const lead = before.trimEnd();
    const after = textAfterArguments(code, index + token.length - 1);
    if (/^(?:[{A-Za-z_]|$)/.test(after) && !/^const\s*;/.test(after)) {
      claimed.add(name);
      const head = before.slice(Math.max(before.lastIndexOf(';'), before.lastIndexOf('}')) + 1);
      const line = before.slice(before.lastIndexOf('\n') + 1);
      const isAtTop = !/^\s/.test(line) && !line.includes('{') && /^(?:const\s*)?\{/.test(after);
      if (isAtTop && !IS_LOCAL.test(head)) exported.push((/\w+::$/.exec(lead.slice(-60))?.[0] ?? '') + name);
    } else if (/[\w*&]/.test(lead.slice(-1)) && !STARTS_STATEMENT.test(lead.slice(-8)) && /^(?:const\s*)?;/.test(after))
      declared.add(name);
    else {
      // After `::` it may be a method, or a function of a namespace.
      if (/(?:\.|->|::)$/.test(lead.slice(-2))) called.add(`.${name}`);
      if (!/(?:\.|->)$/.test(lead.slice(-2))) called.add(name);
    }
  }
  return { exported, declared, called, claimed };
}
