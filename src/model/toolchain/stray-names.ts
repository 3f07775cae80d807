// Rules and target-specific variables that name a target otherwise than the build does.
import { groupBy } from '../../common/group-by.js';
import type { MakeRule } from '../../eval/database.js';
import { hasHole } from '../../eval/hole.js';
import { placeKey } from '../../eval/origin.js';
import { textOf } from '../../eval/source.js';
import { matchPattern } from '../../eval/pattern.js';
import type { Assignment } from '../../eval/variable.js';
import { baseName, directoryOf, stemOf } from '../../files/paths.js';
import { closestTo } from '../../graph/near-miss.js';
import type { Target } from '../../graph/target.js';
import { aimed, answer, type Answer, type Doubt } from '../answer.js';
import type { Model } from '../model.js';
import { fileKind, isSource } from '../programs/file-kinds.js';

export interface Misdirected<T> {
  readonly what: T;
  readonly name: string;
  readonly meant: Target;
}

export const sourceOf = ({ actions }: Target): Target | undefined =>
  actions[0]?.prerequisites.find(({ to }) => isSource(fileKind(to.name)))?.to;
export const isByBuiltIn = ({ actions }: Target): boolean => actions[0]?.rule.isBuiltIn === true;

export class StrayNames {
  private byBaseName: ReadonlyMap<string, readonly Target[]> | undefined;
  private wanted: ReadonlySet<Target> | undefined;

  constructor(private readonly model: Model) {}

  /** Rules for an object that nothing needs, while the build uses one of that name in another folder. */
  get objectRules(): Answer<Misdirected<MakeRule>>[] {
    const { build, targets, toolchain } = this.model;
    const stray = targets.filter(
      (it) => fileKind(it.name) === 'object' && it.rules.length > 0 && !it.isPhony && !this.needed.has(it),
    );
    return stray.flatMap((object) => {
      const meant = this.twinOf(object.name) ?? this.typoOf(object);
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
    const { unseen } = this.model;
    return this.assignmentLines.flatMap((line) => {
      const [what] = line;
      const name = what.target ?? '';
      const meant = line.some(({ target = '' }) => this.applies(target)) ? undefined : this.meantBy(name);
      if (!meant) return [];
      const rule = name.includes('%') || isSource(fileKind(name)) ? [] : unseen.ruleFor(name).doubts;
      return answer({ what, name, meant }, [...rule, ...this.otherUses(name, what, meant)]);
    });
  }

  /** What the default goal, a task or a file that is no object needs. */
  get needed(): ReadonlySet<Target> {
    if (this.wanted) return this.wanted;
    const { build, targets } = this.model;
    const isGoal = (it: Target): boolean =>
      it === build.graph.defaultGoal ||
      (it.rules.length > 0 && fileKind(it.name) !== 'object' && !it.name.startsWith('.'));
    const reached = new Set(targets.filter(isGoal));
    for (const { prerequisites } of reached) for (const { to } of prerequisites) reached.add(to);
    return (this.wanted = reached);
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

  /** The needed object that a name is a typo of. One with a recipe may be a variant, so the built-in rule must be in use. */
  private typoOf({ name, actions }: Target): Target | undefined {
    const objects = [...this.needed].filter(
      (it) => fileKind(it.name) === 'object' && (actions.length === 0 || isByBuiltIn(it)),
    );
    const isVariant = (it: Target): boolean => actions.length > 0 && stemOf(name).length !== stemOf(it.name).length;
    const near = closestTo(
      name,
      objects.filter((it) => !isVariant(it)).map((it) => it.name),
    );
    return objects.find((it) => it.name === near);
  }

  /** Variables of a task that has no prerequisites to hand them to, and no recipe. `meant` is what it should build. */
  get emptyTasks(): Answer<Misdirected<Assignment>>[] {
    const { build, unseen, roles } = this.model;
    return this.assignmentLines.flatMap(([what, second]) => {
      const name = what.target ?? '';
      if (second || hasHole(name) || name.includes('%') || roles.isNamedLikeFile(name) || name.startsWith('.'))
        return [];
      const task = build.graph.resolve(name);
      const [user] = build.concurrency.parentsOf(task).filter((it) => this.needed.has(it));
      const meant = user ?? build.graph.defaultGoal;
      const isTask = task.isPhony || task.rules.length > 0 || roles.purposeOf(name) !== undefined;
      if (
        !meant ||
        meant === task ||
        !isTask ||
        task.actions.length + task.prerequisites.length > 0 ||
        this.meantBy(name)
      )
        return [];
      return answer({ what, name, meant }, [
        ...unseen.ruleFor(name).doubts,
        ...unseen.prerequisitesOf(task).doubts,
        ...unseen.ownerOf(what.span).doubts,
        ...unseen.placeOf(name).doubts,
        task.rules.some(({ prerequisitesSpan }) => textOf(prerequisitesSpan).includes('$')) &&
          aimed('made-up-setting', `a setting may give \`${name}\` prerequisites`),
      ]);
    });
  }

  /** The target-specific assignments, by the line that makes them. */
  private get assignmentLines(): [Assignment, ...Assignment[]][] {
    const specific = this.model.build.database.facts.assignments.filter(({ target }) => target !== undefined);
    return [...groupBy(specific, ({ span }) => placeKey(span)).values()];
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
  otherUses(name: string, { span }: MakeRule | Assignment, meant: Target): (Doubt | undefined)[] {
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
