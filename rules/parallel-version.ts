import { listOf, type Model } from '../src/model/index.js';

/** Ends the message of a race that only make 4.4 and later can run into. Empty for one that any make can. */
export function parallelVersion({ build }: Model): string {
  const listed = [...build.concurrency.serialTargets];
  return listed.length === 0
    ? ''
    : `; since make 4.4, \`.NOTPARALLEL\` covers only the prerequisites of ${listOf(listed)}`;
}
