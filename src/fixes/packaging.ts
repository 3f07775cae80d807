// Edits to install steps, and to the variables that packagers set.
import { editableOriginOf } from '../eval/origin.js';
import { encloses, textOf } from '../eval/source.js';
import type { Assignment } from '../eval/variable.js';
import type { MissingFolder } from '../model/packaging/folders.js';
import type { ToolByName } from '../model/packaging/tools.js';
import { insertBefore, replace, type ProposedFix } from './changes.js';
import { respell } from './statements.js';

/** A line of its own before the step, with the folder as the step writes it. */
export function makeFolderFirst({ step, word, namesFolder }: MissingFolder): ProposedFix | undefined {
  if (namesFolder === undefined) return undefined;
  const { job, command } = step;
  const { written, prefix } = job.lineOf(command);
  const origin = editableOriginOf(job.spanOf(command, word), 'both')?.span;
  const isPlain = command.wrappers.length === 0 && command.directory === '.' && !job.shell.isOneShell;
  if (!origin || !isPlain || !encloses(written, origin) || written.source.text[written.start - 1] !== '\t')
    return undefined;
  const text = textOf(origin).replace(/^--target-directory=|^-t/, '');
  const [, above, quote = ''] = /^(.+)\/(?:[\w.+-]|\$\$\w|\$[({]\w+[)}](?=\.))+\/?(["']?)$/.exec(text) ?? [];
  const isBare = !/["'\s]/.test(text) && !text.endsWith('/');
  const folder = namesFolder ? text : above !== undefined ? above + quote : isBare ? `$(dir ${text})` : undefined;
  // A variable of a loop has no value on another line.
  if (folder === undefined || /\$\$|`/.test(folder) || /\$[({](?:foreach|call|if)\s/.test(written.cooked))
    return undefined;
  const line = `${prefix.includes('@') ? '@' : ''}mkdir -p ${folder}`;
  return { title: 'Create the folder first', changes: [insertBefore(written, `${line}\n\t`)] };
}

export function useToolVariable({ at, tool, variable, needsDefault }: ToolByName): ProposedFix {
  const top = { source: at.source, start: 0, end: 1 };
  const definition = needsDefault ? [insertBefore(top, `${variable} ?= ${tool}\n`)] : [];
  return { title: `Write \`$(${variable})\``, changes: [...definition, replace(at, `$(${variable})`)] };
}

export function appendInstead({ span, name, value }: Assignment): ProposedFix | undefined {
  return value.cooked.includes(name) ? undefined : respell(span, name, `${name} +=`);
}

/** `?=` would do nothing, since make has a compiler of its own. */
export function onlyReplaceDefault({ span, name }: Assignment): ProposedFix | undefined {
  const { text } = span.source;
  const end = text.indexOf('\n', span.start);
  if (span.source.path === undefined || end < span.end || (span.start > 0 && text[span.start - 1] !== '\n'))
    return undefined;
  const line = { source: span.source, start: span.start, end };
  const guarded = `ifeq ($(origin ${name}),default)\n${textOf(line)}\nendif`;
  return { title: `Set \`${name}\` only when the user has not`, changes: [replace(line, guarded)] };
}
