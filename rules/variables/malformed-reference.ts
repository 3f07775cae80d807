import { FUNCTION_ARITY } from '../../grammar/functions.js';
import type { Database } from '../../src/eval/database.js';
import { mentionsIn, namesOf, type Mention } from '../../src/eval/mentions.js';
import { outlineOf, type OutlineLine } from '../../src/eval/outline.js';
import { textOf, type Span } from '../../src/eval/source.js';
import { replace } from '../../src/fixes/index.js';
import type { Report, Rule } from '../../src/lint/rule.js';
import { isPlainName, isStandard } from '../../src/model/variables/conventions.js';
import {
  isAtCommandStart,
  isInComment,
  isInProse,
  stretch,
  textAfter,
  textBefore,
  withoutQuoted,
} from '../../src/model/variables/surroundings.js';

/** A bracket and a name, with no dollar or a look-alike of it: the slip, the bracket, the name, and what follows. */
const WITHOUT_DOLLAR = /(?<=^|[\s/=:,@]|\s-[ILlo]|eq \()([&%S]|\$ |)([({])([A-Za-z][\w-]+)([)} ]|:(?=[%.]\S*=))/g;
/** The functions whose names are neither programs nor everyday words. */
const FUNCTION_ONLY = /^(?:wildcard|shell|patsubst|subst|addprefix|addsuffix|notdir|foreach|filter-out)$/;

function rewriting(at: Span, text: string, message: string, about: string[] = []): Report {
  const fix = { title: `Write ${text}`, changes: [replace(at, text)], suitsEveryUse: true };
  return { at, message, help: `write \`${text}\``, about, fix };
}

function isVariable(database: Database, name: string): boolean {
  return name !== 'PATH' && (isStandard(name) || name === 'DESTDIR' || namesOf(database).settings.has(name));
}

function withoutParentheses(database: Database, { part, span }: Mention): Report | undefined {
  const letter = part.kind === 'reference' && part.end - part.start === 2 ? (part.name ?? '') : '';
  if (!/[A-Za-z_]/.test(letter)) return undefined;
  const [before, after] = [textBefore(span), textAfter(span)];
  const name = letter + (/^\w*/.exec(after)?.[0] ?? '');
  const names = namesOf(database);
  if (name === letter || isInComment(span)) return undefined;
  if (names.isSet(letter) && (name.length < 4 || !names.settings.has(name))) return undefined;
  const next = after.charAt(name.length - 1);
  const isBracketed = /(?<![$\w])\($/.test(before);
  if (isBracketed && FUNCTION_ARITY.has(name) && next === ' ')
    return rewriting(stretch(span, -1, name.length + 2), `$(${name}`, `\`($${name} …)\` does not call \`${name}\``);
  // The line's own shell variable needs a second dollar instead.
  if (!isVariable(database, name) || new RegExp(`\\b(?:for|read) +${name}\\b`).test(before)) return undefined;
  const message = `make reads \`$${name}\` as the variable \`${letter}\` followed by \`${name.slice(1)}\``;
  const isSwapped = isBracketed && next === ')';
  const at = isSwapped ? stretch(span, -1, name.length + 3) : stretch(span, 0, name.length + 1);
  return rewriting(at, `$(${name})`, message, [name, letter]);
}

function paddedName(database: Database, { part, span }: Mention): Report | undefined {
  const written = part.kind === 'reference' ? (part.name ?? '') : '';
  const name = written.trim();
  if (name === written || !isPlainName(name) || !isVariable(database, name) || isInComment(span)) return undefined;
  return rewriting(span, `$(${name})`, `the spaces are part of the name, so \`${textOf(span)}\` is empty`, [name]);
}

/** Whether a bracket that opens with the name can only be meant as a reference or a call. */
function isMeantForMake(database: Database, { statement }: OutlineLine, at: Span, name: string, next: string): boolean {
  if (next === ' ') return FUNCTION_ONLY.test(name) && textOf(at).endsWith('(');
  if (!isVariable(database, name)) return false;
  if (textOf(at).endsWith('{'))
    return next === '}' && statement.kind === 'recipe' && !/\b(?:xargs|parallel|sed)\b/.test(textBefore(at));
  if (next === '}') return false;
  return (
    /^[A-Z\d_]+$/.test(name) ||
    statement.kind === 'rule' ||
    (statement.kind === 'recipe' && !isAtCommandStart(at) && !namesOf(database).settings.has('SHELL'))
  );
}

function withoutDollar(database: Database, line: OutlineLine): Report[] {
  const { code, body } = line;
  const snippet = body ?? code;
  if (!/(?<!\$)[({]/.test(snippet.cooked)) return [];
  return [...snippet.cooked.matchAll(WITHOUT_DOLLAR)].flatMap((match) => {
    const [, slip = '', bracket = '', name = '', next = ''] = match;
    const at = stretch(snippet, match.index, slip.length + 1);
    if (!isMeantForMake(database, line, at, name, next)) return [];
    const before = textBefore(at);
    // A `define` may hold any text, so only its commands count.
    const isText = body !== undefined && (!/\$[({@<^]/.test(before + textAfter(at)) || next === ' ');
    if (/["']/.test(withoutQuoted(before)) || isText || isInProse(at) || /\bcase\b|#|\bifn?eq\s+$/.test(before))
      return [];
    const shown = `${bracket}${name}${/[)}]/.test(next) ? next : ' …)'}`;
    const message = `without a \`$\` right before it, \`${shown}\` is plain text to make`;
    return { ...rewriting(at, `$${bracket}`, message, [name]), help: `write \`$${shown}\`` };
  });
}

function backwardsOperator(database: Database, { statement, code, span }: OutlineLine): Report | Report[] {
  const assignment = statement.kind === 'rule' ? statement.assignment : statement;
  if (assignment?.kind !== 'assignment' || assignment.operator !== '=') return [];
  const [before, rest] = [code.cooked[assignment.operatorStart - 1], code.cooked.slice(assignment.operatorStart)];
  if (!/^=[+:?]/.test(rest) || /MAKE|%|^=\+\w+\+/.test(rest)) return [];
  const [name, sign] = [code.slice(assignment.name).text, rest.charAt(1)];
  const [first] = namesOf(database).settings.get(name) ?? [];
  const isSetAbove = first?.depth === 0 && first.span.start < span.start && !first.code.cooked.includes('+');
  const isBackwards =
    sign !== '+'
      ? (before === ' ' || sign === '?') && /^=.\s+\S/.test(rest)
      : /^=\+(?:\s+\S|-\w)/.test(rest) || ((before === ' ' || isSetAbove) && /^=\+\S/.test(rest));
  if (!isBackwards) return [];
  const message = `\`=${sign}\` is no operator: it replaces \`${name}\` with a value that starts with \`${sign}\``;
  return rewriting(stretch(code, assignment.operatorStart, 2), `${sign}=`, message, [name]);
}

export default {
  id: 'malformed-reference',
  group: 'variables',
  severity: 'error',
  summary: 'a variable is written as `$NAME` or `(NAME)`, or `=+` stands for `+=`',
  explanation: `A reference needs both the dollar and the parentheses. make reads \`$NAME\` as the variable \`N\` followed
by \`AME\`, and \`(NAME)\`, \`&(NAME)\` or \`($wildcard …)\` as text. In \`$( NAME )\` the spaces are part of the name.
Likewise \`X =+ a\` sets \`X\` to \`+ a\`.

Write \`$(NAME)\`, \`$(wildcard …)\` and \`+=\`. The rule is silent for one-letter variables, subshells and messages.`,
  example: {
    wrong: 'PORT := 8080\n.PHONY: serve\nserve:\n\tpython3 -m http.server $PORT\n',
    right: 'PORT := 8080\n.PHONY: serve\nserve:\n\tpython3 -m http.server $(PORT)\n',
  },
  fix: 'unsafe',
  looksAt: 'text',
  silences: ['undefined-variable', 'unused-variable', 'no-rule-to-make', 'shell-syntax-error'],
  check({ build: { database }, newSources, report }) {
    for (const source of newSources) {
      for (const mention of mentionsIn(source)) {
        const found = withoutParentheses(database, mention) ?? paddedName(database, mention);
        if (found) report(found);
      }
      outlineOf(source)
        .flatMap((line) => withoutDollar(database, line).concat(backwardsOperator(database, line)))
        .forEach(report);
    }
  },
} satisfies Rule;
