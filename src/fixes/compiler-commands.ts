// Edits to the command line of a compile or link.
import {
  deepOriginOf,
  editableOriginOf,
  fileKind,
  groupBy,
  originOf,
  placeKey,
  textOf,
  wordsOf,
} from '../model/index.js';
import type { FileUse, Library, Model, Span, Step, Unit } from '../model/index.js';
import { appendLine, insertAfter, replace, type ProposedFix } from './changes.js';
import { joinAdjacent, remove } from './spans.js';

export function addCompileOnly(step: Step): ProposedFix | undefined {
  const [program, last] = [step.command.words[0], step.command.words.at(-1)];
  if (step.sources.length > 1) return undefined;
  const isPlain = originOf(step.spanOf(program))?.endsFlush === true;
  return { title: 'Add `-c`', changes: [insertAfter(step.spanOf(isPlain ? program : last), ' -c')] };
}

/** Takes `-c` out of a variable, and gives it to each recipe that had it from there and makes an object. */
export function moveCompileOnly({ toolchain }: Model, at: Span): ProposedFix | undefined {
  const place = deepOriginOf(at)?.span;
  const changes = [];
  for (const step of toolchain.steps) {
    const { job, command, call, sources } = step;
    const from = call.modeWord && deepOriginOf(step.spanOf(call.modeWord))?.span;
    const isSame = from?.source === place?.source && from?.start === place?.start;
    const isCompile = sources.length > 0 && call.outputs.every(({ path }) => fileKind(path) === 'object');
    if (!isSame || !isCompile || job.rule.isBuiltIn) continue;
    const program = step.spanOf(command.words[0]);
    if (!originOf(program)?.endsFlush) return undefined;
    changes.push(insertAfter(program, ' -c'));
  }
  return place && { title: 'Move `-c` to the compiles', changes: [remove(place), ...changes], suitsEveryUse: true };
}

/** Not where `-o` would stop the compiler, or take the file from a recipe that expects it where it lands. */
export function addOutputOption({ toolchain }: Model, step: Step, output: FileUse): ProposedFix | undefined {
  const { job, command, call } = step;
  const { outputs } = toolchain;
  const mayBeSeveral = call.outputs.length > 1 || (call.mode !== 'link' && call.inputs.some(({ word }) => word.isGlob));
  const isSole = toolchain.stepsOf(job).filter((each) => outputs.suitsTarget(each)).length === 1;
  if (mayBeSeveral || !isSole || job.rule.isBuiltIn || call.directory !== '.' || command.isInLoop) return undefined;
  if (command.writes.some(({ path }) => path === job.output) || outputs.isTakenElsewhere(step, output))
    return undefined;
  return { title: 'Add `-o $@`', changes: [insertAfter(step.spanOf(command.words.at(-1)), ' -o $@')] };
}

/** The built-in rule has a variable for each side of the objects. */
function moveToLdlibs(
  { build: { database } }: Model,
  link: Step,
  libraries: readonly Library[],
): ProposedFix | undefined {
  const [assignment, second] = database.variables.get('LDFLAGS')?.assignments ?? [];
  const value = wordsOf(link.job.valueOf('LDFLAGS'));
  const names = libraries.map(({ name }) => `-l${name}`);
  if (!assignment || second || !names.every((name) => value.includes(name))) return undefined;
  const isUsedElsewhere = [...database.sources].some(({ text }) => /\$[({]LDFLAGS/.test(text));
  const title = 'Put the libraries in `LDLIBS`';
  if (!isUsedElsewhere && value.every((word) => /^-[lL]/.test(word)) && !database.variables.has('LDLIBS'))
    return { title, changes: [replace(assignment.nameSpan, 'LDLIBS')] };
  const isTraced = libraries.every(({ word }) => deepOriginOf(link.spanOf(word))?.isLiteral);
  return isTraced ? { title, changes: [insertAfter(assignment.span, `\nLDLIBS += ${names.join(' ')}`)] } : undefined;
}

/** For libraries that `-l` names. */
export function moveLibraries(model: Model, link: Step, libraries: readonly Library[]): ProposedFix | undefined {
  const all = link.call.libraries;
  if (!libraries.every((library) => all.includes(library))) return undefined;
  if (link.job.rule.isBuiltIn) return moveToLdlibs(model, link, libraries);
  const [first] = libraries;
  const last = model.toolchain.links.lastObjectOf(link);
  if (!last || !first || all.some(({ group, isStatic }) => group > 0 || isStatic !== first.isStatic)) return undefined;
  const moved = all.filter(({ word }) => word.start >= first.word.start && word.start < last.word.start);
  const spans = joinAdjacent(moved.map(({ word, end }) => link.spanOf({ start: word.start, end })));
  const origins = spans.map((span) => editableOriginOf(span, 'both'));
  const isInRecipe = origins.every((origin) => origin?.references.length === 0 && !textOf(origin.span).includes('\n'));
  // Libraries that share a variable with other flags are named again instead.
  const texts = isInRecipe
    ? origins.map((origin) => (origin ? textOf(origin.span).replaceAll('$'.repeat(origin.dollars), '$$') : ''))
    : moved.map(({ name }) => `-l${name}`);
  const addition = insertAfter(link.spanOf(last.word), ` ${texts.join(' ')}`);
  return {
    title: 'Put the libraries after the objects',
    changes: [...(isInRecipe ? spans.map(remove) : []), addition],
  };
}

/** The variable that the built-in rule for the unit's language takes its flags from. */
export const flagVariableOf = ({ kind }: Unit): string =>
  kind === 'c++' ? 'CXXFLAGS' : kind === 'fortran' ? 'FFLAGS' : 'CFLAGS';

/** In each recipe that compiles one of the units; for a built-in rule, in its variable. */
export function addPic({ build }: Model, units: readonly Unit[]): ProposedFix | undefined {
  const [source] = build.database.sources;
  const variables = new Set(units.filter(({ action }) => action.rule.isBuiltIn).map(flagVariableOf));
  const written = units
    .filter(({ action }) => !action.rule.isBuiltIn)
    .map(({ like }) => like.spanOf(like.command.words[0]));
  const programs = [...groupBy(written, placeKey).values()].map(([span]) => span);
  if (!source || !programs.every((span) => originOf(span)?.endsFlush)) return undefined;
  const lines = [...variables].map((name) => `${name} += -fPIC`).join('\n');
  const changes = [
    ...programs.map((span) => insertAfter(span, ' -fPIC')),
    ...(lines ? [appendLine(source, lines)] : []),
  ];
  return { title: 'Compile with `-fPIC`', changes };
}
