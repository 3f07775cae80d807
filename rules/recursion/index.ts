import type { Rule } from '../../src/lint/rule.js';
import literalMake from './literal-make.js';
import serialSubmakeLoop from './serial-submake-loop.js';
import submakeFailureIgnored from './submake-failure-ignored.js';
import submakeOutputCaptured from './submake-output-captured.js';
import unknownSubmakeTarget from './unknown-submake-target.js';

export const recursionRules: readonly Rule[] = [
  submakeFailureIgnored,
  literalMake,
  unknownSubmakeTarget,
  submakeOutputCaptured,
  serialSubmakeLoop,
];
