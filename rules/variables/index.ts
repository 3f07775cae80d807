import type { Rule } from '../../src/lint/rule.js';
import constantCondition from './constant-condition.js';
import emptyAutomaticVariable from './empty-automatic-variable.js';
import emptyGlob from './empty-glob.js';
import evalExpandsEarly from './eval-expands-early.js';
import functionRunsBeforeRecipe from './function-runs-before-recipe.js';
import homePath from './home-path.js';
import ineffectiveAssignment from './ineffective-assignment.js';
import ineffectiveSubstitution from './ineffective-substitution.js';
import malformedReference from './malformed-reference.js';
import misspelledVariable from './misspelled-variable.js';
import pwdForCurdir from './pwd-for-curdir.js';
import recursiveVariable from './recursive-variable.js';
import repeatedShell from './repeated-shell.js';
import strayWhitespace from './stray-whitespace.js';
import undefinedVariable from './undefined-variable.js';
import unexportedVariable from './unexported-variable.js';
import useBeforeDefinition from './use-before-definition.js';

export const variablesRules: readonly Rule[] = [
  undefinedVariable,
  misspelledVariable,
  malformedReference,
  useBeforeDefinition,
  recursiveVariable,
  emptyAutomaticVariable,
  evalExpandsEarly,
  strayWhitespace,
  constantCondition,
  ineffectiveSubstitution,
  ineffectiveAssignment,
  unexportedVariable,
  emptyGlob,
  functionRunsBeforeRecipe,
  repeatedShell,
  pwdForCurdir,
  homePath,
];
