// Folders and stamps whose recipe may leave their time as it was.
import { baseName, directoryOf, isWithin } from '../../files/paths.js';
import type { Command } from '../../recipe/command.js';
import type { Job } from '../../recipe/job.js';
import { aimed, answer, type Answer } from '../answer.js';
import { mayName } from '../files/writers.js';
import type { Model } from '../model.js';
import { STAMP_WORDS, TOOL_FOLDERS } from '../names.js';
import { isAmong, wordsIn } from '../roles/naming.js';

export interface Untouched {
  /** `kept-file`: a file of a tree that is set up only when it is absent. */
  readonly kind: 'folder' | 'stamp' | 'kept-file';
  /** The `touch -c` that will not create it. */
  readonly touch: Command | undefined;
  /** The recipe only makes the folder, so running it again costs nothing. */
  readonly isIdle: boolean;
}

const isIdleTouch = ({ options }: Command): boolean => options.has('-c') || options.has('--no-create');

/** A folder's time changes when it is made anew, or an entry of it is. */
function renews({ output }: Job, command: Command): boolean {
  const { writes, removes, compiler, traits, words, row, isConditional } = command;
  if (writes.some((use) => mayName(use, output) && (use.via === 'touch' || !traits.has('copies')))) return true;
  if (removes.some(({ path }) => isWithin(path, output) || directoryOf(path) === output)) return true;
  const replacesFiles = compiler !== undefined || traits.has('moves') || traits.has('installs') || traits.has('links');
  if (replacesFiles && writes.some(({ path }) => directoryOf(path) === output)) return true;
  return !isConditional && row !== undefined && words.some(({ value }) => value === 'ci' || value === '--clear');
}

function kindOf({ programs }: Model, { commands, output }: Job): Untouched['kind'] | undefined {
  const treesOf = (command: Command): string[] => [
    ...programs.treesOf(command),
    ...programs.productsOf(command).flatMap((it) => (it.endsWith('/') ? it.slice(0, -1) : [])),
  ];
  const makesIt = (it: Command): boolean =>
    it.makesDirectories.some(({ path }) => isWithin(output, path)) || treesOf(it).includes(output);
  if (commands.some(makesIt) || TOOL_FOLDERS.includes(baseName(output))) return 'folder';
  const makers = commands.filter((it) => treesOf(it).some((tree) => isWithin(tree, output)));
  if (makers.length > 0) return makers.every(({ isConditional }) => isConditional) ? 'kept-file' : undefined;
  const name = baseName(output);
  return name.includes('.') && wordsIn(name).some((word) => isAmong(STAMP_WORDS, word)) ? 'stamp' : undefined;
}

export function untouchedBy(model: Model, job: Job): Answer<Untouched> | undefined {
  const { files, programs, roles, unseen } = model;
  const { target, commands, output, action } = job;
  if (target.isPhony || job.rule.isBuiltIn || action.prerequisites.every(({ isOrderOnly }) => isOrderOnly))
    return undefined;
  const touch = commands.find(
    (it) => isIdleTouch(it) && it.writes.some(({ via, path }) => via === 'touch' && path === output),
  );
  const others = commands.filter((it) => it !== touch);
  if (others.length === 0 || others.some((it) => it.subMake !== undefined || renews(job, it))) return undefined;
  const kind = kindOf(model, job) ?? (touch && 'stamp');
  if (!kind || (touch && (kind !== 'stamp' || target.exists))) return undefined;
  if (kind === 'stamp' && files.writersOf(output).some((write) => write.job !== job)) return undefined;
  const always = roles.runsEveryTime(target);
  if (always.value || roles.onlyComplains(job)) return undefined;
  const script = others.find((it) => !it.row && programs.mayWriteMore(it));
  const isIdle = others.every(({ isModelled, writes }) => isModelled && writes.length === 0) && kind === 'folder';
  return answer({ kind, touch, isIdle }, [
    ...always.doubts,
    script && aimed('unknown-program', `\`${script.name}\` may renew \`${output}\``, job.spanOf(script)),
    ...(kind === 'stamp'
      ? others.flatMap((it) => programs.doubtsAbout(it, output).filter(({ isAimed }) => isAimed))
      : []),
    ...unseen.special('.PHONY', target.name).doubts,
  ]);
}
