import type { Report, Rule } from '../../src/lint/rule.js';
import { listOf, PARTS_OF_LIBC, type FlagLoss, type LibraryLoss } from '../../src/model/index.js';

function flagsReport({ to, flags, unit, at, variables, absent = [] }: FlagLoss): Report {
  const [source, lost, variable] = [`\`${unit.path}\``, listOf(flags), variables[0]];
  const related = [{ at: unit.step.spanOf(), message: 'the compile is here' }];
  const own = `\`${to === 'unread-variable' ? `$(${variable})` : flags.join(' ')}\``;
  const help = unit.action.rule.isBuiltIn
    ? `add ${own} to \`${unit.kind === 'c++' ? 'CXXFLAGS' : 'CFLAGS'}\`, which the built-in rule that compiles it reads`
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
    case 'skipped-rule':
      return {
        at,
        message: `make skips this rule for \`${unit.target.name}\`, as ${listOf(absent)} is not there, and the built-in rule compiles ${source} without ${lost}`,
        help: 'take from this rule the prerequisite that not every source has, and list it on the objects that have one',
      };
    case 'c-only-variable':
      return {
        at,
        message: `the built-in C++ rule does not read \`CFLAGS\`, so ${source} is compiled without ${lost}`,
        help: `add ${own} to \`CXXFLAGS\``,
        about: variables,
      };
  }
}

function librariesReport({ libraries, variable, link, at }: LibraryLoss): Report {
  const related = [{ at: link.spanOf(), message: 'the link is here' }];
  const lack = `\`${link.job.target.name}\` is linked without`;
  const harm = libraries.every((it) => PARTS_OF_LIBC.includes(it.slice(2))) ? 'none-that-matters' : undefined;
  if (variable === undefined) {
    const message = `only a compile gets ${listOf(libraries)}, where it does nothing; ${lack} it`;
    const help = `move \`${libraries.join(' ')}\` to ${link.job.rule.isBuiltIn ? '`LDLIBS`' : 'the end of the link command'}`;
    return { at, pointsAtValue: true, harm, message, help, related };
  }
  const help = link.job.rule.isBuiltIn
    ? `add \`LDLIBS += $(${variable})\`, as the built-in link rule takes its libraries from there`
    : `add \`$(${variable})\` to the end of the link command`;
  const message = `no link reads \`${variable}\`, so ${lack} ${listOf(libraries)}`;
  return { at, harm, message, help, related, about: [variable] };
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
