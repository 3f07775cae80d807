// What git ignores. git itself is asked, and the `.gitignore` files decide where it gives no answer.
import { disk } from '../files/disk.js';
import { IgnoreFile } from '../files/ignore-patterns.js';
import { ancestorsOf, relative, resolve } from '../files/paths.js';
import type { ProjectFiles } from '../files/project-files.js';
import { GitFiles, gitFilesIn } from './git-files.js';
import { workTreeOf } from './roots.js';

interface Patterns {
  readonly text: string;
  readonly matcher: IgnoreFile;
}

/** The matcher passes a directory's verdict on to all that it holds, though a deeper file may have overruled it. */
function ownVerdict({ text, matcher }: Patterns, name: string, isDirectory: boolean): boolean | undefined {
  const spelled = isDirectory ? `${name}/` : name;
  const verdict = matcher.verdictOn(spelled);
  if (!verdict || !name.includes('/')) return verdict;
  const parents = ancestorsOf(name).slice(0, -1);
  const exceptions = parents.map((parent) => `!/${parent.replace(/[\\*?[\]]/g, '\\$&')}/`);
  return new IgnoreFile([text, ...exceptions].join('\n')).verdictOn(spelled);
}

export class GitIgnore {
  /** Why git gave no answer, once patterns have hidden something that it may track. */
  failure: string | undefined;
  private readonly answers = new Map<string, ReturnType<typeof gitFilesIn>>();
  private readonly patterns = new Map<string, Patterns | undefined>();
  private readonly workTree: string | undefined;

  constructor(
    private readonly files: ProjectFiles,
    private readonly searched: string,
  ) {
    this.workTree = workTreeOf(files.system, searched);
  }

  /** For a path under the searched directory, none of whose parents is hidden. */
  hides(path: string, isDirectory: boolean): boolean {
    const top = ancestorsOf(path).find((each) => each === this.searched || this.isWorkTree(each)) ?? this.searched;
    if (!this.answers.has(top)) this.answers.set(top, gitFilesIn(top));
    const answer = this.answers.get(top);
    if (answer instanceof GitFiles) {
      if (answer.has(relative(top, path), isDirectory)) return false;
      // git cannot speak for what is only in memory, such as a file of an older revision.
      return disk.status(path) !== undefined || this.matches(path, isDirectory);
    }
    const isCovered = this.matches(path, isDirectory);
    if (isCovered) this.failure ??= answer?.failure;
    return isCovered;
  }

  private isWorkTree(directory: string): boolean {
    return directory === this.workTree || this.files.list(directory)?.has('.git') === true;
  }

  private matches(path: string, isDirectory: boolean): boolean {
    for (const directory of ancestorsOf(path)) {
      const patterns = this.patternsIn(directory);
      const verdict = patterns && ownVerdict(patterns, relative(directory, path), isDirectory);
      if (verdict !== undefined) return verdict;
      if (this.isWorkTree(directory)) break;
    }
    return false;
  }

  /** The searched directory was asked for, so patterns that cover all of it do not count. */
  private patternsIn(directory: string): Patterns | undefined {
    if (this.patterns.has(directory)) return this.patterns.get(directory);
    const names = this.files.list(directory)?.has('.gitignore') ? ['.gitignore'] : [];
    if (this.isWorkTree(directory)) names.unshift('.git/info/exclude');
    const text = names.map((name) => this.files.text(resolve(directory, name)) ?? '').join('\n');
    const matcher = new IgnoreFile(text);
    const isAbove = directory.length < this.searched.length;
    const coversAll = isAbove && matcher.verdictOn(`${relative(directory, this.searched)}/`);
    this.patterns.set(directory, text === '' || coversAll ? undefined : { text, matcher });
    return this.patterns.get(directory);
  }
}
