// What `.PHONY` lists, and what its author meant by that.
import { groupBy } from '../../common/group-by.js';
import type { MakeRule } from '../../eval/database.js';
import { hasHole } from '../../eval/hole.js';
import { hasMakeFlag } from '../../eval/make-flags.js';
import { outlineOf } from '../../eval/outline.js';
import { fillPattern, matchPattern } from '../../eval/pattern.js';
import { textOf } from '../../eval/source.js';
import { wordsOf } from '../../eval/words.js';
import { extensionOf, withoutExtension } from '../../files/paths.js';
import type { Match } from '../../graph/implicit-search.js';
import { closestTo } from '../../graph/near-miss.js';
import type { Edge, Target } from '../../graph/target.js';
import { dependenciesOf } from '../../graph/walk.js';
import { aimed, answer, certain, type Answer } from '../answer.js';
import type { Model } from '../model.js';
import { fileKind, isCode, isLinkable } from '../programs/file-kinds.js';
import { isNamedLikeForce, isSpecialName, purposeByName, wordsIn } from './naming.js';

export interface SkippedRule {
  readonly rule: MakeRule;
  /** The target pattern, as in `run-%`. */
  readonly pattern: string;
  readonly input: string | undefined;
}

const isSlipForPhony = (name: string): boolean =>
  name !== '.PHONY' && /^\.?(?:phon[ey]{1,2}|pony|phoy|phnoy)$/i.test(name);
const isBuildInput = (name: string): boolean => isCode(fileKind(name)) || isLinkable(fileKind(name));

/** A target that merely gathers others may fit a pattern by chance. */
function countsOn({ name, prerequisites, rules, kind }: Target, match: Match): boolean {
  const { patternRule, target } = match;
  const { rule } = patternRule;
  const needed = prerequisites.filter(({ isOrderOnly }) => !isOrderOnly).map(({ to }) => to.name);
  const hasOwnInput = patternRule.prerequisites.some(({ suffix }) => suffix !== undefined);
  const fits = (other: string): boolean => matchPattern(target, other) !== undefined;
  if (!rule.isBuiltIn && target.prefix + (target.suffix ?? '') !== '') {
    if (needed.length === 0) return true;
    if (needed.some(fits) || needed.some(hasHole) || wordsIn(name).includes('all')) return false;
    return hasOwnInput || rules.some(({ targets }) => targets.length > 1 && targets.every(fits));
  }
  if (!hasOwnInput) {
    const isIdle = rule.recipe?.every(({ text }) => /^[\s@]*(?::|true|echo .*|#.*)?\s*$/.test(text));
    // `.PHONY: Makefile` is there to keep a catch-all rule away from that file.
    return rules.length === 0 && !isIdle && kind !== 'file' && !rule.prerequisites.includes(name);
  }
  if (rule.isBuiltIn && !match.prerequisites.every(isBuildInput)) return false;
  if (needed.length === 0) return rules.length === 0 || !purposeByName(name);
  // `codec: codec.so` is a short name for a library.
  const isOwnCode = (it: string): boolean =>
    withoutExtension(it) === name && (fileKind(it) === 'object' || isCode(fileKind(it)));
  return needed.every(isBuildInput) && (extensionOf(name) !== '' || needed.some(isOwnCode));
}

export class Phony {
  private meant: { readonly isAll: boolean; readonly names: ReadonlySet<string> } | undefined;
  private switches: ReadonlySet<string> | undefined;
  private undeclared: readonly string[] | undefined;

  constructor(private readonly model: Model) {}

  /** One for each plain name that `.PHONY` lists. */
  get listings(): Edge[] {
    const { graph } = this.model.build;
    const edges = graph.find('.PHONY') ? graph.resolve('.PHONY').prerequisites : [];
    const plain = edges.filter(({ to: { name } }) => !hasHole(name) && !isSpecialName(name) && !/[%*]/.test(name));
    return [...groupBy(plain, ({ to }) => graph.resolve(to)).values()].map(([first]) => first);
  }

  /** It is phony, or as good as: every target is remade, or only a slip in `.PHONY` keeps it from being so. */
  isDeclared({ name, isPhony }: Target): Answer<boolean> {
    const { build, unseen } = this.model;
    if (isPhony) return certain(true);
    const { isAll, names } = (this.meant ??= this.findMeant());
    if (isAll || names.has(name)) return certain(true);
    // Under the kernel's convention, a makefile further up declares all of `$(PHONY)`.
    const isHandedUp = build.database.variables.has('PHONY') && this.wordsOf('PHONY').includes(name);
    return answer(false, [
      isHandedUp && aimed('unknown-caller', `\`PHONY\` lists \`${name}\` for another makefile to declare`),
      ...unseen.special('.PHONY', name, 'this-pass').doubts,
    ]);
  }

  /** A phony name that needs no rule: it makes a file rebuild, or switches something on as in `make all verbose`. */
  isSignal(target: Target): boolean {
    const { build, roles } = this.model;
    const { name, kind } = target;
    if (isNamedLikeForce(name) || kind === 'file' || (this.switches ??= this.findSwitches()).has(name)) return true;
    return build.concurrency.parentsOf(target).some((parent) => parent.actions.length > 0 && !roles.isTask(parent));
  }

  /** A target with a rule that is not phony and is spelled almost the same. */
  meantBy({ name }: Target): string | undefined {
    this.undeclared ??= this.model.targets.filter((it) => it.rules.length > 0 && !it.isPhony).map((it) => it.name);
    return closestTo(name, this.undeclared);
  }

  /** The pattern, suffix or built-in rule that the phony target counts on for its recipe. */
  skippedFor(target: Target): SkippedRule | undefined {
    if (target.rules.some(({ recipe }) => recipe) || isNamedLikeForce(target.name)) return undefined;
    const match = this.model.build.graph.search.find(target.name);
    if (!match || !countsOn(target, match)) return undefined;
    return { rule: match.patternRule.rule, pattern: fillPattern(match.target, '%'), input: match.prerequisites[0] };
  }

  /** The source from which a built-in rule makes a target that was meant only to gather tasks or finished programs. */
  builtInTakeoverOf({ name, actions: [action], rules, prerequisites }: Target): string | undefined {
    if (!action?.rule.isBuiltIn || rules.length === 0) return undefined;
    const { build, roles } = this.model;
    const isLinked = (it: Target): boolean =>
      build.jobsOf(it).some(({ commands }) => commands.some(({ compiler }) => compiler?.mode === 'link'));
    const source = prerequisites.find(({ rule }) => rule === action.rule)?.to.name;
    const listed = prerequisites.filter(({ rule, isOrderOnly }) => rule !== action.rule && !isOrderOnly);
    const isGathered = ({ to }: Edge): boolean =>
      !isBuildInput(to.name) && (isLinked(to) || (!isBuildInput(source ?? '') && roles.isTask(to)));
    if (listed.length === 0 || !listed.every(isGathered)) return undefined;
    // `client: bin/client` is a short name for the program that `client.c` goes into.
    const isShortName = ({ to }: Edge): boolean =>
      [...dependenciesOf(to)].some((it) => withoutExtension(it.name) === name);
    return purposeByName(name) || listed.some(isShortName) ? source : undefined;
  }

  private wordsOf(variable: string): string[] {
    return wordsOf(this.model.build.expander.query(`$(${variable})`) ?? '');
  }

  private findMeant(): NonNullable<Phony['meant']> {
    const { database } = this.model.build;
    const slips = database.rules.filter(({ targets }) => targets.some(isSlipForPhony));
    const assigned = database.variables.has('.PHONY') ? this.wordsOf('.PHONY') : [];
    const isAll =
      hasMakeFlag(database, 'B', '--always-make') ||
      database.rules.some((rule) => rule.targets[0] === '.PHONY' && textOf(rule.span).includes('MAKECMDGOALS'));
    return { isAll, names: new Set([...slips.flatMap(({ prerequisites }) => prerequisites), ...assigned]) };
  }

  /** The words that goals are compared with, and the prerequisites of pattern rules. */
  private findSwitches(): Set<string> {
    const { sources, rules } = this.model.build.database;
    const lines = [...sources].flatMap((source) => outlineOf(source).map(({ code }) => code.cooked));
    return new Set([
      ...lines.flatMap((line) => (line.includes('MAKECMDGOALS') ? line.split(/[\s(){},]/) : [])),
      ...rules.flatMap(({ kind, prerequisites }) => (kind === 'pattern' ? prerequisites : [])),
    ]);
  }
}

/** Each target under the rule that has its recipe, or else its first. */
export function byMainRule(targets: readonly Target[]): [MakeRule, readonly [Target, ...Target[]]][] {
  const groups = groupBy(targets, ({ actions, rules }) => rules.find((it) => it === actions[0]?.rule) ?? rules[0]);
  return [...groups].flatMap(([rule, group]) => (rule ? [[rule, group]] : []));
}
