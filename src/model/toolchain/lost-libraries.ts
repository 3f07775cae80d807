// Libraries that the makefile names and that no link gets.
import { hasHole, holesIn } from '../../eval/hole.js';
import type { Span } from '../../eval/source.js';
import { answer, type Answer } from '../answer.js';
import type { Model } from '../model.js';
import { linksByItself } from '../programs/compiler-options.js';
import { LINK_VARIABLES } from '../names.js';
import { packageQuery } from './package-queries.js';
import type { Step } from './steps.js';

export interface LibraryLoss {
  /** As `-lname`, or the command that lists them. */
  readonly libraries: readonly string[];
  /** The variable that no link reads. Undefined when a compile gets the library instead. */
  readonly variable: string | undefined;
  readonly link: Step;
  readonly at: Span;
}

export class LostLibraries {
  constructor(private readonly model: Model) {}

  /** Only with make's defaults: a pass into a branch does not look at every recipe. */
  get all(): Answer<LibraryLoss>[] {
    const { build, toolchain } = this.model;
    const { steps, flags } = toolchain;
    const links = steps.filter(({ isLink }) => isLink);
    const [link] = links;
    if (!link || !build.isDefault) return [];
    const linked = new Set(
      steps.flatMap(({ call }) => (call.mode === 'link' ? call.libraries.map((it) => it.name) : [])),
    );
    let elsewhere: string[] | undefined;
    const isLost = (name: string): boolean =>
      !linked.has(name) &&
      !hasHole(name) &&
      !linksByItself(link.call, name) &&
      !(elsewhere ??= flags.wordsInUse('other programs').split(/[\s=]/)).includes(`-l${name}`);
    const losses: Answer<LibraryLoss>[] = [];
    for (const variable of flags.variablesNamed(LINK_VARIABLES)) {
      const { value: words, doubts } = flags.valueOf(variable);
      const named = words.filter((word) => word.startsWith('-l') && word !== '-l');
      const asked = words
        .flatMap(holesIn)
        .map((hole) => build.database.host.unknowns.of(hole).subject)
        .filter((text) => packageQuery(text)?.givesLibraries);
      const isPassedOn = (): boolean => words.some((it) => hasHole(it) && flags.wordsInUse('any program').includes(it));
      const libraries = named.length > 0 || asked.length === 0 || isPassedOn() ? named : asked;
      const at = variable.assignments[0]?.nameSpan;
      if (!at || libraries.length === 0 || !named.every((word) => isLost(word.slice(2)))) continue;
      losses.push({ value: { libraries, variable: variable.name, link, at }, doubts });
    }
    const named = new Set(losses.flatMap(({ value }) => value.libraries));
    for (const step of steps.filter(({ call, job }) => call.mode === 'object' && !job.target.isSymbolic)) {
      const lost = step.call.libraries.find(({ name }) => !named.has(`-l${name}`) && isLost(name));
      if (!lost) continue;
      const libraries = [`-l${lost.name}`];
      named.add(`-l${lost.name}`);
      losses.push(answer({ libraries, variable: undefined, link, at: step.spanOf(lost.word) }, []));
    }
    const hidden = (losses.length > 0 ? links : []).flatMap((each) => [
      ...flags.wordsOf(each, ({ givesLibraries }) => givesLibraries).doubts,
      ...flags.settingsOf(each).doubts,
    ]);
    return losses.map(({ value, doubts }) => answer(value, [...doubts, ...hidden]));
  }
}
