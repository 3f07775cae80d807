// Every conventional name that the model knows, of targets, variables and files. Names match whole words, and only
// break ties: what a makefile does comes first. A list is an array, or words with spaces between them.

// Targets and paths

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

/** Tasks that index the sources for an editor. */
export const TAG_WORDS = 'tags ctags etags gtags cscope';

/** Words that tie a condition, a task or a makefile to one kind of system. */
export const SYSTEM_WORDS = {
  gnu: 'linux gnu debian ubuntu fedora deb rpm appimage',
  bsd: 'darwin mac macos macosx osx apple bsd freebsd openbsd netbsd ios dmg',
  any: 'uname os ostype osname goos platform system sys windows win mingw msys cygwin sunos',
} as const;

/** Commands and goals that take down what a test ran on. */
export const TEARDOWN_WORDS: readonly string[] = 'down stop kill pkill rm delete destroy teardown umount'.split(' ');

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

// Files that a checkout lacks

/** Scripts that write a project's settings. */
export const CONFIGURE_SCRIPTS = [
  ...['configure', 'Configure'].flatMap((name) => ['', '.ac', '.in', '.sh', '.py', '.pl'].map((end) => name + end)),
  'autogen.sh',
  'Kconfig',
];
/** They write settings too, but also list the hand-written sources. */
export const BUILD_DESCRIPTIONS = ['CMakeLists.txt', 'meson.build'];
/** How the name of a script starts that the user runs before make. */
export const SET_UP_WORDS = ['config', 'setup', 'bootstrap', 'autogen', 'prepare', 'init', 'gen', 'fetch', 'download'];
export const SET_UP_ENDINGS = ['', '.sh', '.py', '.pl'];
export const CONFIGURATION_WORDS = ['conf', 'config', 'autoconf', 'autoconfig'];
export const TEMPLATE_ENDINGS = ['.in', '.am', '.cmake', '.cmake.in'];
export const MAKEFILE_TEMPLATE_ENDINGS = ['.in', '.am', '.PL'];
export const SAMPLE_ENDINGS = ['example', 'sample', 'dist', 'template', 'tmpl', 'default', 'def'];
/** Each user brings their own. */
export const CREDENTIAL_ENDINGS = ['.pem', '.key', '.crt', '.p12', '.keystore', '.jks'];
export const RELEASE_ENDINGS = ['.tgz', '.tar.gz', '.tar.bz2', '.tar.xz', '.tar.zst', '.tar.lz'];

/** A package manager or git looks after what is in these. */
export const TOOL_FOLDERS = ['.git', 'node_modules', 'venv', '.venv', '.tox', '.terraform'];
export const LOCK_ENDINGS = ['.lock', '-lock', '-lock.json', '-lock.yaml', '.lock.json', '.lock.yaml', 'go.sum'];

/** What a run of some program or of another build tool leaves, without being told the name. */
export const RUN_RESULT_ENDINGS = (
  '.aux .bcf .toc .idx .glo .nlo .log .out .vcd .fst .gcda .gcno .gcov .prof .profraw .coverage .info .trace .dat ' +
  '.csv .json .xml .class'
).split(' ');
export const RESULT_FOLDERS = ['target', 'dist', 'build', '_build'];
/** Names of tasks that are also usual names of output folders. */
export const TASKS_OR_FOLDERS = 'doc docs dist build coverage deps gen release debug package'.split(' ');

export const MAKEFILE_ENDINGS = ['makefile', '.mk', '.mak'];
export const SCRIPT_ENDINGS = ['.sh', '.py', '.pl', '.lua', '.rb', '.js', '.tcl'];
export const LIBRARY_ENDINGS = ['.so', '.dylib', '.a', '.dll', '.dll.a'];
/** A name that is only one of these has lost its stem. */
export const STEMLESS_ENDINGS = '.c .o .h .s .S .a .cc .cpp .tex .pdf .elf .hex .bin'.split(' ');
/** The sources that people expect make's built-in rules to compile. */
export const USUAL_SOURCE_ENDINGS = ['.c', '.cc', '.cpp', '.s', '.S'];

// Order and inputs

/** Words in the name of what only litters a tree, so that removing it harms no build. */
export const LITTER_WORDS = 'cache pycache pyc pyo log coverage htmlcov';

/** Words in the name of a file that a rule creates once, for the user or `configure` to replace. */
export const MADE_ONCE_WORDS = 'env settings local config';

/** Words in the name of a file whose script asks git, so that no prerequisite could tell when it is stale. */
export const VERSION_WORDS = 'version revision';

/** Words in the name of a file that only records that something was done. */
export const STAMP_WORDS = 'stamp timestamp done installed sentinel';

/** Folders that hold other people's files. */
export const FOREIGN_FOLDERS = 'node_modules vendor venv third_party third-party';

// The toolchain

/** Variables that are meant for the compiles, once their underscores are left out. */
export const COMPILE_VARIABLES: readonly string[] = [
  ...['', 'C', 'CC', 'CXX', 'CPP', 'D', 'I', 'COMPILE', 'COMPILER'].map((tool) => `${tool}FLAGS`),
  ...['INC', 'INCS', 'INCLUDE', 'INCLUDES'].flatMap((start) =>
    ['', 'FLAGS', 'DIR', 'DIRS', 'PATH', 'PATHS'].map((end) => start + end),
  ),
  ...['DEFS', 'DEFINES', 'STD', 'CSTD', 'CXXSTD'],
];

/** Likewise for the link. */
export const LINK_VARIABLES: readonly string[] = 'LIB LIBS LDLIBS LDFLAGS LFLAGS LIBRARIES LINKFLAGS LINKERFLAGS'.split(
  ' ',
);

/** make's built-in rules read these. */
export const BUILT_IN_FLAG_VARIABLES: readonly string[] = 'CFLAGS CXXFLAGS CPPFLAGS LDFLAGS LDLIBS'.split(' ');

export const PROGRAM_EXTENSIONS: readonly string[] = ['', '.exe', '.out', '.elf', '.so', '.dll', '.dylib'];

/** How the names of packages in plain C start. Their flags never name the C++ runtime. */
export const C_PACKAGES: readonly string[] =
  'sdl sdl2 gtk glib glfw3 glew gl glu x11 ncurses ncursesw zlib libpng libcurl openssl sqlite3 cairo raylib'.split(
    ' ',
  );

/** Tasks whose recipes leave an `a.out` on purpose. Other task words, such as `shell` or `list`, also name programs. */
export const A_OUT_TASKS: readonly string[] =
  'all default build compile link make run exec execute start go debug release install rebuild re'.split(' ');

/** A name that starts with one of these is such a task too, unless its recipe links objects. */
export const TRIAL_WORDS: readonly string[] = 'test tests check build compile run debug'.split(' ');

// Unread includes

/** A file with one of these words in its name holds settings, as `config.mk` and `Makefile.local` do. */
export const SETTINGS_WORDS: readonly string[] =
  'conf config configs configuration settings env envrc version vars variables options'.split(' ');

/** The same, and each user writes their own or does without. */
export const PERSONAL_WORDS: readonly string[] =
  'local custom user private internal site secret secrets override overrides env'.split(' ');

/** A file with one of these words in its name holds rules, whatever else it is called. */
export const RULES_WORDS: readonly string[] = 'rules targets'.split(' ');

// Variables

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

/** For a variable that make defines, the values that do the same job as make's own. */
export const AS_GOOD_AS_BUILT_IN: ReadonlyMap<string, RegExp> = new Map(
  Object.entries({
    CC: 'g?cc',
    CXX: '[cg]\\+\\+',
    CPP: 'cpp|g?cc -E',
    AR: 'g?ar',
    AS: 'as',
    LD: 'ld',
    ARFLAGS: '-?[rcsuvD]+',
    RM: 'rm(?: -v?fv?)?',
    LEX: 'f?lex',
    YACC: 'b?yacc|bison -y',
    MAKE: 'g?make',
    SHELL: 'sh',
  }).map(([name, values]) => [name, new RegExp(`^(?:(?:/usr)?/bin/)?(?:${values})$`)]),
);

/** The systems whose `cc` is clang. */
export const CLANG_SYSTEMS = /darwin|osx|\bmac(?:os)?\b|freebsd|openbsd/i;

/** What `uname -s` prints. */
export const SYSTEM_NAMES: readonly string[] = 'Linux Darwin FreeBSD OpenBSD NetBSD SunOS Haiku'.split(' ');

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

export const ROOT_FOLDERS: readonly string[] = ['usr', 'etc', 'opt', 'var', 'tmp', 'dev'];

/** The functions of make whose names are neither programs nor everyday words. */
export const FUNCTIONS_ONLY: readonly string[] =
  'wildcard shell patsubst subst addprefix addsuffix notdir foreach filter-out'.split(' ');

// The shell

/** Alone in `$(…)`, only these are more likely commands than variables. */
export const BARE_COMMANDS = ['pwd', 'date', 'nproc', 'whoami', 'hostname', 'uname', 'mktemp', 'ls', 'tty'];

/** How the name of a shell variable that keeps an exit status starts. */
export const STATUS_NAMES = ['rc', 'ret', 'res', 'status', 'code', 'err', 'exit'];

/** Left by crashes, editors and profilers. */
export const LITTER = ['core', 'tags', 'TAGS', 'gmon.out'];

/** In the name of a cleaning target, these announce that more goes than the build can bring back. */
export const DEEP_CLEANING = ['maintainer', 'real', 'very', 'src', 'source'];

/** Beside what compilers take, the kinds of file that are never run. */
export const NEVER_RUN_EXTENSIONS =
  'txt md rst tex pdf html css json yaml yml toml xml csv ini conf cfg png svg gz zip tar';

/** They start a note about work that is still to do. */
export const NOTE_WORDS = 'TODO FIXME TBD';

/** Folders under `/`, `/usr` or `/usr/local` that hold no programs. */
export const NEVER_RUN_FOLDERS = ['share', 'include', 'man'];

/** After make's `-` prefix, these look like a library for the linker. */
export const PROGRAMS_LIKE_OPTIONS =
  'ldconfig ldd lcov lipo libtool lldb lint lua luac less lpr lsof logger ltrace lzma lz4';

/** Usual names of tasks that are also names of programs. */
export const PROGRAMS_LIKE_TASKS =
  'reset clear start stop restart open init help fmt info tidy serve watch coverage link view print sync lint tags ' +
  'cscope ctags etags pre-commit golangci-lint clang-format clang-tidy docker-compose sphinx-build scan-build';

/** In a help text, these stand for any task. */
export const HELP_PLACEHOLDERS = 'target targets task command goal option options sure';

/** They hold a path that the makefile does not choose. */
export const PLACE_VARIABLES = ['CURDIR', 'PWD', 'HOME'];

/** The folders directly under `/`, `/usr` and `/usr/local` that belong to the system, and two under `/var`. */
export const SYSTEM_FOLDERS = [
  ...'bin boot dev etc home lib lib32 lib64 opt root sbin srv tmp var var/lib var/log'.split(' '),
  ...['usr', 'usr/local'].flatMap((top) => [
    top,
    ...'bin sbin lib lib64 include share src'.split(' ').map((name) => `${top}/${name}`),
  ]),
];

// Packaging

/** What a packager sets to install into a staging folder. The first that a makefile reads is taken. */
export const STAGING_VARIABLES: readonly string[] =
  'DESTDIR destdir DEST_DIR DSTROOT INSTALL_ROOT INSTALLROOT RPM_BUILD_ROOT'.split(' ');

/** The last word of a project's own name for a staging folder, as in `DEB_DESTDIR`. */
export const STAGING_WORDS = 'destdir root buildroot sysroot rootfs stage staging stagedir pkgdir';

/** Beside `CFLAGS` and its kin, they name a variable that is left for the user's flags: `EXTRA_CFLAGS`, `MYCFLAGS`. */
export const HOOK_WORDS = 'extra user my x add addl additional more custom append';

/** The linker finds them without any `-L`. */
export const RUNTIME_LIBRARIES = 'c m pthread dl rt util gcc stdc++';

/** Tasks that only a maintainer runs. */
export const RELEASE_WORDS = 'dist distcheck release sign tarball publish changelog';

export const PREFIX_VARIABLES: readonly string[] = ['PREFIX', 'prefix'];

export const UNINSTALL_WORDS = 'uninstall deinstall';

/** Beside `install` in a task's name, these show that it sets up a developer's machine. */
export const WORKSTATION_WORDS = 'dep deps dependencies tool tools dev devel local user home hook hooks ci test';

/** The folders directly under `/` that packages install into. */
export const INSTALL_TOPS = 'usr opt etc bin sbin lib lib32 lib64 libexec share include var';

/** What lies in these, or ends so, is the administrator's or the running program's. */
export const KEPT_FOLDERS = 'etc var';
export const SETTINGS_EXTENSIONS = 'conf cfg ini rc';

/** Executables belong in these. */
export const PROGRAM_FOLDERS = 'bin sbin libexec games init.d';

/** Nothing in these is run. Sections of the manual, such as `man1`, count too. */
export const DATA_FOLDERS =
  'man include info applications pixmaps icons locale fonts licenses pkgconfig completions site-functions ' +
  'vendor_completions.d bash_completion.d rules.d';

/** With the two lists above, the names that are folders wherever they end a path. */
export const OTHER_INSTALL_FOLDERS = 'usr local etc lib lib32 lib64 share doc system apps';

export const DATA_EXTENSIONS =
  'a pc md txt rst html css pdf png svg jpg xpm ico desktop service socket timer rules conf cfg ini json xml yaml ' +
  'yml toml mo ttf vim el lua';

/** Other software looks in these under `/usr`, whatever the prefix of the package is. */
export const FIXED_FOLDERS =
  'udev systemd modules firmware polkit-1 dbus-1 security pam.d tmpfiles.d sysusers.d sysctl.d modprobe.d ' +
  'modules-load.d xsessions wayland-sessions bash-completion zsh fish cups dracut initcpio src';

/** The variable by which a packager chooses each tool. */
export const TOOL_VARIABLES: ReadonlyMap<string, string> = new Map(
  Object.entries({
    CC: 'gcc cc',
    CXX: 'g++ c++',
    AR: 'ar',
    RANLIB: 'ranlib',
    STRIP: 'strip',
    PKG_CONFIG: 'pkg-config',
    PYTHON: 'python python2 python3',
  }).flatMap(([variable, tools]) => tools.split(' ').map((tool) => [tool, variable] as const)),
);

/** One vendor's compilers for ordinary programs. `cc` is whichever the system has, and `mpicc` is needed as it is. */
export const VENDOR_COMPILERS = 'gcc g++ clang clang++';

/** In a variable's name, these mark a tool for the build machine. */
export const BUILD_MACHINE_WORDS = 'host hostcc hostcxx hostld build buildcc native';

/** In a variable's name, these mark what stands before the names of a cross toolchain. */
export const CROSS_WORDS = 'cross prefix target host chost toolchain toolprefix triple triplet arch';

/** How the options start that only firmware and kernels are compiled with. */
export const FREESTANDING_OPTIONS: readonly string[] =
  '-ffreestanding -nostdlib -nostartfiles -mmcu= -mcpu=cortex-m -D__KERNEL__'.split(' ');

/** Macros that choose how much a program checks, and that it builds without. */
export const OPTIONAL_MACROS = 'NDEBUG DEBUG _DEBUG _FORTIFY_SOURCE _GLIBCXX_ASSERTIONS';

/** The programs and environment variables that tell one build from another. */
export const BUILD_STAMPS: ReadonlyMap<string, 'date' | 'user name' | 'host name'> = new Map([
  ['date', 'date'],
  ...['whoami', 'logname', 'id', 'USER', 'LOGNAME', 'USERNAME'].map((name) => [name, 'user name'] as const),
  ...['hostname', 'uname', 'HOSTNAME'].map((name) => [name, 'host name'] as const),
]);

// Written text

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
  '4.3': ['$(… # …)', '&:', '.EXTRA_PREREQS'],
  '4.4': [':::=', '$(let)', '$(intcmp)', '.WAIT', '.NOTINTERMEDIATE', 'unexport NAME ='],
};

/** The features of POSIX.1-2024. */
export const IN_POSIX: readonly string[] =
  ': = ::= :::= += ?= != include -include .DEFAULT .IGNORE .NOTPARALLEL .PHONY .POSIX .PRECIOUS .SCCS_GET .SILENT .SUFFIXES .WAIT'.split(
    ' ',
  );

/** Libraries that links name as a matter of course, and that hold none of a project's own functions. */
export const COMMON_LIBRARIES: readonly string[] =
  'c m pthread dl rt util gcc stdc++ c++ gfortran gomp curses ncurses ncursesw readline X11 GL GLU glut SDL SDL2'.split(
    ' ',
  );

/** Functions of some C libraries, of which projects keep a copy for the systems that lack them. */
export const REPLACED_FUNCTIONS: readonly string[] = [
  'strlcpy strlcat strndup strdup strnlen strsep strcasestr strcasecmp strncasecmp strchrnul strtonum strtok_r strerror',
  'strlen strcpy strncpy strcat strcmp strncmp strchr strrchr strstr strtol strtoul strptime strverscmp atoi abs',
  'memcpy memmove memset memcmp memchr memmem memrchr mempcpy explicit_bzero bzero qsort qsort_r',
  'malloc calloc realloc free reallocarray posix_memalign alloca mmap munmap exit abort',
  'printf sprintf snprintf vsnprintf asprintf vasprintf dprintf puts putchar getchar getline getdelim fmemopen',
  'getopt getopt_long getopt_long_only err errx warn warnx daemon basename dirname realpath mkstemp mkdtemp',
  'setenv unsetenv fnmatch glob regcomp regexec regfree wcwidth timegm gettimeofday clock_gettime nanosleep usleep sleep',
  'arc4random arc4random_buf arc4random_uniform getentropy closefrom inet_aton inet_ntop inet_pton getaddrinfo poll',
].flatMap((line) => line.split(' '));
