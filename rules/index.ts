import type { Rule } from '../src/lint/rule.js';
import { graphRules } from './graph/index.js';
import { outputsRules } from './outputs/index.js';
import { packagingRules } from './packaging/index.js';
import { recursionRules } from './recursion/index.js';
import { shellRules } from './shell/index.js';
import { styleRules } from './style/index.js';
import { syntaxRules } from './syntax/index.js';
import { toolchainRules } from './toolchain/index.js';
import { variablesRules } from './variables/index.js';

export const rules: readonly Rule[] = [
  ...outputsRules,
  ...toolchainRules,
  ...graphRules,
  ...recursionRules,
  ...shellRules,
  ...variablesRules,
  ...syntaxRules,
  ...packagingRules,
  ...styleRules,
];
