// Which flags a step has, and what one that it lacks would change.
import { oncePer } from '../../common/once.js';
import { hasHole } from '../../eval/hole.js';
import { mentionsOf, nameReadBy } from '../../eval/mentions.js';
import type { Variable } from '../../eval/variable.js';
import { wordsOf } from '../../eval/words.js';
import type { Word } from '../../recipe/command.js';
import { expansionsIn } from '../../recipe/expansions.js';
import { aimed, answer, general, type Answer } from '../answer.js';
import type { Model } from '../model.js';
import type { CompileFlag } from '../programs/compiler-call.js';
import { DEFAULT_HEADER_DIRECTORIES, isSystemMacro, SEARCH_VARIABLES } from '../programs/compiler-options.js';
import { BUILT_IN_FLAG_VARIABLES } from '../names.js';
import { commandBehind, packageQuery, type PackageQuery } from './package-queries.js';
import type { Step, Unit } from './steps.js';

const macroOf = (definition: string): string => definition.split('=')[0] ?? '';

/** The named variables that make up the command, whether or not they are set. */
const variablesOf = oncePer(({ job, command }: Step): string[] => {
  const within = expansionsIn(job.lineOf(command)).filter(
    (it) => it.end >= command.start && it.start <= command.end + 1,
  );
  const names = within.flatMap(({ part }) => (part.kind === 'reference' && nameReadBy(part)) || []);
  return [...new Set(names)].filter((name) => /^[a-z]/i.test(name) && !hasHole(name));
});

export class Flags {
  constructor(private readonly model: Model) {}

  /** In doubt if some are unknown and may be options. What a package query prints counts if `mayGive` says so. */
  wordsOf(step: Step, mayGive: (query: PackageQuery) => boolean = () => false): Answer<readonly Word[]> {
    const hides = (word: Word): boolean => {
      if (!hasHole(word.value)) return word.value.startsWith('@');
      if (['-D', '-I', '-L'].includes(word.value.slice(0, 2))) return false;
      const query = packageQuery(commandBehind(this.model.build, step, word));
      return !query || mayGive(query);
    };
    const { words } = step.command;
    const word = step.call.hasUnknownFlags ? words.slice(1).find(hides) : undefined;
    return answer(words, [word && general('hole', 'the command has flags that are not known', step.spanOf(word))]);
  }

  /** What unread text could add to the step's variables. Other branches count where they assign a word that `matters`. */
  settingsOf(step: Step, matters: (word: string) => boolean = () => false): Answer<readonly string[]> {
    const names = variablesOf(step);
    const adds = (assignment: string): boolean => assignment.split(/[\s=]/).some(matters);
    return answer(
      names,
      names.flatMap((name) => this.model.unseen.settingOf(name, adds).doubts),
    );
  }

  /** A compile that has its own value for the macro or the standard has made its choice, and does not lack the flag. */
  lacks(step: Step, { option, value }: CompileFlag): Answer<boolean> {
    const isSame = (other: CompileFlag): boolean =>
      option === '-std'
        ? other.option === option
        : option === '-I'
          ? other.value === value
          : macroOf(other.value) === macroOf(value);
    if (step.call.flags.some(isSame)) return answer(false, []);
    const mayComeWithPackage = option === '-I' ? !this.isInProject(value) : option === '-D' && value.startsWith('_');
    return { value: true, doubts: this.wordsOf(step, () => mayComeWithPackage).doubts };
  }

  /** Whether the flag would change the compile, as far as the project's files show. */
  matters(unit: Unit, flag: CompileFlag): boolean {
    const { build, toolchain } = this.model;
    const { option, value } = flag;
    if (option === '-std') return unit.kind !== 'assembly' && value.includes('++') === (unit.kind === 'c++');
    if (option === '-D')
      return (
        (isSystemMacro(macroOf(value)) && unit.kind !== 'assembly') || toolchain.code.mayUseMacro(unit, macroOf(value))
      );
    if (SEARCH_VARIABLES.some((name) => build.database.variables.has(name))) return false;
    if (!this.isInProject(value)) return !DEFAULT_HEADER_DIRECTORIES.includes(value);
    return toolchain.code.includedWith(unit, [flag]).length > toolchain.code.includedBy(unit).length;
  }

  isInProject(path: string): boolean {
    const { build } = this.model;
    return build.files.contains(build.absolute(path));
  }

  /** The makefile's own variables with such a name, underscores aside. A target's own count where a built-in rule makes it. */
  variablesNamed(names: readonly string[]): Variable[] {
    const { build, jobs } = this.model;
    const { variables, targetVariables } = build.database;
    const forTargets = jobs
      .flatMap(({ rule, target }) => (rule.isBuiltIn ? [...(targetVariables.get(target.name)?.values() ?? [])] : []))
      .filter(({ name }) => !BUILT_IN_FLAG_VARIABLES.includes(name));
    return [...variables.values(), ...forTargets].filter(
      ({ name, assignments, isExported }) =>
        assignments.length > 0 && !isExported && names.includes(name.replaceAll('_', '')),
    );
  }

  /** Of a target's own variable, only what is written out. The doubts are what else could put it to use. */
  valueOf(variable: Variable): Answer<string[]> {
    const { build, unseen } = this.model;
    const { database, expander } = build;
    const { name, unexpanded, assignments } = variable;
    const written = unexpanded.includes('$') ? '' : unexpanded;
    const value = wordsOf(database.variables.get(name) === variable ? (expander.query(`$(${name})`) ?? '') : written);
    const reader = database.facts.readNames.has(name)
      ? undefined
      : mentionsOf(database).find(({ part, line }) => line.depth > 0 && nameReadBy(part) === name);
    return answer(value, [
      reader && aimed('unread-text', `another branch reads \`${name}\``, reader.span),
      ...unseen.readingOf(name).doubts,
      ...assignments.flatMap(({ span }) => unseen.ownerOf(span).doubts),
    ]);
  }

  /** The words of every command that could put a flag to use, which one that only prints cannot. */
  wordsInUse(by: 'any program' | 'other programs'): string {
    return this.model.jobs
      .flatMap(({ target, commands }) => (target.isSymbolic && commands.some((it) => it.compiler) ? [] : commands))
      .filter(({ compiler, writes, isModelled }) =>
        compiler ? by === 'any program' : !isModelled || writes.length > 0,
      )
      .flatMap(({ words, environment }) => [...words.map(({ value }) => value), ...environment.values()])
      .join(' ');
  }
}
