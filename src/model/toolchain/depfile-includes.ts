// Which files an `include` would read once a build has written them. In a clean tree most name nothing yet.
import type { MakefileSource } from '../../eval/database.js';
import { isDepfile } from '../../eval/directives.js';
import type { FunctionUse } from '../../eval/facts.js';
import { hasHole, UNKNOWN } from '../../eval/hole.js';
import { outlineOf } from '../../eval/outline.js';
import { encloses, type Snippet, type Span } from '../../eval/source.js';
import { wordsOf } from '../../eval/words.js';
import { isGlob } from '../../files/glob.js';
import type { Build } from '../build.js';

export interface IncludedName {
  /** As make spells it. */
  readonly name: string;
  /** Canonical. It may be a glob or hold holes. */
  readonly path: string;
  readonly span: Span;
  /** make asks for it in this pass, and it is not there. */
  readonly isAwaited: boolean;
}

export const isVague = (path: string): boolean => hasHole(path) || isGlob(path);

/** The operands of each include directive, in every branch. */
function directivesOf(source: MakefileSource): Snippet[] {
  if (!source.text.includes('include')) return [];
  return outlineOf(source).flatMap(({ code, statement }) =>
    statement.kind === 'directive' && statement.keyword.endsWith('include') ? [code.slice(statement.operands)] : [],
  );
}

function searchedBy({ name, args: [argument = ''], occasion }: FunctionUse): string[] {
  if (name === 'shell') return /\.d(?:eps?)?\b/.test(argument) ? [UNKNOWN] : [];
  if (name !== 'wildcard') return [];
  return wordsOf(argument).filter((pattern) => occasion.purpose === 'directive' || isDepfile(pattern));
}

export function includedNames(build: Build): IncludedName[] {
  const { includes, sources, facts } = build.database;
  const names: IncludedName[] = [];
  const add = (name: string, span: Span, isAwaited: boolean): void =>
    void names.push({ name, path: build.canonical(name), span, isAwaited });
  for (const { name, span, outcome } of includes) add(name, span, outcome === 'missing');

  const taken = [...new Set(includes.map(({ span }) => span))];
  const directives = [...sources].flatMap(directivesOf);
  const idle = directives.filter((operands) => !taken.some((span) => encloses(span, operands)));
  const computed = [...idle, ...directives].find(({ cooked }) => cooked.includes('$'));
  const searchedAt = new Set<Span>();
  for (const use of facts.functionUses) {
    const { purpose, statement } = use.occasion;
    const isDirect = purpose === 'directive';
    if (purpose === 'recipe' || (!isDirect && (!computed || purpose === 'condition'))) continue;
    const span = isDirect ? statement : (computed ?? statement);
    for (const pattern of searchedBy(use)) {
      if (isDirect && !isDepfile(pattern) && isVague(pattern)) continue;
      add(pattern, span, use.result === '');
      searchedAt.add(span);
    }
  }
  for (const operands of idle) {
    const words = wordsOf(build.expander.query(operands) ?? '');
    for (const name of words) add(name, operands, false);
    const isExplained = words.length > 0 || [...searchedAt].some((span) => encloses(span, operands));
    const isUnset = /^\$[({](\w+)(?::[^$]*)?[)}]\s*$/.exec(operands.cooked)?.[1];
    if (!isExplained && (!isUnset || build.database.variables.has(isUnset))) add(UNKNOWN, operands, false);
  }
  return names;
}
