import { FUNCTION_ARITY } from '../../grammar/functions.js';
import type { Database } from '../../src/eval/database.js';
import { mentionsIn, namesOf, shapeOf, type Mention } from '../../src/eval/mentions.js';
import { textOf } from '../../src/eval/source.js';
import { replace } from '../../src/fixes/index.js';
import type { Report, Rule } from '../../src/lint/rule.js';
import { isWellKnownProgram } from '../../src/model/programs/effects.js';
import { functionLike } from '../../src/model/variables/slips.js';
import { stretch, textBefore } from '../../src/model/variables/surroundings.js';

function mistakeIn(database: Database, { part, span, line, ancestors }: Mention): Report | undefined {
  if (part.kind !== 'reference' || part.end - part.start < 5) return undefined;
  const inside = shapeOf(part.inside);
  const glued = /^[a-z-]+(?=\$[({])/.exec(textOf(span).slice(2))?.[0] ?? '';
  if (
    !(FUNCTION_ARITY.has(glued) || /[\s,%*]/.test(inside)) ||
    /^[^\s,]*:.*=/s.test(inside) ||
    /^[\s@-]*#/.test(textBefore(span))
  )
    return undefined;
  const names = namesOf(database);
  if (names.isSet(inside)) return undefined;
  const rewriting = (length: number, text: string, message: string): Report => ({
    at: span,
    message: `${message}, so this is read as an empty variable`,
    help: `start it with \`$(${text.trimEnd()}\``,
    fix: { title: `Write ${text.trim()}`, changes: [replace(stretch(span, 2, length), text)], suitsEveryUse: true },
  });
  const written = textOf(span).slice(2, -1);
  const [head = '', word = ''] = /^\s*([A-Za-z_][\w.-]*)(?:\s+(?=\S)|,|(?=\*))/.exec(written) ?? [];
  if (FUNCTION_ARITY.has(glued)) {
    const isComputedName = [...names.settings.keys()].some((name) => name.startsWith(glued));
    return isComputedName ? undefined : rewriting(glued.length, `${glued} `, `a space must follow \`${glued}\``);
  }
  if (FUNCTION_ARITY.has(word))
    return rewriting(head.length, `${word} `, `\`${word}\` must follow the bracket and end with a space`);
  if (/^[^\s,]*[%*][^\s,]*\.\w+$/.test(written) && !written.startsWith('$') && !/^\w+[%#]/.test(written)) {
    const pattern = written.replace('%', '*');
    return rewriting(written.length, `wildcard ${pattern}`, 'a file pattern is no function');
  }
  if (word === '' || !/[\s,]$/.test(head)) return undefined;
  const isMacro = names.settings.get(word)?.some(({ code, body }) => /\$[({]?\d/.test((body ?? code).cooked));
  if (isMacro) return rewriting(head.length, `call ${word},`, `the macro \`${word}\` is used without \`call\``);
  const meant = isWellKnownProgram(word) || names.isSet(word) ? undefined : functionLike(word);
  if (meant) return rewriting(head.length, `${meant} `, `make has no function \`${word}\``);
  // On a line of its own it serves as a comment; in a recipe it is the shell's `$(command)`.
  const isAlone = ancestors.length === 0 && textBefore(span).trim() === '';
  const mayBeCommand =
    (line.body !== undefined || line.statement.kind === 'recipe') &&
    (isWellKnownProgram(word) || !/^\S+ [^\s"',]*,/.test(written));
  if (isAlone || mayBeCommand || /^(?:comment|rem|note|no-?op|todo|guile)$/i.test(word)) return undefined;
  const message = `make has no function \`${word}\`, so this is read as an empty variable`;
  return { at: span, message, help: 'run a program with `$(shell …)`, or a macro with `$(call …)`' };
}

export default {
  id: 'unknown-function',
  group: 'syntax',
  severity: 'error',
  summary: 'something written like a function call is not one',
  explanation: `When the first word in \`$(…)\` is none of make's functions, make takes the whole text for the name of a
variable, which is empty. That happens to a misspelt function, to a macro used without \`call\`, and to a bare file
pattern.

Correct the name, or write \`$(call macro,argument)\` or \`$(wildcard pattern)\`.`,
  example: {
    wrong: 'book.txt: $(wildcrd *.md)\n\tcat $^ > $@\n',
    right: 'book.txt: $(wildcard *.md)\n\tcat $^ > $@\n',
    files: { 'one.md': '' },
  },
  fix: 'unsafe',
  looksAt: 'text',
  silences: ['undefined-variable'],
  check({ build, newSources, report }) {
    for (const mention of newSources.flatMap(mentionsIn)) {
      const found = mistakeIn(build.database, mention);
      if (found) report(found);
    }
  },
} satisfies Rule;
