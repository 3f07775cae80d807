import { replace } from '../../src/fixes/index.js';
import type { Rule } from '../../src/lint/rule.js';
import { baseName, deepOriginOf, stretch, textOf, type AbsentUse, type Span } from '../../src/model/index.js';

const DEEDS: Readonly<Record<AbsentUse['how'], string>> = {
  runs: 'runs',
  reads: 'reads',
  searches: 'tells the compiler to search',
  enters: 'changes to',
};

export default {
  id: 'missing-file',
  group: 'outputs',
  severity: 'warning',
  summary: 'a recipe uses a file or folder that is not there and that nothing makes',
  explanation: `make checks only the prerequisites, so a script, input or folder that is named in a recipe can be renamed or
deleted unnoticed. The recipe then fails with "No such file or directory". A path in the wrong letter case works on macOS
and Windows, and fails on Linux.

Correct the path. The rule is silent when the recipe tests for the file or may fail, when git ignores the path, and when
something that runs earlier may create it. An \`-I\` or \`-L\` folder that is simply gone does no harm, and is
reported as info.`,
  example: {
    wrong: '.PHONY: check\ncheck:\n\tsh scripts/chek.sh\n',
    right: '.PHONY: check\ncheck:\n\tsh scripts/check.sh\n',
    files: { 'scripts/check.sh': 'true\n' },
  },
  fix: 'unsafe',
  looksAt: 'default-pass',
  check({ model, report }) {
    for (const { job, command, word, path, how, gap, near, isThere } of model.files.absentUses) {
      const at: Span = job.spanOf(command, word);
      const offset = textOf(at).indexOf(path);
      const isSlip = near?.isSlip === true;
      const isWritten = textOf(deepOriginOf(at)?.span ?? at).includes(baseName(path));
      const changes =
        near && isSlip && isWritten && offset >= 0 ? [replace(stretch(at, offset, path.length), near.name)] : [];
      const otherwise =
        how === 'searches'
          ? 'correct the path, or delete the option'
          : 'correct the path, add the file, or write a rule that makes it';
      report({
        at,
        pointsAtValue: how === 'searches',
        restsOn: [isThere],
        corroboration: isSlip,
        harm: how === 'searches' && !isSlip ? 'none-that-matters' : undefined,
        message: `the recipe for \`${job.target.name}\` ${DEEDS[how]} \`${path}\`, which does not exist and which nothing makes`,
        help: near ? `did you mean \`${near.name}\`?` : otherwise,
        fix: { title: `Write \`${near?.name}\``, changes, suitsEveryUse: true },
        about: [path],
        mayFollowFrom: model.variables.sourcesOf(job),
        rootCause: how === 'searches' && !isSlip ? 'idle folders' : gap,
      });
    }
  },
} satisfies Rule;
