// Files that tools leave behind without being told their names.
import { baseName } from '../../files/paths.js';

const TOOL_DIRECTORY = /(?:^|\/)(?:\.git|node_modules|\.?venv|\.tox|\.terraform)\//;
const LOCAL_FILE = /[-.]lock(?:\.json|\.yaml)?$|^go\.sum$|^\.env(?:\.\w+)?$/;
const RUN_RESULT =
  /\.(?:aux|bcf|toc|idx|glo|nlo|log|out|vcd|fst|gcda|gcno|gcov|prof|profraw|coverage|info|trace|dat|csv|json|xml)$/;

/** A package manager, git or the user looks after it. */
export function isKeptByTool(path: string): boolean {
  return TOOL_DIRECTORY.test(path) || LOCAL_FILE.test(baseName(path));
}

/** The kind of file that a run of some program or of another build tool leaves. */
export function mayBeRunResult(path: string): boolean {
  return RUN_RESULT.test(path) || /^(?:target|dist|_?build)\/.*(?<!\.o)$|\.class$/.test(path);
}
