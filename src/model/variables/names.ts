// Conventional names of variables.

/** What make itself, or its built-in rules, read. */
export const READ_BY_MAKE: readonly string[] = (
  'CFLAGS CXXFLAGS CPPFLAGS LDFLAGS LDLIBS LOADLIBES ASFLAGS ARFLAGS FFLAGS LFLAGS YFLAGS PFLAGS RFLAGS TARGET_ARCH ' +
  'TARGET_MACH VPATH GPATH SHELL MAKEFLAGS GNUMAKEFLAGS MAKEFILES MAKEOVERRIDES MAKECMDGOALS MAKEFILE_LIST CURDIR ' +
  'MAKE MAKELEVEL MFLAGS MAKE_RESTARTS MAKE_TERMOUT SUFFIXES'
).split(' ');

/** What users everywhere give on the command line or in the environment. */
export const USUAL_SETTINGS: readonly string[] = (
  'DESTDIR PREFIX LIBS INCLUDE INCLUDES DEFS DEFINES ARG ARGS DEBUG VERBOSE EXE EXEEXT SUDO ARCH OPT OPTS ' +
  'http_proxy https_proxy ftp_proxy all_proxy no_proxy HTTP_PROXY HTTPS_PROXY FTP_PROXY ALL_PROXY NO_PROXY'
).split(' ');

/** A name with one of these words is for something that may be left empty. */
export const OPTIONAL_WORDS: readonly string[] = (
  'extra extras user local more additional custom optional cross quiet silent args opts options libs prefix suffix ' +
  'ext wrapper launcher ccache env'
).split(' ');

/** A name with one of these words is for an installation or a credential, which the environment gives. */
export const ENVIRONMENT_WORDS: readonly string[] = (
  'home root sdk path install toolchain ndk devkit token password secret github ci xdg aws ' +
  'sysroot rootdir installdir homedir sdkroot sdkdir devkitpro devkitarm devkitppc classpath libpath'
).split(' ');

/** What users give a task, as in `make migration name=x`. */
export const TASK_ARGUMENTS: readonly string[] =
  'name file msg message id version tag rev branch host stage pkg package test service cmd script day url input'.split(
    ' ',
  );

/** Kbuild sets these for the makefiles that it includes. */
export const KBUILD_VARIABLES: readonly string[] = ['obj', 'src', 'srctree'];

/** The flags of lex, which makefiles write for the linker's far more often. */
export const LEX_FLAGS = 'LFLAGS';

/** A variable with one of these words marks a file as read. */
export const GUARD_WORDS: readonly string[] = ['read', 'included', 'loaded', 'once'];

/** A variable that starts with one of these keeps the flags from outside apart from the makefile's own. */
export const KEEPER_PREFIXES: readonly string[] = ['HOST', 'BUILD', 'NATIVE', 'USER', 'ORIG'];

/** What a value is set to only for the effect of expanding it. */
export const THROWAWAY_NAMES: readonly string[] = ['_', '__', '___', 'dummy', 'ignore'];

/** Values that turn a switch off. */
export const OFF_VALUES: readonly string[] = ['0', 'n', 'no', 'false', 'off'];

/** Words that follow a program and are none themselves. */
export const SUBCOMMANDS: readonly string[] = 'up down build run compose push pull vet mod generate apply'.split(' ');

export const SCRIPT_EXTENSIONS: readonly string[] = ['.py', '.js', '.rb', '.pl'];

export const SYSTEM_FOLDERS: readonly string[] = ['usr', 'etc', 'opt', 'var', 'tmp', 'dev'];

/** The functions of make whose names are neither programs nor everyday words. */
export const FUNCTIONS_ONLY: readonly string[] =
  'wildcard shell patsubst subst addprefix addsuffix notdir foreach filter-out'.split(' ');
