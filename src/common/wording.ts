const SHOWN = 3;

/** "`a`", "`a` and `b`", or "`a`, `b`, `c` and 4 more". */
export function listOf(names: readonly string[]): string {
  const distinct = [...new Set(names)];
  const shown = distinct.slice(0, SHOWN).map((name) => `\`${name}\``);
  const last = distinct.length > SHOWN ? `${distinct.length - SHOWN} more` : shown.pop();
  return shown.length > 0 ? `${shown.join(', ')} and ${last}` : (last ?? '');
}
