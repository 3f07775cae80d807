import { baseName } from '../../src/files/paths.js';
import type { Rule } from '../../src/lint/rule.js';
import type { Command, LostFate } from '../../src/recipe/command.js';
import { spanInLine, type Job } from '../../src/recipe/job.js';
import { isCleaningName } from '../../src/model/roles/cleaning.js';
import { describeLoss, isOutcomeChecked } from '../../src/model/shell/lost-failures.js';
import { scriptLinesIn, type ScriptLine } from '../../src/model/shell/lines.js';

const BUILD_TOOLS = new Set(
  (
    'pytest py.test tox nose2 ctest bats prove phpunit rspec jest mocha vitest cmake ninja meson scons mvn gradle ant ' +
    'javac rustc tsc ghc ocamlopt kotlinc protoc bison yacc flex lex pandoc sphinx-build latexmk ar objcopy'
  ).split(' '),
);
/** Tools that build or test under some of their sub-commands. */
const MANAGERS = new Set('go cargo npm yarn pnpm docker podman dotnet bazel swift zig stack cabal dune mix'.split(' '));
const BUILDING = /^(?:build|buildx|test|vet|check|clippy|compile|generate|install|ci|pytest|unittest)$/;
const CHECKING = /(?:^|[^a-z])(?:tests?|check|verify|selftest|unittests?|regress)|tests?(?:[^a-z]|$)|^(?:ci|e2e)$/i;
const LINTERS = new Set('flake8 mypy ruff pylint eslint shellcheck golangci-lint staticcheck yamllint'.split(' '));
const RUNNER = /^(?:npx|(?:poetry|uv|pipenv|pdm|hatch) run|bundle exec|docker(?:[ -]compose)? (?:run|exec)) /;
const PACKERS = new Set(['tar', 'zip']);

/** It hands its output to another of the project's programs, or some other that may well judge it. */
function feedsProgram({ script }: ScriptLine, fate: LostFate): boolean {
  const last = script.commands.findLast(({ end }) => end === fate.end);
  return fate.to === 'pipe' && last?.isModelled === false && !/^(?:[gm]?awk|sed|ts)$/.test(last.name);
}

function isStep(scriptLine: ScriptLine, command: Command, fate: LostFate): boolean {
  const { job } = scriptLine;
  const { name, words, compiler } = command;
  const args = words.slice(1).map(({ value }) => value);
  if (
    isCleaningName(job.target.name) ||
    args.some((arg) => /^(?:--?version|--?help|--list.*)$/.test(arg)) ||
    args.join() === '-h'
  )
    return false;
  if (compiler)
    return (
      compiler.outputs.length > 0 ||
      (compiler.mode !== 'dependencies' && compiler.inputs.some(({ path }) => !/^-|^\/dev/.test(path)))
    );
  if (BUILD_TOOLS.has(name)) return name !== 'ar' || command.writes.length > 0;
  if (RUNNER.test([name, ...args].join(' '))) return args.some((arg) => BUILD_TOOLS.has(arg));
  // Through a pipe, a linter's findings are only counted or stored.
  const isChecking = CHECKING.test(baseName(job.target.name));
  if (LINTERS.has(name))
    return (
      (isChecking || job.target.name.includes('lint')) &&
      fate.to !== 'pipe' &&
      !/\b(?:fix|format|migrate|exit-zero)\b/.test(args.join(' '))
    );
  if (/^(?:pdf|xe|lua)latex$/.test(name)) return fate.to === 'pipe';
  if (name === 'diff' || name === 'cmp')
    return fate.to === 'loop' && command.writes.length === 0 && !command.isConditional && isChecking;
  if (MANAGERS.has(name) || args[0] === '-m')
    return BUILDING.test(args[(args[0] === 'run' && name.includes('pm')) || args[0] === '-m' ? 1 : 0] ?? '');
  const makesTarget =
    !job.target.isPhony && job.commands.some(({ writes }) => writes.some(({ path }) => path === job.output));
  if (name === 'valgrind') return isChecking;
  if (PACKERS.has(name)) return makesTarget && command.writes.length > 0;
  // The project's own programs and scripts are steps where they test something or give the target its contents.
  const program = command.reads.find(({ via }) => via === 'program');
  if (!program || name === '.' || name === 'source' || program.path.startsWith('/') || feedsProgram(scriptLine, fate))
    return false;
  return (
    makesTarget ||
    isChecking ||
    CHECKING.test(baseName(program.path)) ||
    /^(?:configure|build)\b/.test(baseName(program.path))
  );
}

/** The line fails all the same, since a later command moves the file that was not made. */
function failsLater({ script }: ScriptLine, command: Command): boolean {
  const made = command.writes.filter(({ via }) => via === 'option').map(({ path }) => path);
  return script.commands.some(
    (later) =>
      later.start > command.start &&
      later.fate.kind === 'stops' &&
      later.name === 'mv' &&
      later.reads.some(({ path }) => made.includes(path)),
  );
}

function maskingOf(scriptLine: ScriptLine, command: Command): LostFate | undefined {
  const { fate } = command;
  const { line } = scriptLine;
  if (
    fate.kind !== 'lost' ||
    fate.to === 'substitution' ||
    fate.to === 'background' ||
    !isStep(scriptLine, command, fate)
  )
    return undefined;
  // A program that is asked for a value is no step of the build.
  if (
    !command.compiler &&
    /\w=["]?(?:`|\$\()\s*$/.test(line.text.slice(0, command.start).slice(-20)) &&
    command.words.length === 1
  )
    return undefined;
  // Whoever hides the error messages expects errors.
  if (/2> ?\/dev\/null/.test(line.text.slice(command.start, command.end))) return undefined;
  return isOutcomeChecked(line, command, fate) || failsLater(scriptLine, command) ? undefined : fate;
}

export default {
  id: 'masked-failure',
  group: 'shell',
  severity: 'warning',
  summary: 'a build or test step can fail without make noticing',
  explanation: `make sees one exit status for each recipe line: that of the last command of a \`;\` list, the last round
of a loop, or the last stage of a pipe. Under \`.ONESHELL\` the whole recipe is one such list. When a compiler or a test
fails earlier, make reports success, and may leave an old or half-written file in place.

Join commands with \`&&\`, and end a loop's body with \`|| exit 1\`. The shell's \`-e\` option, from \`set -e\`,
\`.SHELLFLAGS\` or \`.POSIX\`, does the same for lists and loops, but rescues neither a pipe nor \`a && b; c\`. A pipe
needs bash's \`pipefail\`.

The rule looks at compilers, well-known build, test and lint tools, and the project's own programs where they test
something or write the target. It is silent in an endless loop, when a later command checks the result, and when \`-\` or
\`|| true\` shows that the failure is ignored on purpose.`,
  example: {
    wrong: '.PHONY: test\ntest:\n\t./run-tests.sh; echo finished\n',
    right: '.PHONY: test\ntest:\n\t./run-tests.sh && echo finished\n',
    files: { 'run-tests.sh': '#!/bin/sh\nexit 0\n' },
  },
  looksAt: 'each-recipe',
  check({ build, report }) {
    const reported = new Set<Job>();
    for (const scriptLine of scriptLinesIn(build)) {
      const { job, line, script } = scriptLine;
      for (const command of script.errors.length > 0 || !job.shell.isPosixLike ? [] : script.commands) {
        const fate = maskingOf(scriptLine, command);
        if (!fate || reported.has(job)) continue;
        reported.add(job);
        const { reason, help } = describeLoss(fate, job);
        const message = `if \`${command.words[0]?.value}\` fails, \`${job.target.name}\` still succeeds: ${reason}`;
        report({ at: spanInLine(line, command), message, help });
      }
    }
  },
} satisfies Rule;
