import type { Report, Rule } from '../../src/lint/rule.js';
import { groupBy, type Misnamed, type Model, type Unit, type Unread, type Unwritten } from '../../src/model/index.js';

const STALE = 'so editing a header rebuilds nothing';

const namesOf = (units: readonly Unit[]): string[] => units.map(({ target }) => target.name);

/** What to include for all the depfiles that one recipe writes. */
function includeFor({ toolchain, spelling }: Model, faults: readonly [Unread, ...Unread[]]): string {
  const [{ step, path }] = faults;
  if (step.call.mode === 'dependencies' && step.job.action.stem === undefined) return spelling.ofPath(path);
  const units = faults.flatMap((each) => each.units);
  // Depfiles with a rule of their own are made only when they are included by name.
  if (step.call.mode === 'dependencies' && step.job.target.isSymbolic)
    return units.map((unit) => spelling.ofPath(path.replace('%', toolchain.lists.stemIn(step, unit)))).join(' ');
  return toolchain.lists.depfilesOf(
    units,
    faults.map((each) => each.path),
  );
}

function unread({ step, path, units, astray }: Unread, include: string): Report {
  const at = step.spanOf(step.call.depfile?.word);
  if (astray) {
    return {
      at: astray.span,
      message: `make looks for \`${astray.name}\`, but the compiler writes \`${path}\`, ${STALE}`,
      help: `include the files where they are written: \`-include ${include}\``,
      related: [{ at, message: 'the depfile is written here' }],
      about: namesOf(units),
    };
  }
  return {
    at,
    pointsAtValue: step.job.rule.isBuiltIn,
    message: `the compiler lists the headers in \`${path}\`, but no \`include\` reads that file, ${STALE}`,
    help: `add \`-include ${include}\` at the end of the makefile`,
    about: namesOf(units),
  };
}

function misnamed({ spelling }: Model, { step, path, units, named }: Misnamed): Report {
  const [{ target }] = units;
  const { stem } = step.job.action;
  const name = stem ? target.name.replace(stem, () => '$*') : target.name;
  const object = target === step.job.target ? '$@' : spelling.ofPath(name);
  const isForSeveral = step.sources.length > 1;
  return {
    at: step.spanOf(),
    message: `\`${path}\` gives the headers to \`${named}\`, but make builds \`${target.name}\`, ${STALE}`,
    help: isForSeveral
      ? 'let each compile write its own list: add `-MMD -MP` to it, and include the `.d` files beside the objects'
      : `name the object in this command with \`-MT ${object}\``,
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
  summary: 'the `.d` dependency files from `-MMD` or `-MM` do not work, so editing a header rebuilds nothing',
  explanation: `With \`-MMD\` or \`-MM\` the compiler writes a dependency file, or *depfile*: a small \`.d\` makefile
that lists the headers of an object. It helps only if make includes it, and if it names the object as the makefile
does. Since \`-include\` ignores files that are missing, a broken link in that chain shows no error: editing a header
just rebuilds nothing.

The rule reports depfiles that are written and never included, included and never written, included from another
directory than they are written to, or that name another target (\`-MM src/a.c\` says \`a.o\`, not \`obj/a.o\`).

The usual fix is \`-MMD -MP\` on the compile itself, and \`-include $(OBJECTS:.o=.d)\` at the end of the makefile.`,
  example: {
    wrong: 'CFLAGS = -MMD -MP\n\napp: main.o\n\t$(CC) -o $@ $^\n',
    right: 'CFLAGS = -MMD -MP\n\napp: main.o\n\t$(CC) -o $@ $^\n\n-include main.d\n',
    files: { 'main.c': '#include "util.h"\n', 'util.h': 'int util(void);\n' },
  },
  looksAt: 'default-pass',
  silences: ['missing-header-dependency'],
  check({ model, report }) {
    const faults = model.toolchain.depfileFaults;
    for (const group of groupBy(faults.unread, ({ value }) => value.step.job.rule).values()) {
      const include = includeFor(model, [group[0].value, ...group.slice(1).map(({ value }) => value)]);
      for (const fault of group) report({ ...unread(fault.value, include), restsOn: [fault] });
    }
    for (const fault of faults.misnamed) report({ ...misnamed(model, fault.value), restsOn: [fault] });
    for (const fault of faults.unwritten) report({ ...unwritten(fault.value), restsOn: [fault] });
  },
} satisfies Rule;
