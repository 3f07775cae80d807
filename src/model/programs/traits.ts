/** What kind of thing a program does. A sub-command has traits of its own: `git clone` fetches, `git log` inspects. */
export type Trait =
  // Its part in a build.
  /** It compiles, links, generates or converts, so its failure is the build's. */
  | 'builds'
  /** It leaves a program or a document that is a goal in itself, beside what compilers link. */
  | 'delivers'
  | 'tests'
  /** It looks at files or tidies them, and leaves no new one unless an option names it. */
  | 'inspects'
  /** It inspects, and fails on what it finds. */
  | 'lints'
  /** It runs a program, and watches it for faults. */
  | 'checks-a-run'
  /** It is run for what it does, and leaves no file with a bare name that it was not given. */
  | 'acts'
  /** It writes makefiles or a build tree. */
  | 'configures'
  | 'typesets'
  /** It installs what a project depends on, as `npm ci` does. */
  | 'installs-packages'
  /** It sends a result to a registry, a server or a cluster. */
  | 'publishes'
  /** It works out which headers sources include. */
  | 'lists-headers'
  /** It decides for itself what is out of date. */
  | 'has-own-cache'
  /** Its input can name its outputs, as a grammar does with `%output`. */
  | 'input-names-outputs'
  // What it does to files.
  | 'fetches'
  | 'unpacks'
  | 'packs'
  | 'copies'
  | 'moves'
  | 'links'
  | 'installs'
  | 'removes'
  | 'makes-folders'
  /** It creates the folders that its outputs lie in. */
  | 'makes-own-folders'
  /** It reads text and prints text, without judging it. */
  | 'filters'
  /** It passes its input on unchanged. */
  | 'passes-on'
  /** It may close its input early. */
  | 'stops-reading'
  /** Each line that it is fed must be data or code. */
  | 'parses-input'
  /** It empties its output before it reads. */
  | 'opens-output-first'
  /** It works on names, and opens no file. */
  | 'handles-names'
  | 'lists-folders'
  | 'takes-lock'
  /** Given one file as input and output, it fails or empties the file. */
  | 'needs-distinct-files'
  // Its output and its status.
  /** It prints its arguments. */
  | 'prints'
  /** It prints a fact about the machine or the checkout, with no quotes in it. */
  | 'describes-system'
  /** Its status is an answer, not a success or a failure. */
  | 'checks'
  /** `test` and its other spellings. */
  | 'tests-condition'
  | 'compares'
  | 'searches'
  | 'cannot-fail'
  /** Nothing outside its own shell is the better for it. */
  | 'idles'
  /** What it does lasts as long as its shell. */
  | 'changes-shell'
  | 'pages'
  /** It waits for files to change. */
  | 'watches'
  /** A `while` loop with it as the condition runs until it is stopped. */
  | 'keeps-loop-going'
  // What it runs.
  /** It runs the script that it is given. */
  | 'interprets'
  /** It runs its arguments as a command, in an environment that it prepares. */
  | 'runs-command'
  /** Its arguments concern a container, a device or another machine. */
  | 'runs-elsewhere'
  | 'changes-user'
  /** It wraps a command, and writes files of its own beside those that the command names. */
  | 'adds-own-files'
  // How its command line reads.
  /** Every operand is a file. */
  | 'takes-files'
  /** `%` means something to it. */
  | 'takes-percent'
  /** `=` and `+=` are ordinary arguments. */
  | 'takes-operators'
  | 'takes-regex'
  /** `$1` means something to it. */
  | 'has-fields'
  /** `{}` means something to it. */
  | 'takes-braces'
  /** Its name is also a usual name of a target or a file. */
  | 'is-common-word';
