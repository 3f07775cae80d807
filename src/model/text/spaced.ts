// Commands that make does not see, because spaces stand where the tab belongs.
import type { Assignment } from '../../../grammar/ast.js';
import { groupBy } from '../../common/group-by.js';
import { mentionsOf, nameReadBy, shapeOf } from '../../eval/mentions.js';
import { outlineOf, type OutlineLine } from '../../eval/outline.js';
import { stretch, textOf, type Snippet, type Source, type Span } from '../../eval/source.js';
import { extensionOf } from '../../files/paths.js';
import type { Model } from '../model.js';
import { isStandard } from '../variables/conventions.js';
import { isGluedCondition } from './tabbed.js';

const INDENT = /^[ \u00a0\u2000-\u200a\u202f\u3000]\s*/;
/** A word after the setting, and then an automatic variable, which no value for make would hold. */
const USES_TARGET = /^\w+=\S*\s+[a-z$./][^=]*\$[({]?[@<^]/;

const depthOf = ({ text }: Snippet): number => text.length - text.trimStart().length;

/** `GOOS=linux go build`, where make itself has no use for the name. */
function setsEnvironment({ programs, build }: Model, code: Snippet, { name: extent }: Assignment): boolean {
  const name = code.slice(extent).text;
  if (code.cooked[extent.end] !== '=' || code.cooked[extent.end + 1] === ' ' || isStandard(name)) return false;
  const text = shapeOf(code.parts);
  const runs = programs.read(text).commands.some(({ name: program, words: [first], environment }) => {
    const path = first?.value ?? '';
    const isScript = path.startsWith('./') || ['.sh', '.py'].includes(extensionOf(path));
    return environment.has(name) && (isScript || programs.isWellKnown(program));
  });
  if (!runs && !/^\s*(?:export )?\w+=\S+ && /.test(text)) return false;
  return !mentionsOf(build.database).some(({ part }) => nameReadBy(part) === name);
}

/** Its colon is part of a message, an address or a volume. */
function isCommandWithColon({ programs }: Model, code: Snippet): boolean {
  const [command] = programs.read(shapeOf(code.parts).replace(/^[\s-]+/, '')).commands;
  const [program, ...operands] = command?.words ?? [];
  if (!command || !program || !operands[0] || operands[0].value.startsWith(':')) return false;
  const { traits, name } = command;
  const holdsColon = operands.some(({ value }) => value.slice(1, -1).includes(':'));
  return (
    traits.has('prints') ||
    traits.has('fetches') ||
    traits.has('runs-elsewhere') ||
    (holdsColon && programs.isWellKnown(name))
  );
}

/** make takes a command with `=` for an assignment, and one with `:` for a rule. */
function isMeantAsRecipe(
  model: Model,
  { statement, code }: OutlineLine,
  head: OutlineLine,
  isRejected: boolean,
): boolean {
  const text = code.text.trim();
  if (statement.kind === 'assignment') return USES_TARGET.test(text) || setsEnvironment(model, code, statement);
  if (statement.kind !== 'rule' || isGluedCondition(text)) return false;
  const hasOption = !statement.separator && statement.targets.some(({ start }) => code.cooked[start] === '-');
  if (isRejected || hasOption) return true;
  if (depthOf(code) <= depthOf(head.code)) return false;
  return /^@[\w$]/.test(text) || (statement.separator !== undefined && isCommandWithColon(model, code));
}

function* indentsIn(
  model: Model,
  source: Source,
  rules: ReadonlySet<number>,
  rejected: ReadonlySet<number>,
): Generator<Span> {
  let head: OutlineLine | undefined;
  let known: string | undefined;
  for (const line of outlineOf(source)) {
    const { statement, span } = line;
    if (statement.kind === 'blank' || statement.kind === 'recipe') continue;
    const indent = head && INDENT.exec(textOf(span))?.[0];
    // Once one line of a recipe is known to be indented so, the lines that follow it are too.
    const isSequel = indent === known && ['rule', 'assignment', 'directive'].includes(statement.kind);
    if (head && indent && (isSequel || isMeantAsRecipe(model, line, head, rejected.has(span.start)))) {
      known ??= indent;
      yield stretch(span, 0, indent.length);
    } else if (!['condition', 'else', 'endif'].includes(statement.kind)) {
      known = undefined;
      head = statement.kind === 'rule' && rules.has(span.start + textOf(span).search(/\S/)) ? line : undefined;
    }
  }
}

export function spacedIndentsOf(model: Model): Span[] {
  const { problems, rules, variables } = model.build.database;
  if (variables.get('.RECIPEPREFIX')?.isEmpty === false) return [];
  const startsOf = (items: readonly { span: Span }[] = []): Set<number> => new Set(items.map(({ span }) => span.start));
  const rejected = groupBy(
    problems.filter(({ kind }) => kind !== 'deliberate'),
    ({ span }) => span.source,
  );
  return [...groupBy(rules, ({ span }) => span.source)].flatMap(([source, own]) =>
    /\n[^\S\t\n]/.test(source.text) ? [...indentsIn(model, source, startsOf(own), startsOf(rejected.get(source)))] : [],
  );
}
