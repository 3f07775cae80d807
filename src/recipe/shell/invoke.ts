// Runs one command whose words are known: records it, and follows it into whatever it runs in turn.
import { UNKNOWN, holeRole, isWhollyUnknown } from '../../eval/hole.js';
import type { FileUse, Word } from '../command.js';
import { NO_EFFECTS, effectsOf } from '../../model/programs/effects.js';
import { applyBuiltin, setOptions } from './builtins.js';
import { HANDLED } from './fates.js';
import { failureFate, sourceInside, subshell, type Frame, type Span, type Walk } from './frame.js';
import { findLaunches, inlineScript, xargsLaunches, type Launch } from './launchers.js';
import { programName, unwrap } from './wrappers.js';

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
  invoke(walk, { words, ...span }, { ...inner, isInLoop: true, depth: frame.depth + 1 });
}

function isDirectory(walk: Walk, frame: Frame, path: string): boolean {
  const isMade = walk.commands.slice(-50).some((it) => it.makesDirectories.some((made) => made.path === path));
  return isMade || frame.state.context.isDirectory(path);
}

export function invoke(walk: Walk, invocation: Invocation, frame: Frame): void {
  const { state } = frame;
  const { words, wrappers, assignments } = unwrap(invocation.words);
  const { start, end, redirects } = invocation;
  const name = programName(words[0]);
  const own = [...(invocation.assignments ?? []), ...assignments];
  const environment = own.length > 0 && name !== '' ? new Map([...state.environment, ...own]) : state.environment;
  const fate = wrappers[0] === 'exec' ? frame.exitFate : failureFate(frame);
  const { directory } = state;
  const isConditional = frame.isConditional || state.mayBeSkipped;
  const script = inlineScript(name, words);
  const isFollowed = walk.callFunction(name, frame) || script !== undefined || words.length === 0;
  const effects = isFollowed
    ? { ...NO_EFFECTS, row: undefined, traits: new Set(name === '' ? (['cannot-fail', 'idles'] as const) : []) }
    : effectsOf(name, words, {
        resolve: (path) => state.resolve(path),
        isDirectory: (path) => isDirectory(walk, frame, path),
      });
  const assigns = words.length === 0 ? own.map(([variable]) => variable) : applyBuiltin(name, words, state);
  for (const variable of assigns) walk.definedVariables.push({ name: variable, start, end });
  walk.commands.push({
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
    wrappers,
    assigns,
    reads: redirects ? [...effects.reads, ...redirects.reads] : effects.reads,
    writes: redirects ? [...effects.writes, ...redirects.writes] : effects.writes,
    removes: effects.removes,
    makesDirectories: effects.makesDirectories,
    // libtool writes files of its own beside those that the command names.
    isModelled: effects.isModelled && !wrappers.some((wrapper) => wrapper.endsWith('libtool')),
    row: effects.row,
    traits: effects.traits,
    subMake: effects.subMake,
    compiler: effects.compiler,
  });
  if (words.length === 1 && isWhollyUnknown(name) && holeRole(name) === 'any') state.mayCatchFailures = true;
  if (frame.depth > MAX_LAUNCH_DEPTH) return;
  if (script) {
    const child = state.child(environment);
    setOptions(
      child,
      words.slice(1, words.indexOf(script)).map((word) => word.value),
    );
    walk.runSource({ ...subshell(frame, fate, child), source: sourceInside(script), isTested: false });
  } else if (name === 'trap' && words[1] && words.length > 2 && words[1].value !== '-') {
    walk.runSource({ ...subshell(frame, HANDLED), source: sourceInside(words[1]), isConditional: true });
  } else if (name === 'find' || name === 'xargs') {
    for (const each of name === 'find' ? findLaunches(words) : xargsLaunches(words))
      launch(walk, each, invocation, frame);
  }
}
