import type { Report, Rule } from '../../src/lint/rule.js';
import { listOf, type FlagLoss, type LibraryLoss } from '../../src/model/index.js';

function flagsReport({ to, flags, unit, at, variables }: FlagLoss): Report {
  const [source, lost, variable] = [`\`${unit.path}\``, listOf(flags), variables[0]];
  const related = [{ at: unit.step.spanOf(), message: 'the compile is here' }];
  const own = to === 'unread-variable' ? `\`$(${variable})\`` : 'the flags';
  const help = unit.action.rule.isBuiltIn
    ? `the built-in rule that compiles it reads \`CPPFLAGS\` and \`${unit.kind === 'c++' ? 'CXXFLAGS' : 'CFLAGS'}\`: put the flags there`
    : `add ${own} to the command that compiles the source`;
  switch (to) {
    case 'link': {
      const message = `only the link gets ${lost}, where it does nothing; ${source} is compiled without it`;
      return { at, message, help, related, about: [...flags, ...variables] };
    }
    case 'other-compiles':
      return { at, message: `the link gets ${lost}, but ${source}, which needs it, is compiled without it`, help };
    case 'unread-variable': {
      const message = `no compile reads \`${variable}\`, so ${source} is compiled without ${lost}`;
      return { at, message, help, related, about: variables };
    }
    case 'c-only-variable':
      return {
        at,
        message: `the built-in C++ rule does not read \`CFLAGS\`, so ${source} is compiled without ${lost}`,
        help: 'put the flags in `CXXFLAGS`, or in `CPPFLAGS`, which the rules for both languages read',
        about: variables,
      };
  }
}

function librariesReport({ libraries, variable, link, at }: LibraryLoss): Report {
  const related = [{ at: link.spanOf(), message: 'the link is here' }];
  const harm = `\`${link.job.target.name}\` is linked without`;
  if (variable === undefined) {
    const message = `only a compile gets ${listOf(libraries)}, where it does nothing; ${harm} it`;
    const help = 'move the library to the end of the link command, or to `LDLIBS` for the built-in rule';
    return { at, pointsAtValue: true, message, help, related };
  }
  const help = link.job.rule.isBuiltIn
    ? 'the built-in link rule takes its libraries from `LDLIBS`: put them there'
    : `add \`$(${variable})\` to the end of the link command`;
  const message = `no link reads \`${variable}\`, so ${harm} ${listOf(libraries)}`;
  return { at, message, help, related, about: [variable] };
}

export default {
  id: 'ignored-flags',
  group: 'toolchain',
  severity: 'warning',
  summary: 'compile flags never reach a compile, or libraries never reach the link',
  explanation: `\`-I\`, \`-D\` and \`-std\` act when a source is compiled, and \`-l\` when objects are linked. Given to the
other step, or kept in a variable that no command reads, they do nothing, and nothing says so.

make's built-in rules read fixed names: \`CFLAGS\` for C, \`CXXFLAGS\` for C++, \`CPPFLAGS\` for both, and \`LDFLAGS\` and
\`LDLIBS\` for the link. A recipe of your own reads only the variables that it mentions.

The rule is silent when the flags arrive another way, when the variable is exported or passed to another program, and
when the sources show that a macro or a directory is not needed.`,
  example: {
    wrong: 'CFLAGS = -std=c++20\n\napp: main.o\n\t$(CXX) -o $@ $^\n',
    right: 'CXXFLAGS = -std=c++20\n\napp: main.o\n\t$(CXX) -o $@ $^\n',
    files: { 'main.cpp': 'int main() { return 0; }\n' },
  },
  looksAt: 'every-branch',
  check({ model: { toolchain }, report }) {
    for (const loss of toolchain.lostFlags.all) report({ ...flagsReport(loss.value), restsOn: [loss] });
    for (const loss of toolchain.lostLibraries.all) report({ ...librariesReport(loss.value), restsOn: [loss] });
  },
} satisfies Rule;
