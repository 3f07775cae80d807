// Flags that the makefile gives, and that a compile which needs them does not get.
import { hasHole } from '../../eval/hole.js';
import type { Span } from '../../eval/source.js';
import type { Assignment } from '../../eval/variable.js';
import { wordsOf } from '../../eval/words.js';
import { answer, type Answer } from '../answer.js';
import type { Model } from '../model.js';
import type { CompileFlag } from '../programs/compiler-call.js';
import { isSystemMacro } from '../programs/compiler-options.js';
import { COMPILE_VARIABLES } from '../names.js';
import type { Step, Unit } from './steps.js';

export interface FlagLoss {
  readonly to: 'link' | 'other-compiles' | 'unread-variable' | 'c-only-variable' | 'skipped-rule';
  /** As written. */
  readonly flags: readonly string[];
  /** A compile that they would change. */
  readonly unit: Unit;
  readonly at: Span;
  /** The variables that hold them. */
  readonly variables: readonly string[];
  /** For a skipped rule, the prerequisites that are not there. */
  readonly absent?: readonly string[];
}

const OPTIONS = ['-I', '-D', '-std'] as const;

/** Its words, with `-I dir` as one. */
const joined = (text: string): string => text.replace(/(?<!\S)(-[ID])\s+/g, '$1');
const spelling = ({ word, option, value }: CompileFlag): string =>
  word.value === option ? option + value : word.value;

const assignmentOf = (assignments: readonly Assignment[], flag: string): Assignment | undefined =>
  assignments.find(({ value }) => value.text.includes(flag)) ?? assignments[0];

export class LostFlags {
  constructor(private readonly model: Model) {}

  get all(): Answer<FlagLoss>[] {
    const links = this.model.toolchain.steps.filter(({ isLink }) => isLink);
    const losses = [
      ...links.map((link) => this.givenTo(link)),
      this.inCflags(links),
      ...this.inUnreadVariables(),
      ...this.inSkippedRules(),
    ];
    return losses.filter((loss) => loss !== undefined);
  }

  private givenTo(link: Step): Answer<FlagLoss> | undefined {
    const { flags, units } = this.model.toolchain;
    const given = link.call.flags.filter(({ option, value }) => OPTIONS.some((it) => it === option) && !hasHole(value));
    if (given.length === 0 || link.call.tool !== 'driver' || link.sources.length > 0) return undefined;
    // Assembly that the recipe has just compiled takes no flags.
    const compiled = units
      .behind(link)
      .value.filter(({ like }) => !like.job.commands.some(({ compiler }) => compiler?.mode === 'assembly'));
    const steps = [...new Set(compiled.map(({ like }) => like))];
    const isLacking = (step: Step, flag: CompileFlag): boolean => {
      const { value, doubts } = flags.lacks(step, flag);
      return value && doubts.length === 0;
    };
    const lost = given.filter((flag) => steps.every((step) => isLacking(step, flag)));
    const needed = lost.filter((flag) => compiled.some((unit) => flags.matters(unit, flag)));
    const [first] = needed;
    const unit = first && compiled.find((each) => flags.matters(each, first));
    if (!unit) return this.inOtherCompiles(compiled, given);
    const names = needed.map(spelling);
    const variables = [...this.model.build.database.variables.values()]
      .filter(({ assignments, unexpanded }) => assignments.length > 0 && names.some((it) => unexpanded.includes(it)))
      .map(({ name }) => name);
    return this.loss({ to: 'link', flags: names, unit, at: link.spanOf(first.word), variables }, first);
  }

  /** Other compiles may get a directory, but this source names a header that only it holds. */
  private inOtherCompiles(units: readonly Unit[], given: readonly CompileFlag[]): Answer<FlagLoss> | undefined {
    const { build, toolchain } = this.model;
    const { flags, code } = toolchain;
    const directories = given.filter(({ option, value }) => option === '-I' && flags.isInProject(value));
    const hasOtherPaths = ({ call }: Step): boolean =>
      call.flags.some(({ option, value }) => option === '-isystem' || option === '-idirafter' || hasHole(value));
    for (const unit of directories.length > 0 ? units : []) {
      const holdsHeader = ({ value }: CompileFlag): boolean =>
        code
          .unfoundBy(unit)
          .some(({ name, condition }) => name && !condition && build.files.exists(build.absolute(`${value}/${name}`)));
      const flag = directories.find(
        (it) => flags.lacks(unit.like, it).value && holdsHeader(it) && flags.matters(unit, it),
      );
      if (!flag || hasOtherPaths(unit.step)) continue;
      const at = unit.step.spanOf();
      return this.loss({ to: 'other-compiles', flags: [`-I${flag.value}`], unit, at, variables: [] }, flag);
    }
    return undefined;
  }

  /** Only with make's defaults: a pass into a branch does not look at every recipe. */
  private inUnreadVariables(): (Answer<FlagLoss> | undefined)[] {
    const { build, toolchain } = this.model;
    const { flags } = toolchain;
    const units = build.isDefault ? toolchain.units.surveyed.filter(({ target }) => !target.isSymbolic) : [];
    if (units.length === 0) return [];
    let used: string | undefined;
    // Under any other name, only a list of the project's header folders is surely meant for the compiles.
    const folders = [...build.database.variables.values()]
      .filter(
        ({ unexpanded, name }) => unexpanded.trimStart().startsWith('-I') && !build.database.facts.readNames.has(name),
      )
      .filter(({ unexpanded }) =>
        this.flagsIn(unexpanded).every(
          ({ option, value }) => option === '-I' && flags.isInProject(value) && !value.includes('$'),
        ),
      )
      .map(({ name }) => name.replaceAll('_', ''));
    return flags.variablesNamed([...COMPILE_VARIABLES, ...folders]).map((variable) => {
      const { name, assignments } = variable;
      const { value, doubts } = flags.valueOf(variable);
      const given = this.flagsIn(value.join(' '));
      if (given.length === 0) return undefined;
      const lines = (): string[] => units.map(({ step }) => step.job.lineOf(step.command).text);
      used ??= joined([flags.wordsInUse('any program'), ...lines()].join(' '));
      const lost = given.filter(({ word }) => !used?.includes(word.value.replace(/["'\\].*/, '')));
      if (lost.length < given.length && build.database.facts.readNames.has(name)) return undefined;
      const unit = lost.length > 0 ? units.find((each) => lost.some((flag) => this.hurts(each, flag))) : undefined;
      const flag = unit && lost.find((each) => this.hurts(unit, each));
      const names = lost.map(spelling);
      const at = assignmentOf(assignments, names[0] ?? '')?.nameSpan;
      if (!unit || !flag || !at) return undefined;
      const hidden = units.flatMap(({ step }) => (step.job.rule.isBuiltIn ? [] : flags.wordsOf(step).doubts));
      const loss = this.loss({ to: 'unread-variable', flags: names, unit, at, variables: [name] }, flag);
      return loss && answer(loss.value, [...doubts, ...hidden, ...loss.doubts]);
    });
  }

  /** make passes over the makefile's pattern rule for some objects, and the built-in rule lacks its flags. */
  private inSkippedRules(): (Answer<FlagLoss> | undefined)[] {
    const { build, toolchain } = this.model;
    const { units, steps, idlePatterns } = toolchain;
    const own = steps.filter(({ job, call }) => call.mode === 'object' && !job.rule.isBuiltIn && job.action.pattern);
    const builtIn =
      own.length > 0 && build.isDefault ? units.surveyed.filter(({ action }) => action.rule.isBuiltIn) : [];
    return builtIn.map((unit) => {
      const skipped = idlePatterns.skippedFor(unit.target);
      if (skipped?.value.reason !== 'absent') return undefined;
      const { rule, absent } = skipped.value;
      const given = own.find(({ job }) => job.rule === rule)?.call.flags ?? [];
      const lost = given.filter(
        (flag) => OPTIONS.some((it) => it === flag.option) && !hasHole(flag.value) && this.hurts(unit, flag),
      );
      const loss =
        lost[0] &&
        this.loss(
          { to: 'skipped-rule', flags: lost.map(spelling), unit, at: rule.span, variables: [], absent },
          lost[0],
        );
      return loss && answer(loss.value, [...skipped.doubts, ...loss.doubts]);
    });
  }

  /** The built-in C++ rule ignores `CFLAGS`. Where others use it too, only a need that the C++ source shows counts. */
  private inCflags(links: readonly Step[]): Answer<FlagLoss> | undefined {
    const { build, toolchain, programs } = this.model;
    const units = toolchain.units.surveyed;
    const builtIn = units.filter(({ kind, action }) => kind === 'c++' && action.rule.isBuiltIn);
    const assignments = builtIn[0] ? build.database.facts.assignments.filter(({ name }) => name === 'CFLAGS') : [];
    if (assignments.length === 0) return undefined;
    const isForOthers = units.some(({ kind }) => kind === 'c') || programs.subMakes.length > 0;
    const isShown = ({ option, word, value }: CompileFlag): boolean =>
      option === '-I' ? !word.value.startsWith('-I/') : option === '-D' && !isSystemMacro(value);
    const onLinks = new Set(links.flatMap(({ call }) => call.options.map(({ value }) => value)));
    for (const unit of builtIn) {
      const lost = this.flagsIn(unit.step.job.valueOf('CFLAGS')).filter(
        (flag) => (!isForOthers || isShown(flag)) && !onLinks.has(flag.word.value) && this.hurts(unit, flag),
      );
      const [first] = lost;
      const at = first && assignmentOf(assignments, spelling(first))?.nameSpan;
      if (at)
        return this.loss({ to: 'c-only-variable', flags: lost.map(spelling), unit, at, variables: ['CFLAGS'] }, first);
    }
    return undefined;
  }

  private hurts(unit: Unit, flag: CompileFlag): boolean {
    const { flags } = this.model.toolchain;
    const { value, doubts } = flags.lacks(unit.like, flag);
    return value && doubts.length === 0 && flags.matters(unit, flag);
  }

  /** Checked against the unit's own step, since a sibling's led to it. */
  private loss(loss: FlagLoss, flag: CompileFlag): Answer<FlagLoss> | undefined {
    const { flags } = this.model.toolchain;
    const { value, doubts } = flags.lacks(loss.unit.step, flag);
    return value ? answer(loss, [...doubts, ...flags.settingsOf(loss.unit.step).doubts]) : undefined;
  }

  private flagsIn(text: string): CompileFlag[] {
    return wordsOf(joined(text)).flatMap((written) => {
      const option = OPTIONS.find((it) => written.startsWith(it === '-std' ? '-std=' : it) && written !== it);
      if (!option || hasHole(written)) return [];
      const value = written.slice(option === '-std' ? '-std='.length : option.length);
      const word = { value: written, start: 0, end: 0, isQuoted: false, isGlob: false };
      return { option, value: option === '-I' ? this.model.build.canonical(value) : value, word };
    });
  }
}
