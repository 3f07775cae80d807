// Conditionals whose outcome does not depend on the variable that they name.
import type { Expression } from '../../../grammar/ast.js';
import { parseLine } from '../../../grammar/parse.js';
import type { ConditionUse } from '../../eval/facts.js';
import { hasHole } from '../../eval/hole.js';
import { mentionsOf, nameReadBy, shapeOf } from '../../eval/mentions.js';
import { originOf } from '../../eval/origin.js';
import { stretch, type Snippet } from '../../eval/source.js';
import type { Script } from '../../recipe/command.js';
import { answer, certain, general, type Answer, type Doubt } from '../answer.js';
import type { Model } from '../model.js';
import { isPlainName } from '../variables/conventions.js';
import { wordsOfName } from '../variables/slips.js';
import { KCONFIG_WORDS, SWITCH_VALUES } from '../names.js';

export interface FixedTest {
  readonly kind:
    | 'value-for-name'
    | 'wrapped-name'
    | 'comparison-for-name'
    | 'name-for-value'
    | 'name-in-disguise'
    | 'mixed-quotes'
    | 'lone-quotes';
  /** The variable that was meant, or the side in quotes. */
  readonly text: string;
}

/** They add no quote to what they are given. */
const QUOTE_FREE = ['wildcard', 'strip', 'filter', 'filter-out', 'findstring', 'origin', 'words', 'firstword'];

const WORKS_ON_TEXT = ['filters', 'passes-on', 'prints', 'interprets'] as const;

const isNameLike = (word: string): boolean => /^[A-Z][A-Z\d_]*$/.test(word) && !SWITCH_VALUES.includes(word);
const hasQuote = (text: string): boolean => text.includes('"') || text.includes("'");

function soleReference(parts: Expression): string | undefined {
  const [only, second] = parts.filter((part) => part.kind !== 'text' || part.value.trim() !== '');
  return only?.kind === 'reference' && !second && isPlainName(only.name ?? '') ? only.name : undefined;
}

function valueForName({ build, variables }: Model, side: Snippet | undefined, value = ''): FixedTest | undefined {
  const name = side && soleReference(side.parts);
  if (name === undefined || (hasHole(value) && !build.database.fromEnvironment(name))) return undefined;
  if (variables.names.isSet(value.trim()) || /^[A-Z]+_\w+$/.test(value)) return undefined;
  const holdsName = mentionsOf(build.database).some(
    ({ part }) => part.kind === 'reference' && soleReference(part.inside) === name,
  );
  return holdsName ? undefined : { kind: 'value-for-name', text: name };
}

/** `ifdef (NAME)`, `ifdef "$(NAME)"` and `ifdef NAME=1` ask about a name that no variable has. */
function impossibleName(side: Snippet | undefined): FixedTest | undefined {
  const written = side?.text.trim() ?? '';
  const [, wrapped] = /^[("']+(?:\$[({])?([A-Za-z_][\w.-]*)[)}"']+$/.exec(written) ?? [];
  if (wrapped) return { kind: 'wrapped-name', text: wrapped };
  const [, name, value] = /^\(?([A-Za-z_]\w*)(?:==?|,)(\w+)\)?$/.exec(written) ?? [];
  return name ? { kind: 'comparison-for-name', text: `($(${name}),${value})` } : undefined;
}

/** The operands as they stand in the file, before a template's expansion. */
function writtenSides({ variables }: Model, { line, condition }: ConditionUse): string[] {
  const origin = originOf(stretch(line, line.cooked.indexOf(condition.keyword), 2))?.span;
  const { cooked, statement } = parseLine((origin && variables.useAt(origin).line?.code.text.trim()) ?? '');
  const written = statement.kind === 'else' ? statement.condition : statement;
  return written?.kind === 'condition' ? written.operands.map(({ start, end }) => cooked.slice(start, end)) : [];
}

function nameForValue(model: Model, use: ConditionUse): FixedTest | undefined {
  const { line, values } = use;
  if (values[0] === values[1] || line.cooked.includes('$')) return undefined;
  const written = writtenSides(model, use);
  const name = values.find((value, index) => {
    const [own = '$', other = '$'] = [written[index], written[1 - index]];
    if (!/^[A-Za-z_]\w*$/.test(value) || other.includes('$') || /\$\d$|[$)}]$/.test(own)) return false;
    const isInPlaceOfName = index === 0 || /^\d$/.test(other);
    return model.variables.names.isSet(value) || (own === value && isNameLike(value) && isInPlaceOfName);
  });
  return name === undefined ? undefined : { kind: 'name-for-value', text: name };
}

/** `$(strip NAME)` and `$$NAME` are fixed text too. */
function nameInDisguise({ variables }: Model, sides: readonly Snippet[]): FixedTest | undefined {
  const name = sides
    .filter(({ source }) => source.path !== undefined)
    .map(({ text }) => /^(?:\$\(strip (\w+)\)|\$\$[({]?(\w+)[)}]?)$/.exec(text.trim()))
    .map((match) => match?.[1] ?? match?.[2])
    .find((word) => word !== undefined && (isNameLike(word) || variables.names.isSet(word)));
  return name === undefined ? undefined : { kind: 'name-in-disguise', text: name };
}

/** Whether the script may print quotes. To print two of them and nothing else, it would have to cut them out of a text. */
function mayPrintQuotes({ commands }: Script, isNothingElse: boolean): boolean {
  const last = commands.at(-1)?.traits;
  if (!last) return true;
  if (isNothingElse && last.has('searches')) return false;
  if (isNothingElse && commands.at(-1)?.row && !WORKS_ON_TEXT.some((trait) => last.has(trait))) return false;
  return commands.some(({ traits, words, reads }) => {
    if (traits.has('searches') ? reads.length > 0 : traits.has('checks') || traits.has('tests-condition'))
      return traits.has('searches');
    if (words.some(({ value }) => hasQuote(value) || (hasHole(value) && traits.has('prints')))) return true;
    return !traits.has('describes-system') && !traits.has('prints') && !(traits.has('filters') && reads.length === 0);
  });
}

/** Whether any branch may put a quote into the text. */
function holdsQuotes(
  { programs, unseen, variables }: Model,
  text: Expression,
  isNothingElse: boolean,
): Answer<boolean> {
  const doubts: Doubt[] = [];
  const followed = new Set<string>();
  const parts = [...text];
  for (const part of parts) {
    const name = part.kind === 'reference' ? part.name && nameReadBy(part) : undefined;
    if (part.kind === 'text') {
      if (hasQuote(part.value)) return certain(true);
    } else if (part.kind === 'call' && part.name === 'shell') {
      if (mayPrintQuotes(programs.read(shapeOf(part.args[0] ?? [])), isNothingElse))
        doubts.push(general('hole', 'the output of a command may hold quotes'));
    } else if (part.kind === 'call' && QUOTE_FREE.includes(part.name)) parts.push(...part.args.flat());
    else if (name === undefined) return certain(true);
    else if (!followed.has(name)) {
      followed.add(name);
      const settings = variables.names.settings.get(name);
      for (const { statement, code } of settings ?? []) {
        if (statement.kind !== 'assignment' || statement.operator === '!=') return certain(true);
        parts.push(...code.slice(statement.value).parts);
      }
      if (settings) continue;
      // A caller's shell takes the quotes off.
      doubts.push(...unseen.settingOf(name).doubts.filter(({ cause }) => cause !== 'unknown-caller'));
      if (wordsOfName(name).some((word) => KCONFIG_WORDS.includes(word)))
        doubts.push(general('fresh-clone', `a configuration file may set \`${name}\`, in quotes`));
    }
  }
  return answer(false, doubts);
}

function unevenQuotes(
  model: Model,
  sides: readonly Snippet[],
  values: readonly string[],
): Answer<FixedTest> | undefined {
  const index = sides.findIndex(({ text }) => /^(["']).*\1$/.test(text.trim()));
  const [quoted, bare] = [sides[index], sides[1 - index]];
  if (!quoted || !bare) return undefined;
  const { text } = quoted;
  if ([`"'`, `'"`].includes(text.charAt(0) + bare.text.charAt(0))) return certain({ kind: 'mixed-quotes', text });
  if (hasQuote(values[1 - index] ?? '')) return undefined;
  const { value, doubts } = holdsQuotes(model, bare.parts, text.trim().length === 2);
  return value ? undefined : { value: { kind: 'lone-quotes', text }, doubts };
}

export function fixedTestIn(model: Model, use: ConditionUse): Answer<FixedTest> | undefined {
  const { line, condition, values } = use;
  const sides = condition.operands.map((operand) => line.slice(operand));
  const found = condition.keyword.endsWith('def')
    ? (impossibleName(sides[0]) ?? valueForName(model, sides[0], values[0]))
    : (nameForValue(model, use) ?? nameInDisguise(model, sides));
  return found ? certain(found) : unevenQuotes(model, sides, values);
}
