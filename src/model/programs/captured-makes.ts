// Sub-makes that are run for a value, and print "Entering directory" into it.
import { hasHole } from '../../eval/hole.js';
import { hasMakeFlag } from '../../eval/make-flags.js';
import { textOf, type Span } from '../../eval/source.js';
import type { Command, SubMake } from '../../recipe/command.js';
import { aimed, answer, type Answer } from '../answer.js';
import type { Model } from '../model.js';
import { LOG_WORDS } from '../names.js';
import { commandAfter, sitesOf, type Site } from './sites.js';

export interface CapturedMake {
  readonly at: Span;
  readonly subMake: SubMake;
  /** The program that is fed the output, or the file that keeps it. Undefined for a value. */
  readonly receiver: string | undefined;
  /** An option can be put before this. */
  readonly firstArgument: Span | undefined;
}

/** Under these it prints no such lines, or is asked about itself. */
const QUIET_OPTIONS = ['s', 'no-print-directory', 'n', 'p', 'q', 'v', 'h'];
const QUIET_FLAGS = /--no-print-dir|--silent|--quiet|(?:^|\s)-?[a-zA-Z]*s[a-zA-Z]*(?:\s|$)/;
const SENDS_OUTPUT_AWAY = /(?:^|[^2-9>])>/;

const wordsIn = (name: string): string[] => name.toLowerCase().split(/[^a-z]+/);

/** Whoever keeps the output of a build, or its errors, keeps a log. */
function isLog({ roles }: Model, { goals }: SubMake, text: string): boolean {
  const isWork = (name: string): boolean =>
    wordsIn(name).length === 1 &&
    ['build', 'test', 'clean', 'install', 'inspect'].includes(roles.purposeOf(name) ?? '');
  return text.includes('2>&1') || goals.every(({ value }) => isWork(value) || roles.isNamedLikeFile(value));
}

/** Undefined when the output is only shown, or passes a filter that may drop the lines. */
function useOf(
  { roles }: Model,
  { script, recipe }: Site,
  command: Command,
): Pick<CapturedMake, 'receiver'> | undefined {
  const { printsTo, writes, subMake, start, end } = command;
  if (SENDS_OUTPUT_AWAY.test(script.text.slice(start, end))) {
    const file = writes.find(({ path }) => !wordsIn(path).some((word) => LOG_WORDS.split(' ').includes(word)));
    const prints = subMake?.goals.every(({ value }) => wordsIn(value).some((it) => roles.purposeOf(it) === 'help'));
    return file && prints ? { receiver: file.path } : undefined;
  }
  if (printsTo !== 'pipe') return printsTo === 'value' || !recipe ? { receiver: undefined } : undefined;
  const next = commandAfter(script, command);
  return next?.traits.has('parses-input') ? { receiver: next.name } : undefined;
}

/** A `$(shell …)` that is run for what it does: its value is only printed, or goes into a variable that nothing reads. */
function isValueUnused({ build, unseen }: Model, { call }: Site): boolean {
  if (!call || call.occasion.purpose === 'recipe') return false;
  if (/^\s*\$[({](?:info|warning)\s/.test(call.occasion.statement.cooked)) return true;
  const assigned = build.database.facts.assignments.find(({ time }) => time === call.occasion.time);
  return assigned !== undefined && !unseen.readingOf(assigned.name).value;
}

function firstArgumentOf(site: Site, command: Command): Span | undefined {
  const [, first] = command.words;
  if (site.recipe) return first && site.spanOf(first);
  const call = site.spanOf(command);
  const [head] = /^.*?(?:\$[({]MAKE[)}]|(?<![\w/.-])g?make) +(?=\S)/.exec(textOf(call)) ?? [];
  const start = call.start + (head?.length ?? 0);
  return head && site.script.commands.filter((it) => it.subMake).length === 1
    ? { source: call.source, start, end: start + 1 }
    : undefined;
}

function captureOf(model: Model, site: Site, command: Command): Answer<CapturedMake> | undefined {
  const { build, unseen } = model;
  const { subMake, words, environment, start, end } = command;
  if (!subMake || QUIET_OPTIONS.some((name) => subMake.optionNames.has(name))) return undefined;
  // Before 4.4, a make in the `$(shell …)` of the top makefile does not know that it is a sub-make.
  if (!site.recipe && !build.isCalled && !subMake.optionNames.has('C')) return undefined;
  const use = useOf(model, site, command);
  if (!use || isValueUnused(model, site) || isLog(model, subMake, site.script.text.slice(start, end))) return undefined;
  const flags = ['MAKEFLAGS', 'GNUMAKEFLAGS'].flatMap((name) => [
    environment.get(name),
    subMake.variables.get(name),
    site.recipe?.job.valueOf(name),
  ]);
  const isQuiet = hasMakeFlag(build.database, 's', '--no-print-directory') || QUIET_FLAGS.test(flags.join(' '));
  if (isQuiet || environment.has('MAKELEVEL')) return undefined;
  const isUnknown = words.slice(1).some(({ value }) => hasHole(value.charAt(0)) && value !== subMake.directory);
  return answer({ ...use, subMake, at: site.spanOf(command), firstArgument: firstArgumentOf(site, command) }, [
    isUnknown && aimed('hole', 'an unknown argument may silence the sub-make'),
    ...unseen.settingOf('MAKEFLAGS', (text) => QUIET_FLAGS.test(text)).doubts,
  ]);
}

export function capturedMakesIn(model: Model): Answer<CapturedMake>[] {
  return sitesOf(model).flatMap((site) => site.script.commands.flatMap((it) => captureOf(model, site, it) ?? []));
}
