import type { ProjectFiles, ReadFailure } from '../files/project-files.js';
import type { Host, Invocation, MakefileSource } from './database.js';
import { MAX_HOLE_ID } from './hole.js';
import { Unknowns } from './unknowns.js';

/** The most holes that a makefile inherits from those before it. */
const MAX_INHERITED_HOLES = MAX_HOLE_ID / 8;

export function createHost(files: ProjectFiles, allowShell = false): Host {
  const sources = new Map<string, MakefileSource | ReadFailure>();
  const load = (path: string): MakefileSource | ReadFailure => {
    const result = files.readText(path);
    return 'text' in result ? { path, text: result.text, isUtf16: result.encoding.startsWith('utf16') } : result;
  };
  return {
    files,
    allowShell,
    unknowns: new Unknowns(),
    source(path) {
      const source = sources.get(path) ?? load(path);
      sources.set(path, source);
      return source;
    },
  };
}

/** The host for the next makefile of a run: a new one, once the earlier makefiles take up room that it may need. */
export function withRoomForHoles(host: Host): Host {
  return host.unknowns.size > MAX_INHERITED_HOLES ? { ...host, unknowns: new Unknowns() } : host;
}

/** A call that an earlier makefile made, with its holes spelled for this host. */
export function carriedTo({ unknowns }: Host, call: Invocation): Invocation {
  const { unknowns: earlier = unknowns, variables, environment, includeDirectories } = call;
  if (earlier === unknowns) return call;
  const carry = (texts: readonly string[]): string[] => unknowns.adopt(texts, earlier);
  const carryTable = (table: ReadonlyMap<string, string>): Map<string, string> => {
    const values = carry([...table.values()]);
    return new Map(carry([...table.keys()]).map((name, index) => [name, values[index] ?? '']));
  };
  return {
    ...call,
    unknowns,
    variables: variables && carryTable(variables),
    environment: environment && carryTable(environment),
    includeDirectories: includeDirectories && carry(includeDirectories),
  };
}
