// The form of `.mklintrc.json`. mklintrc.schema.json says the same to editors.
import type { Ignore } from 'ignore';
import type { Severity } from '../lint/finding.js';
import type { OptionValue, RuleInfo, RuleOptions } from '../lint/rule-info.js';
import { namesOf, unknownRule } from '../lint/rule-names.js';
import { isTooCostly, matcherOf } from '../files/ignore-patterns.js';
import { resolve } from '../files/paths.js';
import type { JsonValue } from './json-file.js';

export const LEVELS = ['error', 'warning', 'info', 'off'] as const;

export interface RuleSetting {
  readonly severity?: Severity | 'off';
  readonly options?: RuleOptions;
}

export interface Layer {
  /** Undefined for every file. */
  readonly files: Ignore | undefined;
  /** By id, group or `all`. */
  readonly rules: ReadonlyMap<string, RuleSetting>;
}

export interface Config {
  /** What its patterns are relative to. */
  readonly directory: string;
  readonly layers: readonly Layer[];
  readonly variables: ReadonlyMap<string, string>;
  readonly exclude: Ignore;
  /** Absolute. */
  readonly baseline: string | undefined;
}

function levelOf(json: JsonValue): Severity | 'off' {
  return LEVELS.find((level) => level === json.value) ?? json.expected('"error", "warning", "info" or "off"');
}

function optionOf(json: JsonValue, example: OptionValue | undefined): OptionValue {
  if (typeof example === 'string') return json.text();
  if (typeof example !== 'number') return json.items().map((item) => item.text());
  return Number.isInteger(json.value) && Number(json.value) >= 0 ? Number(json.value) : json.expected('a whole number');
}

function settingOf(json: JsonValue, { options: known = {} }: Partial<RuleInfo> = {}): RuleSetting {
  if (typeof json.value !== 'object' || json.value === null) return { severity: levelOf(json) };
  if (Array.isArray(json.value)) json.expected('a severity, or { "severity": …, "options": … }');
  json.entries(['severity', 'options']);
  const options = json.get('options').entries(Object.keys(known));
  return {
    severity: json.get('severity').value === undefined ? undefined : levelOf(json.get('severity')),
    options: Object.fromEntries(options.map(([name, value]) => [name, optionOf(value, known[name]?.default)])),
  };
}

function settingsOf(json: JsonValue, rules: readonly RuleInfo[]): Map<string, RuleSetting> {
  const known = namesOf(rules);
  return new Map(
    json.entries().map(([name, value]) => {
      if (!known.includes(name)) value.fail(unknownRule(name, known));
      return [
        name,
        settingOf(
          value,
          rules.find(({ id }) => id === name),
        ),
      ];
    }),
  );
}

export function patternsOf(json: JsonValue): Ignore {
  const pattern = (item: JsonValue): string =>
    isTooCostly(item.text()) ? item.expected('a pattern with at most 4 wildcards') : item.text().replace(/^\.\//, '/');
  return matcherOf(json.items().map(pattern));
}

export function parseConfig(json: JsonValue, directory: string, rules: readonly RuleInfo[]): Config {
  json.entries(['$schema', 'rules', 'variables', 'exclude', 'overrides', 'baseline']);
  const override = (item: JsonValue): Layer => {
    item.entries(['files', 'rules']);
    if (item.get('files').value === undefined) item.get('files').expected('an array of patterns');
    return { files: patternsOf(item.get('files')), rules: settingsOf(item.get('rules'), rules) };
  };
  const baseline = json.get('baseline');
  const variables = json.get('variables').entries();
  return {
    directory,
    layers: [
      { files: undefined, rules: settingsOf(json.get('rules'), rules) },
      ...json.get('overrides').items().map(override),
    ],
    variables: new Map(variables.map(([name, value]) => [name, value.text()])),
    exclude: patternsOf(json.get('exclude')),
    baseline: baseline.value === undefined ? undefined : resolve(directory, baseline.text()),
  };
}
