// Clients compare URIs as text, and escape them in different ways, so each gets its own spelling back.
import { fileURLToPath, pathToFileURL } from 'node:url';
import { ancestorsOf, fromNative, normalize, relative } from '../files/paths.js';

export type UriOf = (path: string) => string;

/** Undefined for a buffer that is no file. */
export function pathOf(uri: string): string | undefined {
  try {
    return normalize(fromNative(fileURLToPath(uri)));
  } catch {
    return undefined;
  }
}

export class Uris {
  private readonly spellings = new Map<string, string>();

  /** Gives the path of a document or folder. */
  remember(uri: string): string | undefined {
    const path = pathOf(uri);
    if (path === undefined) return undefined;
    this.spellings.set(path, uri);
    const parent = uri.replace(/\/[^/]*$/, '');
    const directory = pathOf(parent);
    if (directory !== undefined && !this.spellings.has(directory)) this.spellings.set(directory, parent);
    return path;
  }

  /** A file that the client has not named is spelled from the nearest folder that it has. */
  readonly of: UriOf = (path) => {
    const known = [path, ...ancestorsOf(path)].find((each) => this.spellings.has(each));
    const uri = this.spellings.get(known ?? '');
    if (known === undefined || uri === undefined) return pathToFileURL(path).href;
    if (known === path) return uri;
    return [uri.replace(/\/$/, ''), ...relative(known, path).split('/').map(encodeURIComponent)].join('/');
  };
}
