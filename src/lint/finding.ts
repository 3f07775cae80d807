export type Severity = 'error' | 'warning' | 'info';

/** Lines and columns count from 1, in UTF-16 units of the text less any byte-order mark. */
export interface Position {
  readonly file: string;
  readonly line: number;
  readonly column: number;
}

/** The end is exclusive. */
export interface Range extends Position {
  readonly endLine: number;
  readonly endColumn: number;
}

export interface Related extends Position {
  readonly message: string;
}

export interface Edit extends Range {
  /** Replaces the range. Its line ends are LF, whatever the file uses. */
  readonly text: string;
}

export interface Fix {
  readonly safe: boolean;
  readonly title: string;
  readonly edits: readonly Edit[];
}

export interface Finding extends Range {
  readonly rule: string;
  readonly severity: Severity;
  readonly message: string;
  readonly help: string;
  readonly related: readonly Related[];
  readonly fix?: Fix;
}

/** What a rule suspected and the engine did not report. */
export interface Withheld extends Position {
  readonly rule: string;
  readonly message: string;
  /** The cause of the doubt, or `other-rule`. */
  readonly cause: string;
  readonly reason: string;
  /** Where the doubt arises. */
  readonly source?: Position;
}

export interface FileOutcome {
  readonly path: string;
  readonly status: 'analysed' | 'fragment' | 'partial' | 'skipped';
  readonly reason?: string;
}
