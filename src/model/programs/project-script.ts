// A project's script, read for the paths that it names and for whether it writes at all. Its own name means nothing.
import { hasHole } from '../../eval/hole.js';
import { baseName, extensionOf } from '../../files/paths.js';
import type { Command, FileUse, Script } from '../../recipe/command.js';

interface Language {
  readonly extensions: readonly string[];
  readonly interpreters: readonly string[];
  /** Ways to write a file, run a program or take in code that is not seen. */
  readonly writing: RegExp;
}

const PURE_PYTHON =
  '__future__|sys|re|json|math|string|struct|textwrap|itertools|functools|collections|typing|datetime|time|random|csv|' +
  'hashlib|base64|binascii|unicodedata|argparse|platform|os|pathlib|glob|enum|dataclasses|operator';

const LANGUAGES: readonly Language[] = [
  {
    extensions: ['.py'],
    interpreters: ['python'],
    writing: new RegExp(
      [
        String.raw`\bopen\b(?!\([^,()]+(?:, *['"]r[bt]?['"])?(?:, *encoding=[^,()]+)?\))|\.open\(|FileType`,
        String.raw`\.(?:write_\w+|touch|mkdir|rename|\w+link_to)\(|\b(?:exec|eval|__import__)\(`,
        String.raw`\bos\.(?!path|environ|getenv|getcwd|listdir|walk|sep)|\bfrom os import`,
        String.raw`(?:^|[;:])[ \t]*(?:from|import) +(?!(?:(?:${PURE_PYTHON})(?:\.\w+)?(?:, *)?)+(?: +(?:import|as)\b| *(?:$|[;#])))`,
      ].join('|'),
      'm',
    ),
  },
  {
    extensions: ['.pl', '.pm'],
    interpreters: ['perl'],
    writing:
      /\bopen\b(?![^;]*["']<)|`|\b(?:sysopen|system|exec|qx|rename|mkdir|symlink|link|require|do +["'$])|\buse +(?!strict|warnings|utf8|integer|constant|Getopt|POSIX|v?\d)|\$\^I|^#!.* -\w*i/,
  },
  {
    extensions: ['.rb'],
    interpreters: ['ruby'],
    writing:
      /\b(?:File|IO|Dir)\.(?!read|foreach|exist|basename|dirname|join|glob)|`|%x|\b(?:open|system|exec|spawn|require|load|FileUtils|Pathname)/,
  },
  {
    extensions: ['.js', '.mjs', '.cjs'],
    interpreters: ['node'],
    writing: /\b(?:require|import)\b/,
  },
  {
    extensions: ['.lua'],
    interpreters: ['lua', 'luajit'],
    writing: /\bio\.(?:open|output|popen)|\bos\.|\b(?:require|dofile)\b/,
  },
  {
    extensions: ['.awk'],
    interpreters: ['awk', 'gawk', 'mawk', 'nawk'],
    writing: /\bprintf?\b.*[>|]|\bsystem\b|getline|@include/,
  },
];

const SHELLS = ['sh', 'bash', 'dash', 'ksh', 'zsh', 'ash', '.', 'source'];
const MAKES_FOLDERS = /mkdir|makedirs|mkpath|make_path|copytree|extract|subprocess|system|install -d|\bmake\b/i;

/** The parts of whatever may be a path. */
export const namesIn = (text: string): string[] => text.split(/[^\p{L}\d_.+@~-]+/u);

function interpreterOf(text: string, runner: string): string {
  const shebang = text.startsWith('#!') ? (text.slice(2, 200).split('\n', 1)[0] ?? '') : '';
  const named = shebang
    .split(/\s+/)
    .map(baseName)
    .find((word) => word !== '' && word !== 'env' && !word.startsWith('-'));
  return (runner || named || '').replace(/(?<=\w)[\d.]+$/, '');
}

export class ProjectScript {
  /** False only when it plainly writes nothing but its standard output. */
  readonly mayWrite: boolean;
  readonly mayMakeFolders: boolean;
  /** It is a shell script of known commands, and spells out each file that they write. */
  readonly namesAllThatItWrites: boolean;
  /** What it runs, if it is a shell script. Paths are relative to where it is started. */
  readonly commands: readonly Command[] | undefined;
  private readonly words: ReadonlySet<string>;

  /** @param runner The interpreter that it is handed to; empty when it is run by its own name. */
  constructor(
    readonly path: string,
    text: string,
    runner: string,
    readShell: (text: string) => Script,
  ) {
    const code = text.replaceAll('\r\n', '\n').replace(/^[ \t]*#(?!!).*/gm, '');
    const interpreter = interpreterOf(text, runner);
    const extension = interpreter === '' ? extensionOf(path) : undefined;
    const language = LANGUAGES.find(
      (it) => it.interpreters.includes(interpreter) || it.extensions.includes(extension ?? '-'),
    );
    this.commands = SHELLS.includes(interpreter) || extension === '.sh' ? readShell(code).commands : undefined;
    this.words = new Set(namesIn(code));
    const isOpen = ({ isModelled, traits }: Command): boolean => !isModelled && !traits.has('inspects');
    const makesFolders = (it: Command): boolean => isOpen(it) || it.makesDirectories.length > 0;
    this.mayWrite =
      this.commands?.some((it) => makesFolders(it) || it.writes.length > 0) ?? language?.writing.test(code) ?? true;
    const isSpelled = ({ path: written, word }: FileUse): boolean =>
      !hasHole(written) && !word.isGlob && this.names(written);
    this.namesAllThatItWrites =
      this.commands?.every((it) => !isOpen(it) && [...it.writes, ...it.makesDirectories].every(isSpelled)) ?? false;
    this.mayMakeFolders = this.mayWrite && (this.commands?.some(makesFolders) ?? MAKES_FOLDERS.test(code));
  }

  /** Whether the last part of the path stands in its code as a whole word. */
  names(path: string): boolean {
    return namesIn(baseName(path)).every((part) => this.words.has(part));
  }
}
