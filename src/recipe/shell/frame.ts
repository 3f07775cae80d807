import type { ParsedScript } from 'unbash';
import type { Command, Fate, ShellError, VariableUse, Word } from '../command.js';
import type { ShellState } from './state.js';

export interface Span {
  readonly start: number;
  readonly end: number;
}

/** Shell text: the recipe line, or a string inside it that a shell runs. */
export interface Source {
  readonly text: string;
  /** Where a stretch of this text stands in the recipe line. */
  span(start: number, end: number): Span;
}

/** The circumstances in which a piece of the script runs. */
export interface Frame {
  readonly state: ShellState;
  readonly source: Source;
  /** What becomes of a failing status of this piece, `set -e` aside. */
  readonly fate: Fate;
  /** What becomes of a failing exit from the current shell or subshell. */
  readonly exitFate: Fate;
  readonly returnFate: Fate;
  /** In a condition, or left of `&&` or `||`, where `set -e` has no effect. */
  readonly isTested: boolean;
  readonly isConditional: boolean;
  readonly isInLoop: boolean;
  readonly isInSubshell: boolean;
  readonly printsTo: Command['printsTo'];
  /** The parentheses or the stage of a pipe that its variables end with. */
  readonly subshellText?: { readonly pos: number; readonly end: number } | undefined;
  readonly depth: number;
}

/** What expanding a word or running a command needs from the walk that it is part of. */
export interface Walk {
  readonly commands: Command[];
  readonly errors: ShellError[];
  readonly inheritedVariables: VariableUse[];
  readonly definedVariables: VariableUse[];
  runSource(frame: Frame): void;
  runScript(script: ParsedScript, frame: Frame): void;
  /** False when the script defines no such function. */
  callFunction(name: string, frame: Frame): boolean;
}

/** What becomes of the failure of a simple command, a pipeline or a subshell: the things that `set -e` watches. */
export function failureFate(frame: Frame): Fate {
  return frame.state.errexit && !frame.isTested ? frame.exitFate : frame.fate;
}

/** Not by a spread, which in V8 gives each copy a shape of its own and slows all code that reads frames. */
export function changed(frame: Frame, changes: Partial<Frame>): Frame {
  const copy: Frame = {
    state: frame.state,
    source: frame.source,
    fate: frame.fate,
    exitFate: frame.exitFate,
    returnFate: frame.returnFate,
    isTested: frame.isTested,
    isConditional: frame.isConditional,
    isInLoop: frame.isInLoop,
    isInSubshell: frame.isInSubshell,
    printsTo: frame.printsTo,
    subshellText: frame.subshellText,
    depth: frame.depth,
  };
  return Object.assign(copy, changes);
}

export function subshell(frame: Frame, fate: Fate, state: ShellState = frame.state.copy()): Frame {
  return changed(frame, { state, fate, exitFate: fate, returnFate: fate, isInSubshell: true });
}

/** The script that a word holds. Places inside it are exact when the word is that text in plain quotes. */
export function sourceInside(word: Word): Source {
  const isVerbatim = word.end - word.start === word.value.length + 2;
  const base = word.start + 1;
  return { text: word.value, span: (start, end) => (isVerbatim ? { start: base + start, end: base + end } : word) };
}
