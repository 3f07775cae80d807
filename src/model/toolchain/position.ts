// Whether the code in a shared library was compiled to run at any address.
import { extensionOf } from '../../files/paths.js';
import { dependenciesOf } from '../../graph/walk.js';
import type { Command } from '../../recipe/command.js';
import { aimed, answer, certain, type Answer } from '../answer.js';
import type { Model } from '../model.js';
import { assumesSystem } from '../unseen/platform.js';
import type { Step, Unit } from './steps.js';

/** All code is position-independent there, or needs not be. */
const EXEMPT_SYSTEM = /darwin|mac_?os|osx|apple|mingw|msys|cygwin|windows|win32|aix\b|wasm|emcc|em\+\+|android/i;
const PIC = /(?:^|[\s,="'])-(?:f|K|q|prefer-)?pic\b/i;

const hasPic = ({ words, environment }: Command): boolean =>
  [...words.map(({ value }) => value), ...environment.values()].some((text) => PIC.test(text));

function needsPic({ build }: Model, link: Step): boolean {
  const { isLink, call, command, job } = link;
  if (!isLink || !link.has('links-shared') || link.has('any-library-order', 'freestanding', 'no-default-libraries'))
    return false;
  const ending = extensionOf(call.outputs[0]?.path ?? job.output);
  const isCompiledAgain = link.has('optimises-at-link') && hasPic(command);
  return (
    ending !== '.dll' &&
    ending !== '.dylib' &&
    !isCompiledAgain &&
    !EXEMPT_SYSTEM.test(command.name) &&
    !assumesSystem(build, EXEMPT_SYSTEM)
  );
}

/** The sources of a shared library that are compiled without `-fPIC`. */
export function withoutPic(model: Model, link: Step): Answer<Unit[]> {
  if (!needsPic(model, link)) return certain([]);
  const { build, toolchain, unseen, jobs } = model;
  const lacks = (step: Step): boolean =>
    step.call.tool === 'driver' && !hasPic(step.command) && !step.has('large-code-model');
  const units = toolchain.links
    .unitsOf(link)
    .value.filter(({ kind, like }) => kind !== 'assembly' && lacks(like))
    .filter((unit, index) => index > 0 || lacks(unit.step));
  const [first] = units;
  if (!first) return certain([]);
  // Which target hands its flags down depends on the goal.
  const mayBuildIt = (name: string): boolean =>
    extensionOf(name) !== '.o' &&
    (name.includes('%') || dependenciesOf(build.graph.resolve(name)).has(first.target) || name === first.target.name);
  const given = build.database.facts.assignments.find(
    ({ target, value, name }) =>
      target !== undefined &&
      mayBuildIt(target) &&
      PIC.test(`${value.text} ${build.expander.query(value.text) ?? ''}`) &&
      !name.startsWith('LD'),
  );
  const caller = jobs.find(({ commands }) => commands.some((command) => command.subMake && hasPic(command)));
  return answer(units, [
    given && aimed('made-up-setting', `\`${given.target}\` hands \`-fPIC\` down to what it builds`, given.span),
    caller && aimed('unknown-caller', 'a sub-make is given `-fPIC`', caller.span),
    ...toolchain.flags.wordsOf(first.step).doubts,
    ...toolchain.flags.settingsOf(first.step, (word) => /pic/i.test(word)).doubts,
    ...unseen.placeOf(first.path).doubts,
    ...unseen.defaults.doubts.filter(() => toolchain.lists.linesNaming('-fPIC').length > 0),
  ]);
}
