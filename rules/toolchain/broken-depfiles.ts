import type { Report, Rule } from '../../src/lint/rule.js';
import type { Misnamed, Unit, Unread, Unwritten } from '../../src/model/index.js';

const STALE = 'so editing a header rebuilds nothing';

const namesOf = (units: readonly Unit[]): string[] => units.map(({ target }) => target.name);

function unread({ step, path, units, astray }: Unread): Report {
  const at = step.spanOf(step.call.depfile?.word);
  if (astray) {
    return {
      at: astray.span,
      message: `make looks for \`${astray.name}\`, but the compiler writes \`${path}\`, ${STALE}`,
      help: 'include the files where they are written, as in `-include $(OBJECTS:.o=.d)`',
      related: [{ at, message: 'the depfile is written here' }],
      about: namesOf(units),
    };
  }
  return {
    at,
    pointsAtValue: step.job.rule.isBuiltIn,
    message: `the compiler lists the headers in \`${path}\`, but no \`include\` reads that file, ${STALE}`,
    help:
      step.call.mode === 'dependencies' && !step.job.action.stem
        ? `add \`-include ${path}\` at the end of the makefile`
        : 'add `-include $(OBJECTS:.o=.d)` at the end of the makefile, with your own list of objects',
    about: namesOf(units),
  };
}

function misnamed({ step, path, units, named }: Misnamed): Report {
  const [{ target }] = units;
  return {
    at: step.spanOf(),
    message: `\`${path}\` gives the headers to \`${named}\`, but make builds \`${target.name}\`, ${STALE}`,
    help: `name the object with \`-MT\`, as in \`-MT ${target === step.job.target ? '$@' : target.name}\`, or compile with \`-MMD -MP\` alone`,
    about: namesOf(units),
  };
}

function unwritten({ unit, awaited }: Unwritten): Report {
  return {
    at: awaited.span,
    message: `nothing writes \`${awaited.name}\`, so make never learns which headers \`${unit.target.name}\` needs`,
    help: 'add `-MMD -MP` to the flags of the compile',
    related: [{ at: unit.step.spanOf(), message: 'this compile writes no depfile' }],
    about: [unit.target.name],
  };
}

export default {
  id: 'broken-depfiles',
  group: 'toolchain',
  severity: 'warning',
  summary: 'the header lists that the compiler can write never reach their objects',
  explanation: `With \`-MMD\` or \`-MM\` the compiler writes a *depfile*: a small makefile that lists the headers of an
object. It helps only if make includes it, and if it names the object as the makefile does. Since \`-include\` ignores
files that are missing, a broken link in that chain shows no error: editing a header just rebuilds nothing.

The rule reports depfiles that are written and never included, included and never written, included from another
directory than they are written to, or that name another target (\`-MM src/a.c\` says \`a.o\`, not \`obj/a.o\`).

The usual mend is \`-MMD -MP\` on the compile itself, and \`-include $(OBJECTS:.o=.d)\` at the end of the makefile.`,
  example: {
    wrong: 'CFLAGS = -MMD -MP\n\napp: main.o\n\t$(CC) -o $@ $^\n',
    right: 'CFLAGS = -MMD -MP\n\napp: main.o\n\t$(CC) -o $@ $^\n\n-include main.d\n',
    files: { 'main.c': '#include "util.h"\n', 'util.h': 'int util(void);\n' },
  },
  looksAt: 'default-pass',
  silences: ['missing-header-dependency'],
  check({ model, report }) {
    const faults = model.toolchain.depfileFaults;
    for (const fault of faults.unread) report({ ...unread(fault.value), restsOn: [fault] });
    for (const fault of faults.misnamed) report({ ...misnamed(fault.value), restsOn: [fault] });
    for (const fault of faults.unwritten) report({ ...unwritten(fault.value), restsOn: [fault] });
  },
} satisfies Rule;
