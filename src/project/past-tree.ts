// The disk as it would be with an older commit checked out.
import { disk } from '../files/disk.js';
import type { EntryKind, FileStatus, FileSystem } from '../files/file-system.js';
import { overlay } from '../files/overlay.js';
import { baseName, directoryOf, relative, resolve } from '../files/paths.js';
import { GitFiles } from './git-files.js';
import type { GitHistory, TreeEntry } from './git-history.js';

/** Today's config files stay, so that both sides are judged alike. */
export const isConfig = (path: string): boolean => baseName(path) === '.mklintrc.json';

/** All that git does not compare is as it is today: ignored files, submodules, and the places that links lead to. */
export class PastTree {
  /** Absolute, as the work tree is spelled: the files that have gone since, and those that have come. */
  readonly removed: readonly string[];
  readonly added: readonly string[];
  /** The first file that was wanted and that a partial clone lacks. */
  lacking: string | undefined;
  private readonly root: string;
  private readonly blobs = new Map<string, TreeEntry>();
  private readonly outline: FileSystem;
  private readonly listedThen: GitFiles;
  private readonly listedToday: GitFiles;
  private readonly realPaths = new Map<string, string>();
  private readonly contents = new Map<string, Buffer>();

  readonly system: FileSystem = {
    status: (path) => this.status(this.real(path)),
    list: (path) => this.list(this.real(path)),
    read: (path) => this.read(this.real(path)),
    realPath: (path) => this.status(this.real(path)) && this.real(path),
  };

  constructor(
    private readonly history: GitHistory,
    workTree: string,
    base: string,
  ) {
    this.root = disk.realPath(workTree) ?? workTree;
    const entries = history.treeAt(base);
    const { listed, uncompared } = history.filesToday();
    // A name that ends in a slash is another repository.
    const today = new Set(listed.filter((name) => !name.endsWith('/') && !uncompared.has(name)));
    const files = [...entries].filter(([name, { isRegular }]) => isRegular && !uncompared.has(name));
    for (const [name, entry] of files) if (!isConfig(name)) this.blobs.set(resolve(this.root, `./${name}`), entry);
    this.outline = overlay(new Map([...this.blobs.keys()].map((path) => [path, ''])));
    this.listedThen = new GitFiles([...entries.keys()]);
    this.listedToday = new GitFiles([...today].filter((name) => !isConfig(name)));
    const at = (name: string): string => resolve(workTree, `./${name}`);
    this.removed = files.map(([name]) => at(name)).filter((path) => disk.status(path)?.kind !== 'file');
    this.added = [...today].filter((name) => !entries.has(name)).map(at);
  }

  private isNew(real: string): boolean {
    const name = relative(this.root, real);
    const isIn = (files: GitFiles): boolean => files.has(name, false) || files.has(name, true);
    return name !== '.' && isIn(this.listedToday) && !isIn(this.listedThen);
  }

  /** Follows today's links, but not one that has taken the place of a file or folder, nor a new one. */
  private real(path: string): string {
    let real = this.realPaths.get(path);
    if (real !== undefined) return real;
    const parent = directoryOf(path);
    real = parent === path ? path : resolve(this.real(parent), `./${baseName(path)}`);
    if (!this.outline.status(real) && !this.isNew(real)) real = disk.realPath(real) ?? real;
    this.realPaths.set(path, real);
    return real;
  }

  private status(real: string): FileStatus | undefined {
    const blob = this.blobs.get(real);
    if (blob) return { kind: 'file', size: blob.size ?? 0 };
    return this.outline.status(real) ?? (this.isNew(real) ? undefined : disk.status(real));
  }

  private list(real: string): ReadonlyMap<string, EntryKind> | undefined {
    if (this.status(real)?.kind !== 'directory') return undefined;
    const kept = [...(disk.list(real) ?? [])].filter(([name]) => !this.isNew(resolve(real, `./${name}`)));
    return new Map([...kept, ...(this.outline.list(real) ?? [])]);
  }

  private read(real: string): Uint8Array {
    const blob = this.blobs.get(real);
    if (!blob && !this.isNew(real)) return disk.read(real);
    if (blob?.size === undefined) {
      if (blob) this.lacking ??= relative(this.root, real);
      throw new Error(`${real} is not in the commit`);
    }
    const content = this.contents.get(blob.id) ?? this.history.content(blob.id);
    this.contents.set(blob.id, content);
    return content;
  }
}
