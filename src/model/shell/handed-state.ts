// What one recipe leaves in its shell, and the recipes that run after it count on.
import type { Job } from '../../recipe/job.js';
import type { Answer } from '../answer.js';
import type { Model } from '../model.js';
import { scriptLinesOf, type ScriptLine } from './lines.js';
import { statesLeftBy, type LineState } from './state.js';

export interface Handover {
  readonly state: LineState;
  readonly user: ScriptLine;
}

/** The lines of the targets that list this one, and of the prerequisites that they list after it. */
function linesAfter({ build }: Model, { target }: Job): ScriptLine[] {
  const followers = build.concurrency.parentsOf(target).flatMap((parent) => {
    const listed = parent.prerequisites.map(({ to }) => to);
    return [...listed.slice(listed.lastIndexOf(target) + 1), parent];
  });
  return [...new Set(followers)].flatMap((it) => build.jobsOf(it)).flatMap(scriptLinesOf);
}

/** Only what the recipe has no use for itself can be meant for another. */
function isLeftOver({ kind, subject, command }: LineState, { script }: ScriptLine): boolean {
  if (kind !== 'variable') return (kind === 'settings' || kind === 'directory') && script.commands.length === 1;
  const isReadAgain = new RegExp(`\\$\\{?${subject.replace(/\W/g, '')}\\b`).test(script.text.slice(command.end));
  const isForProgram = script.commands.some((it) => it.start > command.start && it.environment.has(subject));
  return command.name !== 'unset' && !isReadAgain && !isForProgram;
}

export function handoverBy(model: Model, job: Job): Answer<Handover> | undefined {
  if (!job.shell.isPosixLike || job.target.isSymbolic) return undefined;
  const lines = scriptLinesOf(job);
  const isMessage = ({ script }: ScriptLine): boolean => script.commands.every(({ traits }) => traits.has('prints'));
  const leavesOnly = ({ script }: ScriptLine): boolean =>
    script.commands.every(({ name, assigns }) => name === 'export' || (name === '' && assigns.length > 0));
  const from = lines.findLastIndex((line) => !isMessage(line) && !leavesOnly(line));
  const states = lines
    .slice(Math.max(from, 0))
    .filter(({ script }) => script.errors.length === 0)
    .flatMap((line) => statesLeftBy(model, line).filter((state) => isLeftOver(state, line)))
    // After other steps, a closing `cd` is only tidiness.
    .filter(({ kind }) => kind !== 'directory' || lines.filter((line) => !isMessage(line)).length === 1);
  if (states.length === 0) return undefined;
  const later = linesAfter(model, job);
  for (const state of states) {
    const user = later.find((line) => state.isNeededBy(line) || state.endsAt?.(line));
    if (user && !state.endsAt?.(user)) return { value: { state, user }, doubts: state.premiseOf?.(user)?.doubts ?? [] };
  }
  return undefined;
}
