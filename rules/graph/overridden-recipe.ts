import type { Report, Rule } from '../../src/lint/rule.js';
import { placeKey, spanOfPrerequisite, type LostRecipe } from '../../src/model/index.js';

function overriding({ name, lost, kept }: LostRecipe): Report {
  const [from, to] = [lost.prerequisites[0], kept.prerequisites[0]];
  const common = { at: kept.targetsSpan, about: [name] };
  if (placeKey(lost.span) !== placeKey(kept.span)) {
    return {
      ...common,
      message: `\`${name}\` already has a recipe, and make drops it in favour of this one`,
      help: `merge the two recipes or rename one target${kept.kind === 'pattern' ? '' : '; with `::` on both rules, both recipes run'}`,
      related: [{ at: lost.targetsSpan, message: 'this recipe never runs' }],
    };
  }
  const isFlattened = from !== undefined && to !== undefined && from !== to;
  return {
    ...common,
    message: isFlattened
      ? `\`${from}\` and \`${to}\` both lead to \`${name}\`, and make keeps only the last recipe`
      : `this rule is read more than once for \`${name}\`, and make keeps only the last recipe`,
    help: isFlattened
      ? "keep the source's directory in the target's name, or rename one source"
      : 'give each use a target of its own, or move the rule to where it is read once',
  };
}

export default {
  id: 'overridden-recipe',
  group: 'graph',
  severity: 'error',
  summary: 'a target has two recipes, and only the last one runs',
  explanation: `A target may have many rules but only one recipe. Given a second, make warns "overriding recipe" and drops
the first. The same happens when two sources in different directories are given one object name: one of them is never
compiled. A pattern rule that is written twice replaces the first without any warning.

Merge the recipes, or give the targets different names. Double-colon rules (\`clean::\`) all run, and recipes in branches
that exclude each other never meet, so the rule is silent for both.`,
  example: {
    wrong: '.PHONY: clean\nclean:\n\trm -f *.o\n\nclean:\n\trm -f *.log\n',
    right: '.PHONY: clean\nclean:\n\trm -f *.o\n\trm -f *.log\n',
  },
  looksAt: 'every-branch',
  check({ model: { roles }, report }) {
    for (const loss of roles.lostRecipes) report({ ...overriding(loss.value), restsOn: [loss] });
    for (const { edge, kept, lost } of roles.lostSources) {
      report({
        at: spanOfPrerequisite(edge),
        message: `\`${kept}\` and \`${lost}\` both lead to \`${edge.to.name}\`, and only the first is ever compiled`,
        help: "keep the source's directory in the object's name, or rename one source",
        about: [edge.to.name],
      });
    }
  },
} satisfies Rule;
