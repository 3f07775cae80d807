// Pattern rules that were written for something that the build makes, and that make passes over.
import type { MakeRule } from '../../eval/database.js';
import { hasHole } from '../../eval/hole.js';
import { fillPattern, matchPattern, type Pattern } from '../../eval/pattern.js';
import { baseName, directoryOf, extensionOf, withoutExtension } from '../../files/paths.js';
import type { PatternRule } from '../../graph/pattern-rules.js';
import type { Target } from '../../graph/target.js';
import { aimed, answer, type Answer } from '../answer.js';
import type { Model } from '../model.js';
import { fileKind, isSource } from '../programs/file-kinds.js';
import { isByBuiltIn, sourceOf } from './stray-names.js';

/** `meant` is a target that the rule was written for. */
export type IdlePattern = { readonly rule: MakeRule; readonly meant: Target } & (
  | { readonly reason: 'absent'; readonly absent: readonly string[]; readonly isFixed: boolean }
  /** Only a chain of rules leads to it, and a built-in rule takes one step. */
  | { readonly reason: 'chain'; readonly source: string }
  /** Its patterns have another folder or ending than `meant` and its source. */
  | { readonly reason: 'shape'; readonly source: string }
);

const shapeOf = (pattern: Pattern): string => fillPattern(pattern, '%');

export class IdlePatterns {
  constructor(private readonly model: Model) {}

  /** The makefile's pattern rules that make nothing, though the build has what they are for. */
  get all(): Answer<IdlePattern>[] {
    const { build, targets, unseen } = this.model;
    const used = new Set(targets.flatMap(({ actions }) => actions.map(({ rule }) => rule)));
    const idle = build.graph.implicitRules.all.filter(
      ({ rule }) => !rule.isBuiltIn && rule.recipe && !used.has(rule) && rule.deferred === undefined,
    );
    const orphans =
      idle.length === 0
        ? []
        : [...this.model.toolchain.strayNames.needed].filter(
            (it) => isByBuiltIn(it) || (it.actions.length === 0 && it.kind === 'file' && !it.isPhony),
          );
    return idle.flatMap((each) => {
      const found = this.passedOver(each, orphans) ?? this.misshapen(each, orphans, idle);
      return found
        ? answer(found.value, [
            ...found.doubts,
            ...unseen.ownerOf(each.rule.span).doubts,
            ...unseen.placeOf(found.value.meant.name).doubts,
          ])
        : [];
    });
  }

  /** The pattern rule of the makefile's own that a target would have had, but for prerequisites that are absent. */
  skippedFor(target: Target): Answer<IdlePattern> | undefined {
    const { graph } = this.model.build;
    const own = graph.search.candidates(target.name).filter(({ patternRule }) => !patternRule.rule.isBuiltIn);
    return own.map(({ patternRule }) => this.passedOver(patternRule, [target])).find(Boolean);
  }

  private passedOver(
    { rule, prerequisites }: PatternRule,
    targets: readonly Target[],
  ): Answer<IdlePattern> | undefined {
    const { build, files, unseen } = this.model;
    const { graph } = build;
    const isThere = (name: string): boolean =>
      graph.find(name)?.isMentioned === true || graph.locator.locate(name).kind !== 'absent';
    const isMade = (name: string): boolean => graph.search.find(name) !== undefined;
    if (prerequisites[0]?.suffix === undefined && !prerequisites.some(({ suffix }) => suffix !== undefined))
      return undefined;
    for (const meant of targets) {
      const candidate = graph.search.candidates(meant.name).find(({ patternRule }) => patternRule.rule === rule);
      const isForAny = candidate?.target.prefix === '' && candidate.target.suffix === '';
      if (!candidate || (isForAny && !isByBuiltIn(meant))) continue;
      const names = graph.search.prerequisitesOf(meant.name, candidate).flat();
      const source = names.find((name) => name.includes(candidate.stem));
      const absent = names.filter((name) => !isThere(name) && !isMade(name));
      if (source === undefined || names.some(hasHole) || absent.includes(source)) continue;
      if (absent.length > 0 && isThere(source)) {
        const isFixed = absent.some((name) => rule.prerequisites.includes(name) || rule.orderOnly.includes(name));
        if (!isFixed && !isByBuiltIn(meant)) continue;
        const doubts = absent.flatMap((name) => [
          ...files.inFreshClone(name).doubts,
          ...unseen.ruleFor(name).doubts,
          ...files
            .possibleWritersOf(build.canonical(name))
            .map(({ job }) => aimed('unknown-program', `a recipe may write \`${name}\``, job.span)),
        ]);
        return answer({ rule, meant, reason: 'absent', absent, isFixed }, doubts);
      }
      const step = isThere(source) ? undefined : graph.search.find(source);
      const [from] = step?.prerequisites ?? [];
      if (
        absent.length === 0 &&
        from !== undefined &&
        isByBuiltIn(meant) &&
        (isForAny || !step?.patternRule.rule.isBuiltIn) &&
        from === sourceOf(meant)?.name
      )
        return answer({ rule, meant, reason: 'chain', source: from }, []);
    }
    return undefined;
  }

  /** A rule for compiling such sources, beside objects that only the built-in rule compiles. */
  private misshapen(
    { rule, targets: [target], prerequisites: [from] }: PatternRule,
    orphans: readonly Target[],
    idle: readonly PatternRule[],
  ): Answer<IdlePattern> | undefined {
    if (!target || !from || baseName(shapeOf(target)) !== '%.o' || hasHole(shapeOf(target) + shapeOf(from)))
      return undefined;
    const { build, toolchain } = this.model;
    const kind = fileKind(shapeOf(from));
    const isServed = (other: Target): boolean => !isByBuiltIn(other) && fileKind(sourceOf(other)?.name ?? '') === kind;
    if (
      kind === 'assembly' ||
      kind === 'fortran' ||
      !isSource(kind) ||
      [...this.model.toolchain.strayNames.needed].some(isServed)
    )
      return undefined;
    for (const meant of orphans.filter((it) => isByBuiltIn(it) && fileKind(it.name) === 'object')) {
      const source = build.canonical(sourceOf(meant)?.path ?? '');
      const isOtherEnding = extensionOf(source) !== extensionOf(shapeOf(from));
      if (fileKind(source) !== kind || (isOtherEnding && (kind !== 'c++' || extensionOf(shapeOf(from)) === '.mm')))
        continue;
      if (isOtherEnding && idle.some(({ prerequisites: [other] }) => other?.suffix === extensionOf(source))) continue;
      const stem = matchPattern(
        { ...from, prefix: from.prefix.replace(/^\.\//, '') },
        withoutExtension(source) + extensionOf(shapeOf(from)),
      );
      if (
        stem === undefined ||
        (!isOtherEnding && build.canonical(fillPattern(target, stem)) === build.canonical(meant.name))
      )
        continue;
      const folder = baseName(directoryOf(shapeOf(target)));
      const branch = folder === '.' ? undefined : toolchain.lists.linesNaming(folder).find(({ depth }) => depth > 0);
      return answer({ rule, meant, reason: 'shape', source }, [
        branch && aimed('unread-text', `another branch may use objects in \`${folder}\``, branch.code),
        ...toolchain.strayNames.otherUses(fillPattern(target, stem), rule, meant),
      ]);
    }
    return undefined;
  }
}
