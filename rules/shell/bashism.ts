import { insertBefore, replace, type ProposedFix } from '../../src/fixes/index.js';
import type { Rule } from '../../src/lint/rule.js';
import { placeKey, type Model } from '../../src/model/index.js';

function chooseBash({ build: { database } }: Model): ProposedFix | undefined {
  const [source] = database.sources;
  if (!source || database.variables.get('SHELL')?.assignments.length) return undefined;
  return { title: 'Run recipes with bash', changes: [insertBefore({ source, start: 0, end: 1 }, 'SHELL := bash\n')] };
}

export default {
  id: 'bashism',
  group: 'shell',
  severity: 'warning',
  summary: 'a recipe uses bash syntax, but runs under `/bin/sh`',
  explanation: `make runs recipes and \`$(shell …)\` with \`/bin/sh\`, whatever your login shell is. On Fedora and macOS
that is bash; on Debian, Ubuntu and Alpine it is not. There \`[[\`, \`source\`, \`pushd\`, arrays, \`<(…)\` and
\`pipefail\` fail, with errors such as "[[: not found", "source: not found" or "Illegal option -o pipefail". Others
silently do something else: \`{a,b}\` stays as it is, \`&>\` starts a background job, \`==\` makes the test false, and
\`echo -e\` prints \`-e\`.

Write the POSIX form, or set \`SHELL := bash\` (not with \`?=\`, which has no effect, as \`SHELL\` is always set). Where
only a message on the screen looks different, the finding is info.

The rule is silent inside quotes and \`bash -c\`, where a file that could not be read may set \`SHELL\`, and in
branches for macOS and Windows.`,
  example: {
    wrong: '.PHONY: serve\nserve:\n\tsource ./settings.sh && echo "port $$PORT"\n',
    right: '.PHONY: serve\nserve:\n\t. ./settings.sh && echo "port $$PORT"\n',
    files: { 'settings.sh': 'PORT=8080\n' },
  },
  fix: 'unsafe',
  looksAt: 'each-recipe',
  check({ model, report }) {
    const needs = model.shell.bashNeeds;
    // Had unread text chosen bash, more than one place would count on it.
    const isAlone = new Set(needs.map(({ at }) => placeKey(at))).size === 1;
    for (const { at, name, advice, replacement, shell, isCosmetic } of needs) {
      const isPlain = model.shell.lacksBash(shell, at);
      if (!isPlain.value) continue;
      report({
        at,
        restsOn: [isPlain],
        corroboration: isAlone,
        message: `\`${name}\` needs bash, but make uses \`/bin/sh\`, which on Debian, Ubuntu and Alpine is not bash`,
        help: `${advice}, or set \`SHELL := bash\``,
        harm: isCosmetic ? 'none-that-matters' : undefined,
        variant: name,
        fix: replacement
          ? { title: `Write ${replacement}`, changes: [replace(at, replacement)], suitsEveryUse: true }
          : chooseBash(model),
      });
    }
  },
} satisfies Rule;
