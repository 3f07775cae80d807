// The variables that hold flags, and the commands that could put them to use.
import { outlineOf } from '../../eval/outline.js';
import type { Variable } from '../../eval/variable.js';
import type { Build } from '../build.js';
import { type Step } from './toolchain.js';

const BUILT_IN_VARIABLE = /^(?:(?:C|CXX|CPP|LD)FLAGS|LDLIBS)$/;
const MAX_TARGET_VARIABLES = 20;

export const isLink = ({ call, job }: Step): boolean => call.mode === 'link' && !job.target.isSymbolic;

function isReadInBranch({ database }: Build, name: string): boolean {
  const reference = new RegExp(`\\$[({]${name}[)}]`);
  return [...database.sources].some(
    (source) =>
      reference.test(source.text) &&
      outlineOf(source).some(({ depth, code }) => depth > 0 && reference.test(code.cooked)),
  );
}

/** The makefile's own variables of such names, which nothing but its recipes can read. */
export function localVariables(build: Build, names: RegExp): Variable[] {
  const { variables, targetVariables, exportsAll, specials } = build.database;
  if (exportsAll || specials.has('.EXPORT_ALL_VARIABLES')) return [];
  const isSeen = (name: string): boolean =>
    build.jobs.some(({ target, rule }) => target.name === name && rule.isBuiltIn);
  const forTargets = [...targetVariables]
    .slice(0, MAX_TARGET_VARIABLES)
    .flatMap(([name, table]) => (isSeen(name) ? [...table.values()] : []))
    .filter(({ name }) => !BUILT_IN_VARIABLE.test(name));
  return [...variables.values(), ...forTargets].filter(
    ({ name, assignments, isExported, isRead }) =>
      names.test(name) && assignments.length > 0 && !isExported && (isRead || !isReadInBranch(build, name)),
  );
}

/** Of a target's own variable, only what is written out. */
export function valueOf({ database, expander }: Build, variable: Variable): string {
  if (database.variables.get(variable.name) === variable) return expander.query(`$(${variable.name})`) ?? '';
  return variable.unexpanded.includes('$') ? '' : variable.unexpanded;
}

/** The words of every command that could put a flag to use, which one that only prints cannot. */
export function wordsInUse(build: Build, withCompilers: boolean): string {
  const commands = build.jobs.flatMap((job) =>
    job.target.isSymbolic && job.commands.some(({ compiler }) => compiler) ? [] : job.commands,
  );
  return commands
    .filter(({ compiler, writes, isModelled }) => (compiler ? withCompilers : !isModelled || writes.length > 0))
    .flatMap(({ words, environment }) => [...words.map(({ value }) => value), ...environment.values()])
    .join(' ');
}
