// What a link takes from the project's own archives, as far as the functions in their sources show.
import type { Build } from '../build.js';
import { fileKind } from '../programs/file-kinds.js';
import { Toolchain, type Step, type Unit } from './toolchain.js';
import type { CompilerInput, Library } from '../programs/compiler-call.js';

interface Member {
  readonly defined: readonly string[];
  readonly called: ReadonlySet<string>;
}

/** Only a small program is followed through its link. */
const MAX_SOURCES = 30;
const DEFINITION = /^(?!static\b|inline\b)[A-Za-z_][\w \t*]{0,80}?\b(\w+)\s?\([^;{}()]{0,300}\)\s{0,9}\{/gm;

function membersOf(toolchain: Toolchain, units: Iterable<Unit | undefined>): Member[] | undefined {
  const members: Member[] = [];
  for (const unit of units) {
    const code = unit && toolchain.codeOf(unit.source.path);
    if (code === undefined || members.length >= MAX_SOURCES || /^\s{0,9}#\s{0,9}if/m.test(code)) return undefined;
    const defined = Array.from(code.matchAll(DEFINITION), ([, name = '']) => name);
    members.push({ defined, called: new Set(code.match(/\b\w+/g)) });
  }
  return members;
}

const serves = ({ defined }: Member, users: readonly Member[]): boolean =>
  defined.some((name) => name !== 'main' && users.some(({ called }) => called.has(name)));

/** Moves the members that are needed from `left` to `taken`. */
function take(left: Set<Member>, taken: Member[]): void {
  const next = (): Member | undefined => [...left].find((member) => serves(member, taken));
  for (let member = next(); member; member = next()) {
    left.delete(member);
    taken.push(member);
  }
}

function isMissed(member: Member, taken: readonly Member[]): boolean {
  const isOpen = (name: string): boolean => !taken.some(({ defined }) => defined.includes(name));
  return serves(member, taken) && member.defined.every(isOpen);
}

/** Whether the `later` inputs need a member that those before the archive do not. Undefined when sources are unclear. */
export function servesOnlyLater(
  build: Build,
  link: Step,
  archive: string,
  later: readonly CompilerInput[],
): boolean | undefined {
  const toolchain = Toolchain.of(build);
  const earlier = link.call.inputs.filter((input) => !later.includes(input) && input.path !== archive);
  const [before, after] = [earlier, later].map((inputs) => membersOf(toolchain, toolchain.unitsBehind(link, inputs)));
  const left = new Set(membersOf(toolchain, toolchain.unitsIn([archive])));
  const isClear = left.size > 0 && [...left].every(({ defined }) => defined.length > 0 && !defined.includes('main'));
  if (!before || !after || !isClear) return undefined;
  take(left, before);
  return [...left].some((member) => isMissed(member, [...before, ...after]));
}

/** Follows the linker through `libraries`. Gives the first that it has left behind when a later one needs it. */
export function passedArchive(build: Build, link: Step, libraries: readonly Library[]): [Library, Library] | undefined {
  const toolchain = Toolchain.of(build);
  const own = libraries
    .filter(({ name }) => toolchain.archiveFor(link, name))
    .sort((a, b) => a.word.start - b.word.start);
  const paths = own.map(({ name }) => toolchain.archiveFor(link, name) ?? '');
  const isFree = own.some(({ group, isKept }) => group > 0 || isKept) || new Set(paths).size < paths.length;
  if (own.length < 2 || isFree || link.call.hasUnknownFlags) return undefined;
  const objects = link.call.inputs.filter(({ path }) => fileKind(path) !== 'archive');
  const taken = membersOf(toolchain, toolchain.unitsBehind(link, objects));
  const passed: [Library, Member][] = [];
  for (const [index, library] of own.entries()) {
    const left = new Set(membersOf(toolchain, toolchain.unitsIn(paths.slice(index, index + 1))));
    if (!taken || left.size === 0) return undefined;
    take(left, taken);
    const missed = passed.find(([, member]) => isMissed(member, taken));
    if (missed) return [missed[0], library];
    for (const member of left) passed.push([library, member]);
  }
  return undefined;
}
