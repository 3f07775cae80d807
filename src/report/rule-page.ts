// What is said about rules: by `mklint explain` and `mklint rules`, in SARIF, and in docs/.
import { GROUPS, type Group, type RuleInfo } from '../lint/rule-info.js';

const fenced = (code: string): string => `\`\`\`make\n${code.replace(/\n$/, '')}\n\`\`\``;
const FIXES = { safe: '`--fix`', unsafe: '`--fix --unsafe-fixes`' };
const SWITCHING_ON = 'It is off by default: switch it on with `--select` or in `.mklintrc.json`.';
const PACKAGING_SCOPE =
  "The packaging rules run only where `make install` copies the project's files into system folders.";

const GROUP_TOPICS: Readonly<Record<Group, string>> = {
  outputs: 'A recipe reads or writes other files than its rule says, so the target always rebuilds or goes stale.',
  toolchain: 'Compiling and linking: headers, flags, libraries and dependency files.',
  graph: 'Targets and prerequisites: missing rules, `.PHONY`, the default goal and parallel builds.',
  recursion: 'Recursive make: recipes that run `$(MAKE)`.',
  shell: 'The shell commands in recipes, and tasks such as `clean` and `help`.',
  variables: 'Variables, functions and conditionals.',
  syntax: 'Lines that make rejects, or reads in another way than was meant.',
  packaging: `\`make install\`, and what distributions expect of a build. ${PACKAGING_SCOPE}`,
  style: 'Conventions that a project may choose. These rules are off by default.',
};

const INDEX_OPENING = `# Rules

\`mklint explain RULE\` prints a rule's page. [Configuration](configuration.md) tells how to switch a rule on or off, and
how to ignore one finding. The severity is the default, and [a finding may get a lower one](configuration.md#severity).
\`--fix\` applies the safe fixes, and \`--fix --unsafe-fixes\` the unsafe ones too.

| these pages say | for |
| --- | --- |
| task | a target that is a command and not a file, such as \`clean\` or \`test\`, whether or not it is under \`.PHONY\` |
| goal | a target that you ask make for; plain \`make\` builds the default goal |
| recipe | the commands of a make rule |
| sub-make | a make that a recipe starts |
| template | text that \`$(eval …)\` reads as makefile lines |
| depfile | a \`.d\` dependency file, in which the compiler lists the headers of an object |
| branch | one side of a conditional such as \`ifeq\` |
| the rule is silent | mklint does not report that case; see also [Why was this not reported?](not-reported.md) |

<!-- \`npm run docs\` writes this page and those in rules/ from the rules' source. -->`;

/** Markdown. */
export function rulePage({ id, group, severity, summary, explanation, example, fix, options = {} }: RuleInfo): string {
  const others = Object.keys(example.files ?? {}).map((path) => `\`${path}\``);
  const optionLines = Object.entries(options).map(
    ([name, option]) => `- \`${name}\`: ${option.description} (default \`${JSON.stringify(option.default)}\`)`,
  );
  const status = severity === 'off' ? SWITCHING_ON : `Default severity: ${severity}.`;
  const blocks = [
    `# ${id}`,
    `${summary.charAt(0).toUpperCase()}${summary.slice(1)}.`,
    `Group: ${group}. ${status}${fix ? ` Fixed by ${FIXES[fix]}.` : ''}`,
    explanation.trim(),
    ...(group === 'packaging' ? [PACKAGING_SCOPE] : []),
    '## Wrong',
    ...(others.length > 0 ? [`In a project that also has ${others.join(', ')}:`] : []),
    fenced(example.wrong),
    '## Right',
    fenced(example.right),
    ...(optionLines.length > 0 ? ['## Options', optionLines.join('\n')] : []),
    '## Ignoring it',
    `Put \`# mklint-disable-next-line ${id}\` above the line,\nor set \`"rules": { "${id}": "off" }\` in \`.mklintrc.json\`.`,
  ];
  return `${blocks.join('\n\n')}\n`;
}

function byGroup(
  rules: readonly RuleInfo[],
  heading: (group: Group) => string,
  row: (rule: RuleInfo) => string,
): string {
  return GROUPS.map(
    (group) =>
      heading(group) +
      rules
        .filter((rule) => rule.group === group)
        .map(row)
        .join(''),
  ).join('\n');
}

/** Plain text. */
export function ruleList(rules: readonly RuleInfo[]): string {
  const width = Math.max(...rules.map(({ id }) => id.length));
  return byGroup(
    rules,
    (group) => `${group}\n`,
    ({ id, severity, fix, summary }) =>
      `  ${id.padEnd(width)}  ${severity.padEnd(7)}  ${(fix ? `${fix} fix` : '').padEnd(10)}  ${summary}\n`,
  );
}

/** Markdown. */
export function ruleIndex(rules: readonly RuleInfo[]): string {
  const tables = byGroup(
    rules,
    (group) =>
      `## ${group}\n\n${GROUP_TOPICS[group]}\n\n| rule | severity | fix | finds |\n| --- | --- | --- | --- |\n`,
    ({ id, severity, fix = '', summary }) =>
      `| [${id}](rules/${id}.md) | ${severity} | ${fix} | ${summary.replaceAll('|', '\\|')} |\n`,
  );
  return `${INDEX_OPENING}\n\n${tables}`;
}
