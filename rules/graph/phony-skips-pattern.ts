import { hasHole } from '../../src/eval/hole.js';
import { fillPattern, matchPattern } from '../../src/eval/pattern.js';
import { extensionOf, withoutExtension } from '../../src/files/paths.js';
import type { Match } from '../../src/graph/implicit-search.js';
import { spanOfPrerequisite, type Target } from '../../src/graph/target.js';
import type { Rule } from '../../src/lint/rule.js';
import { listOf } from '../../src/common/wording.js';
import { fileKind, isLinkable, isSource } from '../../src/model/programs/file-kinds.js';
import { isNamedLikeForce, isNamedLikeTask } from '../../src/model/roles/tasks.js';
import { conditionalTargetsOf, mayLackRules } from '../../src/model/unseen/may-lack.js';

const isBuildInput = (name: string): boolean =>
  isSource(fileKind(name)) || isLinkable(fileKind(name)) || fileKind(name) === 'header';

/** A target that merely gathers others may fit a pattern by chance. */
function countsOn(
  { name, prerequisites, rules, kind }: Target,
  { patternRule, target, prerequisites: inputs }: Match,
): boolean {
  const needed = prerequisites.filter(({ isOrderOnly }) => !isOrderOnly).map(({ to }) => to.name);
  const hasOwnInput = patternRule.prerequisites.some(({ suffix }) => suffix !== undefined);
  const fits = (other: string): boolean => matchPattern(target, other) !== undefined;
  if (patternRule.rule.isBuiltIn || (target.prefix === '' && target.suffix === '')) {
    const isIdle = patternRule.rule.recipe?.every(({ text }) => /^[\s@]*(?::|true|echo .*|#.*)?\s*$/.test(text));
    // `.PHONY: Makefile` is there to keep a catch-all rule away from that file.
    const isKeptAway = kind === 'file' || patternRule.rule.prerequisites.includes(name);
    if (!hasOwnInput) return rules.length === 0 && !isIdle && !isKeptAway;
    if (patternRule.rule.isBuiltIn && !inputs.every(isBuildInput)) return false;
    if (needed.length === 0) return rules.length === 0 || !isNamedLikeTask(name);
    return (
      needed.every(isBuildInput) && (extensionOf(name) !== '' || needed.some((each) => withoutExtension(each) === name))
    );
  }
  if (needed.length === 0) return true;
  if (needed.some(fits) || needed.some(hasHole) || /(?:^|[-_/.])all(?:$|[-_/.])/.test(name)) return false;
  return hasOwnInput || rules.some(({ targets }) => targets.length > 1 && targets.every(fits));
}

export default {
  id: 'phony-skips-pattern',
  group: 'graph',
  severity: 'error',
  summary: 'a phony target counts on a pattern rule, which make skips for it',
  explanation: `make looks for no pattern, suffix or built-in rule for a target under \`.PHONY\`. Such a target has no recipe, so
make says "Nothing to be done" and succeeds.

Turn the pattern rule into a static pattern rule by naming the targets in front: \`$(TASKS): run-%:\`. If the target is a
real file, take it out of \`.PHONY\`. The rule is silent for a target that only gathers others and fits a pattern by chance.`,
  example: {
    wrong: '.PHONY: greet-ann greet-bob\ngreet-%:\n\t@echo hello $*\n',
    right: '.PHONY: greet-ann greet-bob\ngreet-ann greet-bob: greet-%:\n\t@echo hello $*\n',
  },
  looksAt: 'every-branch',
  silences: ['undefined-phony'],
  check({ build, report }) {
    const { graph } = build;
    const skipped = (graph.find('.PHONY') ? graph.resolve('.PHONY').prerequisites : []).flatMap((edge) => {
      const { name, rules } = edge.to;
      if (rules.some(({ recipe }) => recipe) || hasHole(name) || name.includes('%') || isNamedLikeForce(name))
        return [];
      const match = graph.search.find(name);
      return match && countsOn(graph.resolve(edge.to), match) ? [{ edge, match }] : [];
    });
    if (skipped.length === 0 || mayLackRules(build)) return;
    const conditional = conditionalTargetsOf(build);
    const reported = new Set<Match['patternRule']>();
    for (const { edge, match } of skipped) {
      const { name, rules } = edge.to;
      const { patternRule } = match;
      if (reported.has(patternRule) || (rules.length === 0 && conditional?.has(name))) {
        continue;
      }
      const names = skipped
        .filter((other) => other.match.patternRule === patternRule)
        .map((other) => other.edge.to.name);
      reported.add(patternRule);
      const pattern = fillPattern(match.target, '%');
      const { isBuiltIn, span } = patternRule.rule;
      const isFile = isBuiltIn || extensionOf(name) !== '';
      report({
        at: spanOfPrerequisite(edge),
        message: `\`${name}\` is phony, so make skips the ${isBuiltIn ? `built-in rule that would make it from \`${match.prerequisites[0]}\`` : `pattern rule \`${pattern}\``} and runs nothing for it`,
        help: isFile
          ? `take ${listOf(names)} out of \`.PHONY\`, which is not for files`
          : `make it a static pattern rule, with the targets in front: \`${names.slice(0, 3).join(' ')}${names.length > 3 ? ' …' : ''}: ${pattern}:\``,
        related: isBuiltIn ? [] : [{ at: span, message: 'this rule is skipped' }],
        about: names,
      });
    }
  },
} satisfies Rule;
