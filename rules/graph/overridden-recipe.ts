import type { Report, Rule } from '../../src/lint/rule.js';
import {
  isRepeated,
  isSpecialCase,
  originOf,
  placeKey,
  replacesIncluded,
  spanOfPrerequisite,
  type LostRecipe,
  type Model,
} from '../../src/model/index.js';

type Verdict = Omit<Report, 'at'>;

function writtenTwice({ build, roles }: Model, loss: LostRecipe): Verdict {
  const { name, kept } = loss;
  const message = `\`${name}\` already has a recipe, and make drops it in favour of this one`;
  if (isRepeated(loss)) return { message, help: 'the two are the same: remove one', harm: 'none-that-matters' };
  const target = kept.kind === 'pattern' ? undefined : build.graph.find(name);
  if (target && !roles.isTask(target) && isSpecialCase(build, loss)) {
    const help = `if this rule is the exception, wrap the targets of the other in \`$(filter-out ${name},…)\`; if not, remove this recipe`;
    return { message, help, harm: 'needs-a-trigger' };
  }
  if (!target || !roles.isTask(target))
    return { message, help: 'remove the recipe that is not wanted, or rename one target' };
  if (!replacesIncluded(build, loss)) return { message, help: 'merge the two recipes, or rename one target' };
  const help = `if both should run, give this recipe to a new task and list that as a prerequisite of \`${name}\``;
  return { message, help, harm: 'meant' };
}

function readTwice(loss: LostRecipe): Verdict {
  const { name, lost, kept } = loss;
  const [from, to] = [lost.prerequisites[0], kept.prerequisites[0]];
  const harm = isRepeated(loss) ? 'none-that-matters' : undefined;
  if (from !== undefined && to !== undefined && from !== to)
    return {
      message: `\`${from}\` and \`${to}\` both lead to \`${name}\`, and make keeps only the last recipe`,
      help: "keep the source's directory in the target's name, or rename one source",
    };
  const origin = originOf(kept.span);
  const message = `this rule is read more than once for \`${name}\`, and make keeps only the last recipe`;
  return origin?.evalCalls.length === 0
    ? { message, harm, help: 'include this file only once', rootCause: origin.span.source }
    : { message, harm, help: 'give each use a target of its own, or move the rule out of the template' };
}

function overriding(model: Model, loss: LostRecipe): Report {
  const { name, lost, kept } = loss;
  const common = { at: kept.targetsSpan, about: [name] };
  if (placeKey(lost.span) === placeKey(kept.span)) return { ...common, ...readTwice(loss) };
  const related = [{ at: lost.targetsSpan, message: 'this recipe never runs' }];
  return { ...common, ...writtenTwice(model, loss), related };
}

export default {
  id: 'overridden-recipe',
  group: 'graph',
  severity: 'error',
  summary: 'a target has two recipes, and only the last one runs',
  explanation: `A target may have many rules but only one recipe. Given a second, make warns
"overriding recipe for target" and "ignoring old recipe for target", and drops the first. The same happens when two
sources in different directories are given one object name: one of them is never compiled. A pattern rule that is
written twice replaces the first without any warning.

Merge the recipes, or give the targets different names. Double-colon rules (\`clean::\`) all run, and recipes in
branches that exclude each other never meet, so the rule is silent for both. The same recipe twice, and a task that
replaces one from an included file, are reported as info. A rule for one file that replaces a general rule is a warning.`,
  example: {
    wrong: '.PHONY: clean\nclean:\n\trm -f *.o\n\nclean:\n\trm -f *.log\n',
    right: '.PHONY: clean\nclean:\n\trm -f *.o\n\trm -f *.log\n',
  },
  looksAt: 'every-branch',
  check({ model, report }) {
    const { roles } = model;
    for (const loss of roles.lostRecipes) report({ ...overriding(model, loss.value), restsOn: [loss] });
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
