import type { Rule } from '../../src/lint/rule.js';
import brokenDepfiles from './broken-depfiles.js';
import coarsePrerequisites from './coarse-prerequisites.js';
import compileModeMismatch from './compile-mode-mismatch.js';
import cxxLinkedAsC from './cxx-linked-as-c.js';
import ignoredFlags from './ignored-flags.js';
import libraryOrder from './library-order.js';
import linkDependsOnHeader from './link-depends-on-header.js';
import missingHeaderDependency from './missing-header-dependency.js';
import missingOutputFlag from './missing-output-flag.js';
import missingPic from './missing-pic.js';
import objectDependsOnObject from './object-depends-on-object.js';
import sharedObjectFlags from './shared-object-flags.js';
import sourceDependsOnHeader from './source-depends-on-header.js';
import unlinkedSource from './unlinked-source.js';
import wrongCompilerInput from './wrong-compiler-input.js';

export const toolchainRules: readonly Rule[] = [
  objectDependsOnObject,
  missingOutputFlag,
  linkDependsOnHeader,
  sourceDependsOnHeader,
  missingHeaderDependency,
  brokenDepfiles,
  wrongCompilerInput,
  compileModeMismatch,
  cxxLinkedAsC,
  libraryOrder,
  ignoredFlags,
  sharedObjectFlags,
  unlinkedSource,
  missingPic,
  coarsePrerequisites,
];
