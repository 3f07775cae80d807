// The options of compiler drivers, assemblers and linkers, as far as they decide which files are touched.
import type { CompilerMode } from './compiler-call.js';

export type Dialect = 'driver' | 'cpp' | 'as' | 'nasm' | 'ld';

const set = (names: string): ReadonlySet<string> => new Set(names.split(' '));

/** Options whose value is the next word, and of no interest. */
export const VALUED: Record<Exclude<Dialect, 'cpp'>, ReadonlySet<string>> = {
  driver: set(
    '-L -B -F -A -J -u -e -z -arch -target -framework -weak_framework -isysroot --sysroot -iprefix -iwithprefix ' +
      '-iwithprefixbefore -imultilib -include-pch -Xassembler -Xpreprocessor -Xclang -Xcompiler -Xptxas -Xcudafe ' +
      '-mllvm --param -dumpbase -dumpdir -specs --specs -wrapper -install_name -current_version -rpath ' +
      '-compatibility_version -undefined -bundle_loader -exported_symbols_list -gencode --generate-code -code ' +
      '-ccbin --compiler-options --compiler-bindir -maxrregcount -module -G -Ttext -Tdata -Tbss -version-info ' +
      '-release -export-symbols -export-symbols-regex --preload-file --embed-file --shell-file --pre-js --post-js ' +
      '--js-library -gcc-toolchain -ftemplate-depth -std -Xarch_host -Xarch_device -Xopenmp-target -Xnvlink -filelist -weak_library -force_load -sectcreate -iframework -isystem-after --target --std ' +
      '-fintrinsic-modules-path -gnatO -imultiarch -dumpbase-ext',
  ),
  as: set('--defsym -arch -G -march -mcpu'),
  nasm: set('-f -F -p -P -d -w -X -Z -m -a --prefix --postfix'),
  ld: set(
    '-L -m -e --entry -u -z -h -soname -rpath -rpath-link -b --format --oformat -Ttext -Tdata -Tbss -A -y -G -R ' +
      '--defsym --wrap -dynamic-linker --dynamic-linker -arch -framework -syslibroot --section-start -plugin ' +
      '-macosx_version_min -macos_version_min --just-symbols',
  ),
};

export const DRIVER_MODES = new Map<string, CompilerMode>([
  ['-fsyntax-only', 'query'],
  ['-M', 'dependencies'],
  ['-MM', 'dependencies'],
  ['-E', 'preprocess'],
  ['-S', 'assembly'],
  ['-ptx', 'assembly'],
  ['--ptx', 'assembly'],
  ['-cubin', 'assembly'],
  ['-fatbin', 'assembly'],
  ['--analyze', 'assembly'],
  ['--precompile', 'assembly'],
  ['-c', 'object'],
  ['--compile', 'object'],
  ['-dc', 'object'],
  ['--device-c', 'object'],
  ['-r', 'partial-link'],
  ['-dlink', 'partial-link'],
  ['--device-link', 'partial-link'],
]);

/** Long spellings of the driver's options. */
export const SHORT_SPELLINGS = new Map([
  ['--include', '-include'],
  ['--imacros', '-imacros'],
  ['--include-directory', '-I'],
  ['--include-path', '-I'],
  ['--define-macro', '-D'],
  ['--undefine-macro', '-U'],
  ['--library-directory', '-L'],
  ['--language', '-x'],
  ['--preprocess', '-E'],
  ['--assemble', '-S'],
  ['--dependencies', '-M'],
  ['--user-dependencies', '-MM'],
  ['--write-dependencies', '-MD'],
  ['--write-user-dependencies', '-MMD'],
]);

/** Options whose value is a report that is written in every mode. */
export const REPORTS: Record<Dialect, ReadonlySet<string>> = {
  driver: set('-aux-info -MJ --serialize-diagnostics -foptimization-record-file -ftime-trace -fopt-info'),
  cpp: set('-MJ'),
  as: set('-al -alh -ahl -ahls -adhlns -alms -a'),
  nasm: set('-l'),
  ld: set('--dependency-file'),
};

/** Options that write files which are not listed: listings, module interfaces, intermediate files. */
export const WRITES_MORE =
  /^(?:--?save-temps|--?keep$|-f(?:modules|dump-|stack-usage|callgraph-info|time-trace$|save-opt)|-gsplit-dwarf|-Wa,.*=|-a[cdghlmns]*=)/;

/** Families of options that take no further word, and leave the outputs alone. */
export const PLAIN_FAMILIES = /^-(?:[WOgfmLBFJ]|M[PG]$|d[A-Z]$|no-?[a-z]|-no-|static-|shared-|print-|[\w+-]+=)/;

/** Likewise, one by one. */
export const PLAIN: Record<Dialect, ReadonlySet<string>> = {
  driver: set(
    '-w -v -s -p -pg -P -C -CC -H -Q -N -n -pipe -ansi -pedantic -pedantic-errors -pthread -pthreads -shared -pie -rdynamic ' +
      '-dynamic -dynamiclib -bundle -symbolic -export-dynamic -dead_strip -flat_namespace -all_load -ObjC -undef ' +
      '-trigraphs -traditional -traditional-cpp -emit-llvm -coverage --coverage -cpp -openmp -qopenmp -ipo -ip -r8 -i8 ' +
      '-lineinfo -use_fast_math -EL -EB -Qunused-arguments -headerpad_max_install_names --shared --static --pedantic ' +
      '--ansi --debug --verbose --all-warnings --extra-warnings --use_fast_math --expt-relaxed-constexpr ' +
      '--expt-extended-lambda --extended-lambda --bind',
  ),
  cpp: set('-w -v -P -C -CC -H -undef -ansi -pedantic -pipe -pthread -traditional -traditional-cpp'),
  as: set(
    '-c -k -v -w -EL -EB --32 --64 --warn --fatal-warnings --gstabs --gstabs+ --gdwarf-2 --gdwarf2 --noexecstack',
  ),
  nasm: set('-s -t -w+all'),
  ld: set('-'),
};
