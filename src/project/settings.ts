// What the config files and the command line together say about a file.
import type { Ignore } from 'ignore';
import { directoryOf, isWithin, relative, resolve } from '../files/paths.js';
import type { ProjectFiles } from '../files/project-files.js';
import type { Severity } from '../lint/finding.js';
import type { RuleInfo, RuleOptions } from '../lint/rule-info.js';
import { covers, namesOf, unknownRule } from '../lint/rule-names.js';
import { withShellcheck } from '../lint/shellcheck-rule.js';
import { mostFor } from '../lint/weight.js';
import { parseConfig, patternsOf, type Config, type RuleSetting } from './config.js';
import { InputError } from './input-error.js';
import { JsonValue, readJson } from './json-file.js';

export interface Choices {
  /** Absolute. */
  readonly cwd: string;
  readonly rules: readonly RuleInfo[];
  readonly select?: readonly string[];
  readonly ignore?: readonly string[];
  readonly variables?: ReadonlyMap<string, string>;
  /** As the config's `exclude`, and beside it. Relative to `cwd`. */
  readonly exclude?: readonly string[];
  /** In place of the nearest `.mklintrc.json`. */
  readonly config?: string;
}

export class Settings {
  private readonly nearest = new Map<string, Config | undefined>();
  private readonly given: Config | undefined;
  private readonly excluded: Ignore | undefined;

  constructor(
    private readonly project: ProjectFiles,
    private readonly choices: Choices,
  ) {
    const { rules, select = [], ignore = [], exclude, config, cwd } = choices;
    const known = namesOf(withShellcheck(rules));
    const unknown = [...select, ...ignore].find((name) => !known.includes(name));
    if (unknown !== undefined) throw new InputError(unknownRule(unknown, known));
    this.excluded = exclude && patternsOf(new JsonValue(exclude, '--exclude'));
    this.given = config === undefined ? undefined : this.load(resolve(cwd, config));
  }

  isExcluded(path: string, isDirectory: boolean): boolean {
    const end = isDirectory ? '/' : '';
    if (this.excluded?.ignores(relative(this.choices.cwd, path) + end)) return true;
    const config = this.configFor(path);
    return config?.exclude.ignores(this.nameIn(config, path) + end) ?? false;
  }

  variablesFor(file: string): Map<string, string> {
    return new Map([...(this.configFor(file)?.variables ?? []), ...(this.choices.variables ?? [])]);
  }

  optionsFor(rule: RuleInfo, file: string): RuleOptions {
    return Object.fromEntries(this.settingsOf(rule, file).flatMap(({ options = {} }) => Object.entries(options)));
  }

  /** `weight` is that of one finding. It holds unless the config gives the rule a severity. */
  severityOf(rule: RuleInfo, file: string, weight = mostFor(rule)): Severity | 'off' {
    if (!this.isChosen(rule)) return 'off';
    const settings = this.settingsOf(rule, file);
    const isOn = settings.length > 0 || rule.severity !== 'off';
    const severity = settings.findLast((each) => each.severity)?.severity ?? (isOn ? weight : 'off');
    return this.choices.select && severity === 'off' ? weight : severity;
  }

  /** For the file, or for one that it includes. */
  mayRun(rule: RuleInfo, file: string): boolean {
    const isOverridden = this.configFor(file)?.layers.some(
      ({ files, rules }) => files && [...rules.keys()].some((name) => covers(name, rule)),
    );
    return (isOverridden && this.isChosen(rule)) || this.severityOf(rule, file) !== 'off';
  }

  private isChosen(rule: RuleInfo): boolean {
    const { select = ['all'], ignore = [] } = this.choices;
    return select.some((name) => covers(name, rule)) && !ignore.some((name) => covers(name, rule));
  }

  /** The weakest first. */
  private settingsOf(rule: RuleInfo, file: string): RuleSetting[] {
    const config = this.configFor(file);
    const layers = config?.layers.filter(({ files }) => files?.ignores(this.nameIn(config, file)) ?? true) ?? [];
    return layers.flatMap(({ rules }) => ['all', rule.group, rule.id].flatMap((name) => rules.get(name) ?? []));
  }

  private nameIn({ directory }: Config, path: string): string {
    return relative(isWithin(directory, path) ? directory : this.choices.cwd, path);
  }

  configFor(path: string): Config | undefined {
    if (this.given) return this.given;
    const directory = directoryOf(path);
    if (directory === path) return undefined;
    if (!this.nearest.has(directory)) {
      const has = (name: string): boolean => this.project.system.status(resolve(directory, name)) !== undefined;
      const own = has('.mklintrc.json') ? this.load(resolve(directory, '.mklintrc.json')) : undefined;
      this.nearest.set(directory, own ?? (has('.git') ? undefined : this.configFor(directory)));
    }
    return this.nearest.get(directory);
  }

  private load(path: string): Config {
    const { cwd, rules } = this.choices;
    return parseConfig(readJson(this.project, cwd, path), directoryOf(path), withShellcheck(rules));
  }
}
