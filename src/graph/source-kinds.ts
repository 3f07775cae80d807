// Most built-in rules are for languages that a project does not have. Ruling those out once for each directory
// spares a chain of searches for every file.
import type { Database } from '../eval/database.js';
import { hasHole } from '../eval/hole.js';
import { baseName, extensionOf, resolve } from '../files/paths.js';
import type { Locator } from './locate.js';
import type { PatternRule } from './pattern-rules.js';

const sourceKindOf = ({ prerequisites: [first] }: PatternRule): string | undefined => first?.suffix || undefined;

/** `bin/%: %.o` matches `bin/a.c` too, but makes no source. */
const makesPrograms = (rule: PatternRule): boolean => ['.o', '.c', '.cc', '.cpp'].includes(sourceKindOf(rule) ?? '');

export class SourceKinds {
  private readonly byDirectory = new Map<string, ReadonlySet<string> | undefined>();
  private openPrefixes: readonly string[] | undefined;
  private named: ReadonlySet<string> | undefined;

  constructor(
    private readonly database: Database,
    private readonly rules: readonly PatternRule[],
    private readonly locator: Locator,
    private readonly mentionedNames: () => Iterable<string>,
  ) {}

  /** A rule of the user's, such as `out/%:`, could make a source of any kind for this name. */
  mayHaveAnySource(name: string): boolean {
    this.openPrefixes ??= this.rules.flatMap((patternRule) => {
      const { rule, targets, isTerminal } = patternRule;
      if (rule.isBuiltIn || !rule.recipe || makesPrograms(patternRule)) return [];
      const open = targets.filter(
        ({ prefix, suffix = '' }) => !suffix.includes('.') && (isTerminal || prefix + suffix !== ''),
      );
      return open.map(({ prefix }) => prefix);
    });
    return this.openPrefixes.some((prefix) => name.startsWith(prefix) || baseName(name).startsWith(prefix));
  }

  /** False only for a built-in rule whose source neither is in the directory nor could be made there. */
  mayApply(patternRule: PatternRule, directory: string): boolean {
    const kind = patternRule.rule.isBuiltIn ? sourceKindOf(patternRule) : undefined;
    if (kind === undefined) return true;
    if (!this.byDirectory.has(directory)) this.byDirectory.set(directory, this.kindsIn(directory));
    return this.byDirectory.get(directory)?.has(kind) ?? true;
  }

  /** Undefined when a file of any kind may turn up. */
  private kindsIn(directory: string): Set<string> | undefined {
    const { host, invocation, writtenFiles } = this.database;
    if (invocation.isExact || invocation.presumesSources || hasHole(directory) || writtenFiles.size > 0)
      return undefined;
    const kinds = new Set((this.named ??= new Set(Array.from(this.mentionedNames(), extensionOf))));
    for (const base of ['.', ...this.locator.searchPaths.flatMap(({ directories }) => directories)]) {
      const listing = host.files.list(resolve(resolve(invocation.directory, base), directory));
      for (const name of listing?.keys() ?? []) kinds.add(extensionOf(name));
    }
    for (let count = -1; count < kinds.size;) {
      count = kinds.size;
      for (const patternRule of this.rules) {
        const { rule, targets } = patternRule;
        if (!rule.recipe || (rule.isBuiltIn && !kinds.has(sourceKindOf(patternRule) ?? ''))) continue;
        for (const { suffix = '' } of targets) if (suffix.includes('.')) kinds.add(extensionOf(suffix));
      }
    }
    return kinds;
  }
}
