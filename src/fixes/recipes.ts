// Edits that add to a recipe.
import type { Job } from '../recipe/job.js';
import { insertAfter, type ProposedFix } from './changes.js';

/** None where the last line stands in a conditional, or one shell runs all lines and may have changed its folder. */
export function appendCommand({ rule, shell }: Job, command: string): ProposedFix | undefined {
  const last = rule.recipe?.at(-1);
  if (!last || shell.isOneShell || last.source.text[last.start - 1] !== '\t') return undefined;
  const between = last.source.text.slice(rule.span.end, last.start).split('\n').slice(1);
  if (between.some((line) => line.trim() !== '' && !line.startsWith('\t') && !line.startsWith('#'))) return undefined;
  return { title: `End the recipe with \`${command}\``, changes: [insertAfter(last, `\n\t${command}`)] };
}
