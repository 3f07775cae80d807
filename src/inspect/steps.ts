// Records an expansion as a tree of steps.
import type { Call, Expression, Reference } from '../../grammar/ast.js';
import type { Observer } from '../eval/expander.js';
import type { Snippet } from '../eval/source.js';
import type { Assignment, Variable, VariableOrigin } from '../eval/variable.js';

/** A variable as it was when a step read it. */
export interface Reading {
  readonly name: string;
  readonly origin: VariableOrigin | undefined;
  readonly isSimple: boolean;
  /** Only the first `assignmentCount` had been made. */
  readonly assignments: readonly Assignment[];
  readonly assignmentCount: number;
  /** Of a recursive variable that no assignment shows. */
  readonly unexpanded: string | undefined;
  /** Of a simple variable. */
  readonly text: string;
}

export interface Step {
  readonly part: Reference | Call;
  readonly snippet: Snippet;
  readonly children: Step[];
  /** Some of its children were not kept. */
  isCut: boolean;
  reading: Reading | undefined;
  value: string;
}

interface Frame {
  readonly part: Reference | Call;
  readonly snippet: Snippet;
  readonly step: Step | undefined;
  /** Shared by the steps of one statement. */
  readonly budget: { steps: number };
}

const MAX_CHILDREN = 60;
const STEPS_OF_A_STATEMENT = 20_000;
const STEPS_OF_A_MAKEFILE = 400_000;

function readingOf(name: string, variable: Variable | undefined): Reading {
  const assignments = variable?.assignments ?? [];
  return {
    name,
    origin: variable?.origin,
    isSimple: !variable?.pieces,
    assignments,
    assignmentCount: assignments.length,
    unexpanded: variable?.pieces && assignments.length === 0 ? variable.unexpanded : undefined,
    text: variable?.text ?? '',
  };
}

/** It watches the makefile being read as well, since that is when a `:=` variable is expanded. */
export class StepRecorder implements Observer {
  private readonly statements = new WeakMap<Snippet, Step[]>();
  private readonly frames: Frame[] = [];
  private remaining: number;

  /** Without `recordsMakefile`, nothing is kept until `refill`. */
  constructor(recordsMakefile: boolean) {
    this.remaining = recordsMakefile ? STEPS_OF_A_MAKEFILE : 0;
  }

  /** The steps that expanded a statement's text, such as the right side of `:=`. */
  stepsOf(snippet: Snippet): readonly Step[] {
    return this.statements.get(snippet) ?? [];
  }

  /** Makes room for the expansion that was asked about, however much the makefile took. */
  refill(): void {
    this.remaining = STEPS_OF_A_MAKEFILE;
    this.frames.length = 0;
  }

  enter(part: Reference | Call, snippet: Snippet): void {
    const outer = this.frames.at(-1);
    const isRead = outer?.part.kind === 'call' && outer.part.name === 'eval' && outer.snippet !== snippet;
    const parent = isRead ? undefined : outer;
    const budget = parent?.budget ?? { steps: STEPS_OF_A_STATEMENT };
    const siblings = parent ? parent.step?.children : (this.statements.get(snippet) ?? []);
    let step: Step | undefined;
    if (siblings && siblings.length < MAX_CHILDREN && budget.steps > 0 && this.remaining > 0) {
      budget.steps--;
      this.remaining--;
      siblings.push((step = { part, snippet, children: [], isCut: false, reading: undefined, value: '' }));
      if (!parent) this.statements.set(snippet, siblings);
    } else if (parent?.step) parent.step.isCut = true;
    this.frames.push({ part, snippet, step, budget });
  }

  lookUp(name: string, variable: Variable | undefined): void {
    const step = this.frames.at(-1)?.step;
    if (step && (step.part.kind === 'reference' || step.part.name !== 'eval'))
      step.reading ??= readingOf(name, variable);
  }

  leave(value: string): void {
    const step = this.frames.pop()?.step;
    if (step) step.value = value;
  }
}

/** The children that expanded one of the step's own arguments, as opposed to a variable's text. */
export function stepsIn(step: Step, argument: Expression = []): Step[] {
  return step.children.filter((child) => child.snippet === step.snippet && argument.includes(child.part));
}

/** What `parts` expanded to, if `steps` holds a step for each. */
export function valueOfParts(parts: Expression, steps: readonly Step[]): string | undefined {
  let value = '';
  for (const part of parts) {
    const text =
      part.kind === 'text' ? part.value : part.kind === 'dollar' ? '$' : steps.find((s) => s.part === part)?.value;
    if (text === undefined) return undefined;
    value += text;
  }
  return value;
}
