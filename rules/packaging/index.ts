import type { Rule } from '../../src/lint/rule.js';
import hardCodedPrefix from './hard-coded-prefix.js';
import hardCodedTool from './hard-coded-tool.js';
import ignoredUserFlags from './ignored-user-flags.js';
import installMismatch from './install-mismatch.js';
import missingDestdir from './missing-destdir.js';
import missingInstallDirectory from './missing-install-directory.js';
import unreproducibleBuild from './unreproducible-build.js';
import wrongInstallMode from './wrong-install-mode.js';

export const packagingRules: readonly Rule[] = [
  missingDestdir,
  missingInstallDirectory,
  installMismatch,
  wrongInstallMode,
  hardCodedPrefix,
  hardCodedTool,
  ignoredUserFlags,
  unreproducibleBuild,
];
