import type { Rule } from '../../src/lint/rule.js';
import bashism from './bashism.js';
import brokenHelp from './broken-help.js';
import dangerousRemove from './dangerous-remove.js';
import failsOnRerun from './fails-on-rerun.js';
import fragileClean from './fragile-clean.js';
import incompleteClean from './incomplete-clean.js';
import joinedCommands from './joined-commands.js';
import lostShellState from './lost-shell-state.js';
import maskedFailure from './masked-failure.js';
import misplacedRecipePrefix from './misplaced-recipe-prefix.js';
import nonportableCommand from './nonportable-command.js';
import percentInRecipe from './percent-in-recipe.js';
import refusedArguments from './refused-arguments.js';
import shellSyntaxError from './shell-syntax-error.js';
import staleClean from './stale-clean.js';
import typographicCharacter from './typographic-character.js';
import unescapedDollar from './unescaped-dollar.js';
import unknownCommand from './unknown-command.js';
import unquotedPath from './unquoted-path.js';

export const shellRules: readonly Rule[] = [
  shellSyntaxError,
  lostShellState,
  unescapedDollar,
  maskedFailure,
  bashism,
  misplacedRecipePrefix,
  percentInRecipe,
  joinedCommands,
  dangerousRemove,
  nonportableCommand,
  unknownCommand,
  typographicCharacter,
  brokenHelp,
  unquotedPath,
  refusedArguments,
  failsOnRerun,
  incompleteClean,
  fragileClean,
  staleClean,
];
