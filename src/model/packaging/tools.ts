// Tools that a packager cannot replace.
import { deepOriginOf } from '../../eval/origin.js';
import { textOf, type Span } from '../../eval/source.js';
import type { Assignment } from '../../eval/variable.js';
import { wordsOf } from '../../eval/words.js';
import { CROSS_WORDS, TOOL_VARIABLES, VENDOR_COMPILERS } from '../names.js';
import { isAmong, wordsIn } from '../roles/naming.js';
import { isForBuildMachine, isFreestanding } from './machines.js';
import type { Package } from './packaging.js';
import { spanOfStep } from './run.js';
import { COMPILER_MARKERS } from './trial.js';

export interface ToolByName {
  /** In a file. */
  readonly at: Span;
  readonly tool: string;
  readonly variable: string;
  /** Neither make nor the makefile gives the variable a value. */
  readonly needsDefault: boolean;
}

export interface FixedCompiler {
  readonly assignment: Assignment;
  readonly tool: string;
}

/** Where the name is written, unless it starts the value of a variable or follows a cross prefix. */
function writtenOut(span: Span, tool: string): Span | undefined {
  const written = deepOriginOf(span)?.span;
  if (!written || textOf(written) !== tool) return undefined;
  const { text } = written.source;
  const before = text.slice(text.lastIndexOf('\n', written.start) + 1, written.start);
  const [, reference = ''] = /\$[({](\w+)[)}]$/.exec(before) ?? [];
  const isChosen = /(?:[^!]=|,)\s*@?$/.test(before) || wordsIn(reference).some((word) => isAmong(CROSS_WORDS, word));
  return isChosen ? undefined : written;
}

function* runsOfTools(it: Package): Iterable<readonly [Span, string]> {
  const { plain, model } = it;
  for (const step of plain.steps) {
    const [word] = step.command.words;
    if (word && TOOL_VARIABLES.has(word.value) && !isForBuildMachine(it, step))
      yield [spanOfStep(step, word), word.value];
  }
  // What `pkg-config` says of the build machine is wrong for another.
  const tool = 'pkg-config';
  for (const { name, args, span } of plain.build.database.facts.functionUses) {
    const offset = name === 'shell' ? textOf(span).indexOf(tool) : -1;
    if (offset < 0 || !model.programs.read(args[0] ?? '').commands.some(({ words }) => words[0]?.value === tool))
      continue;
    yield [{ source: span.source, start: span.start + offset, end: span.start + offset + tool.length }, tool];
  }
}

export function* toolsByNameIn(it: Package): Iterable<ToolByName> {
  const { names } = it.model.variables;
  const hasToolVariables =
    [...TOOL_VARIABLES.values()].some((name) => names.settings.has(name) || names.isRead(name)) ||
    it.plain.steps.some(({ job, command }) => job.rule.isBuiltIn && command.compiler);
  if (!hasToolVariables || isFreestanding(it)) return;
  for (const [span, tool] of runsOfTools(it)) {
    const at = writtenOut(span, tool);
    const variable = TOOL_VARIABLES.get(tool);
    if (at && variable) yield { at, tool, variable, needsDefault: !it.plain.build.database.variables.has(variable) };
  }
}

export function* fixedCompilersIn(it: Package): Iterable<FixedCompiler> {
  if (isFreestanding(it)) return;
  for (const step of it.staged.steps) {
    const { build, command } = step;
    const tool = command.words[0]?.value ?? '';
    if (!command.compiler || !isAmong(VENDOR_COMPILERS, tool)) continue;
    // Only clang takes a target, so it cannot be swapped for another compiler.
    if (command.words.some(({ value }) => /^--?target\b/.test(value))) continue;
    const origin = deepOriginOf(spanOfStep(step, command.words[0]))?.span;
    for (const [name] of COMPILER_MARKERS) {
      const [assignment] = build.database.variables.get(name)?.assignments ?? [];
      if (!assignment || wordsOf(assignment.value.cooked)[0] !== tool) continue;
      if (origin?.source === assignment.span.source && origin.start === assignment.value.start)
        yield { assignment, tool };
    }
  }
}
