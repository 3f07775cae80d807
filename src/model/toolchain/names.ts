// Conventional names around compiling and linking.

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
