import { tablePer } from '../common/once.js';
import { presumesFile, type Assumption } from '../eval/branches/assumption.js';
import { Explorer, type Pass } from '../eval/branches/explorer.js';
import type { Database, Host, Invocation, MakeRule } from '../eval/database.js';
import type { Expander } from '../eval/expander.js';
import { hasHole } from '../eval/hole.js';
import { resolve } from '../files/paths.js';
import type { ProjectFiles } from '../files/project-files.js';
import { Concurrency } from '../graph/concurrency.js';
import { Graph } from '../graph/graph.js';
import type { Action, Target } from '../graph/target.js';
import { walk, type Cycle, type Walk } from '../graph/walk.js';
import type { Command } from '../recipe/command.js';
import { canonicalPath, Job } from '../recipe/job.js';
import type { ProgramTable } from '../recipe/program-table.js';
import { invocationOf } from '../recipe/sub-make.js';
import { programTableFor } from './programs/usage.js';
import { chooseJobs, startingPoints, symbolicTargets, walkAround } from './survey.js';

interface Survey {
  readonly jobs: readonly Job[];
  readonly isSampled: boolean;
  readonly cost: number;
}

const calledBuildsOf = tablePer<Host, Build>();

/** One evaluation of a makefile, with its graph and recipes: what lint rules look at. Each part is made on first use. */
export class Build {
  readonly expander: Expander;
  readonly database: Database;
  readonly graph: Graph;
  readonly files: ProjectFiles;
  /** Where make runs; absolute. */
  readonly directory: string;
  /** Read with make's defaults, not under settings chosen to enter a branch. */
  readonly isDefault: boolean;
  /** It holds rules and facts of branches that make would never read together. */
  readonly isSweep: boolean;
  /**
   * The files on disk tell little. Either nothing was found that includes or calls the makefile, so where it runs from
   * and what else is defined are unknown, or the pass presumes a file that is not there.
   */
  readonly isFragment: boolean;
  /** The settings that were chosen to enter a branch. */
  readonly assumptions: readonly Assumption[];
  private table: ProgramTable | undefined;
  private walked: Walk | undefined;
  private order: Concurrency | undefined;
  private surveyed: Survey | undefined;
  private byPath: Map<string, Target> | undefined;
  private readonly jobsByAction = new Map<Action, Job>();

  constructor(
    { expander, scenario, sweep }: Pass,
    isFragment = false,
    /** When given, only these rules' targets and their direct prerequisites are looked at. */
    readonly focus?: ReadonlySet<MakeRule>,
  ) {
    this.expander = expander;
    this.database = expander.database;
    this.graph = new Graph(expander);
    this.files = this.database.host.files;
    this.directory = this.database.invocation.directory;
    this.isFragment = isFragment || scenario.flat().some(presumesFile);
    this.assumptions = scenario.flat();
    this.isSweep = sweep !== undefined;
    this.isDefault = scenario.length === 0 && !sweep;
  }

  /** The default pass alone. */
  static of(host: Host, invocation: Invocation): Build {
    return new Build(new Explorer(host, invocation).first());
  }

  /** Every target with a rule and all that they need, resolved, in build order: the default goal's come first. */
  get targets(): readonly Target[] {
    return this.walk.targets;
  }

  get cycles(): readonly Cycle[] {
    return this.walk.cycles;
  }

  get programTable(): ProgramTable {
    return (this.table ??= programTableFor(this.expander));
  }

  get concurrency(): Concurrency {
    return (this.order ??= new Concurrency(this.graph, this.targets));
  }

  /** Every job; in a very large build, a few for each recipe. Unused pattern rules get a symbolic one. */
  get jobs(): readonly Job[] {
    return this.survey.jobs;
  }

  /** `jobs` leaves some out. */
  get isSampled(): boolean {
    return this.survey.isSampled;
  }

  /** The work of reading the makefiles and expanding `jobs`, without what any question has added since. */
  get cost(): number {
    return this.survey.cost;
  }

  /** Another makefile of the project runs this one. */
  get isCalled(): boolean {
    return this.database.invocation.environment?.has('MAKELEVEL') === true;
  }

  /** One for each action; also for targets that `jobs` leaves out. */
  jobsOf(target: Target): Job[] {
    return this.graph.resolve(target).actions.map((action) => this.job(target, action));
  }

  canonical(path: string): string {
    return canonicalPath(this.graph, path);
  }

  absolute(path: string): string {
    return resolve(this.directory, path);
  }

  /** The target for a canonical path, however the makefile spells it or `vpath` finds it. */
  targetAt(path: string): Target | undefined {
    if (!this.byPath) {
      this.byPath = new Map();
      for (const target of this.targets) {
        for (const spelling of target.path === target.name ? [target.name] : [target.path, target.name]) {
          const key = this.canonical(spelling);
          if (!this.byPath.get(key)?.actions.length) this.byPath.set(key, target);
        }
      }
    }
    return this.byPath.get(path);
  }

  /** The build that a sub-make would read, if its makefile can be found. */
  subBuild(job: Job, command: Command): Build | undefined {
    const invocation = invocationOf(this.expander, job, command);
    const { host } = this.database;
    const isThere = (name: string): boolean => this.files.kind(resolve(invocation?.directory ?? '', name)) === 'file';
    if (!invocation || hasHole(invocation.directory) || invocation.makefiles.length === 0) return undefined;
    if (!invocation.makefiles.every(isThere)) return undefined;
    const builds = calledBuildsOf(host);
    const key = JSON.stringify([
      invocation.directory,
      invocation.makefiles,
      invocation.includeDirectories,
      [...(invocation.variables ?? [])],
      [...(invocation.environment ?? [])],
    ]);
    const build = builds.get(key) ?? Build.of(host, invocation);
    builds.set(key, build);
    return build;
  }

  private get survey(): Survey {
    if (this.surveyed) return this.surveyed;
    const { focus, graph, database } = this;
    const targets = focus ? this.targets.filter(({ rules }) => rules.some((rule) => focus.has(rule))) : this.targets;
    const { jobs, isSampled } = chooseJobs(graph, targets, this.isDefault, (target, action) =>
      this.job(target, action),
    );
    const used = new Set(jobs.map(({ rule }) => rule));
    const symbolic = symbolicTargets(graph, (rule) => !used.has(rule) && focus?.has(rule) !== false);
    for (const target of symbolic) jobs.push(...this.jobsOf(target));
    return (this.surveyed = { jobs, isSampled, cost: database.work });
  }

  private get walk(): Walk {
    const { graph, focus } = this;
    return (this.walked ??= focus ? walkAround(graph, focus) : walk(graph, startingPoints(graph)));
  }

  private job(target: Target, action: Action): Job {
    const job = this.jobsByAction.get(action) ?? new Job(this.graph, target, action, this.programTable);
    this.jobsByAction.set(action, job);
    return job;
  }
}
