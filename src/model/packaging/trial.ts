// The makefile as a packager runs it. Marker values show where each of their settings ends up.
import { oncePerText } from '../../common/once.js';
import { evaluate } from '../../eval/evaluate.js';
import { Build } from '../build.js';
import { FOREIGN_FOLDERS, UNINSTALL_WORDS, WORKSTATION_WORDS } from '../names.js';
import { isAmong, wordsIn } from '../roles/naming.js';
import { relative } from '../../files/paths.js';
import { dependenciesOf } from '../../graph/walk.js';
import { changesIn, type Changes } from './changes.js';
import { runOf, type Run, type Step } from './run.js';

export const INSTALL = 'install';
export const USER_FLAGS = ['CFLAGS', 'CXXFLAGS', 'CPPFLAGS', 'LDFLAGS'] as const;
export type UserFlags = (typeof USER_FLAGS)[number];

export const markerFor = (name: UserFlags): string => `-DGIVEN_AS_${name}`;
export const FLAG_MARKERS = USER_FLAGS.map((name) => [name, markerFor(name)] as const);
export const COMPILER_MARKERS = [
  ['CC', 'given-gcc'],
  ['CXX', 'given-g++'],
] as const;

type Settings = Iterable<readonly [name: string, value: string]>;

export class Trial {
  readonly run: (goal: string) => Run = oncePerText((goal) => runOf(this.build, goal));
  /** What the goal does outside the project. */
  readonly changes: (goal: string) => Changes = oncePerText((goal) => changesIn(this.run(goal)));
  private made: readonly Step[] | undefined;

  constructor(readonly build: Build) {}

  /** The same makefile, with more on the command line and in the environment. */
  given(variables: Settings, environment: Settings = []): Trial {
    const { host, invocation } = this.build.database;
    const expander = evaluate(host, {
      ...invocation,
      variables: new Map([...(invocation.variables ?? []), ...variables]),
      environment: new Map([...(invocation.environment ?? []), ...environment]),
    });
    return new Trial(new Build({ expander, scenario: [] }));
  }

  /** The steps of `make && make install`, less those of bundled projects. */
  get steps(): readonly Step[] {
    if (this.made) return this.made;
    const all = [...runOf(this.build).steps, ...this.run(INSTALL).steps];
    const isOwn = ({ build }: Step): boolean =>
      !relative(this.build.directory, build.directory)
        .split('/')
        .some((folder) => isAmong(FOREIGN_FOLDERS, folder));
    return (this.made = [...new Map(all.filter(isOwn).map((step) => [keyOfStep(step), step])).values()]);
  }

  /** `install`, and the tasks such as `install-doc` that it does not lead to. */
  get installGoals(): string[] {
    return this.goalsWith(INSTALL).toSorted((a, b) => Number(b === INSTALL) - Number(a === INSTALL));
  }

  get uninstallGoals(): string[] {
    return this.goalsWith(UNINSTALL_WORDS);
  }

  private goalsWith(verbs: string): string[] {
    const named = this.build.targets.filter(({ name, rules }) => {
      if (rules.length === 0 || !name.includes(INSTALL) || /[./]/.test(name)) return false;
      const words = wordsIn(name);
      const isOther = (word: string): boolean =>
        isAmong(WORKSTATION_WORDS, word) || (verbs === INSTALL && word === 'un');
      return words.some((word) => isAmong(verbs, word)) && !words.some(isOther);
    });
    const parts = new Set(named.flatMap((target) => [...dependenciesOf(target)]));
    return named.filter((target) => target.name === INSTALL || !parts.has(target)).map(({ name }) => name);
  }
}

/** The same for one step in every trial. */
export const keyOfStep = ({ build, job, command }: Step): string =>
  `${build.directory} ${job.output} ${job.rule.span.start} ${job.commands.indexOf(command)}`;
