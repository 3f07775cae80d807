import { render as checkstyle } from './checkstyle.js';
import { render as gcc } from './gcc.js';
import { render as github } from './github.js';
import { render as gitlab } from './gitlab.js';
import { render as json } from './json.js';
import { render as junit } from './junit.js';
import { render as pretty } from './pretty.js';
import type { Report } from './report.js';
import { render as sarif } from './sarif.js';

type Render = (report: Report) => string | Promise<string>;

export const FORMATS = { pretty, gcc, json, github, sarif, gitlab, checkstyle, junit } satisfies Record<string, Render>;

export type FormatName = keyof typeof FORMATS;
