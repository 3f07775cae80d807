// What a flag that a compile lacks would change there.
import type { Build } from '../build.js';
import { Toolchain, type Unit } from './toolchain.js';
import type { CompileFlag } from '../programs/compiler-call.js';
import { mayHideFlags } from './unknown-flags.js';

/** The compiler takes more directories from these. */
const SEARCH_VARIABLES = ['CPATH', 'C_INCLUDE_PATH', 'CPLUS_INCLUDE_PATH'];

const macroOf = (definition: string): string => definition.split('=')[0] ?? '';
const flagVariableFor = ({ source }: Unit): string => (source.kind === 'c++' ? 'CXXFLAGS' : 'CFLAGS');

/** A compile that has its own value for the macro or the standard has made its choice. */
export function settles(build: Build, { step }: Unit, { option, value }: CompileFlag): boolean {
  const isOutside = option === '-I' && !build.files.contains(build.absolute(value));
  const mayComeWithPackage = isOutside || (option === '-D' && value.startsWith('_'));
  const isSame = (other: CompileFlag): boolean =>
    option === '-I'
      ? other.value === value
      : option === '-std'
        ? other.option === option
        : macroOf(other.value) === macroOf(value);
  return step.call.flags.some(isSame) || mayHideFlags(build, step, () => !mayComeWithPackage);
}

/** Whether the flag would change the compile, as far as the project's files show. */
export function matters(build: Build, unit: Unit, flag: CompileFlag): boolean {
  const toolchain = Toolchain.of(build);
  if (flag.option === '-std')
    return unit.source.kind !== 'assembly' && flag.value.includes('++') === (unit.source.kind === 'c++');
  if (flag.option === '-D') {
    const macro = macroOf(flag.value);
    return (
      !/^\w+$/.test(macro) ||
      (/^(?:_|NDEBUG$)/.test(macro) && unit.source.kind !== 'assembly') ||
      toolchain.mentions(unit, new RegExp(`\\b${macro}\\b`)) !== false
    );
  }
  if (SEARCH_VARIABLES.some((name) => build.database.variables.has(name))) return false;
  if (!build.files.contains(build.absolute(flag.value))) return !/^\/usr(?:\/local)?\/include$/.test(flag.value);
  const { call } = unit.step;
  const widened = toolchain.includes.includedBy(unit.source.path, { ...call, flags: [...call.flags, flag] });
  return widened.length > toolchain.includedBy(unit).length;
}

export function adviceFor(unit: Unit): string {
  return unit.step.job.rule.isBuiltIn
    ? `the built-in rule that compiles it reads \`CPPFLAGS\` and \`${flagVariableFor(unit)}\`: put the flags there`
    : 'add the flags to the command that compiles the source';
}

export function flagOf(build: Build, text: string, { source: { word } }: Unit): CompileFlag {
  if (text.startsWith('-std=')) return { option: '-std', value: text.slice('-std='.length), word };
  const value = text.slice(2);
  return text.startsWith('-I') ? { option: '-I', value: build.canonical(value), word } : { option: '-D', value, word };
}
