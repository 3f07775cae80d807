// What the branches that this pass did not take would say, with the files that only they include.
import type { Directive, RuleLine } from '../../../grammar/ast.js';
import { groupBy } from '../../common/group-by.js';
import type { MakefileSource } from '../../eval/database.js';
import { isDepfile, listsDepfiles } from '../../eval/directives.js';
import { hasHole, UNKNOWN } from '../../eval/hole.js';
import { lineAt, nameSetBy } from '../../eval/mentions.js';
import { outlineOf, type OutlineLine } from '../../eval/outline.js';
import type { Snippet, Span } from '../../eval/source.js';
import { wordsOf } from '../../eval/words.js';
import { general } from '../answer.js';
import type { Build } from '../build.js';
import { gapOfInclude, type Gap } from './gaps.js';
import { ShapeIndex } from './shape-index.js';

export interface SkippedRule {
  readonly prerequisites: readonly string[];
  readonly span: Span;
}

const MESSAGES = new Set(['error', 'warning', 'info']);

export class OtherBranches {
  readonly settings = new ShapeIndex<OutlineLine>();
  /** By target. */
  readonly rules = new ShapeIndex<SkippedRule>();
  /** The words that they put into variables, from which a rule elsewhere may be made. */
  readonly words = new Map<string, OutlineLine>();
  /** What they include or evaluate that cannot be read. */
  readonly gaps: Gap[] = [];
  /** The files that only they include. */
  readonly sources = new Set<MakefileSource>();

  /** With `guessedOnly`, just the branches that were passed over on a presumption about unknown text. */
  constructor(
    private readonly build: Build,
    guessedOnly: boolean,
  ) {
    const { sources, facts } = build.database;
    const written = facts.conditions.filter(({ line }) => line.source.path !== undefined);
    const uses = groupBy(written, ({ line }) => lineAt(line));
    for (const source of sources) {
      const open: { isTaken: boolean; isPassed: boolean; isGuess: boolean }[] = [];
      for (const line of outlineOf(source)) {
        const { statement } = line;
        const inner = open.at(-1);
        if (statement.kind === 'condition' || statement.kind === 'else') {
          if (statement.kind === 'else') open.pop();
          const verdicts = uses.get(line) ?? [];
          const isLast = statement.kind === 'else' && !statement.condition;
          open.push({
            isTaken: isLast ? inner?.isPassed === true : verdicts.some(({ holds }) => holds),
            isPassed: verdicts.some(({ holds }) => !holds),
            isGuess: verdicts.some(({ isGuess }) => isGuess) || (verdicts.length === 0 && inner?.isGuess === true),
          });
        } else if (statement.kind === 'endif') open.pop();
        else if (inner && !inner.isTaken && (inner.isGuess || !guessedOnly)) this.note(line);
      }
    }
    for (const source of this.sources) for (const line of outlineOf(source)) this.note(line);
  }

  private note(line: OutlineLine): void {
    const { statement, code } = line;
    const name = nameSetBy(line);
    if (name !== undefined) this.settings.add(name, line);
    if (statement.kind === 'assignment')
      for (const word of wordsOf(code.slice(statement.value).text)) this.words.set(word, line);
    else if (statement.kind === 'directive' && statement.keyword.endsWith('include')) this.noteInclude(statement, code);
    else if (statement.kind === 'rule' && !statement.assignment) this.noteRule(statement, code);
  }

  /** What is empty in this pass may well be set by the branch itself. */
  private valueOf(text: Snippet): string[] {
    const parts = text.parts.map((part) =>
      part.kind === 'text' ? part.value : this.build.expander.query(text.slice(part))?.trim() || UNKNOWN,
    );
    return wordsOf(parts.join(''));
  }

  private noteRule({ targets, separator, prerequisites }: RuleLine, code: Snippet): void {
    if (separator) {
      const rule = { prerequisites: this.valueOf(code.slice(prerequisites)), span: code };
      for (const name of targets.flatMap((it) => this.valueOf(code.slice(it)))) this.rules.add(name, rule);
    } else if (
      code.parts.some((part) => part.kind === 'reference' || (part.kind === 'call' && !MESSAGES.has(part.name)))
    ) {
      this.gaps.push({ holds: 'anything', doubt: general('unread-text', 'another branch evaluates this line', code) });
    }
  }

  private noteInclude({ operands }: Directive, span: Snippet): void {
    const { build } = this;
    for (const name of listsDepfiles(build.database, span) ? [] : this.valueOf(span.slice(operands))) {
      if (isDepfile(name)) continue;
      const source = hasHole(name) ? { failure: 'unknown' as const } : build.database.host.source(build.absolute(name));
      if ('failure' in source)
        this.gaps.push(...gapOfInclude(build, { name, outcome: source.failure, isOptional: true, span }));
      else if (!build.database.sources.has(source)) this.sources.add(source);
    }
  }
}
