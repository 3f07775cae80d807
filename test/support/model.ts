import { createHost } from '../../src/eval/host.js';
import { Build } from '../../src/model/build.js';
import { Model } from '../../src/model/model.js';
import { projectFiles, ROOT } from './lint.js';

/** The model of a project's default pass (see `filesOf`), with `target(name)` and `job(name)` for look-ups. */
export function modelOf(project, directory = '.') {
  const host = createHost(projectFiles(project), false);
  const build = Build.of(host, {
    directory: directory === '.' ? ROOT : `${ROOT}/${directory}`,
    makefiles: ['Makefile'],
  });
  void build.jobs;
  const target = (name) => build.graph.resolve(name);
  return Object.assign(Model.of(build), { target, job: (name) => build.jobsOf(target(name))[0] });
}

/** An answer's doubts in short, as in `['aimed hole', 'general unread-text']`. */
export const doubtsOf = ({ doubts }) => doubts.map(({ isAimed, cause }) => `${isAimed ? 'aimed' : 'general'} ${cause}`);
