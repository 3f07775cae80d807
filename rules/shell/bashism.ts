import { namesOf } from '../../src/eval/mentions.js';
import { outlineOf } from '../../src/eval/outline.js';
import type { Span } from '../../src/eval/source.js';
import { insertBefore, replace, type ProposedFix } from '../../src/fixes/index.js';
import type { Report, Rule } from '../../src/lint/rule.js';
import type { Build } from '../../src/model/build.js';
import { spanInLine, type Job } from '../../src/recipe/job.js';
import { assumesSystem, mayUseCmd } from '../../src/model/unseen/platform.js';
import { bashismsIn, type Bashism } from '../../src/recipe/shell/bashisms.js';
import { scriptLinesIn } from '../../src/model/shell/lines.js';

const PLAIN_SHELL = /^(?:\S*\/)?(?:env )?(?:da)?sh(?: |$)/;

/** Text that was not read, or a branch that looks for a better shell, may choose bash. */
function mayChooseBash({ isFragment, database }: Build): boolean {
  if (isFragment || database.isOpen || database.includes.some((it) => it.outcome !== 'read' && !it.isOptional))
    return true;
  return [...database.sources].some((source) =>
    outlineOf(source).some(({ statement, code, depth }, index, lines) => {
      if (depth === 0 || statement.kind !== 'assignment' || code.slice(statement.name).cooked !== 'SHELL') return false;
      const condition = lines.slice(0, index).findLast((line) => line.statement.kind === 'condition');
      return /bash|SHELL/i.test(condition?.code.cooked ?? '');
    }),
  );
}

/** make starts a plain command itself, and the `echo` program, unlike the shell's own, knows `-e`. */
function runsWithoutShell(text: string, shell: string): boolean {
  return /^\/bin\/sh -e?c$/.test(shell) && !/[#;"*?[\]&|<>(){}$`^~!]/.test(text.replace(/'[^']*'/g, ''));
}

function chooseBash({ database }: Build): ProposedFix | undefined {
  const [source] = database.sources;
  if (!source || database.variables.get('SHELL')?.assignments.length) return undefined;
  return { title: 'Run recipes with bash', changes: [insertBefore({ source, start: 0, end: 1 }, 'SHELL := bash\n')] };
}

function reportOf(build: Build, at: Span, { name, advice }: Bashism, fix = chooseBash(build)): Report {
  return {
    at,
    message: `\`${name}\` needs bash, but make uses \`/bin/sh\`, which on Debian, Ubuntu and Alpine is not bash`,
    help: `${advice}, or set \`SHELL := bash\``,
    variant: name,
    fix,
  };
}

/** A line that takes bash anyway gets one report; otherwise each word that can be replaced does. */
function worthReporting(text: string, shell: string): Bashism[] {
  const all = bashismsIn(text).filter(({ name }) => name !== 'echo -e' || !runsWithoutShell(text, shell));
  const needsBash = all.find(({ replacement }) => replacement === undefined);
  return needsBash ? [needsBash] : all;
}

function pipefailFlag(build: Build, { shell, scope }: Job): Report[] {
  if (!shell.words.includes('pipefail') || !PLAIN_SHELL.test(shell.words.join(' '))) return [];
  const flags = scope.outer?.variables.get('.SHELLFLAGS') ?? build.database.variables.get('.SHELLFLAGS');
  const at = flags?.assignments.at(-1)?.span;
  return at ? [reportOf(build, at, { start: 0, end: 0, name: 'pipefail', advice: 'drop the option' })] : [];
}

function inRecipes(build: Build): Report[] {
  return scriptLinesIn(build).flatMap(({ job, line }) => {
    const shell = job.shell.words.join(' ');
    if (!PLAIN_SHELL.test(shell)) return [];
    return worthReporting(line.text, shell).map((bashism) => {
      const at = spanInLine(line, bashism);
      const { replacement } = bashism;
      const fix = replacement
        ? { title: `Write ${replacement}`, changes: [replace(at, replacement)], suitsEveryUse: true }
        : undefined;
      return reportOf(build, at, bashism, fix);
    });
  });
}

/** It asks whether the shell has the option. */
const PROBE = /\bpipefail\b[^;|]{0,60}2> ?(?:\/dev\/null|&1)/;

function inShellFunctions(build: Build): Report[] {
  const { facts, variables, targetVariables } = build.database;
  const chosen = build.expander.query('$(SHELL) $(.SHELLFLAGS)') ?? '';
  const isSet = variables.get('SHELL')?.origin === 'file';
  const chosenAt = (isSet && facts.assignments.find(({ name }) => name === 'SHELL')?.time) || 0;
  return facts.functionUses.flatMap(({ name, args: [command = ''], span, occasion }) => {
    const shell = occasion.time < chosenAt ? '/bin/sh -c' : chosen;
    if (name !== 'shell' || !PLAIN_SHELL.test(shell) || targetVariables.get(occasion.target ?? '')?.has('SHELL'))
      return [];
    if (PROBE.test(command)) return [];
    // The answer is only compared, to learn which `echo` this is.
    const triesEcho = (): boolean =>
      /^\s*echo -e '\\\w'/.test(command) &&
      namesOf(build.database).tested.has(facts.assignments.find(({ time }) => time === occasion.time)?.name ?? '');
    return triesEcho() ? [] : worthReporting(command, shell).map((bashism) => reportOf(build, span, bashism));
  });
}

export default {
  id: 'bashism',
  group: 'shell',
  severity: 'warning',
  summary: 'a recipe uses bash syntax, but runs under `/bin/sh`',
  explanation: `make runs recipes and \`$(shell …)\` with \`/bin/sh\`, whatever your login shell is. On Fedora and macOS
that is bash; on Debian, Ubuntu and Alpine it is not. There \`[[\`, \`source\`, \`pushd\`, arrays, \`<(…)\` and
\`pipefail\` fail, and others quietly do something else: \`{a,b}\` stays as it is, \`&>\` starts a background job, \`==\`
makes the test false, and \`echo -e\` prints \`-e\`.

Write the POSIX form, or set \`SHELL := bash\` (not with \`?=\`, which has no effect, as \`SHELL\` is always set).

The rule is silent inside quotes and \`bash -c\`, in fragments whose shell is not known, and in branches for macOS and
Windows.`,
  example: {
    wrong: '.PHONY: serve\nserve:\n\tsource ./settings.sh && echo "port $$PORT"\n',
    right: '.PHONY: serve\nserve:\n\t. ./settings.sh && echo "port $$PORT"\n',
    files: { 'settings.sh': 'PORT=8080\n' },
  },
  fix: 'unsafe',
  looksAt: 'each-recipe',
  check({ build, report }) {
    const flags = build.jobs.slice(0, 1).flatMap((job) => pipefailFlag(build, job));
    const reports = [...flags, ...inRecipes(build), ...inShellFunctions(build)];
    if (
      reports.length === 0 ||
      mayChooseBash(build) ||
      mayUseCmd(build) ||
      assumesSystem(build, /=darwin|mingw|msys|cygwin/i)
    )
      return;
    reports.forEach(report);
  },
} satisfies Rule;
