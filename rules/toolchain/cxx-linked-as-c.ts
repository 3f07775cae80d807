import { wordsOf } from '../../src/eval/words.js';
import type { Rule } from '../../src/lint/rule.js';
import type { Build } from '../../src/model/build.js';
import { fileKind } from '../../src/model/programs/file-kinds.js';
import { hasOption, Toolchain, type Step, type Unit } from '../../src/model/toolchain/toolchain.js';
import { asksForLibraries, mayHideFlags } from '../../src/model/toolchain/unknown-flags.js';

const RUNTIME = /(?:^|lib|:lib)(?:stdc\+\+|c\+\+|supc\+\+|cxxrt)/;
const OWN_RUNTIME = /^-(?:nostdlib|nodefaultlibs|ffreestanding|mmcu=)/;
/** What `std` takes over from C, or supplies in headers alone. */
const FREE_NAMES = String.raw`\w+_t|\w*printf|puts|mem\w+|str(?!ing|eam)\w+|abs|min|max|swap|move|array|exit|is_\w+`;
const USES_RUNTIME = new RegExp(
  String.raw`\bdelete\b(?!\s*;)|\b(?:new|throw|try|virtual|typeid|dynamic_cast)\b|\bstd::(?!(?:${FREE_NAMES})\b)|\bnamespace\s+std\b|<(?:iostream|fstream|sstream|string)>`,
);

/** Packages in plain C, whose flags never name the runtime. */
const C_PACKAGE =
  /^(?:sdl2?(?:_\w+)?|gtk\S*|glib\S*|glfw3|glew|glu?|x11|ncursesw?|zlib|libpng|libcurl|openssl|sqlite3|cairo|raylib)$/i;

function leavesOutRuntime(query: string): boolean {
  const [, program = '', rest = ''] = /(\S+)[-_]config\s([^`)]*)/.exec(query.replace(/^\$\(|^`/, '')) ?? [];
  const packages = program === 'pkg' ? wordsOf(rest).filter((word) => !word.startsWith('-')) : [program];
  return !asksForLibraries(query) || packages.every((name) => C_PACKAGE.test(name));
}

function lacksRuntime(build: Build, step: Step): boolean {
  const { call } = step;
  if (call.mode !== 'link' || call.language !== 'c' || hasOption(call, OWN_RUNTIME)) return false;
  if (mayHideFlags(build, step, leavesOutRuntime)) return false;
  return !call.libraries.some(({ name }) => RUNTIME.test(name)) && !call.inputs.some(({ path }) => RUNTIME.test(path));
}

function needsRuntime(toolchain: Toolchain, unit: Unit): boolean {
  const { call } = unit.step;
  const isCxx = unit.source.kind === 'c++' || unit.source.kind === 'c++-module';
  const isBareMetal = hasOption(call, /^-fno-exceptions$/) && hasOption(call, /^-mcpu=|^-mthumb$|^-ffreestanding$/);
  return isCxx && !isBareMetal && toolchain.surelyMentions(unit, USES_RUNTIME) !== false;
}

function hasCxx(build: Build): boolean {
  const inCommand = Toolchain.of(build).steps.some(({ call }) => call.inputs.some(({ kind }) => kind === 'c++'));
  return inCommand || build.targets.some(({ name }) => fileKind(name) === 'c++');
}

export default {
  id: 'cxx-linked-as-c',
  group: 'toolchain',
  severity: 'error',
  summary: 'C++ objects are linked by the C compiler',
  explanation: `\`cc\` and \`gcc\` leave the C++ runtime library out of a link, so it fails with "undefined reference to
\`std::…\`" or \`operator new\`. make's built-in rule for linking objects uses \`$(CC)\`, even when they came from C++.

Link with \`$(CXX)\`. To keep the built-in rule, set \`LINK.o = $(LINK.cc)\`.

The rule is silent when the link names the runtime (\`-lstdc++\`, \`-lc++\`), when \`CC\` is a C++ compiler, for
freestanding programs, and when the sources show no use of the runtime.`,
  example: {
    wrong: 'app: main.o\n\t$(CC) -o $@ $^\n',
    right: 'app: main.o\n\t$(CXX) -o $@ $^\n',
    files: { 'main.cpp': '#include <iostream>\nint main() { std::cout << 1; }\n' },
  },
  looksAt: 'every-branch',
  check({ build, report }) {
    const toolchain = Toolchain.of(build);
    const links = toolchain.steps.filter((step) => !step.job.target.isSymbolic && lacksRuntime(build, step));
    if (links.length === 0 || !hasCxx(build)) return;
    for (const link of links) {
      const { job, command } = link;
      const archives = link.call.libraries.flatMap(({ name }) => toolchain.archiveFor(link, name) ?? []);
      for (const unit of [...toolchain.unitsBehind(link), ...toolchain.unitsIn(archives)]) {
        if (!unit || !needsRuntime(toolchain, unit)) continue;
        const linker = job.rule.isBuiltIn
          ? `make's built-in rule links \`${job.target.name}\` with`
          : `\`${job.target.name}\` is linked by`;
        report({
          at: job.spanOf(command, command.words[0]),
          message: `${linker} \`${command.name}\`, which leaves out the C++ runtime that \`${unit.source.path}\` needs`,
          help: job.rule.isBuiltIn
            ? 'give the rule a recipe: `$(CXX) $(LDFLAGS) $^ $(LDLIBS) -o $@`'
            : 'link with `$(CXX)`',
          about: [job.target.name],
        });
        break;
      }
    }
  },
} satisfies Rule;
