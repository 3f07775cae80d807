// Rules and target-specific variables that were written for something that the build makes, and that miss it.
import { groupBy } from '../../common/group-by.js';
import type { MakeRule } from '../../eval/database.js';
import { hasHole } from '../../eval/hole.js';
import { fillPattern, matchPattern, type Pattern } from '../../eval/pattern.js';
import type { Assignment } from '../../eval/variable.js';
import { baseName, directoryOf, extensionOf, withoutExtension } from '../../files/paths.js';
import { closestTo } from '../../graph/near-miss.js';
import type { PatternRule } from '../../graph/pattern-rules.js';
import type { Target } from '../../graph/target.js';
import { aimed, answer, type Answer, type Doubt } from '../answer.js';
import type { Model } from '../model.js';
import { fileKind, isSource } from '../programs/file-kinds.js';

/** `meant` is a target that the rule was written for. */
export type IdlePattern = { readonly rule: MakeRule; readonly meant: Target } & (
  | { readonly reason: 'absent'; readonly absent: readonly string[]; readonly isFixed: boolean }
  /** Only a chain of rules leads to it, and a built-in rule takes one step. */
  | { readonly reason: 'chain'; readonly source: string }
  /** Its patterns have another folder or ending than `meant` and its source. */
  | { readonly reason: 'shape'; readonly source: string }
);

export interface Misdirected<T> {
  readonly what: T;
  readonly name: string;
  readonly meant: Target;
}

const sourceOf = ({ actions }: Target): Target | undefined =>
  actions[0]?.prerequisites.find(({ to }) => isSource(fileKind(to.name)))?.to;
const isByBuiltIn = ({ actions }: Target): boolean => actions[0]?.rule.isBuiltIn === true;
const stemOf = (path: string): string => withoutExtension(baseName(path));
const shapeOf = (pattern: Pattern): string => fillPattern(pattern, '%');

export class IdleRules {
  private byBaseName: ReadonlyMap<string, readonly Target[]> | undefined;
  private wanted: ReadonlySet<Target> | undefined;

  constructor(private readonly model: Model) {}

  /** The makefile's pattern rules that make nothing, though the build has what they are for. */
  get patterns(): Answer<IdlePattern>[] {
    const { build, targets, unseen } = this.model;
    const used = new Set(targets.flatMap(({ actions }) => actions.map(({ rule }) => rule)));
    const idle = build.graph.implicitRules.all.filter(
      ({ rule }) => !rule.isBuiltIn && rule.recipe && !used.has(rule) && rule.deferred === undefined,
    );
    const orphans =
      idle.length === 0
        ? []
        : [...this.needed].filter(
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

  /** Rules for an object that nothing needs, while the build uses one of that name in another folder. */
  get objectRules(): Answer<Misdirected<MakeRule>>[] {
    const { build, targets, toolchain } = this.model;
    const stray = targets.filter(
      (it) => fileKind(it.name) === 'object' && it.rules.length > 0 && !it.isPhony && !this.needed.has(it),
    );
    return stray.flatMap((object) => {
      const meant = this.twinOf(object.name);
      const [source, own] = [meant && sourceOf(meant), sourceOf(object)];
      if (!meant || !source || (own && build.canonical(own.path) !== build.canonical(source.path))) return [];
      const [unit] = toolchain.units.of(meant);
      const isLost = (rule: MakeRule): boolean => {
        if (rule.targets.some((name) => this.needed.has(build.graph.resolve(name)))) return false;
        if (rule.recipe)
          return (
            own !== undefined &&
            (isByBuiltIn(meant) || (meant.name.endsWith(`/${object.name}`) && meant.actions[0]?.pattern !== undefined))
          );
        const lacks = (name: string): boolean =>
          !!unit &&
          !hasHole(name) &&
          !toolchain.needs.isRebuiltFor(unit, build.canonical(build.graph.resolve(name).path));
        return !!unit && !toolchain.depfiles.track(unit).value && rule.prerequisites.some(lacks);
      };
      return object.rules
        .filter(isLost)
        .map((rule) => answer({ what: rule, name: object.name, meant }, this.otherUses(object.name, rule, meant)));
    });
  }

  /** Target-specific variables on a source, or on a name that nothing makes and that is nearly one which is made. */
  get variables(): Answer<Misdirected<Assignment>>[] {
    const { build, unseen } = this.model;
    const specific = build.database.facts.assignments.filter(({ target }) => target !== undefined);
    return [
      ...groupBy(specific, ({ span }) =>
        span.source.path === undefined ? span.source : `${span.source.path}:${span.start}`,
      ).values(),
    ].flatMap((line) => {
      const [what] = line;
      const name = what.target ?? '';
      const meant = line.some(({ target = '' }) => this.applies(target)) ? undefined : this.meantBy(name);
      if (!meant) return [];
      const rule = name.includes('%') || isSource(fileKind(name)) ? [] : unseen.ruleFor(name).doubts;
      return answer({ what, name, meant }, [...rule, ...this.otherUses(name, what, meant)]);
    });
  }

  /** What the default goal, a task or a file that is no object needs. */
  private get needed(): ReadonlySet<Target> {
    if (this.wanted) return this.wanted;
    const { build, targets } = this.model;
    const isGoal = (it: Target): boolean =>
      it === build.graph.defaultGoal ||
      (it.rules.length > 0 && fileKind(it.name) !== 'object' && !it.name.startsWith('.'));
    const reached = new Set(targets.filter(isGoal));
    for (const { prerequisites } of reached) for (const { to } of prerequisites) reached.add(to);
    return (this.wanted = reached);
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
      if (!candidate || (candidate.target.prefix === '' && candidate.target.suffix === '' && !isByBuiltIn(meant)))
        continue;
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
        !step?.patternRule.rule.isBuiltIn &&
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
    if (kind === 'assembly' || kind === 'fortran' || !isSource(kind) || [...this.needed].some(isServed))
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
        ...this.otherUses(fillPattern(target, stem), rule, meant),
      ]);
    }
    return undefined;
  }

  private applies(name: string): boolean {
    const { build, targets } = this.model;
    const pattern = build.database.patternVariables.find(({ assignment }) => assignment.target === name)?.pattern;
    if (pattern)
      return targets.some(
        (it) => it.actions.length + it.prerequisites.length > 0 && matchPattern(pattern, it.name) !== undefined,
      );
    const target = hasHole(name) ? undefined : build.graph.resolve(name);
    if (!target || target.isPhony) return true;
    return fileKind(name) === 'object'
      ? this.needed.has(target) || target.rules.some(({ recipe }) => recipe)
      : target.rules.length + target.actions.length > 0;
  }

  private meantBy(name: string): Target | undefined {
    const { build } = this.model;
    const made = [...this.needed].filter(({ rules, actions }) => rules.length + actions.length > 0);
    const isPattern = name.includes('%');
    if (isPattern || isSource(fileKind(name))) {
      // `src/%.o` and `src/%.c` both speak of what is compiled from that folder.
      const [prefix = '', rest = ''] = name.split('%');
      const isFrom = (path: string): boolean =>
        isPattern
          ? path.startsWith(prefix) && (path.endsWith(rest) || (rest === '.o' && prefix !== ''))
          : path === build.canonical(name);
      const isAbout = isSource(fileKind(name)) || fileKind(name) === 'object';
      return isAbout
        ? made.find((it) => fileKind(it.name) === 'object' && isFrom(build.canonical(sourceOf(it)?.path ?? '')))
        : undefined;
    }
    const twin = this.twinOf(name);
    if (twin || fileKind(name) === 'object') {
      const own = sourceOf(build.graph.resolve(name));
      if (own)
        return twin && build.canonical(own.path) === build.canonical(sourceOf(twin)?.path ?? '') ? twin : undefined;
    }
    const near =
      twin?.name ??
      closestTo(
        name,
        made.map((it) => it.name),
      );
    return made.find((it) => it.name === near);
  }

  /** The one needed target with this base name in another folder. */
  private twinOf(name: string): Target | undefined {
    this.byBaseName ??= groupBy(
      [...this.needed].filter(({ actions }) => actions.length > 0),
      (it) => baseName(it.name),
    );
    const [twin, second] = this.byBaseName.get(baseName(name)) ?? [];
    return second || twin?.name === name || hasHole(twin?.name ?? '') ? undefined : twin;
  }

  /** The ways in which something may ask for the name after all. */
  private otherUses(name: string, { span }: MakeRule | Assignment, meant: Target): (Doubt | undefined)[] {
    const { unseen, toolchain, jobs } = this.model;
    const branch = toolchain.lists.linesNaming(stemOf(name)).find(({ depth }) => depth > 0);
    const asker = jobs.find(({ commands }) =>
      commands.some(
        ({ subMake }) =>
          subMake &&
          (subMake.directory === '.' || subMake.goals.some(({ value }) => value === name)) &&
          subMake.variables.size + subMake.goals.filter(({ value }) => value === name).length > 0,
      ),
    );
    const folder = baseName(directoryOf(meant.name));
    const mover =
      folder === '.'
        ? undefined
        : toolchain.lists
            .linesNaming(folder)
            .find(({ depth, statement }) => depth > 0 && statement.kind === 'assignment');
    return [
      branch && aimed('unread-text', `another branch may use \`${name}\``, branch.code),
      mover && aimed('unread-text', `another branch may do without \`${folder}\``, mover.code),
      asker && aimed('unknown-caller', `a sub-make may ask for \`${name}\``, asker.span),
      ...unseen.ownerOf(span).doubts,
      ...unseen.placeOf(name).doubts,
      ...(meant.parent ? unseen.prerequisitesOf(meant.parent, name).doubts : []),
    ];
  }
}
