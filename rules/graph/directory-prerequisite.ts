import { editableOriginOf, originOf } from '../../src/eval/origin.js';
import { textOf } from '../../src/eval/source.js';
import { directoryOf, isWithin } from '../../src/files/paths.js';
import { spanOfPrerequisite, type Edge, type Target } from '../../src/graph/target.js';
import { insertAfter, insertBefore, replace, type ProposedFix } from '../../src/fixes/index.js';
import type { Rule } from '../../src/lint/rule.js';
import type { Build } from '../../src/model/build.js';
import type { Command, FileUse } from '../../src/recipe/command.js';
import { isForced, makesOwnTarget } from '../../src/model/roles/tasks.js';

const MAX_OF_A_RULE = 5;
const DESTINATION_OPTION = /^-(?:[dIo]|-?(?:out|dest)[\w-]*)$/;

const isMarker = ({ path }: FileUse): boolean => /\/(?:\.git(?:ignore|keep)|\.keep|CACHEDIR\.TAG)$/.test(path);

/** It is made empty, or is just there. One that is unpacked or cloned is a real input of what lies in it. */
function isOutputDirectory(build: Build, directory: Target, file: Target): boolean {
  const path = build.canonical(directory.name);
  const recipe = build.jobsOf(file).flatMap(({ commands }) => commands);
  // Asking the directory's own makefile again builds nothing that is up to date.
  if (recipe.some(({ subMake }) => subMake?.directory === path)) return false;
  if (directory.actions.length > 0) {
    const jobs = build.jobsOf(directory);
    return (
      jobs.some(makesOwnTarget) &&
      jobs.every((job) => job.isModelled && job.commands.every(({ writes }) => writes.every(isMarker)))
    );
  }
  // An index of the directory's contents is meant to follow them.
  const looksInside = ({ name, words }: Command): boolean =>
    name !== 'mkdir' &&
    words.some(
      ({ value, isGlob }, index) =>
        build.canonical(isGlob ? directoryOf(value) : value) === path &&
        !DESTINATION_OPTION.test(words[index - 1]?.value ?? ''),
    );
  return directory.kind === 'directory' && !recipe.some(looksInside);
}

function makeOrderOnly(file: Target, edge: Edge): ProposedFix | undefined {
  const { rule } = edge;
  const word = editableOriginOf(spanOfPrerequisite(edge), 'both')?.span;
  const list = originOf(rule.prerequisitesSpan)?.span;
  if (!word || word.source !== list?.source || word.start < list.start || word.end > list.end) return undefined;
  const { source } = word;
  const [before, rest] = [source.text.slice(list.start, word.start), source.text.slice(word.end, list.end)];
  const isWholeWord =
    /(?:^|\s)$/.test(before) && /^(?:[\s|]|$)/.test(rest) && !/\s/.test(textOf(word).replace(/\(.*\)/, ''));
  const hasBar = rule.orderOnly.length > 0;
  if (!isWholeWord || hasBar !== rest.includes('|') || (rule.deferred !== undefined && textOf(word).includes(' ')))
    return undefined;
  // The recipe may pick the directory out of its prerequisites by position.
  const recipe = file.actions
    .flatMap((action) => action.rule.recipe ?? [])
    .map(({ text }) => text)
    .join('\n');
  if (/\$[({](?:word|lastword) /.test(recipe) || (file.prerequisites[0] === edge && /\$[({]?</.test(recipe)))
    return undefined;
  const title = 'Make the directory order-only';
  if (rest.trim() === '') return { title, changes: [insertBefore(word, '| ')] };
  const gap = /^ */.exec(rest)?.[0].length ?? 0;
  const tail = { source, start: list.start, end: word.end + rest.trimEnd().length };
  const changes = [
    replace({ source, start: word.start, end: word.end + gap }, ''),
    insertAfter(tail, `${hasBar ? '' : ' |'} ${textOf(word)}`),
  ];
  return { title, changes };
}

export default {
  id: 'directory-prerequisite',
  group: 'graph',
  severity: 'warning',
  summary: 'a file depends on the time stamp of the directory that holds it',
  explanation: `A directory's time stamp changes whenever a file is added to it or removed from it. So each object that is
written there makes the earlier ones look out of date, and make rebuilds them for nothing.

Put the directory after a \`|\`: make then sees to it that it exists, and ignores its time. The rule is silent when the
target lies outside the directory, when the directory is unpacked or fetched rather than just created, and when the
recipe runs a sub-make there.`,
  example: {
    wrong: 'bin/hello: hello.c bin\n\t$(CC) -o $@ $<\n\nbin:\n\tmkdir -p $@\n',
    right: 'bin/hello: hello.c | bin\n\t$(CC) -o $@ $<\n\nbin:\n\tmkdir -p $@\n',
    files: { 'hello.c': 'int main(void) { return 0; }\n' },
  },
  fix: 'safe',
  looksAt: 'every-branch',
  check({ build, report }) {
    const counts = new Map<Edge['rule'], number>();
    const symbolic = build.jobs.map(({ target }) => target).filter(({ isSymbolic }) => isSymbolic);
    for (const file of [...build.targets, ...symbolic]) {
      if (file.isPhony || file.actions.length === 0) continue;
      for (const edge of file.prerequisites) {
        const { to, isOrderOnly, rule } = edge;
        const isShorter = to.name.length <= file.name.length + 1;
        if (isOrderOnly || to.isPhony || to.kind === 'file' || !isShorter || (counts.get(rule) ?? 0) >= MAX_OF_A_RULE)
          continue;
        const [directory, path] = [build.canonical(to.name), build.canonical(file.name)];
        if (directory === path || !isWithin(directory, path)) continue;
        counts.set(rule, (counts.get(rule) ?? 0) + 1);
        // `mkdir -p` for a subdirectory costs nothing.
        const isDirectoryToo = build
          .jobsOf(file)
          .every(({ commands, isModelled }) => isModelled && commands.every(({ writes }) => writes.length === 0));
        if (isDirectoryToo || isForced(file) || !isOutputDirectory(build, to, file)) continue;
        report({
          at: spanOfPrerequisite(edge),
          message: `\`${file.name}\` depends on its own directory \`${to.name}\`, so it is remade whenever a file is added there`,
          help: `make the directory order-only: write \`| ${to.name}\` after the other prerequisites`,
          fix: makeOrderOnly(file, edge),
          about: [file.name],
        });
      }
    }
  },
} satisfies Rule;
