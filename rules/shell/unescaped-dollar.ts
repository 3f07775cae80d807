import type { UnsetRead } from '../../src/eval/facts.js';
import { originOf } from '../../src/eval/origin.js';
import { encloses, textOf, type Span } from '../../src/eval/source.js';
import { insertAfter, insertBefore, replace, type Change } from '../../src/fixes/index.js';
import type { Report, Rule } from '../../src/lint/rule.js';
import type { Build } from '../../src/model/build.js';
import { expansionsIn, variableOf, type Expansion } from '../../src/recipe/expansions.js';
import { textBefore } from '../../src/model/variables/surroundings.js';
import { isMakeVariable, meaningOf, wholeName, type Meaning } from '../../src/model/shell/eaten-dollars.js';
import { recipeTopic, scriptLinesIn, type ScriptLine } from '../../src/model/shell/lines.js';

/** `extra` is the dollars to add: one, or three in a template whose expansion has eaten the reference already. */
function escaping(span: Span, name: string, meaning: Meaning, extra: string): Change[] {
  const written = textOf(span);
  // To the linker `$ORIGIN` must get past the shell as well.
  if (wholeName(span, name) === 'ORIGIN' && !/'[^'\s]*$|\\$/.test(textBefore(span)))
    return [insertBefore(span, `\\${extra}`)];
  const isParenthesised = meaning === 'variable' && written.startsWith('$(');
  return [isParenthesised ? replace(span, `${extra}\${${name}}`) : insertBefore(span, extra)];
}

function reportOf(
  { name, span, occasion }: Pick<UnsetRead, 'name' | 'span' | 'occasion'>,
  meaning: Meaning,
  isShellText: boolean,
): Report {
  const whole = wholeName(span, name);
  const written = whole === name ? textOf(span) : `$${whole}`;
  const origin = originOf(span);
  const shown = '$'.repeat((origin?.dollars ?? 1) - 1) + written;
  const extra = occasion.purpose === 'template' ? '$$$' : '$';
  const about = [name, whole, ...(occasion.target === undefined ? [] : [recipeTopic(occasion.target)])];
  const reading =
    whole === name
      ? 'a variable of its own, which is empty'
      : `its own empty \`$${name}\`, followed by \`${whole.slice(1)}\``;
  const message = `make reads \`${shown}\` as ${reading}, so the shell never sees it`;
  if (meaning === 'command' && (!isShellText || /^[^\t]*=\s*\S*$/.test(textBefore(span)))) {
    const changes = [insertAfter({ source: span.source, start: span.start, end: span.start + 2 }, 'shell ')];
    const fix = { title: 'Use $(shell)', changes, suitsEveryUse: true, isUnsafe: true };
    return { at: span, message, help: `to run the command, write \`$(shell ${written.slice(2)}\``, about, fix };
  }
  const meant = meaning === 'variable' && written.startsWith('$(') ? `\${${name}}` : written;
  const dollars = '$'.repeat((extra.length + 1) * (origin?.dollars ?? 1));
  const fix = { title: 'Double the dollar', changes: escaping(span, name, meaning, extra), suitsEveryUse: true };
  return { at: span, message, help: `write \`${dollars}${meant.slice(1)}\``, about, fix };
}

/** The references that only the way they are written gives away. */
function evidentReads(build: Build): Report[] {
  const { database } = build;
  const shellCalls = database.facts.functionUses.filter(({ name }) => name === 'shell');
  const reports: Report[] = [];
  for (const [name, reads] of database.facts.unsetReads) {
    const isPlainName = name.length > 1 && name !== 'NF' && /^[A-Z_]\w*$/.test(name);
    if (isPlainName || /^[@<^+?*%|]/.test(name)) continue;
    let isSet: boolean | undefined;
    for (const read of reads) {
      const { span, occasion, isTest } = read;
      const isInShellCall = shellCalls.some(
        (call) => call.occasion.time === occasion.time && encloses(call.span, span),
      );
      const isRecipe =
        occasion.purpose === 'recipe' || (occasion.purpose === 'template' && textBefore(span).startsWith('\t'));
      const meaning =
        isTest || /^[\s@+-]*#/.test(textBefore(span))
          ? undefined
          : meaningOf(database, read, isRecipe || isInShellCall);
      if (!meaning || (isSet ??= isMakeVariable(database, name))) continue;
      if (occasion.purpose === 'template' && /^\d$/.test(name) && !/awk/.test(textBefore(span))) continue;
      reports.push(reportOf(read, meaning, isRecipe || isInShellCall));
    }
  }
  return reports;
}

/** make's `$?`, the newer prerequisites, where the shell's exit status is meant. */
function isMeantAsStatus({ job, line }: ScriptLine, { span, start, end }: Expansion): boolean {
  if (textOf(span) !== '$?') return false;
  const before = line.text.slice(Math.max(0, start - 30), start);
  const isCompared =
    /(?:\[|test)\s+"?$/.test(before) && /^"?\s+(?:-eq|-ne|-gt|!=|==?)\s+"?\d/.test(line.text.slice(end, end + 20));
  const isStored =
    /;[\s\\]*(?:rc|ret\w*|res\w*|status|code|err\w*|exit\w*)=$/i.test(before) ||
    (/;[\s\\]*\w+=$/.test(before) && job.action.prerequisites.length === 0);
  // A bare `exit` passes the status on just as well.
  return isCompared || isStored || (/\bexit\s+$/.test(before) && end > start);
}

/** The references to a name that the same line has just set as a shell variable. */
function shellVariablesIn(build: Build, scriptLine: ScriptLine): Report[] {
  const { job, line, script } = scriptLine;
  const { unsetReads } = build.database.facts;
  if (
    script.definedVariables.length === 0 &&
    !/\bexit\b|\[|\btest\b/.test(line.text) &&
    !line.written.cooked.includes('$|')
  )
    return [];
  return expansionsIn(line).flatMap((expansion) => {
    const { span, start } = expansion;
    const name = variableOf(expansion);
    if (name === '?' && isMeantAsStatus(scriptLine, expansion)) {
      const fix = { title: 'Double the dollar', changes: [insertBefore(span, '$')], suitsEveryUse: true };
      const message = 'to make, `$?` is the list of newer prerequisites, so the shell never looks at the exit status';
      return { at: span, message, help: 'write `$$?`', about: [recipeTopic(job.target.name)], fix };
    }
    if (name === '|' && /\b(?:e?grep|sed|awk)\b[^'"]*['"][^'"\s]*\w$/.test(textBefore(span))) {
      const fix = { title: 'Double the dollar', changes: [insertBefore(span, '$')], suitsEveryUse: true };
      const message = 'to make, `$|` is the list of order-only prerequisites, so the pattern loses both characters';
      return { at: span, message, help: 'write `$$|`', fix };
    }
    const read = unsetReads
      .get(name ?? '')
      ?.find((it) => it.span.source === span.source && it.span.start === span.start);
    if (!read || read.isTest || build.expander.lookUp(read.name)) return [];
    const whole = wholeName(span, read.name);
    const definition = script.definedVariables.find((it) => it.name === whole && it.end < start);
    // `V=$(V); …` passes an optional make variable on.
    const isPassedOn = (other: Expansion): boolean =>
      variableOf(other) === name &&
      definition !== undefined &&
      definition.start < other.start &&
      other.start <= definition.end;
    if (!definition || expansionsIn(line).some(isPassedOn)) return [];
    return textOf(span).length > 2 && isMakeVariable(build.database, whole) ? [] : reportOf(read, 'variable', true);
  });
}

/** `$(shell for f in *.c; do echo $f; done)` */
function loopVariablesInShellCalls({ database: { facts } }: Build): Report[] {
  return facts.functionUses.flatMap(({ name, args: [command = ''], span }) =>
    (name === 'shell' ? [...command.matchAll(/\b(?:for|read(?: -r)?) +([A-Za-z])\b/g)] : []).flatMap(
      ([, variable = '']) =>
        (facts.unsetReads.get(variable) ?? [])
          .filter((read) => encloses(span, read.span))
          .map((read) => reportOf(read, 'variable', true)),
    ),
  );
}

export default {
  id: 'unescaped-dollar',
  group: 'shell',
  severity: 'error',
  summary: 'a `$` meant for the shell or awk is eaten by make',
  explanation: `make expands every \`$\` in a recipe before the shell sees it. It reads \`$file\` as its own variable \`f\`
followed by \`ile\`, and \`$(pwd)\` or awk's \`$1\` as variables that are empty.

Write \`$$\` for each dollar that the shell should get: \`$$file\`, \`$$(pwd)\`, \`{ print $$1 }\`. A template for
\`$(eval)\` is expanded twice, so there it takes \`$$$$\`.

The rule is silent when make has a variable of that name in any branch, and for the arguments of \`$(call)\`.`,
  example: {
    wrong: '.PHONY: list\nlist:\n\tfor lang in de fr; do echo $lang; done\n',
    right: '.PHONY: list\nlist:\n\tfor lang in de fr; do echo $$lang; done\n',
  },
  fix: 'safe',
  looksAt: 'each-recipe',
  silences: [
    'undefined-variable',
    'unknown-function',
    'misspelled-variable',
    'empty-automatic-variable',
    'shell-syntax-error',
  ],
  check({ build, report }) {
    const fromLines = scriptLinesIn(build).flatMap((line) => shellVariablesIn(build, line));
    [...fromLines, ...loopVariablesInShellCalls(build), ...evidentReads(build)].forEach(report);
  },
} satisfies Rule;
