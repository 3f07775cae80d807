// What a piece of shell code takes from bash.
import type { FunctionUse } from '../../eval/facts.js';
import { namesOf } from '../../eval/mentions.js';
import type { Span } from '../../eval/source.js';
import type { Script } from '../../recipe/command.js';
import { spanInLine } from '../../recipe/job.js';
import { bashismsIn, type Bashism } from '../../recipe/shell/bashisms.js';
import type { Model } from '../model.js';
import { shellOfCall } from './dialects.js';

export interface BashNeed extends Omit<Bashism, 'start' | 'end'> {
  readonly at: Span;
  /** The shell that gets the text, with its flags. */
  readonly shell: string;
  /** Without bash, only what appears on the screen is different. */
  readonly isCosmetic?: boolean;
}

/** make starts a plain command itself, and the `echo` program, unlike the shell's own, knows `-e`. */
function runsWithoutShell(text: string, shell: string): boolean {
  return ['/bin/sh -c', '/bin/sh -ec'].includes(shell) && !/[#;"*?[\]&|<>(){}$`^~!]/.test(text.replace(/'[^']*'/g, ''));
}

/** Text that takes bash whatever is rewritten has that one need; otherwise each word that can be replaced is one. */
function needsOf(text: string, shell: string, matters: (need: Bashism) => boolean = () => true): Bashism[] {
  const found = bashismsIn(text).filter(({ name }) => name !== 'echo -e' || !runsWithoutShell(text, shell));
  const all = found.some(matters) ? found.filter(matters) : found;
  const needsBash = all.find(({ replacement }) => replacement === undefined);
  return needsBash ? [needsBash] : all;
}

/** The call only tries the feature out, to learn which shell this is. */
function isProbe({ build: { database } }: Model, { args, occasion }: FunctionUse, need: Bashism): boolean {
  const rest = args[0]?.slice(need.end) ?? '';
  if (need.name === 'pipefail') return /^[^;|]*2> ?(?:\/dev\/null|&1)/.test(rest);
  if (need.name !== 'echo -e' || !rest.startsWith(" '\\")) return false;
  const assigned = database.facts.assignments.find(({ time }) => time === occasion.time);
  return assigned !== undefined && namesOf(database).tested.has(assigned.name);
}

/** A plain shell takes these for ordinary text. */
const LEFT_AS_TEXT = ['echo -e', "$'…'", '{a,b}', '{1..9}'];

function isCosmetic({ commands }: Script, { name, start }: Bashism): boolean {
  const command = commands.find((it) => it.start <= start && start < it.end);
  const isRedirected = commands.some(({ writes }) => writes.some(({ via }) => via === 'redirect' || via === 'append'));
  return (
    LEFT_AS_TEXT.includes(name) && command?.traits.has('prints') === true && !command.isInSubshell && !isRedirected
  );
}

function inFlags({ build, jobs: [job] }: Model): BashNeed[] {
  if (!job?.shell.words.includes('pipefail')) return [];
  const flags = job.scope.outer?.variables.get('.SHELLFLAGS') ?? build.database.variables.get('.SHELLFLAGS');
  const at = flags?.assignments.at(-1)?.span;
  return at ? [{ at, name: 'pipefail', advice: 'drop the option', shell: job.shell.words.join(' ') }] : [];
}

export function bashNeedsIn(model: Model): BashNeed[] {
  const inLines = model.shell.lines.flatMap(({ job, line, script }) => {
    const shell = job.shell.words.join(' ');
    const needs = job.shell.name === 'bash' ? [] : needsOf(line.text, shell, (need) => !isCosmetic(script, need));
    return needs.map((need) => ({ ...need, at: spanInLine(line, need), shell, isCosmetic: isCosmetic(script, need) }));
  });
  const inCalls = model.shell.calls.flatMap((call) => {
    const [text = ''] = call.args;
    if (bashismsIn(text).length === 0) return [];
    const shell = shellOfCall(model.build, call);
    const needs = needsOf(text, shell).filter((need) => !isProbe(model, call, need));
    // The place is that of the whole call, so no one word can be replaced.
    return needs.map((need) => ({ ...need, at: call.span, replacement: undefined, shell }));
  });
  return [...inFlags(model), ...inLines, ...inCalls];
}
