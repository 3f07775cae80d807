// Where a cleaning target deletes what somebody wrote by hand.
import { hasHole } from '../../eval/hole.js';
import { baseName, extensionOf, isWithin, normalize } from '../../files/paths.js';
import type { Target } from '../../graph/target.js';
import type { Report } from '../../lint/rule.js';
import { excuseForAbsence } from '../files/absence.js';
import type { Build } from '../build.js';
import type { Command } from '../../recipe/command.js';
import { fileKind, isSource } from '../programs/file-kinds.js';
import { writersIn } from '../files/writers.js';
import { cleaningJobs, covers } from '../roles/cleaning.js';

type Source = Pick<Target, 'path'>;

const OTHER_SOURCES = new Set(
  '.y .l .md .rst .adoc .tex .go .rs .java .py .ts .scss .proto .ml .hs .v .sv .vhd .in'.split(' '),
);

function isHandWritten(build: Build, { path }: Source): boolean {
  const { files } = build;
  const canonical = build.canonical(path);
  const holdsIt = (other: string): boolean => other !== '.' && isWithin(other, canonical);
  const mayMakeIt = (command: Command): boolean =>
    command.makesDirectories.some((made) => holdsIt(made.path)) ||
    (!command.isModelled &&
      !command.compiler &&
      command.name !== 'rm' &&
      command.words.slice(1).some(({ value }) => holdsIt(build.canonical(value)) && value !== path));
  if (writersIn(build).possiblyOf(canonical).length > 0 || build.jobs.some((job) => job.commands.some(mayMakeIt)))
    return false;
  const head = files.text(build.absolute(path))?.slice(0, 600) ?? '';
  return !/generated|do not edit|made by|automatically/i.test(head) && excuseForAbsence(build, path) === undefined;
}

export function sourceRemovals(build: Build): Report[] {
  // These names announce that more goes than the build can bring back.
  const jobs = cleaningJobs(build).filter(({ target }) => !/maintainer|real|very|src|source/.test(target.name));
  const isSourceFile = ({ kind, actions, rules, path }: Target): boolean =>
    kind === 'file' &&
    actions.length === 0 &&
    rules.every((rule) => rule.prerequisites.every((name) => fileKind(name) === 'header')) &&
    (isSource(fileKind(path)) || fileKind(path) === 'header' || OTHER_SOURCES.has(extensionOf(path)));
  const sources = new Map<string, Source>(
    (jobs.length > 0 ? build.targets.filter(isSourceFile) : []).map((it) => [build.canonical(it.path), it]),
  );
  // A recipe may compile a source that no rule lists.
  for (const { compiler } of jobs.length > 0 ? build.jobs.flatMap(({ commands }) => commands) : []) {
    for (const { path } of compiler?.inputs ?? []) {
      const isUnlisted = isSource(fileKind(path)) && !hasHole(path) && !build.targetAt(path);
      if (isUnlisted && build.files.kind(build.absolute(path)) === 'file') sources.set(path, { path });
    }
  }
  const reports: Report[] = [];
  for (const job of jobs) {
    for (const command of job.commands.filter(({ name }) => name === 'rm')) {
      for (const use of command.removes) {
        const isMany =
          use.word.isGlob || (!hasHole(use.path) && build.files.kind(build.absolute(use.path)) === 'directory');
        const source = isMany ? [...sources].find(([path]) => covers(command, use, path))?.[1] : sources.get(use.path);
        if (!source || /^\.\.?$/.test(baseName(normalize(use.word.value))) || !isHandWritten(build, source)) continue;
        reports.push({
          at: job.spanOf(command, use.word),
          message: `\`make ${job.target.name}\` deletes \`${source.path}\`, a source that no rule can make again`,
          help: 'remove only what the build makes; a substitution such as `$(SRCS:.c=.o)` leaves other suffixes as they are',
        });
        break;
      }
    }
  }
  return reports;
}
