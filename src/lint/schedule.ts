// Decides which pass comes next and how much of it is looked at. docs/architecture.md explains the bounds.
import type { Explorer, Pass, Scenario } from '../eval/branches/explorer.js';
import { Novelty } from '../eval/branches/novelty.js';
import type { Database, MakeRule } from '../eval/database.js';
import { isDepfile } from '../eval/directives.js';
import type { Build } from '../model/build.js';

// In the steps of `LIMITS.work`.
const LARGE_PASS_WORK = 200_000;
const BOUNDS = { whole: 1_000_000, focused: 700_000, sweep: 1_000_000 } as const;
const STEPS_PER_PASS = 1000;

type Stage = keyof typeof BOUNDS;

export interface ScheduledPass extends Pass {
  /** The rules that the pass has brought to light, when there is no work to spare for the whole graph. */
  readonly focus?: ReadonlySet<MakeRule>;
}

/** A setting may then choose another file, which only a real pass would read. */
function hasComputedInclude({ includes }: Database): boolean {
  return includes.some(({ span, name }) => span.cooked.includes('$') && !isDepfile(name));
}

export class Schedule {
  /** Some branch got less than a whole pass. */
  isCutShort = false;
  private stages: Stage[] = [];
  private stageWork = 0;
  private doubtfulScenario: Scenario | undefined;
  private readonly novelty = new Novelty();
  /** The passes whose rules `novelty` has not been shown; most makefiles never need it. */
  private readonly wholePasses: Database[] = [];

  constructor(private readonly explorer: Explorer) {}

  /** What the rules spend is not counted, so which of them run has no bearing on the passes. */
  note({ database, focus, isDefault, cost }: Build): void {
    if (!focus) this.wholePasses.push(database);
    if (isDefault && cost < LARGE_PASS_WORK) this.stages = ['whole', 'focused', 'sweep'];
    else if (isDefault) this.stages = hasComputedInclude(database) ? ['focused', 'sweep'] : ['sweep'];
    else {
      this.stageWork += cost + STEPS_PER_PASS;
      this.explorer.spend(cost + STEPS_PER_PASS);
    }
  }

  next(): ScheduledPass | undefined {
    const { explorer, novelty, stages } = this;
    if (stages[0] && this.stageWork >= BOUNDS[stages[0]]) {
      stages.shift();
      this.stageWork = 0;
    }
    const [stage] = stages;
    if (!explorer.hasLeads()) return this.settleDoubt();
    this.isCutShort ||= stage !== 'whole';
    if (!stage) return this.settleDoubt();
    if (stage === 'whole') return explorer.next();
    for (const earlier of this.wholePasses.splice(0)) novelty.rulesIn(earlier);
    const pass = stage === 'focused' ? explorer.next() : explorer.sweep(novelty);
    this.doubtfulScenario ??= pass.sweep?.doubtfulScenario;
    return this.focused(pass);
  }

  /** It comes last, since a limit ends the analysis. */
  private settleDoubt(): ScheduledPass | undefined {
    const scenario = this.doubtfulScenario;
    this.doubtfulScenario = undefined;
    return scenario && this.focused(this.explorer.run(scenario));
  }

  private focused(pass: Pass): ScheduledPass {
    return { ...pass, focus: this.novelty.rulesIn(pass.expander.database) };
  }
}
