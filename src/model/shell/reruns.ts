// The commands of a task that work once, and go wrong when it is run again.
import { hasHole } from '../../eval/hole.js';
import { baseName, isWithin } from '../../files/paths.js';
import { dependenciesOf } from '../../graph/walk.js';
import type { Command, FileUse } from '../../recipe/command.js';
import type { Job } from '../../recipe/job.js';
import { aimed, answer, type Answer } from '../answer.js';
import { mayMatch } from '../files/may-match.js';
import type { Model } from '../model.js';

export interface Rerun {
  /** A link or a folder that is there already, or a folder that is copied into its earlier copy. */
  readonly kind: 'link' | 'folder' | 'nested-copy';
  readonly command: Command;
  readonly use: FileUse;
}

function rerunOf({ build }: Model, command: Command): Rerun | undefined {
  const { traits, options, words, writes, reads, makesDirectories, fate } = command;
  if (command.isConditional) return undefined;
  const [[link], [folder], [source]] = [writes, makesDirectories, reads];
  if (traits.has('copies') && (options.has('-r') || options.has('-a')) && !options.has('-T') && source && link) {
    const [from = '', to = ''] = words.slice(-2).map(({ value }) => value);
    const isFolder = build.graph.locator.kindOf(source.path) === 'directory' && reads.length === 1;
    const isNamedAgain = !from.endsWith('/.') && baseName(from) === baseName(to) && !to.endsWith('/');
    return isFolder && isNamedAgain ? { kind: 'nested-copy', command, use: link } : undefined;
  }
  if (fate.kind !== 'stops' || !command.isModelled) return undefined;
  if (traits.has('links') && link && !options.has('-f') && !options.has('-b'))
    return { kind: 'link', command, use: link };
  const isPlainMkdir = traits.has('makes-folders') && !traits.has('installs') && !options.has('-p');
  return isPlainMkdir && folder ? { kind: 'folder', command, use: folder } : undefined;
}

export function rerunsIn(model: Model, job: Job): Answer<Rerun>[] {
  const { build, roles } = model;
  const found = job.commands.flatMap((command) => rerunOf(model, command) ?? []);
  if (found.length === 0 || !roles.isTask(job.target)) return [];
  const tasks = [...dependenciesOf(job.target)].filter((it) => roles.isTask(it));
  const commands = [job, ...tasks.flatMap((it) => build.jobsOf(it))].flatMap((it) => it.commands);
  const cleaner = commands.find(({ subMake }) => subMake?.goals.some(({ value }) => roles.purposeOf(value)));
  return found.flatMap((rerun) => {
    const { path } = rerun.use;
    const takesIt = (removal: FileUse): boolean => isWithin(removal.path, path) || mayMatch(removal.path, path);
    if (commands.some(({ removes }) => removes.some(takesIt))) return [];
    return answer(rerun, [
      hasHole(path) && aimed('hole', `\`${path}\` may be a new name on each run`),
      cleaner && aimed('unknown-program', `a sub-make may remove \`${path}\` first`),
    ]);
  });
}
