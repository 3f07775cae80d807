import { describe, expect, it } from 'vitest';
import { filesOf, fixed, lint } from './lint.js';
import { modelOf } from './model.js';

const own = (rule, list) => list.filter((each) => each.rule === rule);
const judge = (rule, project) => lint(project, { also: [rule] });

// The reasons for silence. Each is a check that fails if the rule is silent for another reason.

/** The rule suspects a mistake, and a doubt with this cause holds it back. */
export const doubt =
  (cause) =>
  ({ withheld }) =>
    expect(withheld.map((each) => each.cause)).toContain(cause);

/** Another rule reports the same mistake. */
export const leftTo =
  (other) =>
  ({ findings }) =>
    expect(findings.map(({ rule }) => rule)).toContain(other);

/** The rule suspects nothing, and fires once `text` in `file` reads `instead`. */
export const unless =
  (text, instead = '', file = 'Makefile') =>
  ({ rule, project, withheld }) => {
    expect(withheld).toEqual([]);
    expect(project[file]).toContain(text);
    const twin = { ...project, [file]: project[file].replace(text, () => instead) };
    expect(own(rule, judge(rule, twin).findings)).not.toEqual([]);
  };

/** The rule suspects nothing, and fires once the file is gone. */
export const unlessGone =
  (file) =>
  ({ rule, project, withheld }) => {
    expect(withheld).toEqual([]);
    const twin = Object.fromEntries(Object.entries(project).filter(([name]) => name !== file));
    expect(own(rule, judge(rule, twin).findings)).not.toEqual([]);
  };

/** The rule suspects nothing, and `ask` of the model (see `modelOf`) gives `value`. */
export const fact =
  (ask, value = true) =>
  ({ project, withheld }) => {
    expect(withheld).toEqual([]);
    expect(ask(modelOf(project))).toEqual(value);
  };

/**
 * Each table maps a test's name to a project (see `filesOf`), to which `files` are added.
 * `fires` gives `[project, ...lines]`, a line being a number in the Makefile or `file:line`. The messages and helps are
 * in `__snapshots__`: read what changes there as you would read code.
 * `silent` gives `[project, reason]`, with one of the reasons above.
 * `fixes` gives `[project, the Makefile after the fix]`.
 */
export function testRule(rule, { files = {}, fires, silent, fixes = {} }) {
  const whole = (project) => ({ ...files, ...filesOf(project) });
  const placeOf = ({ file, line }) => (file === 'Makefile' ? line : `${file}:${line}`);
  describe(rule, () => {
    for (const [name, [project, ...lines]] of Object.entries(fires)) {
      it(`fires: ${name}`, () => {
        const findings = own(rule, judge(rule, whole(project)).findings);
        expect(lines).not.toEqual([]);
        expect(findings.map(placeOf)).toEqual(lines);
        expect(
          findings.map(({ severity, message, help }) => `${severity}: ${message}\nhelp: ${help}`).join('\n'),
        ).toMatchSnapshot();
      });
    }
    for (const [name, entry] of Object.entries(silent)) {
      const [given, reason] = Array.isArray(entry) ? entry : [entry];
      it(`is silent: ${name}`, () => {
        const project = whole(given);
        const { findings, withheld } = judge(rule, project);
        expect(own(rule, findings).map(placeOf)).toEqual([]);
        reason?.({ rule, project, findings, withheld: own(rule, withheld) });
      });
    }
    for (const [name, [project, after]] of Object.entries(fixes)) {
      it(`fixes: ${name}`, () => expect(fixed(rule, whole(project))).toBe(after));
    }
  });
}
