// Lists the features of make that a file uses, for the rules on versions and on POSIX.
import type { Statement } from '../../../grammar/ast.js';
import { walkExpression } from '../../../grammar/parse.js';
import { outlineOf } from '../../eval/outline.js';
import type { Snippet, Source, Span } from '../../eval/source.js';
import { ADDED_IN, IN_POSIX } from '../names.js';

export interface FeatureUse {
  /** Spelled as in a makefile (`:=`, `$(file)`, `.ONESHELL`), or else in words. */
  readonly name: string;
  readonly isSpelled: boolean;
  readonly at: Span;
  /** The first GNU make that has it, if that is 3.81 or later. */
  readonly since: string | undefined;
  readonly isInPosix: boolean;
  /** A conditional around it tests make's version or features. */
  readonly isGuarded: boolean;
}

const SINCE = new Map(Object.entries(ADDED_IN).flatMap(([version, names]) => names.map((name) => [name, version])));

const testsVersion = (code: Snippet): boolean =>
  ['MAKE_VERSION', '.FEATURES'].some((name) => code.cooked.includes(name));

function featuresOfStatement(statement: Statement, code: Snippet): string[] {
  switch (statement.kind) {
    case 'assignment':
      return [
        statement.operator,
        ...statement.modifiers.map((modifier) => (modifier === 'unexport' ? 'unexport NAME =' : modifier)),
        ...(/^\.[A-Z_]+$/.exec(code.slice(statement.name).text) ?? []),
      ];
    case 'define':
      return ['define', ...statement.modifiers, ...(code.cooked.includes('=') ? ['define NAME ='] : [])];
    case 'undefine':
      return ['undefine'];
    case 'condition':
    case 'directive':
      return [statement.keyword];
    case 'else':
      return statement.condition ? ['else if…'] : [];
    case 'rule': {
      const { separator, assignment, targets } = statement;
      if (!separator) return [];
      if (assignment) return ['a target-specific variable', ...featuresOfStatement(assignment, code)];
      const plain = (snippet: Snippet): string =>
        snippet.parts.map((part) => (part.kind === 'text' ? part.value : '_')).join('');
      const [names, prerequisites] = [
        targets.map((target) => plain(code.slice(target))),
        plain(code.slice(statement.prerequisites)),
      ];
      return [
        code.slice(separator).text.replace('&::', '&:'),
        ...names.filter((name) => /^\.[A-Z_]+$/.test(name)),
        ...(names.some((name) => name.includes('%')) ? ['a pattern rule'] : []),
        ...(/%\S*\s*:/.test(prerequisites) ? ['a static pattern rule'] : []),
        ...(prerequisites.includes('|') ? ['an order-only prerequisite'] : []),
        ...(/(?:^|\s)\.WAIT(?:\s|$)/.test(prerequisites) ? ['.WAIT'] : []),
      ];
    }
    default:
      return [];
  }
}

function featuresOfExpression(code: Snippet): [string, Span][] {
  const found: [string, Span][] = [];
  walkExpression(code.parts, (part) => {
    if (part.kind === 'call') {
      found.push([`$(${part.name})`, code.span(part)]);
      if (part.name === 'file' && /^\$.file\s+</.test(code.slice(part).cooked))
        found.push(['$(file <)', code.span(part)]);
    } else if (part.kind === 'reference' && part.name?.startsWith('.')) found.push([part.name, code.span(part)]);
  });
  return found;
}

/** An older make takes the `#` for the start of a comment, and stops at the unclosed call. */
function hashesInCalls(code: Snippet): [string, Span][] {
  return code.parts
    .filter((part) => part.kind === 'call' && /(?<!\\)#/.test(code.slice(part).text))
    .map((part) => ['$(… # …)', code.span(part)]);
}

export function featuresUsedIn(source: Source): FeatureUse[] {
  const uses: FeatureUse[] = [];
  const guards: boolean[] = [];
  for (const { statement, code, body, depth } of outlineOf(source)) {
    if (statement.kind === 'condition') guards[depth] = testsVersion(code);
    const isGuarded = guards.slice(0, depth).includes(true);
    const inner = body ? outlineOf(source, body.start, body.end) : [];
    // A body may be any text, so only what cannot be mistaken counts there.
    const ofBody = inner
      .filter((line) => line.statement.kind === 'rule' && line.code.cooked.includes(' &: '))
      .map((line): [string, Span] => ['&:', line.code]);
    const ofStatement = statement.kind === 'recipe' ? [] : featuresOfStatement(statement, code);
    const found = [
      ...ofStatement.map((name): [string, Span] => [name, code]),
      ...featuresOfExpression(code),
      ...(body ? featuresOfExpression(body) : []),
      ...ofBody,
      ...(statement.kind === 'recipe' || statement.kind === 'rule' ? [] : hashesInCalls(code)),
    ];
    for (const [name, at] of found) {
      const isSpelled = !/^an? /.test(name);
      uses.push({ name, isSpelled, at, since: SINCE.get(name), isInPosix: IN_POSIX.includes(name), isGuarded });
    }
  }
  return uses;
}
