// Some projects are built after `. ./env.sh`, which tells their makefiles where the checkout is.
import { resolve } from '../files/paths.js';
import type { ProjectFiles } from '../files/project-files.js';

const SCRIPT = /^(?:set_?|setup[-_]?)?env(?:setup|ironment)?\.(?:ba)?sh$/;
const SETTING = /^(?:export[ \t]+)?(\w+)=(.*)$/;
/** The ways to say "this folder", without their quotes. */
const HERE = /^(?:\$PWD\b|\$\{PWD\}|`pwd`|\$\(pwd\)|\$\( ?(?:cd|realpath|dirname) [^#]*(?:BASH_SOURCE|\$0)[^#./]*\))/;
const VARIABLE = /^\$\{?(\w+)\}?/;

function foldersSetBy(files: ProjectFiles, script: string, directory: string): [string, string][] {
  const folders = new Map<string, string>();
  for (const line of script.split('\n').filter(({ length }) => length < 300)) {
    const [, name, value = ''] = SETTING.exec(line.replaceAll('"', '').trim()) ?? [];
    if (name === undefined) continue;
    const here = HERE.exec(value);
    const [start = '', other = ''] = here ?? VARIABLE.exec(value) ?? [];
    const [base, rest] = [here ? directory : folders.get(other), value.slice(start.length)];
    const path = base !== undefined && /^(?:\/[\w./-]*)?$/.test(rest) ? resolve(base, `.${rest}`) : undefined;
    if (path !== undefined && files.kind(path) === 'directory') folders.set(name, path);
    else folders.delete(name);
  }
  const exported = new Set(script.match(/^[ \t]*export[ \t].*/gm)?.flatMap((line) => line.split(/[\s=]+/)));
  return [...folders].filter(([name]) => exported.has(name));
}

/** The variables that such scripts, beside the makefile or above it, point at folders of the project. */
export function environmentFor(files: ProjectFiles, makefile: string): Map<string, string> {
  return new Map(
    files
      .directoriesAbove(makefile)
      .toReversed()
      .flatMap((directory) =>
        [...(files.list(directory)?.keys() ?? [])]
          .filter((name) => SCRIPT.test(name))
          .flatMap((name) => foldersSetBy(files, files.text(resolve(directory, name)) ?? '', directory)),
      ),
  );
}
