// The open documents, their analyses, and when to make them again.
import fs from 'node:fs';
import type { Diagnostic } from 'vscode-languageserver/node';
import { disk } from '../files/disk.js';
import { overlay } from '../files/overlay.js';
import { directoryOf, isWithin, resolve } from '../files/paths.js';
import type { Rule } from '../lint/rule.js';
import { printable } from '../report/text.js';
import { diagnosticsOf } from './diagnostics.js';
import type { UriOf } from './uris.js';
import { View } from './view.js';

/** Only long enough for edits that are already queued to arrive. */
const EDIT_DELAY = 3;
const DISK_DELAY = 100;
const MAX_WATCHED_DIRECTORIES = 200;

export class Workspace {
  readonly buffers = new Map<string, string>();
  folders: readonly string[] = [];
  private readonly views = new Map<string, View>();
  private readonly stale = new Set<string>();
  private readonly watchers = new Map<string, fs.FSWatcher>();
  private readonly logged = new Set<string>();
  private published = new Map<string, string>();
  private timer: NodeJS.Timeout | undefined;

  constructor(
    private readonly rules: readonly Rule[],
    private readonly uriOf: UriOf,
    private readonly publish: (path: string, diagnostics: Diagnostic[]) => void,
    private readonly log: (line: string) => void,
  ) {}

  /** Undefined text closes the document. */
  edit(path: string, text: string | undefined): void {
    if (text === undefined) for (const table of [this.buffers, this.views, this.stale]) table.delete(path);
    else {
      this.buffers.set(path, text);
      this.stale.add(path);
      // A client may wait for an answer to each edit, even one that changes nothing.
      this.published.set(path, '');
    }
    this.invalidate((view) => view.inputs.has(path), EDIT_DELAY);
  }

  /** A file that came or went can matter without having been read. */
  changedOnDisk(path: string, cameOrWent: boolean): void {
    const isScratch = /(?:~|\.sw.|\/\.#[^/]*|\/\.git)$|\/\.git\//.test(path);
    if (isScratch || (this.buffers.has(path) && !cameOrWent)) return;
    this.invalidate((view) => cameOrWent || view.inputs.has(path), DISK_DELAY);
  }

  /** Nothing more is analysed or published. */
  close(): void {
    clearTimeout(this.timer);
    for (const table of [this.buffers, this.views, this.stale]) table.clear();
    this.watch();
  }

  /** Up to date. Undefined for a document that is not open. */
  view(path: string): View | undefined {
    if (this.stale.delete(path)) {
      const cwd = this.folders.find((folder) => isWithin(folder, path)) ?? directoryOf(path);
      this.views.set(path, new View(path, overlay(this.buffers, disk), cwd, this.rules));
    }
    return this.views.get(path);
  }

  private invalidate(isAffected: (view: View) => boolean, delay: number): void {
    for (const [path, view] of this.views) if (isAffected(view)) this.stale.add(path);
    if (this.timer && delay === DISK_DELAY) return;
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.refresh(), delay);
  }

  private refresh(): void {
    this.timer = undefined;
    const all = new Map<string, Diagnostic[]>();
    for (const path of [...this.buffers.keys()]) {
      const view = this.view(path);
      for (const { file, message } of view?.remarks ?? []) {
        const line = printable(`${file}: ${message}`);
        if (!this.logged.has(line)) this.log(line);
        this.logged.add(line);
      }
      for (const [file, diagnostics] of view ? diagnosticsOf(view, this.uriOf) : [])
        if (file === path || !this.buffers.has(file)) all.set(file, diagnostics);
    }
    const before = this.published;
    this.published = new Map([...all].map(([file, diagnostics]) => [file, JSON.stringify(diagnostics)]));
    for (const file of new Set([...all.keys(), ...before.keys()]))
      if (before.get(file) !== this.published.get(file)) this.publish(file, all.get(file) ?? []);
    this.watch();
  }

  /** Not every client reports changes on disk. */
  private watch(): void {
    const views = [...this.views.values()];
    const directories = [
      ...views.flatMap(({ inputs }) => [...inputs].map(directoryOf)),
      ...views.flatMap(({ listed }) => [...listed]),
    ];
    const wanted = new Set([...new Set(directories)].slice(0, MAX_WATCHED_DIRECTORIES));
    for (const [directory, watcher] of this.watchers) {
      if (wanted.delete(directory)) continue;
      watcher.close();
      this.watchers.delete(directory);
    }
    for (const directory of wanted) {
      try {
        const watcher = fs.watch(directory, { persistent: false }, (event, name) =>
          this.changedOnDisk(resolve(directory, name ?? '.'), event === 'rename'),
        );
        this.watchers.set(
          directory,
          watcher.on('error', () => watcher.close()),
        );
      } catch {
        // The directory is absent, or the system has no watches left; the next edit reads it afresh.
      }
    }
  }
}
