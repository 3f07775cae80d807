import type { Rule } from '../../src/lint/rule.js';
import {
  baseName,
  deepOriginOf,
  directoryOf,
  extensionOf,
  fileKind,
  groupBy,
  isSource,
  textOf,
  withoutExtension,
  type LeftOut,
  type Model,
} from '../../src/model/index.js';

/** The source, or its object where objects are listed: named as the user's is. */
function entryFor({ spelling }: Model, { source, user, product, at }: LeftOut): string {
  const { target, path } = user;
  const written = textOf(deepOriginOf(at)?.span ?? at).trim();
  const [own, other] = [withoutExtension(path), withoutExtension(source)];
  if (directoryOf(source) === directoryOf(path) && withoutExtension(baseName(written)) === baseName(own)) {
    const ending = isSource(fileKind(written)) ? extensionOf(source) : extensionOf(written);
    return written.slice(0, -baseName(written).length) + baseName(other) + ending;
  }
  if (fileKind(target.name) !== 'object' || target === product || isSource(fileKind(written)))
    return spelling.ofPath(source);
  const folder = target.name.slice(0, -baseName(target.name).length);
  return spelling.ofPath(
    target.name.includes(own)
      ? target.name.replace(own, () => other)
      : folder + baseName(other) + extensionOf(target.name),
  );
}

function advice(model: Model, fault: LeftOut, together: readonly LeftOut[]): string {
  const entries = `\`${together.map((each) => entryFor(model, each)).join(' ')}\``;
  if (together.every(({ isListed }) => isListed)) return `pass ${entries} to the link command too, or link \`$^\``;
  return `add ${entries} to this list${fault.isSpelledOut ? `, and to the command that makes \`${fault.product.name}\`` : ''}`;
}

export default {
  id: 'unlinked-source',
  group: 'toolchain',
  severity: 'warning',
  summary: 'linked code needs a source that is left out of the link',
  explanation: `A new source has to be added to a list of objects that is kept by hand. If it is not, the link stops
with "undefined reference to …", or a library is shipped that fails when someone links with it.

The rule reads the C, C++ and Fortran sources. It reports a function or Fortran module that the linked code uses, and
that only one source defines, which is not linked. Add that source, or its object, to the list.

The rule is silent when a library, an input that is not known, a macro or code under an \`#if\` may supply the name, and
when another branch of the makefile names the source. For a library it reports only sources that no makefile names.`,
  example: {
    wrong: 'app: main.o\n\t$(CC) -o $@ $^\n',
    right: 'app: main.o util.o\n\t$(CC) -o $@ $^\n',
    files: {
      'main.c': 'int util(void);\nint main(void) { return util(); }\n',
      'util.c': 'int util(void) { return 0; }\n',
    },
  },
  looksAt: 'default-pass',
  check({ model, report }) {
    for (const faults of groupBy(model.toolchain.leftOut.all, ({ value }) => value.product).values()) {
      for (const fault of faults) {
        const { product, source, name, user, at, isForgotten } = fault.value;
        const together = faults.filter(({ value }) => value.user === user).map(({ value }) => value);
        report({
          at,
          pointsAtValue: true,
          restsOn: [fault],
          corroboration: isForgotten,
          message: `\`${user.path}\` uses \`${name}\`, which only \`${source}\` defines, and that is left out of \`${product.name}\``,
          help: advice(model, fault.value, together),
          about: [source],
          mayFollowFrom: model.build.jobsOf(product).flatMap((job) => model.variables.sourcesOf(job)),
          rootCause: source,
        });
      }
    }
  },
} satisfies Rule;
