import type { Report, Rule } from '../../src/lint/rule.js';
import type { AbsentInclude } from '../../src/model/index.js';

function helpFor({ isDepfile, besideIncluder, near }: AbsentInclude): string {
  if (isDepfile) return 'write `-include`: dependency files do not exist before the first build';
  if (besideIncluder)
    return `write \`${besideIncluder}\`: make looks from the directory where it runs, not from the including file`;
  if (near) return `did you mean \`${near}\`?`;
  return 'correct the name, add a rule that makes the file, or write `-include` if it is optional';
}

export default {
  id: 'missing-include',
  group: 'syntax',
  severity: 'error',
  summary: 'an included file does not exist, and no rule makes it',
  explanation: `make stops with "No such file or directory" and "No rule to make target" when an \`include\` names a
file that is not there and that it cannot make. The path counts from the directory where make runs, not from the file
that holds the \`include\`.

Correct the path, add a rule that makes the file, or write \`-include\` if the file is optional.

The rule is silent for \`-include\`, for paths outside the project, and for files that a fresh clone rightly lacks:
those of a submodule that is not checked out, those that a configure step writes, and those that git ignores. It is
also silent for a folder that users supply themselves, as with \`SDK ?= ../sdk\` and \`include $(SDK)/rules.mk\`, and
after a \`$(shell …)\` script that may write the file.`,
  example: {
    wrong: 'include setings.mk\n',
    right: 'include settings.mk\n',
    files: { 'settings.mk': 'CFLAGS = -O2\n' },
  },
  looksAt: 'every-branch',
  check({ model: { build, files }, report }) {
    for (const include of files.absentIncludes) {
      const path = build.canonical(include.name);
      const there = files.before(path, 'reading');
      if (there.value) continue;
      report({
        at: include.span,
        restsOn: [include.isAskedFor, there],
        corroboration: include.besideIncluder !== undefined,
        message: `\`${include.name}\` does not exist and no rule makes it, so make stops`,
        help: helpFor(include),
        about: [path],
        rootCause: include.span,
      });
    }
  },
  merge: ([first]): Report => first,
} satisfies Rule;
