// What makes two builds of one source differ.
import { holesIn } from '../../eval/hole.js';
import type { Span } from '../../eval/source.js';
import type { Command } from '../../recipe/command.js';
import { BUILD_STAMPS } from '../names.js';
import { fileKind, isCode } from '../programs/file-kinds.js';
import type { Package } from './packaging.js';
import { spanOfStep, spanOfText, type Step } from './run.js';

const EPOCH = 'SOURCE_DATE_EPOCH';

export interface Stamp {
  readonly what: 'date' | 'user name' | 'host name' | 'gzip time';
  readonly at: Span;
  /** Undefined where the makefile puts the clock in place of the packager's `SOURCE_DATE_EPOCH`. */
  readonly product: string | undefined;
}

function printedBy({ name, words }: Command): Stamp['what'] | undefined {
  const has = (option: RegExp): boolean => words.some(({ value }) => option.test(value));
  if (name === 'date' && has(/^-u?[drj]|^--(?:date|reference)/)) return undefined;
  if ((name === 'uname' && !has(/^-[a-z]*[an]|^--(?:all|nodename)/)) || (name === 'id' && !has(/^-\w*n/)))
    return undefined;
  return BUILD_STAMPS.get(name);
}

function stampOf({ model }: Package, hole: string): Stamp['what'] | undefined {
  const { subject } = model.build.database.host.unknowns.of(hole);
  const [, script] = /^\$\(shell (.*)\)$/s.exec(subject) ?? [];
  if (script === undefined) return BUILD_STAMPS.get(subject);
  return model.programs.read(script).commands.map(printedBy).find(Boolean);
}

const isShipped = (it: Package, step: Step, path: string): boolean =>
  it.installs(step, path) || path.startsWith('/usr/');

/** The file that the command's words go into, directly or down a pipe. */
function productOf(it: Package, step: Step): string | undefined {
  const { job, command } = step;
  const { traits, compiler, fate, writes } = command;
  if (compiler || (traits.has('builds') && !traits.has('runs-elsewhere') && command.name !== 'docker'))
    return writes[0]?.path ?? job.output;
  if (traits.has('takes-files') && !traits.has('filters')) return undefined;
  const isPiped = fate.kind === 'lost' && fate.to === 'pipe';
  const outputs = isPiped ? (job.lineOf(command).script?.commands ?? []).flatMap((each) => each.writes) : writes;
  return outputs.find(({ path }) => isCode(fileKind(path)) || isShipped(it, step, path))?.path;
}

function* stampsOfStep(it: Package, step: Step): Iterable<Stamp> {
  const { job, command } = step;
  const files = [...command.reads, ...command.writes].map(({ word }) => word);
  const inner = job.lineOf(command).script?.commands.filter((other) => other !== command) ?? [];
  const found: (readonly [Stamp['what'] | undefined, Span])[] = [[printedBy(command), spanOfStep(step)]];
  for (const word of command.words.slice(1).filter((each) => !files.includes(each))) {
    for (const hole of holesIn(word.value)) found.push([stampOf(it, hole), spanOfText(step, word, hole)]);
    for (const other of inner.filter(({ start, end }) => word.start <= start && end <= word.end))
      found.push([printedBy(other), job.spanOf(other)]);
  }
  if (
    command.name === 'gzip' &&
    !['-n', '-d'].some((option) => command.options.has(option)) &&
    !command.environment.has('GZIP')
  ) {
    const packed = command.reads.length > 0 ? command.writes.find(({ path }) => isShipped(it, step, path)) : undefined;
    if (packed) yield { what: 'gzip time', at: spanOfStep(step), product: packed.path };
  }
  const product = found.some(([what]) => what) ? productOf(it, step) : undefined;
  for (const [what, at] of found) if (what && product !== undefined) yield { what, at, product };
}

export function* stampsIn(it: Package): Iterable<Stamp> {
  const { database, expander } = it.plain.build;
  for (const { name, operator, value, isConditional, span } of database.facts.assignments) {
    if (name !== EPOCH || operator === '?=' || isConditional || value.cooked.includes(EPOCH)) continue;
    if (holesIn(expander.query(value) ?? '').some((hole) => stampOf(it, hole) === 'date'))
      yield { what: 'date', at: span, product: undefined };
  }
  // A makefile that knows the variable has its own way to a reproducible build.
  for (const step of it.plain.steps) {
    const stamps = [...stampsOfStep(it, step)];
    if (stamps.length > 0 && ![...step.build.database.sources].some(({ text }) => text.includes(EPOCH))) yield* stamps;
  }
}
