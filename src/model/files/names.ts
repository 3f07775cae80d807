// Conventional names of files and folders.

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
export const SAMPLE_WORDS = ['example', 'sample', 'dist', 'template', 'tmpl', 'default', 'def'];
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
