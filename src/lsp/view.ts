// One analysis of one open document.
import { createHost } from '../eval/host.js';
import type { FileSpan } from '../eval/origin.js';
import type { FileSystem } from '../files/file-system.js';
import { directoryOf } from '../files/paths.js';
import { ProjectFiles } from '../files/project-files.js';
import type { Finding } from '../lint/finding.js';
import type { Rule } from '../lint/rule.js';
import { InputError } from '../project/input-error.js';
import { lintProject } from '../project/lint.js';
import { isAboutContext, type Notice } from '../project/notices.js';
import type { Build } from '../model/build.js';
import { findOccurrences, type Occurrence } from './occurrences.js';

export class View {
  readonly findings: readonly Finding[] = [];
  readonly notices: readonly Notice[];
  /** For the editor's log. */
  readonly remarks: readonly Notice[] = [];
  /** The default evaluation that reads the document, or else the first that does. */
  build: Build | undefined;
  /** The files whose text was read or wanted. */
  readonly inputs = new Set<string>();
  /** The directories in which a file that comes or goes may matter. */
  readonly listed = new Set<string>();
  readonly source: FileSpan['source'];
  private found: readonly Occurrence[] | undefined;

  constructor(
    readonly path: string,
    below: FileSystem,
    cwd: string,
    rules: readonly Rule[],
  ) {
    const system: FileSystem = {
      ...below,
      read: (file) => (this.inputs.add(file), below.read(file)),
      list: (directory) => (this.listed.add(directory), below.list(directory)),
    };
    const onBuild = (build: Build): void => {
      if (!build.isSweep) this.build ??= build;
      for (const include of build.database.includes) if (!include.name.endsWith('.d')) this.inputs.add(include.path);
    };
    try {
      const run = lintProject({ system, cwd, paths: [path], rules, onBuild });
      const unfinished = run.files.flatMap(({ path: file, status, reason }) =>
        reason ? [{ file, message: `${status === 'partial' ? 'only partly analysed' : status}: ${reason}` }] : [],
      );
      this.findings = run.findings;
      this.notices = [...unfinished, ...run.notices.filter((notice) => !isAboutContext(notice))];
      this.remarks = run.notices.filter(isAboutContext);
    } catch (error) {
      const message = error instanceof Error ? error.message : String(error);
      this.notices = [{ file: path, message: error instanceof InputError ? message : `internal error: ${message}` }];
    }
    const host = this.build?.database.host ?? createHost(new ProjectFiles(below, [directoryOf(path)]));
    const source = host.source(path);
    this.source = 'text' in source ? source : { path, text: '' };
  }

  get occurrences(): readonly Occurrence[] {
    return (this.found ??= findOccurrences(this.source, this.build));
  }

  /** The innermost names at an offset. One place in a template can stand for several. */
  occurrencesAt(offset: number): Occurrence[] {
    const size = ({ span, kind }: Occurrence): number => span.end - span.start + (kind === 'variable' ? 0 : 0.5);
    const here = this.occurrences.filter(
      ({ span }) => span.source.path === this.path && span.start <= offset && offset <= span.end,
    );
    const least = here.reduce((smallest, each) => Math.min(smallest, size(each)), Infinity);
    return [...new Map(here.filter((each) => size(each) === least).map((each) => [each.name, each])).values()];
  }
}
