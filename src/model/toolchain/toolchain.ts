import type { Job } from '../../recipe/job.js';
import type { Model } from '../model.js';
import { fileKind } from '../programs/file-kinds.js';
import { SourceCode } from './code.js';
import { DepfileFaults } from './depfile-faults.js';
import { Depfiles } from './depfiles.js';
import { Flags } from './flags.js';
import { Fortran } from './fortran.js';
import { IdlePatterns } from './idle-patterns.js';
import { Inputs } from './inputs.js';
import { LeftOutSources } from './left-out.js';
import { Links } from './links.js';
import { Lists } from './lists.js';
import { LostFlags } from './lost-flags.js';
import { LostLibraries } from './lost-libraries.js';
import { Needs } from './needs.js';
import { Outputs } from './outputs.js';
import { stepsOf, type Step } from './steps.js';
import { StrayNames } from './stray-names.js';
import { Units } from './units.js';
import { Variants } from './variants.js';

/** How a build's objects, archives and programs come about. */
export class Toolchain {
  /** Of `model.jobs`. */
  readonly steps: readonly Step[];
  readonly units: Units;
  readonly code: SourceCode;
  readonly inputs: Inputs;
  readonly outputs: Outputs;
  readonly needs: Needs;
  readonly links: Links;
  readonly lists: Lists;
  readonly leftOut: LeftOutSources;
  readonly fortran: Fortran;
  readonly idlePatterns: IdlePatterns;
  readonly strayNames: StrayNames;
  readonly flags: Flags;
  readonly lostFlags: LostFlags;
  readonly lostLibraries: LostLibraries;
  readonly depfileFaults: DepfileFaults;
  readonly variants: Variants;
  private headerLists: Depfiles | undefined;
  private isCxx: boolean | undefined;

  constructor(private readonly model: Model) {
    const { build } = model;
    // make on Windows takes `app.exe` for `app`, and does not turn to a built-in rule.
    const isReal = ({ rule, target }: Job): boolean =>
      !rule.isBuiltIn || target.rules.length > 0 || !build.graph.find(`${target.name}.exe`)?.rules.length;
    this.steps = build.jobs.filter(isReal).flatMap(stepsOf);
    this.units = new Units(build, this.steps);
    this.code = new SourceCode(build);
    this.inputs = new Inputs(model);
    this.outputs = new Outputs(model);
    this.needs = new Needs(model);
    this.links = new Links(model);
    this.lists = new Lists(model);
    this.leftOut = new LeftOutSources(model);
    this.fortran = new Fortran(model);
    this.idlePatterns = new IdlePatterns(model);
    this.strayNames = new StrayNames(model);
    this.flags = new Flags(model);
    this.lostFlags = new LostFlags(model);
    this.lostLibraries = new LostLibraries(model);
    this.depfileFaults = new DepfileFaults(model);
    this.variants = new Variants(model);
  }

  get depfiles(): Depfiles {
    return (this.headerLists ??= new Depfiles(this.model));
  }

  get hasCxx(): boolean {
    return (this.isCxx ??=
      this.steps.some(({ sources }) => sources.some(({ kind }) => kind === 'c++')) ||
      this.model.targets.some(({ name }) => fileKind(name) === 'c++'));
  }

  stepsOf(job: Job): readonly Step[] {
    return stepsOf(job);
  }
}
