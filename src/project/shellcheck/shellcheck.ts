// `--shellcheck`.
import { groupBy } from '../../common/group-by.js';
import type { Finding } from '../../lint/finding.js';
import type { RuleOptions } from '../../lint/rule-info.js';
import { shellcheckCodeOf } from '../../lint/shellcheck-rule.js';
import type { Build } from '../../model/build.js';
import { findingsIn } from './findings.js';
import { runShellcheck, type Comment } from './process.js';
import { RecipeScripts } from './scripts.js';

/** It is always among the scripts, so that a missing ShellCheck is noticed in a project without recipes too. */
const EMPTY_SCRIPT = '#!/bin/sh\n';

/** ShellCheck's part in one lint run. */
export interface ShellcheckRun {
  note(build: Build): void;
  /** `own` are the findings of mklint's rules, which it does not repeat. */
  findings(own: readonly Finding[], optionsFor: (file: string) => RuleOptions): Finding[];
}

/** It remembers the comments on each script, since `--fix` and `--new-since` lint much the same text again. */
export class Shellcheck {
  private readonly comments = new Map<string, readonly Comment[]>();

  start(): ShellcheckRun {
    const scripts = new RecipeScripts();
    return {
      note: (build) => scripts.note(build),
      findings: (own, optionsFor) => {
        this.check(scripts.all.map(({ text }) => text));
        const places = own.flatMap(({ rule, file, line, related }) =>
          [{ file, line }, ...related].map((place) => ({ rule, key: `${place.file}:${place.line}` })),
        );
        const byLine = groupBy(places, ({ key }) => key);
        const rulesAt = (file: string, line: number): string[] =>
          byLine.get(`${file}:${line}`)?.map(({ rule }) => rule) ?? [];
        const found = scripts.all.flatMap((script) =>
          findingsIn(script, this.comments.get(script.text) ?? [], rulesAt),
        );
        return distinct(found).filter((finding) => !isIgnored(finding, optionsFor(finding.file)));
      },
    };
  }

  private check(scripts: readonly string[]): void {
    const fresh = [...new Set([EMPTY_SCRIPT, ...scripts])].filter((script) => !this.comments.has(script));
    if (fresh.length === 0) return;
    const comments = runShellcheck(fresh);
    for (const [index, script] of fresh.entries()) this.comments.set(script, comments[index] ?? []);
  }
}

function isIgnored(finding: Finding, { ignore }: RuleOptions): boolean {
  return Array.isArray(ignore) && ignore.includes(shellcheckCodeOf(finding));
}

/** A template gives one finding, however often it is used. */
function distinct(findings: readonly Finding[]): Finding[] {
  const groups = groupBy(findings, (each) => `${each.file}:${each.line}:${each.column} ${shellcheckCodeOf(each)}`);
  return [...groups.values()].map(([first]) => first);
}
