// Runs one command whose words are known: records it, and follows it into whatever it runs in turn.
import { UNKNOWN, holeRole, isWhollyUnknown } from '../../eval/hole.js';
import { programName, type FileUse, type Word } from '../command.js';
import type { Description, Launch } from '../program-table.js';
import { applyBuiltin, setOptions } from './builtins.js';
import { HANDLED } from './fates.js';
import { changed, failureFate, sourceInside, subshell, type Frame, type Span, type Walk } from './frame.js';

export interface Redirects {
  readonly reads: readonly FileUse[];
  readonly writes: readonly FileUse[];
}

interface Invocation extends Span {
  readonly words: readonly Word[];
  readonly assignments?: ReadonlyMap<string, string>;
  readonly redirects?: Redirects | undefined;
}

const MAX_LAUNCH_DEPTH = 70;

function launch(walk: Walk, { words, status, isElsewhere }: Launch, launcher: Span, frame: Frame): void {
  const own = failureFate(frame);
  const dropped =
    own.kind === 'waived' ? own : ({ kind: 'lost', to: 'find', start: launcher.start, end: launcher.end } as const);
  const inner = subshell(frame, status === 'passed-on' ? own : status === 'tested' ? HANDLED : dropped);
  if (isElsewhere) inner.state.directory = UNKNOWN;
  const span = { start: words[0]?.start ?? launcher.start, end: words.at(-1)?.end ?? launcher.end };
  invoke(walk, { words, ...span }, changed(inner, { isInLoop: true, depth: frame.depth + 1 }));
}

function isDirectory(walk: Walk, frame: Frame, path: string): boolean {
  const isMade = walk.commands.slice(-50).some((it) => it.makesDirectories.some((made) => made.path === path));
  return isMade || frame.state.context.isDirectory(path);
}

export function invoke(walk: Walk, invocation: Invocation, frame: Frame): void {
  const { state } = frame;
  const { programs } = state.context;
  const unwrapped = programs.unwrap(invocation.words);
  const { words, wrappers, assignments } = unwrapped;
  const { start, end, redirects } = invocation;
  const name = programName(words[0]);
  const own = [...(invocation.assignments ?? []), ...assignments];
  const environment = own.length > 0 && name !== '' ? new Map([...state.environment, ...own]) : state.environment;
  const fate = wrappers[0] === 'exec' ? frame.exitFate : failureFate(frame);
  const { directory } = state;
  const isConditional = frame.isConditional || state.mayBeSkipped;
  let description: Description;
  if (words.length === 0) description = { facts: programs.noProgram };
  else if (walk.callFunction(name, frame)) description = { facts: programs.noEffects };
  else {
    description = programs.describe(name, unwrapped, {
      resolve: (path) => state.resolve(path),
      isDirectory: (path) => isDirectory(walk, frame, path),
      hasMakefile: (path) => state.context.hasMakefile(path),
    });
  }
  const { facts, script, launches = [] } = description;
  const assigns = words.length === 0 ? own.map(([variable]) => variable) : applyBuiltin(name, words, state);
  for (const variable of assigns) walk.definedVariables.push({ name: variable, start, end });
  const setting = {
    name,
    words,
    environment,
    start,
    end,
    directory,
    fate,
    isConditional,
    isInLoop: frame.isInLoop,
    isInSubshell: frame.isInSubshell,
    printsTo: frame.printsTo,
    wrappers,
    assigns,
  };
  const redirected = redirects && {
    reads: [...facts.reads, ...redirects.reads],
    writes: [...facts.writes, ...redirects.writes],
  };
  // A literal that starts with a spread gives each command a shape of its own in V8, which slows every rule.
  walk.commands.push(Object.assign(setting, facts, redirected));
  if (words.length === 1 && isWhollyUnknown(name) && holeRole(name) === 'any') state.mayCatchFailures = true;
  if (frame.depth > MAX_LAUNCH_DEPTH) return;
  if (script) {
    const child = state.child(name, environment);
    setOptions(
      child,
      words.slice(1, words.indexOf(script)).map((word) => word.value),
    );
    walk.runSource(changed(subshell(frame, fate, child), { source: sourceInside(script), isTested: false }));
  } else if (name === 'trap' && words[1] && words.length > 2 && words[1].value !== '-') {
    walk.runSource(changed(subshell(frame, HANDLED), { source: sourceInside(words[1]), isConditional: true }));
  }
  for (const each of launches) launch(walk, each, invocation, frame);
}
