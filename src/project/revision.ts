// The project as a git revision has it. Only commands that read objects are used: they run no hook, filter or driver.
import { childProcess } from '../common/on-demand.js';
import type { FileSystem } from '../files/file-system.js';
import { overlay } from '../files/overlay.js';
import { directoryOf, fromNative, resolve } from '../files/paths.js';
import { identify, type Known } from './baseline.js';
import { InputError } from './input-error.js';
import { lintProject, type LintRequest } from './lint.js';
import { workTreeOf } from './roots.js';
import { sourceLines } from './source-lines.js';

function git(workTree: string, ...args: string[]): Buffer {
  const { spawnSync } = childProcess();
  const { status, stdout, stderr, error } = spawnSync('git', ['-C', workTree, '-c', 'core.fsmonitor=false', ...args], {
    // Windows would look for `git` in the project first.
    cwd: directoryOf(fromNative(process.execPath)),
    // A partial clone would fetch what it lacks, through commands that its config names.
    env: { ...process.env, GIT_NO_LAZY_FETCH: '1', GIT_ALLOW_PROTOCOL: 'none' },
    maxBuffer: 1 << 30,
  });
  if (status === 0) return stdout;
  throw new InputError(`--new-since: git failed: ${error?.message ?? stderr.toString().trim().split('\n').at(-1)}`);
}

/** Today's config files stay, so that both sides are judged alike. Links and submodules are as they are today. */
function systemAt(workTree: string, revision: string, today: FileSystem): FileSystem {
  if (revision.startsWith('-')) throw new InputError(`--new-since: \`${revision}\` is not a revision`);
  const blobs = new Map<string, { id: string; size: number; isLink: boolean }>();
  const submodules: string[] = [];
  for (const entry of git(workTree, 'ls-tree', '-rzl', '--full-tree', revision).toString().split('\0')) {
    const [, mode, id = '', size, name] = /^(\d+) \w+ (\w+) +(\S+)\t(.*)$/s.exec(entry) ?? [];
    if (mode === '160000') submodules.push(`${workTree}/${name}/`);
    else if (mode) blobs.set(`${workTree}/${name}`, { id, size: Number(size), isLink: mode === '120000' });
  }
  const tree = overlay(new Map([...blobs.keys()].map((path) => [path, ''])));
  const isToday = (path: string): boolean =>
    /\/\.(?:git|mklintrc\.json)$/.test(path) ||
    !`${path}/`.startsWith(`${workTree}/`) ||
    submodules.some((each) => `${path}/`.startsWith(each));
  const target = (path: string): string => (blobs.get(path)?.isLink ? (today.realPath(path) ?? path) : path);
  const contents = new Map<string, Buffer>();
  return {
    status(path) {
      if (isToday(path)) return today.status(path);
      const blob = blobs.get(target(path));
      return blob ? { kind: 'file', size: blob.size } : tree.status(target(path));
    },
    list: (path) => (isToday(path) ? today : tree).list(path),
    read(path) {
      const id = isToday(path) ? undefined : blobs.get(target(path))?.id;
      if (id === undefined) return today.read(path);
      const content = contents.get(id) ?? git(workTree, 'cat-file', 'blob', id);
      contents.set(id, content);
      return content;
    },
    realPath: (path) => today.realPath(path) ?? tree.realPath(path),
  };
}

export function knownAt(revision: string, request: LintRequest, root: string): Known[] {
  const { cwd, system: today } = request;
  const workTree = workTreeOf(today, cwd);
  if (workTree === undefined) throw new InputError('--new-since needs a git work tree, and this directory is in none');
  const old = systemAt(workTree, revision, today);
  const config = request.config === undefined ? undefined : resolve(cwd, request.config);
  const system = config && today.status(config) ? overlay(new Map([[config, today.read(config)]]), old) : old;
  const paths = request.paths.filter((path) => system.status(resolve(cwd, path)));
  const { findings, project } = lintProject({ ...request, system, paths });
  const linesOf = sourceLines(project);
  return findings.map((finding) => identify(finding, root, linesOf));
}
