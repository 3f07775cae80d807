// Reasons for silence that come from what a target is meant as.
import { fact } from './rule-tests.js';

export const role = (name, value) => fact(({ roles, target }) => roles.ofTarget(target(name)).value, value);

export const forced = (name) => fact(({ roles, target }) => roles.isForced(target(name)));

/** The recipe is seen to leave its target. */
export const leaves = (name) => fact(({ files, job }) => files.leftBy(job(name)).value.hasTarget);
