// Whether make would run a target's recipe now, and why.
import fs from 'node:fs';
import type { Target } from '../graph/target.js';
import type { Build } from '../model/build.js';
import { Freshness, type Cause, type TimeOf } from './freshness.js';
import { firstOf, indented, shorten } from './wording.js';

const CAUSES_SHOWN = 8;

function timesOnDisk(build: Build): TimeOf {
  return ({ exists, path }) =>
    exists ? fs.statSync(build.absolute(path), { bigint: true, throwIfNoEntry: false })?.mtimeNs : undefined;
}

function whyNewer(subject: Target, timeOf: TimeOf): string {
  // File times are finer than the clock's.
  const isFuture = (timeOf(subject) ?? 0n) > BigInt(Date.now() + 1000) * 1_000_000n;
  if (isFuture) return ', and is dated in the future';
  return subject.kind === 'directory' ? '; a directory gets newer with each file added, so list it after `|`' : '';
}

function describeCause(cause: Cause, target: Target, freshness: Freshness, timeOf: TimeOf): string {
  const { kind, subject } = cause;
  const name = shorten(subject.name);
  const isOwn = subject === target;
  if (kind === 'remade') {
    let [root, owner] = [cause, target];
    while (root.kind === 'remade') [root, owner] = [freshness.of(root.subject).causes[0] as Cause, root.subject];
    return `${name} would be remade first, because ${describeCause(root, owner, freshness, timeOf)}`;
  }
  const always = `so ${shorten(target.name)} is remade every time`;
  if (kind === 'phony') return `${name} is phony, ${isOwn ? 'so it runs every time' : always}`;
  if (kind === 'absent') return `${name} does not exist${isOwn ? '' : ` and no command makes it, ${always}`}`;
  if (kind === 'always') return `${name} has a \`::\` rule without prerequisites, which runs every time`;
  if (kind === 'forced') return '`MAKEFLAGS` has `-B`, which remakes everything';
  return `${shorten(subject.path)} is newer than ${shorten(target.path)}${whyNewer(subject, timeOf)}`;
}

export function whyNow(build: Build, target: Target): string[] {
  const timeOf = timesOnDisk(build);
  const freshness = new Freshness(build.graph, target, timeOf);
  const describe = (owner: Target) => (cause: Cause) => describeCause(cause, owner, freshness, timeOf);
  const { causes } = freshness.of(target);
  if (causes.length > 0)
    return ['make would run it now, because:', ...indented(firstOf(causes, CAUSES_SHOWN, describe(target)))];

  const reached = freshness.reached();
  const due = reached.filter((each) => freshness.of(each).causes.length > 0);
  const doubt = reached.map((each) => freshness.of(each).doubt).findLast(Boolean);
  const firstCause = (each: Target): string[] =>
    freshness
      .of(each)
      .causes.slice(0, 1)
      .map((cause) => `${shorten(each.name)}: ${describe(each)(cause)}`);
  const unknown = doubt
    ? [`whether make would run more is unknown: mklint cannot see the time of ${shorten(doubt.name)}`]
    : [];
  if (due.length > 0)
    return [
      'make would now run the recipes of what it needs:',
      ...indented(firstOf(due, CAUSES_SHOWN, firstCause)),
      ...unknown,
    ];
  if (doubt) return [`whether make would run it now is unknown: mklint cannot see the time of ${shorten(doubt.name)}`];
  const isPartial = build.database.includes.some(({ outcome }) => outcome === 'unknown' || outcome === 'outside');
  const proviso = isPartial ? ', unless an included file that mklint could not read adds prerequisites' : '';
  return [`make would run nothing now: ${shorten(target.name)} is up to date${proviso}`];
}
