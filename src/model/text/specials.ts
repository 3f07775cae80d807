// Rules and assignments that were meant to be special to make, and are not.
import type { MakeRule } from '../../eval/database.js';
import { matchPattern, parsePattern } from '../../eval/pattern.js';
import type { Assignment } from '../../eval/variable.js';
import { baseName } from '../../files/paths.js';
import { MAKEFILE_NAMES } from '../../recipe/sub-make.js';
import { answer, certain, general, type Answer } from '../answer.js';
import { dependenciesOf } from '../../graph/walk.js';
import type { Model } from '../model.js';
import { isReadByKbuild } from '../variables/conventions.js';
import { SPECIAL_TARGETS, SPECIAL_VARIABLES } from '../names.js';
import { specialMeantBy } from './special-names.js';

export interface Special {
  readonly name: string;
  readonly isTarget: boolean;
}

const special = (name: string): Special => ({ name, isTarget: SPECIAL_TARGETS.includes(name) });

export function specialMeantByTarget({ build }: Model, rule: MakeRule, name: string): Special | undefined {
  const { recipe, prerequisites } = rule;
  const namesShell = ['SHELL', '.SHELL'].includes(name) && /^(?:\/.*\/)?\w*sh$/.test(prerequisites.join(' '));
  let meant = namesShell ? 'SHELL' : specialMeantBy(name);
  if (meant === '.DEFAULT' && !recipe && prerequisites.length === 1) {
    // Where it names the goal that make picks anyway, nothing is lost.
    if (prerequisites[0] === build.graph.defaultGoal?.name) return undefined;
    meant = '.DEFAULT_GOAL';
  }
  if (!meant || (meant === name && SPECIAL_TARGETS.includes(name)) || recipe?.length) return undefined;
  const isNeeded = build.database.rules.some((it) => it.prerequisites.includes(name) || it.orderOnly.includes(name));
  return isNeeded || build.files.exists(build.absolute(name)) ? undefined : special(meant);
}

export function specialMeantByVariable(
  model: Model,
  { name, span, target, modifiers }: Assignment,
): Answer<Special> | undefined {
  const found = target === undefined ? (name === '.SHELL' ? 'SHELL' : specialMeantBy(name)) : undefined;
  const meant = found === '.DEFAULT' ? '.DEFAULT_GOAL' : found;
  if (!meant || (meant === name && SPECIAL_VARIABLES.includes(name))) return undefined;
  const { database } = model.build;
  const reading = model.unseen.readingOf(name);
  if (reading.value) return undefined;
  if (name.startsWith('.')) return certain(special(meant));
  // A plain name is the user's own, unless it can only be meant for make and nothing reads it.
  const isOwn = !['.PHONY', '.DEFAULT_GOAL'].includes(meant) || modifiers.includes('export');
  if (isOwn || database.variables.get(name)?.assignments[0]?.span !== span) return undefined;
  const mayBeIncluded =
    !MAKEFILE_NAMES.includes(baseName(database.invocation.makefiles[0] ?? '')) || isReadByKbuild(database);
  return answer(special(meant), [
    ...reading.doubts,
    ...model.unseen.defaults.doubts,
    mayBeIncluded && general('unknown-caller', `a makefile that includes this one may read \`${name}\``),
  ]);
}

/** The sources' suffix, if the rule compiles under a name that makes no objects: `.o:`, `.o.c:` or `c.o:`. */
export function suffixMeantBy({ targets: [name = ''], recipe = [], prerequisites }: MakeRule): string | undefined {
  const [, undotted, reversed] = /^(?:(c|cc|cpp)\.o|\.o(\.(?:c|cc|cpp|cxx|s|S))?)$/.exec(name) ?? [];
  if (name !== '.o' && !undotted && !reversed) return undefined;
  const commands = recipe.map(({ text }) => ` ${text} `);
  if (undotted && (prerequisites.length > 0 || !commands.some((text) => text.includes('$<')))) return undefined;
  // make never runs such a rule, so there is no job to ask.
  const compiles = (text: string): boolean => /\s-c\s|\$[({]COMPILE\./.test(text);
  if (!commands.some(compiles) || commands.some((text) => !compiles(text) && text.includes('-o $@'))) return undefined;
  return undotted ? `.${undotted}` : (reversed ?? (/CXX|\+\+|COMPILE\.c[cp]/.test(commands.join('')) ? '.cpp' : '.c'));
}

export function matchesAFile({ build, jobs }: Model, text: string): boolean {
  const pattern = parsePattern(text);
  if (pattern.suffix === undefined) return false;
  const folder = pattern.prefix.slice(0, pattern.prefix.lastIndexOf('/') + 1);
  const present = [...(build.files.list(build.absolute(folder || '.'))?.keys() ?? [])].map((name) => folder + name);
  const written = jobs.filter(({ commands, output }) =>
    commands.some(({ writes }) => writes.some(({ path }) => path === output)),
  );
  // A bare `%` is a catch-all for arguments, and matches every file.
  return (
    text !== '%' && [...present, ...written.map(({ output }) => output)].some((name) => matchPattern(pattern, name))
  );
}

/** The built files that a suffix rule lists to no effect, and that its targets do not wait for in another way. */
export function ignoredBySuffixRule({ build, jobs }: Model, rule: MakeRule): string[] {
  if (!build.graph.implicitRules.suffixRules.has(rule)) return [];
  return rule.prerequisites.filter((name) => {
    const file = build.graph.resolve(name);
    const isBuilt = file.rules.some(({ recipe }) => recipe);
    return isBuilt && jobs.some((job) => job.rule.recipe === rule.recipe && !dependenciesOf(job.target).has(file));
  });
}
