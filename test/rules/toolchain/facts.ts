import { fact } from '../../support/rule-tests.js';

const stepOf = (model, target) => model.toolchain.stepsOf(model.job(target))[0];

/** The target's first compiler run has this mode; `none` when its recipe runs no known compiler. */
export const modeOf = (target, mode) => fact((model) => stepOf(model, target)?.call.mode ?? 'none', mode);

export const outputOf = (target, path) => fact((model) => stepOf(model, target).call.outputs[0].path, path);

/** The C, C++ and assembly sources that the target's recipe compiles. */
export const sourcesOf = (target, paths) =>
  fact((model) => model.toolchain.units.of(model.target(target)).map(({ path }) => path), paths);
