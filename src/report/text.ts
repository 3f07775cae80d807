// Text from a makefile stays text: it may not steer a terminal, a CI runner or a viewer.

/** Controls, line separators, bidirectional controls, and what XML forbids. */
// eslint-disable-next-line no-control-regex -- Unicode properties would have V8 load its tables.
const UNPRINTABLE = /[\0-\x1F\x7F-\x9F\uD800-\uDFFF\u061C\u200E\u200F\u2028-\u202E\u2066-\u2069\uFFFE\uFFFF]/gu;
/** GitHub's older commands and Azure's count anywhere in a line. */
const RUNNER_COMMAND = /##(?=(?:vso)?\[)/gi;

const hex = (character: string, digits: number): string => character.charCodeAt(0).toString(16).padStart(digits, '0');

function spelledOut(character: string): string {
  if (character === '\t') return character;
  if (character === '\n') return '\\n';
  return character < '\u0100' ? `\\x${hex(character, 2)}` : `\\u${hex(character, 4)}`;
}

/** One line that is safe to print. Tabs stay. */
export function printable(text: string): string {
  return text.replace(UNPRINTABLE, spelledOut).replace(RUNNER_COMMAND, '##\\');
}

export function printableLines(text: string): string {
  return text.split('\n').map(printable).join('\n');
}

/** JSON that parses to the very same value, and is safe to print. */
export function toJson(value: unknown): string {
  const escaped = (character: string): string => (character === '\n' ? character : `\\u${hex(character, 4)}`);
  return `${JSON.stringify(value, undefined, 2).replace(UNPRINTABLE, escaped).replace(RUNNER_COMMAND, '#\\u0023')}\n`;
}

/** For an attribute's value or an element's content. */
export function escapeXml(text: string): string {
  return printable(text).replace(/[<>&"'\t]/g, (character) => `&#${character.charCodeAt(0)};`);
}
