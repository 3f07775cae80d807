import type { Rule } from '../../src/lint/rule.js';
import circularDependency from './circular-dependency.js';
import directoryPrerequisite from './directory-prerequisite.js';
import globOfGeneratedFiles from './glob-of-generated-files.js';
import missingPhony from './missing-phony.js';
import multiTargetRecipe from './multi-target-recipe.js';
import noRuleToMake from './no-rule-to-make.js';
import overriddenRecipe from './overridden-recipe.js';
import parallelRace from './parallel-race.js';
import phonyPrerequisite from './phony-prerequisite.js';
import phonySkipsPattern from './phony-skips-pattern.js';
import shadowedTarget from './shadowed-target.js';
import surprisingDefaultGoal from './surprising-default-goal.js';
import undefinedPhony from './undefined-phony.js';
import unreachableRule from './unreachable-rule.js';

export const graphRules: readonly Rule[] = [
  noRuleToMake,
  circularDependency,
  overriddenRecipe,
  shadowedTarget,
  phonySkipsPattern,
  globOfGeneratedFiles,
  multiTargetRecipe,
  parallelRace,
  directoryPrerequisite,
  surprisingDefaultGoal,
  unreachableRule,
  missingPhony,
  undefinedPhony,
  phonyPrerequisite,
];
