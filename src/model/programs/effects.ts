// The table of effects: what each known program reads and writes. Any other program may do anything.
import { holeRole } from '../../eval/hole.js';
import { isAbsolute } from '../../files/paths.js';
import { narrowed, rowOf } from './table.js';
import type { Command, Effects, SubMake, Word } from '../../recipe/command.js';
import { ARCHIVE_TOOLS } from './archives.js';
import { ToolCall, type Surroundings, type Tool } from './call.js';
import { toolchainEffects, type CompilerCall } from './compiler.js';
import { FILE_TOOLS } from './files.js';
import { GENERATORS } from './generators.js';
import { isMake, make } from './make.js';
import { TEXT_TOOLS } from './text.js';
import { toolchainProgram } from './toolchain-programs.js';

type ProgramEffects = Effects & {
  readonly subMake?: SubMake | undefined;
  readonly compiler?: CompilerCall | undefined;
};

export const NO_EFFECTS: ProgramEffects = {
  reads: [],
  writes: [],
  removes: [],
  makesDirectories: [],
  isModelled: true,
};

/** They change no file's contents, and read none. What `find` and `xargs` run is listed as commands of its own. */
const HARMLESS =
  'echo printf test [ [[ true false : cd chdir pushd popd pwd set export unset local readonly declare typeset read ' +
  'shift exit return break continue wait trap umask ulimit exec command type which hash sleep date uname hostname ' +
  'whoami id basename dirname realpath readlink expr seq tr yes ls stat du df tput clear env printenv nproc getopts ' +
  'let shopt alias kill chmod chown chgrp sync find xargs envsubst pkg-config pkgconf sdl-config sdl2-config ' +
  'llvm-config python-config python3-config xml2-config curl-config wx-config gsl-config root-config fltk-config';

let tools: Map<string, Tool> | undefined;

function toolNamed(name: string): Tool | undefined {
  tools ??= new Map(
    Object.entries({
      ...FILE_TOOLS,
      ...TEXT_TOOLS,
      ...ARCHIVE_TOOLS,
      ...GENERATORS,
      [HARMLESS]: () => undefined,
    }).flatMap(([names, tool]) => names.split(' ').map((each) => [each, tool] as const)),
  );
  if (tools.has(name)) return tools.get(name);
  // With a version, or with a cross prefix, which may be unknown.
  const [, versioned, prefixed] =
    /^(python|perl|ruby|lua|tclsh)[\d.]+$|\W(size|nm|objdump|readelf|strings)$/.exec(name) ?? [];
  return isMake(name) ? make : tools.get(versioned ?? prefixed ?? '');
}

/** Well-known programs whose effects are not modelled. */
const UNMODELLED = new Set(
  (
    'git svn hg docker podman kubectl helm cargo rustc npm npx yarn pnpm pip pip3 pytest tox poetry java javac mvn ' +
    'gradle cmake ctest ninja meson rsync scp ssh sudo patch getconf sysctl ' +
    'lsb_release arch tty pgrep jq openssl latexmk doxygen valgrind ldconfig brew xcrun'
  ).split(' '),
);

/** Whether a reader would take the word for a command. */
export function isWellKnownProgram(name: string): boolean {
  return toolNamed(name) !== undefined || UNMODELLED.has(name) || toolchainProgram(name) !== undefined;
}

export function effectsOf(
  name: string,
  words: readonly Word[],
  surroundings: Surroundings,
): ProgramEffects & Pick<Command, 'row' | 'traits'> {
  const effects = filesOf(name, words, surroundings);
  const isOwn = effects.reads.some(({ word }) => word === words[0]);
  const known = effects.compiler ? 'cc' : effects.subMake ? 'make' : (toolchainProgram(name)?.tool ?? name);
  const row = isOwn && !effects.compiler ? undefined : narrowed(rowOf(known), words);
  const traits = new Set(row?.traits);
  if (name.endsWith('tar') && row) traits.add(effects.writes.length > 0 ? 'packs' : 'unpacks');
  return { ...effects, row, traits };
}

function filesOf(name: string, words: readonly Word[], surroundings: Surroundings): ProgramEffects {
  const [program] = words;
  if (!program) return NO_EFFECTS;
  const isByPath = program.value.includes('/') && !holeRole(program.value);
  const path = isByPath ? surroundings.resolve(program.value) : undefined;
  // `./test` or `bin/sort` is the project's own program, whatever it is called.
  const isOwn = path !== undefined && !isAbsolute(path);
  const tool = isOwn ? undefined : toolNamed(name);
  const toolchain = tool ? undefined : toolchainEffects(name, words, surroundings.resolve);
  if (toolchain && !isOwn) return toolchain;
  const call = new ToolCall(words, surroundings);
  if (tool) tool(call);
  else {
    if (path !== undefined) call.reads.push({ path, word: program, via: 'program' });
    call.isModelled = false;
  }
  // The project's `./cc` may count connected components.
  const isGivenNoFile = toolchain?.compiler?.inputs.every(({ kind }) => kind === 'other') === true;
  return toolchain && !isGivenNoFile
    ? { ...toolchain, reads: [...call.reads, ...toolchain.reads], isModelled: false }
    : call;
}
