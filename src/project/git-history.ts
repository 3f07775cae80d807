// What `--new-since` asks of git: where the branch began, and the files that it had there.
import { runGit } from './git.js';
import { InputError } from './input-error.js';

const TIMEOUT_MS = 120_000;
const REGULAR_FILE = /^100/;

export interface TreeEntry {
  readonly id: string;
  /** Not a link or a submodule. */
  readonly isRegular: boolean;
  /** Undefined for what a partial clone lacks. */
  readonly size: number | undefined;
}

const refusal = (reason: string): InputError => new InputError(`--new-since: ${reason}`);

export class GitHistory {
  constructor(private readonly workTree: string) {}

  /** Where the branch left `revision`; the revision itself if they share no history. */
  baseOf(revision: string): string {
    const id = revision.startsWith('-') ? undefined : this.idOf(revision);
    const commit = id && this.idOf(`${id}^{commit}`);
    if (id === undefined || !(commit ?? this.idOf(`${id}^{tree}`))) throw refusal(this.unknown(revision));
    // In the middle of a merge, the work tree already holds the other side.
    const heads = ['HEAD', 'MERGE_HEAD'].flatMap((name) => this.idOf(name) ?? []);
    if (commit === undefined || heads.length === 0) return id;
    const base = this.optional('merge-base', commit, ...heads);
    if (base !== undefined || !this.isShallow()) return base ?? commit;
    // A shallow clone hides a commit's parents from `merge-base`, but the commit still names them.
    const [header = ''] = this.text('cat-file', 'commit', 'HEAD').split('\n\n');
    if (header.split('\n').includes(`parent ${commit}`)) return commit;
    throw refusal(
      `this shallow clone lacks the commit where the branch left \`${revision}\`; run \`git fetch --unshallow\`, or check out with \`fetch-depth: 0\``,
    );
  }

  /** By name, relative to the work tree. */
  treeAt(base: string): Map<string, TreeEntry> {
    const objects = this.text('rev-list', '--objects', '--no-walk', '--missing=print', base);
    const absent = new Set(objects.match(/(?<=^\?)\w+$/gm));
    const listing = runGit(['ls-tree', '-rz', '--full-tree', base], { workTree: this.workTree, timeoutMs: TIMEOUT_MS });
    if ('failure' in listing)
      throw absent.size > 0 ? this.notFetched('the folders', base) : refusal(`git failed: ${listing.failure}`);
    const entries = [...listing.toString().matchAll(/(\d+) \w+ (\w+)\t([^\0]*)\0/g)].map(
      ([, mode = '', id = '', name = '']) => ({ name, id, isRegular: REGULAR_FILE.test(mode) }),
    );
    const sizes = this.sizesOf(entries.filter(({ id, isRegular }) => isRegular && !absent.has(id)).map(({ id }) => id));
    return new Map(entries.map(({ name, id, isRegular }) => [name, { id, isRegular, size: sizes.get(id) }]));
  }

  /** The files that git lists today, and among them those that it is told not to compare, as in a sparse checkout. */
  filesToday(): { listed: string[]; uncompared: Set<string> } {
    const lines = this.text('ls-files', '-zv', '--cached', '--others', '--exclude-standard').split('\0').slice(0, -1);
    const nameIn = (line: string): string => line.slice(2);
    return { listed: lines.map(nameIn), uncompared: new Set(lines.filter((line) => /^[Sa-z]/.test(line)).map(nameIn)) };
  }

  content(id: string): Buffer {
    return this.output(['cat-file', 'blob', id]);
  }

  notFetched(what: string, base: string): InputError {
    const short = base.slice(0, 12);
    return refusal(
      `this partial clone lacks ${what} of ${short}, and mklint fetches nothing; run \`git diff --stat ${short}\` to fetch what is needed`,
    );
  }

  private unknown(revision: string): string {
    const [, remote, branch] = /^(origin|upstream)\/([\w./-]+)$/.exec(revision) ?? [];
    const tracking = `origin/${revision}`;
    const depth = this.isShallow() ? ' --unshallow' : '';
    const fetch = `git fetch${depth} ${remote ? `${remote} ${branch}:refs/remotes/${revision}` : 'origin'}`;
    const advice = this.idOf(tracking)
      ? `did you mean \`${tracking}\`?`
      : `check the name, or run \`${fetch}\`${depth && ', or check out with `fetch-depth: 0`'}`;
    return `\`${revision}\` is not a revision of this ${depth ? 'shallow clone' : 'repository'}; ${advice}`;
  }

  private sizesOf(ids: readonly string[]): Map<string, number> {
    const lines = this.output(['cat-file', '--batch-check'], ids.map((id) => `${id}\n`).join('')).toString();
    return new Map([...lines.matchAll(/^(\w+) blob (\d+)$/gm)].map(([, id = '', size]) => [id, Number(size)]));
  }

  private isShallow(): boolean {
    return this.text('rev-parse', '--is-shallow-repository').trim() === 'true';
  }

  private idOf(name: string): string | undefined {
    return this.optional('rev-parse', '--verify', '--quiet', name);
  }

  /** For the commands that say "there is none" by exit status 1. */
  private optional(...args: string[]): string | undefined {
    const result = runGit(args, { workTree: this.workTree, timeoutMs: TIMEOUT_MS });
    if (!('failure' in result)) return result.toString().trim();
    if (result.status === 1) return undefined;
    throw refusal(`git failed: ${result.failure}`);
  }

  private text(...args: string[]): string {
    return this.output(args).toString();
  }

  private output(args: readonly string[], input?: string): Buffer {
    const result = runGit(args, { workTree: this.workTree, input, timeoutMs: TIMEOUT_MS });
    if ('failure' in result) throw refusal(`git failed: ${result.failure}`);
    return result;
  }
}
