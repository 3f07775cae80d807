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
