// Recipe lines as scripts for ShellCheck, and the way back from its places to theirs.
import { holeId, HOLE_LENGTH, replaceHoles } from '../../eval/hole.js';
import { placeKey } from '../../eval/origin.js';
import type { Build } from '../../model/build.js';
import { Model } from '../../model/model.js';
import type { ShellLine } from '../../recipe/expand-recipe.js';
import type { Job } from '../../recipe/job.js';

const DIALECTS: Readonly<Record<string, string>> = { sh: 'sh', dash: 'dash', ash: 'dash', ksh: 'ksh', mksh: 'ksh' };
const HEADER_LINES = 2;

export interface RecipeScript {
  readonly line: ShellLine;
  /** What ShellCheck reads: a header, then the line with a plain word of the same length for each hole. */
  readonly text: string;
  /** The shell variables that it reads and that make may have exported. */
  readonly inherited: readonly string[];
}

/** Undefined for a shell that ShellCheck does not know. An unknown one is taken for bash, which allows most. */
function dialectOf({ shell }: Model, job: Job, line: ShellLine): string | undefined {
  const { value, doubts } = shell.dialectOf(job);
  if (value === 'other' || doubts.some(({ cause }) => cause !== 'hole')) return undefined;
  if (value === 'sh' && shell.lacksBash(job.shell.name, line).doubts.length > 0) return 'bash';
  return DIALECTS[job.shell.name.replace(/\.exe$/, '')] ?? 'bash';
}

function headerFor(dialect: string, { shell }: Job): string {
  const flags = [...shell.words.slice(1), ...shell.exportedOptions];
  return `#!/bin/${dialect}\n${flags.some((flag) => /^-[a-z]*e|^errexit$/.test(flag)) ? 'set -e' : ':'}\n`;
}

const asWord = (hole: string): string => String(holeId(hole)).padStart(HOLE_LENGTH, 'h');

/** Lines that differ only in their plain words, as those of one pattern rule do, get the same comments. */
const shapeOf = ({ text }: ShellLine): string => replaceHoles(text, asWord).replace(/[\w./+, -]+/g, 'w');

export class RecipeScripts {
  readonly all: RecipeScript[] = [];
  private readonly seen = new Set<string>();

  note(build: Build): void {
    // A sweep's variables hold values that make would never see together.
    if (build.isSweep) return;
    for (const job of build.jobs) {
      if (job.rule.isBuiltIn) continue;
      for (const line of job.lines) {
        const { script } = line;
        const key = `${placeKey(line)} ${job.shell.name} ${shapeOf(line)}`;
        if (!script || script.errors.length > 0 || this.seen.has(key)) continue;
        const dialect = dialectOf(Model.of(build), job, line);
        if (dialect === undefined) continue;
        this.seen.add(key);
        const { source, start, end, text, written, prefix } = line;
        this.all.push({
          line: { source, start, end, text, written, prefix },
          text: `${headerFor(dialect, job)}${replaceHoles(text, asWord)}\n`,
          inherited: script.inheritedVariables.map(({ name }) => name).filter((name) => job.valueOf(name) !== ''),
        });
      }
    }
  }
}

/** The offset in the recipe line of one of ShellCheck's places; undefined in the header. */
export function offsetIn({ line: { text } }: RecipeScript, line: number, column: number): number | undefined {
  if (line <= HEADER_LINES) return undefined;
  const lines = text.split('\n');
  const index = line - HEADER_LINES - 1;
  const before = lines.slice(0, index).reduce((sum, each) => sum + each.length + 1, 0);
  return Math.min(text.length, before + [...(lines[index] ?? '')].slice(0, column - 1).join('').length);
}
