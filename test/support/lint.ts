import { rules } from '../../rules/index.js';
import { overlay } from '../../src/files/overlay.js';
import { ProjectFiles } from '../../src/files/project-files.js';
import { analyse } from '../../src/project/analyse.js';

export const ROOT = '/project';
const MAKEFILE = /(^|\/)(GNUmakefile|[mM]akefile(\.(?!am$|in$)[^/]+)?|[^/]+\.(ma?k|make|Makefile))$/;

/** A project is its files by path, or just the text of its Makefile. */
export const filesOf = (project) => (typeof project === 'string' ? { Makefile: project } : project);

export function projectFiles(project) {
  const contents = Object.entries(filesOf(project)).map(([name, text]) => [`${ROOT}/${name}`, text]);
  return new ProjectFiles(overlay(new Map(contents)), [ROOT]);
}

/** Lints a project in memory with the default rules and `also`. Paths in the result are relative. */
export function lint(project, { also = [], named = undefined, variables = {}, options = {}, using = undefined } = {}) {
  const analysis = analyse({
    files: projectFiles(project),
    makefiles: (named ?? Object.keys(filesOf(project)).filter((name) => MAKEFILE.test(name))).map(
      (name) => `${ROOT}/${name}`,
    ),
    rules: using ?? rules.filter((rule) => rule.severity !== 'off' || also.includes(rule.id)),
    variables: new Map(Object.entries(variables)),
    allowShell: false,
    showWithheld: true,
    optionsFor: () => options,
  });
  if (analysis.internalErrors.length > 0 && !using) throw new Error(JSON.stringify(analysis.internalErrors));
  return JSON.parse(JSON.stringify(analysis).replaceAll(`${ROOT}/`, ''));
}

/** The findings of one rule, while all the default rules run. */
export function findingsOf(rule, project, settings = {}) {
  return lint(project, { also: [rule], ...settings }).findings.filter((finding) => finding.rule === rule);
}

/** The text of `file` after the rule's fixes. */
export function fixed(rule, project, file = 'Makefile') {
  const text = filesOf(project)[file];
  const offset = (line, column) => text.split('\n', line - 1).reduce((sum, each) => sum + each.length + 1, column - 1);
  const edits = findingsOf(rule, project).flatMap(({ fix }) => fix?.edits ?? []);
  const distinct = new Map(edits.filter((edit) => edit.file === file).map((edit) => [JSON.stringify(edit), edit]));
  return [...distinct.values()]
    .map((edit) => ({
      start: offset(edit.line, edit.column),
      end: offset(edit.endLine, edit.endColumn),
      text: edit.text,
    }))
    .sort((a, b) => b.start - a.start)
    .reduce((result, edit) => result.slice(0, edit.start) + edit.text + result.slice(edit.end), text);
}
