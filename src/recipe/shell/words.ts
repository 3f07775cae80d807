// Word expansion: quotes, variables and substitutions. What only a run can tell becomes a hole.
import type { ParameterExpansionPart, ParsedScript, Word as SyntaxWord, WordPart } from 'unbash';
import { UNKNOWN, hasHole, makeHole } from '../../eval/hole.js';
import { roleOfCommand } from '../../eval/roles.js';
import { baseName, directoryOf } from '../../files/paths.js';
import type { Command, Fate, Word } from '../command.js';
import { lost } from './fates.js';
import { changed, subshell, type Frame, type Walk } from './frame.js';

const NAME = /^[A-Za-z_]\w*$/;

/** What the few commands that only rearrange a path print. */
function outputOf(command: Command, frame: Frame): string {
  const [path, suffix, ...more] = command.words.slice(1).map((word) => (word.isGlob ? UNKNOWN : word.value));
  if (command.name === 'pwd' && path === undefined) return frame.state.absoluteDirectory();
  if (path === undefined || more.length > 0 || path.startsWith('-') || hasHole(path + (suffix ?? ''))) return UNKNOWN;
  const trimmed = path.length > 1 && path.endsWith('/') ? path.slice(0, -1) : path;
  if (command.name === 'dirname' && suffix === undefined) return directoryOf(trimmed);
  if (command.name !== 'basename') return UNKNOWN;
  const name = baseName(trimmed);
  return suffix && name !== suffix && name.endsWith(suffix) ? name.slice(0, -suffix.length) : name;
}

export class WordExpander {
  /** @param substitutionFate Given where a substitution's status is the command's: in a bare assignment. */
  constructor(
    private readonly walk: Walk,
    private readonly frame: Frame,
    private readonly substitutionFate?: Fate,
  ) {}

  /** The value of a word that is not split into fields. */
  text(word: SyntaxWord): string {
    const value = word.parts ? word.parts.map((part) => this.part(part)).join('') : word.value;
    return word.text.startsWith('~') ? withoutTilde(value) : value;
  }

  fields(word: SyntaxWord): Word[] {
    const { start, end } = this.frame.source.span(word.pos, word.end);
    if (!word.parts) return [{ value: this.text(word), start, end, isQuoted: word.text[0] === '\\', isGlob: false }];
    const fields: Word[] = [];
    let value = '';
    let isQuoted = false;
    let isGlob = false;
    const finish = (): void => {
      if (word.text.startsWith('~')) value = withoutTilde(value);
      if (value !== '' || isQuoted) fields.push({ value, start, end, isQuoted, isGlob });
      value = '';
      isQuoted = isGlob = false;
    };
    for (const part of word.parts) {
      const text = this.part(part);
      if (part.type.endsWith('Expansion')) {
        text.split(/[ \t\n]+/).forEach((piece, index) => {
          if (index > 0) finish();
          value += piece;
          isGlob ||= /[*?]/.test(piece);
        });
      } else {
        value += text;
        isGlob ||= part.type === 'Glob';
        isQuoted ||= part.type.endsWith('Quoted');
      }
    }
    finish();
    return fields;
  }

  part(part: WordPart): string {
    switch (part.type) {
      case 'Literal':
      case 'Glob':
      case 'SingleQuoted':
      case 'AnsiCQuoted':
        return part.value;
      case 'DoubleQuoted':
      case 'LocaleString':
        return part.parts.map((child) => this.part(child)).join('');
      case 'SimpleExpansion':
        return this.variable(part.text.slice(1), part) ?? UNKNOWN;
      case 'ParameterExpansion':
        return this.parameter(part);
      case 'CommandExpansion':
        return this.substitute(part.script, part);
      case 'ProcessSubstitution':
        this.substitute(part.script, part);
        return UNKNOWN;
      case 'ArithmeticExpansion':
        for (const [name] of part.text.matchAll(/\b[A-Za-z_]\w*/g)) this.variable(name, part);
        return UNKNOWN;
      default:
        return UNKNOWN;
    }
  }

  private variable(name: string, part: WordPart): string | undefined {
    const { state, source } = this.frame;
    const value = state.variables.get(name);
    if (value !== undefined) return value;
    if (name === 'PWD') return state.absoluteDirectory();
    if (NAME.test(name)) this.walk.inheritedVariables.push({ name, ...source.span(part.pos, part.end) });
    return undefined;
  }

  private parameter(part: ParameterExpansionPart): string {
    const value = this.variable(part.parameter, part);
    const { operation } = part;
    const operand = operation && 'operand' in operation && operation.operand ? this.text(operation.operand) : '';
    if (operation?.type === 'Default' && operation.operator.endsWith('=') && !value) {
      this.frame.state.set(part.parameter, UNKNOWN);
    }
    if (value === undefined || part.prefix || part.index) return UNKNOWN;
    if (!operation) return value;
    if (hasHole(value + operand)) return UNKNOWN;
    if (operation.type === 'Default') return value !== '' && !operation.operator.endsWith('+') ? value : UNKNOWN;
    if (operation.type !== 'Remove' || /[*?[]/.test(operand)) return UNKNOWN;
    if (operation.operator.startsWith('#')) return value.startsWith(operand) ? value.slice(operand.length) : value;
    return value.endsWith(operand) ? value.slice(0, value.length - operand.length) : value;
  }

  private substitute(script: ParsedScript | undefined, part: WordPart): string {
    if (!script) return UNKNOWN;
    const { walk, frame } = this;
    const whole = frame.source.span(part.pos, part.end);
    const source = script.source === undefined ? frame.source : { text: script.source, span: () => whole };
    const inner = subshell(frame, this.substitutionFate ?? lost('substitution', part, frame));
    walk.runScript(script, changed(inner, { source, printsTo: 'value' }));
    const isSingle = script.commands.length === 1 && script.commands[0]?.command.type === 'Command';
    const command = walk.commands.at(-1);
    if (!isSingle || !command) return UNKNOWN;
    const role = roleOfCommand(`${command.words.map(({ value }) => value).join(' ')} `);
    return role === 'flags' ? makeHole(0, role) : outputOf(command, frame);
  }
}

function withoutTilde(value: string): string {
  return value.replace(/^~[^/]*/, UNKNOWN);
}
