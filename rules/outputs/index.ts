import type { Rule } from '../../src/lint/rule.js';
import buildInTask from './build-in-task.js';
import missingFile from './missing-file.js';
import missingOutputDirectory from './missing-output-directory.js';
import missingPrerequisite from './missing-prerequisite.js';
import outputCollision from './output-collision.js';
import outputOverwritesInput from './output-overwrites-input.js';
import partialOutput from './partial-output.js';
import unbuiltInput from './unbuilt-input.js';
import untouchedTarget from './untouched-target.js';
import undeclaredOutput from './undeclared-output.js';
import writesOutsideTarget from './writes-outside-target.js';

export const outputsRules: readonly Rule[] = [
  writesOutsideTarget,
  undeclaredOutput,
  outputCollision,
  outputOverwritesInput,
  missingOutputDirectory,
  missingPrerequisite,
  missingFile,
  unbuiltInput,
  untouchedTarget,
  buildInTask,
  partialOutput,
];
