// Commands that one family of systems lacks, and whether the makefile keeps them from running there.
import { oncePer } from '../../common/once.js';
import { deepOriginOf, originOf } from '../../eval/origin.js';
import { outlineOf } from '../../eval/outline.js';
import { textOf, type Source, type Span } from '../../eval/source.js';
import { baseName } from '../../files/paths.js';
import type { Command } from '../../recipe/command.js';
import { expansionsIn, variableOf } from '../../recipe/expansions.js';
import { aimed, answer, type Answer, type Doubt } from '../answer.js';
import type { Model } from '../model.js';
import type { Build } from '../build.js';
import { RELEASE_WORDS, SYSTEM_WORDS } from '../names.js';
import { isAmong, wordsIn } from '../roles/naming.js';
import { isDescribed } from '../variables/documentation.js';
import { NATIVE, QUIRKS, SWITCH_TAKERS, type Family, type Quirk } from './rows/dialects.js';
import { sitesOf, type Site } from './sites.js';

export interface Unportable {
  readonly at: Span;
  readonly written: string;
  /** What happens where it does not work, as a clause. */
  readonly effect: string;
  readonly instead: string;
  /** The same for all uses that one change of habit would fix. */
  readonly kind: object;
  /** It breaks something on a system that the makefile provides for. */
  readonly breaksOwnSystem: boolean;
}

const FAMILIES: readonly Family[] = ['gnu', 'bsd'];
const OTHER: Readonly<Record<Family, Family>> = { gnu: 'bsd', bsd: 'gnu' };
const SYSTEMS: Readonly<Record<Family, string>> = { gnu: 'Linux', bsd: 'macOS' };

function mentions(text: string, ...kinds: (keyof typeof SYSTEM_WORDS)[]): boolean {
  const words = text.toLowerCase().split(/[^a-z]+/);
  return kinds.some((kind) => SYSTEM_WORDS[kind].split(' ').some((word) => words.includes(word)));
}

const asksForSystem = (text: string): boolean => mentions(text, 'gnu', 'bsd', 'any');

/** The conditionals of a file, each with the text of all its tests. */
const conditionalsOf = oncePer((source: Source) => {
  const all: { start: number; end: number; tests: string }[] = [];
  const open: typeof all = [];
  for (const { statement, span, code } of outlineOf(source)) {
    if (statement.kind === 'condition') {
      const conditional = { start: span.start, end: Infinity, tests: code.cooked };
      all.push(conditional);
      open.push(conditional);
    }
    const last = open.at(-1);
    if (last && statement.kind === 'else') last.tests += ` ${code.cooked}`;
    if (statement.kind === 'endif') Object.assign(open.pop() ?? {}, { end: span.start });
  }
  return all;
});

/** The families that its conditionals provide for, and those whose own facilities it uses. */
const signsIn = oncePer((source: Source) => ({
  provided: FAMILIES.filter((family) => conditionalsOf(source).some(({ tests }) => mentions(tests, family))),
  native: FAMILIES.filter((family) => NATIVE[family].test(source.text)),
}));

/** Whatever the system, it compiles a source that includes a header of Linux ahead of any `#if`. */
const compilesForLinux = oncePer((build: Build): boolean => {
  const conditionals = [...build.database.sources].flatMap((source) => conditionalsOf(source));
  if (conditionals.some(({ tests }) => asksForSystem(tests))) return false;
  const inputs = build.jobs.flatMap(({ commands }) => commands.flatMap(({ compiler }) => compiler?.inputs ?? []));
  return inputs.some(({ kind, path }) => {
    const text = kind === 'c' || kind === 'c++' ? build.files.text(build.absolute(path)) : undefined;
    return /^#\s*include\s*<(?:linux\/|sys\/(?:epoll|inotify|prctl|signalfd)\.h)/m.test(
      text?.split(/^\s*#\s*if/m, 1)[0] ?? '',
    );
  });
});

const asksForGnu = (build: Build, program: string): boolean =>
  isDescribed(build, new RegExp(`gnubin|\\bGNU[ -](?:coreutils|${program})\\b`, 'i'));

const isInSystemBranch = ({ source, start }: Span): boolean =>
  mentions(baseName(source.path ?? ''), 'gnu', 'bsd') ||
  conditionalsOf(source).some((it) => it.start < start && start < it.end && asksForSystem(it.tests));

/** The script tests the system, or has a second way ready. */
function isGuarded({ script: { text, commands } }: Site, { fate, isConditional, start, end }: Command): boolean {
  if (fate.kind === 'handled' || fate.kind === 'waived' || /2> ?\/dev\/null/.test(text.slice(start, end))) return true;
  const before = text.slice(0, start);
  const probes = commands.some(({ traits }) => traits.has('checks') && traits.has('describes-system'));
  return isConditional && (probes || asksForSystem(before) || /--version|\|\|[\s\\({]*$/.test(before));
}

function* doubtsAbout(
  { build, roles, unseen }: Model,
  site: Site,
  command: Command,
  family: Family,
): Iterable<Doubt | false> {
  const at = site.spanOf(command.words[0] ?? command);
  const origin = deepOriginOf(at);
  const places = origin ? [origin.span, ...origin.references] : [];
  const includes = build.database.includes.filter(({ path }) => path === originOf(at)?.span.source.path);
  const isChosen = (span: Span): boolean => isInSystemBranch(originOf(span)?.span ?? span);
  yield (
    [...places, ...includes.map(({ span }) => span)].some(isChosen) &&
    aimed('made-up-setting', 'this text is chosen by a test of the system')
  );
  yield (
    family === 'gnu' && asksForGnu(build, command.name) && aimed('unknown-caller', 'the project asks for GNU tools')
  );
  const { job, line } = site.recipe ?? {};
  if (!job || !line) {
    const statement = origin && outlineOf(origin.span.source).find(({ span }) => span.end > origin.span.start);
    yield (
      mentions(statement?.code.cooked ?? '', 'gnu', 'bsd') && aimed('made-up-setting', 'the line is for one system')
    );
    return;
  }
  yield mentions(job.target.name, family) && aimed('unknown-caller', `\`${job.target.name}\` is for one system`);
  const isForReleases =
    wordsIn(job.target.name).some((word) => isAmong(RELEASE_WORDS, word)) &&
    roles.isTask(job.target) &&
    roles.purposeOf(job.target) !== 'clean' &&
    job.target !== build.graph.defaultGoal &&
    !job.commands.some(({ compiler, subMake }) => compiler ?? subMake);
  yield isForReleases && aimed('unknown-caller', `only a maintainer runs \`${job.target.name}\``);
  // The program and its first option may come from variables that each system sets in its own way.
  const head = command.words.slice(0, 3).findLast(({ value }, index) => index < 2 || value.startsWith('-'));
  for (const it of expansionsIn(line).filter(
    ({ start, end }) => start <= (head?.end ?? 0) + 1 && end >= command.start,
  )) {
    const name = variableOf(it);
    const isOwn = it.start === it.end || it.start <= command.start || line.text.charAt(it.start) === '-';
    if (!isOwn) continue;
    if (name === undefined)
      yield asksForSystem(textOf(it.span)) && aimed('made-up-setting', 'a function chooses it by the system');
    else {
      const assignments = build.database.variables.get(name)?.assignments ?? [];
      yield (
        assignments.some(({ span }) => isChosen(span)) && aimed('made-up-setting', `\`${name}\` is set for each system`)
      );
      yield* unseen.settingOf(name).doubts;
    }
  }
}

/** `echo -n` is the shell's own only under `/bin/sh`, and make runs a plain command without a shell. */
function reachesPlainShell({ recipe, script }: Site): boolean {
  return recipe?.job.shell.name === 'sh' && /["$;&|<>(`*]/.test(script.text);
}

function quirkOf(site: Site, { name, words, reads }: Command): [Quirk, string] | undefined {
  const quirks = Object.hasOwn(QUIRKS, name) ? QUIRKS[name] : undefined;
  if (!quirks || reads.some(({ via }) => via === 'program')) return undefined;
  if (name === 'echo' && !reachesPlainShell(site)) return undefined;
  // A blank inside an argument starts no option.
  const args = `${words
    .slice(1)
    .map(({ value }) => ` ${value.replaceAll(' ', '_') || "''"}`)
    .join('')} `;
  for (const quirk of quirks) {
    const match = quirk.pattern ? quirk.pattern.exec(args) : [];
    if (match) return [quirk, quirk.written ?? [name, ...match.slice(1)].join(' ')];
  }
  return undefined;
}

function slashForCmd(site: Site, { name, words }: Command): Unportable | undefined {
  if (!SWITCH_TAKERS.includes(name.toLowerCase())) return undefined;
  const path = words.slice(1).find(({ value, isQuoted }) => !isQuoted && value.indexOf('/') > 0);
  return (
    path && {
      at: site.spanOf(path),
      written: `${name} ${path.value}`,
      effect: 'cmd.exe takes the `/` for the start of a switch',
      instead: 'give it backslashes on Windows, as with `$(subst /,\\,…)`',
      kind: SWITCH_TAKERS,
      breaksOwnSystem: true,
    }
  );
}

export function unportableIn(model: Model): Answer<Unportable>[] {
  const sites = sitesOf(model);
  const sources = [...model.build.database.sources];
  const providesFor = (family: Family): boolean => sources.some((source) => signsIn(source).provided.includes(family));
  const isOnlyFor = (family: Family): boolean =>
    !providesFor(OTHER[family]) &&
    (sources.some((source) => signsIn(source).native.includes(family)) ||
      (family === 'gnu' && compilesForLinux(model.build)));
  const judge = (site: Site, command: Command): Answer<Unportable> | undefined => {
    const slash = slashForCmd(site, command);
    if (slash) return answer(slash, []);
    const [quirk, written = ''] = quirkOf(site, command) ?? [];
    if (!quirk || isGuarded(site, command) || (!quirk.isCosmetic && isOnlyFor(quirk.family))) return undefined;
    const other = OTHER[quirk.family];
    const isShown = command.traits.has('prints') && command.printsTo === 'line' && !site.script.text.includes('>');
    return answer(
      {
        at: site.spanOf(command.words[0] ?? command),
        written,
        effect: quirk.effect ?? `${SYSTEMS[other]} does not have it`,
        instead: quirk.instead,
        kind: quirk,
        breaksOwnSystem: !quirk.isCosmetic && !isShown && providesFor(other),
      },
      doubtsAbout(model, site, command, quirk.family),
    );
  };
  return sites.flatMap((site) => site.script.commands.flatMap((command) => judge(site, command) ?? []));
}
