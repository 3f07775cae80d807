// Conventional names, as words separated by spaces. They match whole words, and only break ties.

/** The words in a target's name that tell what it is for. Of two that match, the earlier row wins. */
export const PURPOSE_WORDS = {
  clean: 'clean cleanup clobber mrproper purge',
  install: 'install uninstall reinstall deinstall',
  publish: 'deploy publish push upload flash burn submit handin',
  inspect: 'lint format fmt tidy style vet cppcheck valgrind memcheck norm tags ctags etags cscope',
  test:
    'test tests check checks verify validate coverage cover bench benchmark benchmarks fuzz e2e ci grade ' +
    'unittest unittests selftest selftests runtest runtests testall testsuite regress regression',
  help: 'help usage info list show print status version menu',
  document: 'doc docs',
  package: 'dist package',
  run: 'run start stop restart up down serve watch gdb qemu view open shell logs demo',
  prepare: 'setup init bootstrap prepare deps depend update upgrade pull generate gen migrate reset',
  build: 'all default build rebuild re compile link debug release dev examples program docker',
} as const;

/** What may stand right before or after `clean` in one word, as in `cleanall`. Any prefix will do: `distclean`. */
export const CLEANED_THINGS = 'all obj objs lib libs bin dep deps doc docs test tests dist';

/** As a whole name. */
export const OTHER_CLEANING_NAMES = 'clear';

export const FORCE_WORDS = 'force frc always phony';

/** Bare names for a kind of build, not for its file. */
export const FLAVOURS =
  'lib libs library shared static dynamic linux mac macos osx windows win win32 win64 exe executable binary target';

/** Task words that are also kinds of file, as in `notes.doc`. */
export const TASK_LIKE_EXTENSIONS =
  'doc docs info list gen dep deps depend version up down debug dist status usage help fmt package tags menu style';

/** Task words that are also usual names of the folder that the task fills. */
export const OUTPUT_FOLDERS = 'doc docs dist build coverage deps gen release package';

/** Task words that are also what a tool calls its output when it is given no name. */
export const DEFAULT_OUTPUTS = 'tags etags';

/** Kinds of file that a script or a typesetter usually writes without being given the name. */
export const DOCUMENT_EXTENSIONS = 'pdf dvi html png svg csv class jar';

/** What a compiler may leave beside its output. */
export const COMPILER_BY_PRODUCTS = 'gcno gcda su ci dwo wasm mod smod ali pdb dSYM exp lst';

/** Where a program's messages go. */
export const LOG_WORDS = 'log logs';

/** The word after one of these is where a result goes. */
export const WORDS_BEFORE_OUTPUT = '-o -O -d -B venv clone new init create';

/** The word after one of these is something to run. */
export const WORDS_BEFORE_COMMAND = 'run run-script exec -m -e';

/** What people put first on purpose, beside help and names with `all` or `default` in them. */
export const DEFAULT_GOALS = 'first top main build compile release debug dev opt quick most world local native host';

/** Files that show a folder to be a project of its own. */
export const PROJECT_FILES = 'conf.py package.json Dockerfile main.go Cargo.toml pyproject.toml setup.py';

/** Files that only keep or label a folder. */
export const FOLDER_MARKERS = '.gitignore .gitkeep .keep CACHEDIR.TAG';

/** Extensions of what people write, beside the sources that compilers take. */
export const HAND_WRITTEN_EXTENSIONS = 'go rs java py rb sh js ts tex proto v sv vhd hs ml y l md rst adoc scss in';

/** Words that mark a file as one to copy and fill in. */
export const SAMPLE_WORDS = 'example sample template tmpl dist default';

/** Files that a tool writes and the project keeps. */
export const KEPT_BY_TOOLS =
  'configure Makefile.in aclocal.m4 config.h.in go.sum go.mod Cargo.lock package-lock.json yarn.lock pnpm-lock.yaml ' +
  'poetry.lock uv.lock Gemfile.lock composer.lock Pipfile.lock';
