import type { Rule } from '../../src/lint/rule.js';

function isOlder(version: string, than: string): boolean {
  const parts = (text: string): number[] => text.split('.').map(Number);
  const [[major = 0, minor = 0], [otherMajor = 0, otherMinor = 0]] = [parts(version), parts(than)];
  return major === otherMajor ? minor < otherMinor : major < otherMajor;
}

export default {
  id: 'make-version',
  group: 'style',
  severity: 'off',
  summary: 'a feature is newer than the oldest GNU make that you support',
  explanation: `An older make seldom rejects a newer feature. It takes \`.ONESHELL:\` for an ordinary target and
\`$(file …)\` for an empty variable, and the build silently goes wrong. macOS still ships GNU make 3.81, which is the
default for the \`version\` option.

The rule is silent inside a conditional that tests \`MAKE_VERSION\` or \`.FEATURES\`.`,
  example: {
    wrong: 'TODAY != date\n\n.PHONY: today\ntoday:\n\t@echo $(TODAY)\n',
    right: 'TODAY := $(shell date)\n\n.PHONY: today\ntoday:\n\t@echo $(TODAY)\n',
  },
  options: { version: { description: 'the oldest GNU make that must work', default: '3.81' } },
  looksAt: 'text',
  check({ model, newSources, report, optionsFor }) {
    for (const source of newSources) {
      const oldest = String(optionsFor(source.path).version);
      for (const { name, at, since, isGuarded } of model.text.featuresIn(source)) {
        if (!since || !isOlder(oldest, since) || isGuarded) continue;
        const message = `\`${name}\` needs GNU make ${since}, and this project supports ${oldest}`;
        report({ at, message, help: `do without it, or raise this rule's \`version\` option to ${since}` });
      }
    }
  },
} satisfies Rule;
