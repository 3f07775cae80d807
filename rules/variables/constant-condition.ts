import type { Expression } from '../../grammar/ast.js';
import { parseLine } from '../../grammar/parse.js';
import type { Database } from '../../src/eval/database.js';
import { isDepfile } from '../../src/eval/directives.js';
import type { ConditionUse } from '../../src/eval/facts.js';
import { hasHole } from '../../src/eval/hole.js';
import { namesOf, shapeOf } from '../../src/eval/mentions.js';
import { originOf } from '../../src/eval/origin.js';
import type { Snippet } from '../../src/eval/source.js';
import type { Report, Rule } from '../../src/lint/rule.js';
import { isPlainName } from '../../src/model/variables/conventions.js';
import { stretch, textAfter, textBefore } from '../../src/model/variables/surroundings.js';

const QUOTE_FREE_FUNCTION = /^(?:wildcard|strip|filter|filter-out|findstring|origin|words|firstword)$/;
const QUOTE_FREE_COMMAND = /^\s*(?:uname|id|whoami|which|command -v|hostname|arch|pwd|git)\b[^"']*$/;
const MAX_FOLLOWED_NAMES = 4;

const isNameLike = (word: string): boolean =>
  /^[A-Z][A-Z\d_]*$/.test(word) && !/^(?:TRUE|FALSE|ON|OFF|YES|NO)$/.test(word);

function soleReference({ parts }: Snippet): string | undefined {
  const [only, second] = parts.filter((part) => part.kind !== 'text' || part.value.trim() !== '');
  return only?.kind === 'reference' && !second && isPlainName(only.name ?? '') ? only.name : undefined;
}

/** The operands as they stand in the file, before a template's expansion. */
function writtenSides({ line, condition }: ConditionUse): string[] {
  const origin = originOf(stretch(line, line.cooked.indexOf(condition.keyword), 2))?.span;
  const text = origin ? (textBefore(origin) + textAfter(stretch(origin, 0, 0))).trim() : '';
  const { cooked, statement } = parseLine(text);
  const written = statement.kind === 'else' ? statement.condition : statement;
  return written?.kind === 'condition' ? written.operands.map(({ start, end }) => cooked.slice(start, end)) : [];
}

function valueForName(database: Database, { line, condition, values: [value = ''] }: ConditionUse): Report | undefined {
  const [name] = condition.operands.map((operand) => soleReference(line.slice(operand)));
  if (name === undefined || (hasHole(value) && !database.fromEnvironment(name))) return undefined;
  const names = namesOf(database);
  const isIndirect = [...database.sources].some(({ text }) => text.includes(`$($(${name}))`));
  if (isIndirect || names.isSet(value.trim()) || /^[A-Z]+_\w+$/.test(value)) return undefined;
  const message = `\`${condition.keyword} $(${name})\` does not test \`${name}\`, but a variable named by its value`;
  return { at: line, message, help: `write \`${condition.keyword} ${name}\`` };
}

function nameForValue(database: Database, use: ConditionUse): Report | undefined {
  const { line, condition, values } = use;
  if (values[0] === values[1] || line.cooked.includes('$')) return undefined;
  const written = writtenSides(use);
  const name = values.find((value, index) => {
    const [own = '$', other = '$'] = [written[index], written[1 - index]];
    if (!/^[A-Za-z_]\w*$/.test(value) || other.includes('$') || /\$\d$|[$)}]$/.test(own)) return false;
    return (
      namesOf(database).isSet(value) || (own === value && isNameLike(value) && (index === 0 || /^\d$/.test(other)))
    );
  });
  if (name === undefined) return undefined;
  const message = `\`${condition.keyword}\` compares the word \`${name}\`, not its value, so the sides never match`;
  return { at: line, message, help: `write \`$(${name})\``, about: [name] };
}

/** `$(strip NAME)` and `$$NAME` are fixed text too. */
function nameInDisguise(database: Database, { line, condition }: ConditionUse): Report | undefined {
  if (line.source.path === undefined) return undefined;
  const name = condition.operands
    .map((operand) => /^(?:\$\(strip (\w+)\)|\$\$[({]?(\w+)[)}]?)$/.exec(line.slice(operand).text.trim()))
    .map((match) => match?.[1] ?? match?.[2])
    .find((word) => word !== undefined && (isNameLike(word) || namesOf(database).isSet(word)));
  if (name === undefined) return undefined;
  const message = `\`${condition.keyword}\` compares fixed text, not the value of \`${name}\``;
  return { at: line, message, help: `write \`$(${name})\``, about: [name] };
}

function mayHoldQuotes(database: Database, parts: Expression, depth = 0): boolean {
  const mayBeQuoted = (name: string): boolean => {
    const settings = namesOf(database).settings.get(name);
    // Configuration files keep their strings in quotes.
    if (!settings)
      return /CONFIG|^BR2_/.test(name) || database.includes.some((it) => it.outcome !== 'read' && !isDepfile(it.name));
    return settings.some(
      ({ statement, code }) =>
        statement.kind !== 'assignment' ||
        statement.operator === '!=' ||
        mayHoldQuotes(database, code.slice(statement.value).parts, depth + 1),
    );
  };
  return parts.some((part) => {
    if (part.kind === 'text') return /["']/.test(part.value);
    if (part.kind === 'reference')
      return depth > MAX_FOLLOWED_NAMES || part.name === undefined || mayBeQuoted(part.name);
    if (part.kind !== 'call') return true;
    if (part.name === 'shell') return !QUOTE_FREE_COMMAND.test(shapeOf(part.args[0] ?? []));
    return !QUOTE_FREE_FUNCTION.test(part.name) || part.args.some((arg) => mayHoldQuotes(database, arg, depth));
  });
}

function unevenQuotes(database: Database, { line, condition, values }: ConditionUse): Report | undefined {
  const sides = condition.operands.map((operand) => line.slice(operand));
  const index = sides.findIndex(({ text }) => /^(["']).*\1$/.test(text.trim()));
  const [quoted, bare] = [sides[index], sides[1 - index]];
  if (!quoted || !bare) return undefined;
  if (/^(?:"'|'")$/.test(quoted.text.charAt(0) + bare.text.charAt(0))) {
    const message = 'the quotes are part of the text, and the two sides have different ones, so they never match';
    return { at: line, message, help: 'remove the quotes' };
  }
  if (/["']/.test(values[1 - index] ?? '') || mayHoldQuotes(database, bare.parts)) return undefined;
  const message = `the quotes in \`${quoted.text}\` are part of the text, and the other side has none, so they never match`;
  return { at: line, message, help: 'remove the quotes, or put them on both sides' };
}

export default {
  id: 'constant-condition',
  group: 'variables',
  severity: 'warning',
  summary: 'a conditional goes the same way whatever the variable holds',
  explanation: `\`ifdef\` takes a name, and \`ifeq\` compares text. So \`ifdef $(DEBUG)\` asks about the wrong variable,
\`ifeq (DEBUG,1)\` compares two fixed words, and in \`ifeq ($(MODE),"fast")\` the quotes must match too.

Write \`ifdef DEBUG\`, \`ifeq ($(DEBUG),1)\` and \`ifeq ($(MODE),fast)\`. The rule is silent for computed names, and
for \`ifeq (0,1)\`, which switches a block off on purpose.`,
  example: {
    wrong: 'ifeq (DEBUG,1)\nCFLAGS += -g\nendif\nmain.o: main.c\n',
    right: 'ifeq ($(DEBUG),1)\nCFLAGS += -g\nendif\nmain.o: main.c\n',
    files: { 'main.c': '' },
  },
  looksAt: 'every-branch',
  check({ build: { database }, report }) {
    for (const use of database.facts.conditions) {
      const found = use.condition.keyword.endsWith('def')
        ? valueForName(database, use)
        : (nameForValue(database, use) ?? nameInDisguise(database, use) ?? unevenQuotes(database, use));
      if (found) report(found);
    }
  },
} satisfies Rule;
