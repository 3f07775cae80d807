// Reads the JSON files that users keep, with messages that name the file, the key and what was expected.
import type { ParseError } from 'jsonc-parser';
import { jsonc } from '../common/on-demand.js';
import { directoryOf, relative } from '../files/paths.js';
import { ProjectFiles } from '../files/project-files.js';
import { suggestion } from '../lint/rule-names.js';
import { InputError } from './input-error.js';

export class JsonValue {
  constructor(
    readonly value: unknown,
    private readonly file: string,
    private readonly key = '',
  ) {}

  fail(message: string): never {
    throw new InputError(`${this.file}: ${this.key && `${this.key}: `}${message}`);
  }

  expected(what: string): never {
    return this.fail(`expected ${what}, found ${JSON.stringify(this.value)?.slice(0, 60) ?? 'nothing'}`);
  }

  get(name: string): JsonValue {
    const value = this.entries().some(([key]) => key === name)
      ? (this.value as Record<string, unknown>)[name]
      : undefined;
    return this.child(name, value);
  }

  /** None for an absent value. */
  entries(allowed?: readonly string[]): [string, JsonValue][] {
    if (this.value === undefined) return [];
    if (typeof this.value !== 'object' || this.value === null || Array.isArray(this.value)) this.expected('an object');
    return Object.entries(this.value).map(([name, value]) => {
      const child = this.child(name, value);
      if (!allowed || allowed.includes(name)) return [name, child];
      return child.fail(`unknown key, expected ${allowed.join(', ') || 'none'}${suggestion(name, allowed)}`);
    });
  }

  /** None for an absent value. */
  items(): JsonValue[] {
    if (this.value === undefined) return [];
    if (!Array.isArray(this.value)) this.expected('an array');
    return this.value.map((item, index) => new JsonValue(item, this.file, `${this.key}[${index}]`));
  }

  text(): string {
    return typeof this.value === 'string' ? this.value : this.expected('a string');
  }

  private child(name: string, value: unknown): JsonValue {
    return new JsonValue(value, this.file, this.key ? `${this.key}.${name}` : name);
  }
}

/** With comments and trailing commas. */
function parseLeniently(text: string): unknown {
  const errors: ParseError[] = [];
  const value: unknown = jsonc().parse(text, errors, { allowTrailingComma: true });
  const [first] = errors;
  if (!first) return value;
  const before = text.slice(0, first.offset).split('\n');
  const cause = jsonc()
    .printParseErrorCode(first.error)
    .replace(/\B[A-Z]/g, ' $&')
    .toLowerCase();
  throw new SyntaxError(`${cause} at line ${before.length}, column ${(before.at(-1)?.length ?? 0) + 1}`);
}

function parse(text: string): unknown {
  try {
    // Plain JSON needs no library loaded.
    return JSON.parse(text);
  } catch {
    return parseLeniently(text);
  }
}

/** The file, and any link to it, must stay within the project or `home`. */
export function readJson(project: ProjectFiles, cwd: string, path: string, home = directoryOf(path)): JsonValue {
  const name = relative(cwd, path);
  const content = new ProjectFiles(project.system, [...project.roots, home]).readText(path);
  if (!('text' in content)) throw new InputError(`${name} ${content.reason}`);
  try {
    return new JsonValue(parse(content.text), name);
  } catch (error) {
    const cause = error instanceof RangeError ? 'it is nested too deeply' : (error as Error).message;
    throw new InputError(`${name}: expected JSON: ${cause}`);
  }
}
