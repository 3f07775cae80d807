// Names that make, or custom, gives a meaning.

export const SPECIAL_TARGETS: readonly string[] = (
  '.PHONY .SUFFIXES .DEFAULT .PRECIOUS .INTERMEDIATE .NOTINTERMEDIATE .SECONDARY .SECONDEXPANSION .DELETE_ON_ERROR ' +
  '.IGNORE .LOW_RESOLUTION_TIME .SILENT .EXPORT_ALL_VARIABLES .NOTPARALLEL .ONESHELL .POSIX'
).split(' ');

export const SPECIAL_VARIABLES: readonly string[] = ['.DEFAULT_GOAL', '.SHELLFLAGS', '.RECIPEPREFIX', '.EXTRA_PREREQS'];

/** Near to a name of GNU make's, but special to BSD make, Sun make or dmake. */
export const SPECIALS_OF_OTHER_MAKES: readonly string[] = [
  '.NO_PARALLEL',
  '.PARALLEL',
  '.SHELL',
  '.EXPORT',
  '.MAKEFLAGS',
];

/** Without their dot, these are fine names for one's own targets. */
export const EVERYDAY_SPECIALS: readonly string[] = ['.DEFAULT', '.POSIX', '.IGNORE'];

/** What people write who remember the meaning of a special name or a function, but not its spelling. */
export const GUESSED_NAMES: ReadonlyMap<string, string> = new Map([
  ['.DEFAULT_TARGET', '.DEFAULT_GOAL'],
  ['.DEFAULT_RULE', '.DEFAULT_GOAL'],
  ['.EXPORT_ALL', '.EXPORT_ALL_VARIABLES'],
  ['.EXPORT_ALL_VARS', '.EXPORT_ALL_VARIABLES'],
  ['.SECONDARY_EXPANSION', '.SECONDEXPANSION'],
  ['.SECONDARYEXPANSION', '.SECONDEXPANSION'],
  ['.SUFFIX', '.SUFFIXES'],
  ['.NOPARALLEL', '.NOTPARALLEL'],
  ['warn', 'warning'],
]);

/** `$(comment …)` is meant to be empty, and some builds of make have `$(guile …)`. */
export const EMPTY_ON_PURPOSE: readonly string[] = ['comment', 'rem', 'note', 'noop', 'no-op', 'todo', 'guile'];

/** Values that are written in capitals, as names are. */
export const SWITCH_VALUES: readonly string[] = ['TRUE', 'FALSE', 'ON', 'OFF', 'YES', 'NO'];

/** A variable with one of these words comes from Kconfig, which keeps its strings in quotes. */
export const KCONFIG_WORDS: readonly string[] = ['config', 'br'];

/** Folders among the home directories that belong to nobody. */
export const SHARED_HOMES: readonly string[] = ['linuxbrew', 'Shared', 'Public'];

/** The release of GNU make that brought each feature. */
export const ADDED_IN: Readonly<Record<string, readonly string[]>> = {
  '3.81': [
    'else if…',
    ...'.SECONDEXPANSION .DEFAULT_GOAL $(abspath) $(realpath) $(lastword) $(flavor) $(info) $(and) $(or)'.split(' '),
  ],
  '3.82': ['.ONESHELL', '.RECIPEPREFIX', '.SHELLFLAGS', 'private', 'undefine', 'define NAME ='],
  '4.0': ['::=', '!=', '$(file)', '$(guile)', 'load', '-load'],
  '4.2': ['$(file <)', '.SHELLSTATUS'],
  '4.3': ['&:', '.EXTRA_PREREQS'],
  '4.4': [':::=', '$(let)', '$(intcmp)', '.WAIT', '.NOTINTERMEDIATE'],
};

/** The features of POSIX.1-2024. */
export const IN_POSIX: readonly string[] =
  ': = ::= :::= += ?= != include -include .DEFAULT .IGNORE .NOTPARALLEL .PHONY .POSIX .PRECIOUS .SCCS_GET .SILENT .SUFFIXES .WAIT'.split(
    ' ',
  );
