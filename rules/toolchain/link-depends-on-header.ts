import { spanOfPrerequisite, type Edge } from '../../src/graph/target.js';
import type { Rule } from '../../src/lint/rule.js';
import { listOf } from '../../src/common/wording.js';
import type { Command } from '../../src/recipe/command.js';
import { fileKind, isLinkable } from '../../src/model/programs/file-kinds.js';
import type { Job } from '../../src/recipe/job.js';

function joinsObjects({ compiler, reads, writes }: Command): boolean {
  const kinds = compiler ? compiler.inputs.map(({ kind }) => kind) : reads.map(({ path }) => fileKind(path));
  const isLink = compiler
    ? compiler.mode === 'link' || compiler.mode === 'partial-link'
    : writes.some(({ path }) => fileKind(path) === 'archive');
  const hasHeaderOption = reads.some(({ path, via }) => via === 'option' && fileKind(path) === 'header');
  return (
    isLink && !hasHeaderOption && kinds.some(isLinkable) && kinds.every((kind) => isLinkable(kind) || kind === 'header')
  );
}

function onlyLinks({ commands, isModelled, output }: Job): boolean {
  const runsTarget = ({ reads }: Command): boolean =>
    reads.some(({ via, path }) => via === 'program' && path === output);
  const isKnown = isModelled || commands.every((each) => each.isModelled || runsTarget(each));
  const isAside = ({ compiler, reads }: Command): boolean =>
    !compiler && !reads.some(({ path }) => fileKind(path) === 'header' || path.includes('*'));
  return isKnown && commands.some(joinsObjects) && commands.every((each) => joinsObjects(each) || isAside(each));
}

/** The objects are recompiled after all, so listing the headers again does no harm, unless the linker is handed them. */
function isListedOnObjects({ action, commands }: Job, headers: readonly Edge[]): boolean {
  if (commands.some(({ reads }) => reads.some(({ path }) => fileKind(path) === 'header'))) return false;
  const objects = action.prerequisites.filter(({ to }) => fileKind(to.name) === 'object' && to.actions.length > 0);
  const listsAll = ({ to: object }: Edge): boolean =>
    headers.every((header) => object.prerequisites.some(({ to, isOrderOnly }) => to === header.to && !isOrderOnly));
  return objects.length > 0 && objects.every(listsAll);
}

export default {
  id: 'link-depends-on-header',
  group: 'toolchain',
  severity: 'warning',
  summary: 'a step that only links lists a header',
  explanation: `Headers are read when a source is compiled, not when objects are linked or archived. With the header
on the link, editing it joins the same stale objects again, and the change seems to have been built when it was not. If
the recipe uses \`$^\`, the header is also handed to the linker.

List the header on the objects whose sources include it, or let the compiler track headers with \`-MMD\`.

The rule is silent when the step compiles too, when the recipe does something else with the header, when every object
lists the header too, and for generated and order-only headers.`,
  example: {
    wrong: 'app: main.o util.h\n\t$(CC) -o $@ main.o\n',
    right: 'app: main.o\n\t$(CC) -o $@ main.o\n\nmain.o: util.h\n',
    files: { 'main.c': '#include "util.h"\n', 'util.h': 'int util(void);\n' },
  },
  looksAt: 'every-branch',
  check({ build, report }) {
    for (const job of build.jobs) {
      const headers = job.action.prerequisites.filter(
        ({ to, isOrderOnly, isExtra }) =>
          !isOrderOnly && !isExtra && to.actions.length === 0 && fileKind(to.name) === 'header',
      );
      const [first] = headers;
      if (!first || !onlyLinks(job) || isListedOnObjects(job, headers)) continue;
      const names = listOf(headers.map(({ to }) => to.name));
      report({
        at: spanOfPrerequisite(first),
        message: `\`${job.target.name}\` only joins objects, so listing ${names} here recompiles nothing`,
        help: 'list each header on the objects whose sources include it, and take it off this rule',
        about: [job.target.name],
      });
    }
  },
} satisfies Rule;
