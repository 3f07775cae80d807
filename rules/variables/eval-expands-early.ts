import type { Part } from '../../grammar/ast.js';
import type { Database } from '../../src/eval/database.js';
import type { UnsetRead } from '../../src/eval/facts.js';
import { lineAt, mentionAt, mentionsOf, nameReadBy, nameSetBy, type Mention } from '../../src/eval/mentions.js';
import { originOf, placeKey } from '../../src/eval/origin.js';
import { textOf, type Span } from '../../src/eval/source.js';
import type { Assignment } from '../../src/eval/variable.js';
import { groupBy } from '../../src/common/group-by.js';
import { asOneFinding } from '../../src/lint/merging.js';
import { insertBefore, type ProposedFix } from '../../src/fixes/index.js';
import type { Report, Rule } from '../../src/lint/rule.js';
import { isAutomatic } from '../../src/model/variables/conventions.js';
import { textBefore } from '../../src/model/variables/surroundings.js';
import { staleReads } from '../../src/model/variables/stale-values.js';

/** The functions around the reference must wait too, or they would work on its name. */
function fixOf(span: Span): ProposedFix | undefined {
  const mention = mentionAt(span);
  if (!mention) return undefined;
  const { ancestors, snippet, line } = mention;
  const inner = ancestors.slice(ancestors.findLastIndex((it) => it.kind === 'call' && it.name === 'eval') + 1);
  const isTemplate = line.body !== undefined || inner.length < ancestors.length || textOf(line.span).includes(': ');
  if (!isTemplate || inner.some((it) => it.kind === 'call' && /^(?:foreach|if|let)$/.test(it.name))) return undefined;
  const changes = [...inner.map((part) => snippet.span(part)), span].map((at) => insertBefore(at, '$'));
  return { title: 'Double the dollar', changes, suitsEveryUse: true };
}

function isSetAbove({ span }: UnsetRead, { span: statement }: Assignment): boolean {
  const { source, start, end } = statement;
  if (!source.evalCall) return false;
  // The name may come from an argument, while the operator stands in the template.
  const sign = source.text.indexOf('=', start);
  const written = sign >= 0 && sign < end ? originOf({ source, start: sign, end: sign + 1 })?.span : undefined;
  if (written?.source !== span.source || lineAt(written) !== lineAt(span)) return false;
  return written.start < span.start && /[^\\]\n/.test(span.source.text.slice(written.start, span.start));
}

/** A command that is right as it stands, but is put into a template's recipe too soon. */
function useInTemplate(database: Database, span: Span): Span | undefined {
  const line = lineAt(span);
  const holder = line && nameSetBy(line);
  if (holder === undefined || /^[^\t=]*:(?!=)/m.test(line?.body?.cooked ?? '')) return undefined;
  const isEval = (part: Part): boolean => part.kind === 'call' && part.name === 'eval';
  const isUse = ({ part, span: use, line: { body }, ancestors }: Mention): boolean =>
    body !== undefined && nameReadBy(part) === holder && textBefore(use).startsWith('\t') && !ancestors.some(isEval);
  return mentionsOf(database).find(isUse)?.span;
}

function reportOf(at: Span, consequence: string, name: string, fix: ProposedFix | undefined): Report {
  const written = textOf(at);
  return {
    at,
    message: `\`${written}\` is expanded before ${consequence}`,
    help: `write \`$${written}\``,
    about: [name],
    fix,
  };
}

function emptyReads(database: Database): Report[] {
  const { unsetReads, assignments } = database.facts;
  const byName = groupBy(
    assignments.filter(({ name }) => unsetReads.has(name)),
    ({ name }) => name,
  );
  return [...unsetReads].flatMap(([name, reads]) =>
    reads.flatMap((read) => {
      const { span, occasion, isTest } = read;
      if (occasion.purpose !== 'template' || /^[\s@]*#/.test(textBefore(span))) return [];
      const [setting] = byName.get(name) ?? [];
      if (isAutomatic(name) ? isTest : !setting || !isSetAbove(read, setting)) return [];
      const use = setting ? undefined : useInTemplate(database, span);
      if (use) return reportOf(use, `there is a target, so the \`${textOf(span)}\` in it is empty`, name, fixOf(use));
      const moment = setting ? 'the template has set it' : 'there is a target';
      return reportOf(span, `${moment}, so \`$(eval)\` gets nothing in its place`, name, fixOf(span));
    }),
  );
}

function staleRead(span: Span): Report {
  const fix = fixOf(span);
  const consequence = 'the template has set it, so `$(eval)` gets the value that it had until then';
  return reportOf(span, consequence, textOf(span), fix && { ...fix, isUnsafe: true });
}

export default {
  id: 'eval-expands-early',
  group: 'variables',
  severity: 'error',
  summary: 'a template for `$(eval)` has one `$` where it needs two',
  explanation: `A template is expanded once before \`$(eval)\` reads it. At that time there is no target, and the
template's own assignments have not happened, so \`$@\`, \`$<\` and the variables that it sets are empty, or still have
their old values.

Write \`$$@\` and \`$$(NAME)\` to keep them for later. The rule is silent for \`$(eval $(value …))\`, which expands
nothing first.`,
  example: {
    wrong: 'define copy\n$(1).bak: $(1)\n\tcp $(1) $@\nendef\n$(eval $(call copy,notes.txt))\n',
    right: 'define copy\n$(1).bak: $(1)\n\tcp $(1) $$@\nendef\n$(eval $(call copy,notes.txt))\n',
    files: { 'notes.txt': '' },
  },
  fix: 'safe',
  looksAt: 'every-branch',
  silences: ['empty-automatic-variable', 'use-before-definition', 'undefined-variable'],
  check({ build: { database }, report }) {
    const reports = [...emptyReads(database), ...staleReads(database).map(staleRead)];
    const lineOf = ({ at: { source, start } }: Report): string =>
      placeKey({ source, start: source.text.lastIndexOf('\n', start) + 1, end: start });
    for (const onLine of groupBy(reports, lineOf).values()) asOneFinding(onLine).forEach(report);
  },
} satisfies Rule;
