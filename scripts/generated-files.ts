// The files that are made from the rules' source: `npm run docs` writes them, and a test keeps them current.
import { rules as ownRules } from '../rules/index.js';
import type { OptionInfo, RuleInfo } from '../src/lint/rule-info.js';
import { namesOf } from '../src/lint/rule-names.js';
import { withShellcheck } from '../src/lint/shellcheck-rule.js';
import { LEVELS } from '../src/project/config.js';
import { ruleIndex, rulePage } from '../src/report/rule-page.js';

const rules = withShellcheck(ownRules);
const strings = { type: 'array', items: { type: 'string' } };
const ref = (name: string): object => ({ $ref: `#/definitions/${name}` });
const closed = (properties: object): object => ({ type: 'object', additionalProperties: false, properties });

function optionSchema(option: OptionInfo): object {
  if (typeof option.default === 'number') return { ...option, type: 'integer', minimum: 0 };
  return { ...option, ...(typeof option.default === 'string' ? { type: 'string' } : strings) };
}

function settingSchema(options: RuleInfo['options'] = {}): object {
  const schemas = Object.entries(options).map(([name, option]) => [name, optionSchema(option)]);
  return {
    oneOf: [ref('severity'), closed({ severity: ref('severity'), options: closed(Object.fromEntries(schemas)) })],
  };
}

function configSchema(): object {
  const settings = namesOf(rules).map((name) => {
    const rule = rules.find(({ id }) => id === name);
    return [name, { description: rule?.summary, ...(rule?.options ? settingSchema(rule.options) : ref('setting')) }];
  });
  const patterns = { ...strings, description: 'Patterns as in .gitignore, relative to this file' };
  return {
    $schema: 'http://json-schema.org/draft-07/schema#',
    title: '.mklintrc.json',
    allowComments: true,
    allowTrailingCommas: true,
    ...closed({
      $schema: { type: 'string' },
      rules: ref('rules'),
      variables: { description: "As on make's command line", type: 'object', additionalProperties: { type: 'string' } },
      exclude: patterns,
      baseline: { description: 'A file from --write-baseline, relative to this file', type: 'string' },
      overrides: { type: 'array', items: { ...closed({ files: patterns, rules: ref('rules') }), required: ['files'] } },
    }),
    definitions: { severity: { enum: LEVELS }, setting: settingSchema(), rules: closed(Object.fromEntries(settings)) },
  };
}

export function generatedFiles(): Map<string, string> {
  return new Map([
    ['mklintrc.schema.json', `${JSON.stringify(configSchema(), undefined, 2)}\n`],
    ['docs/rules.md', ruleIndex(rules)],
    ...rules.map((rule): [string, string] => [`docs/rules/${rule.id}.md`, rulePage(rule)]),
  ]);
}
