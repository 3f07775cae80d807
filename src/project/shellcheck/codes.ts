// What ShellCheck's codes mean for a recipe, whose text make has already changed.

/** It gave up on the script. Another comment names the cause. */
export const GAVE_UP: ReadonlySet<number> = new Set([1009, 1072, 1073]);

/** About sourced files, which it may not read, and about the header. */
export const NEVER: ReadonlySet<number> = new Set([1090, 1091, 1094, 1144, ...GAVE_UP]);

/** About a construct of the shell, whatever words make put inside it. Other codes hold only for text as written. */
export const ON_CONSTRUCTS: ReadonlySet<number> = new Set([
  2002, 2006, 2009, 2010, 2011, 2012, 2013, 2015, 2038, 2044, 2045, 2046, 2048, 2068, 2086, 2126, 2143, 2155, 2162,
  2164, 2166, 2181, 2231,
]);

/** About words that are constant, absent or odd. It takes make's values for such, and points beside them. */
export const ON_VALUES: ReadonlySet<number> = new Set([
  1007, 2026, 2027, 2041, 2043, 2050, 2066, 2078, 2094, 2114, 2140, 2157, 2170, 2182, 2183, 2185, 2188, 2189, 2193,
  2194, 2195, 2212, 2215, 2221, 2222, 2224, 2225, 2226, 2242, 2283, 2284, 2285, 2286, 2309, 2317,
]);

/** About a variable that is set or read on one side only; a hole may be the other side. */
export const ON_VARIABLES: ReadonlySet<number> = new Set([2034, 2153, 2154]);

/** With one of these on a line, the shell does not get the script that was meant. */
const GARBLING = ['shell-syntax-error', 'unescaped-dollar', 'joined-commands', 'misplaced-recipe-prefix'];

const SHARED: Readonly<Record<string, readonly number[]>> = {
  bashism: [2028, 2039, 2112, 2113, 2169],
  'dangerous-remove': [2114, 2115],
  'lost-shell-state': [2034, 2153, 2154, 2164],
  'masked-failure': [2015, 2155, 2164],
  'submake-failure-ignored': [2164],
  'output-overwrites-input': [2094],
  'typographic-character': [1015, 1016, 1018, 1100, 1110, 1111, 1112],
  'unknown-command': [2215, 2287, 2288],
  'unquoted-path': [2046, 2086],
};

/** Whether a finding of the rule, on the same line, says what the code would. */
export function isCoveredBy(rule: string, code: number): boolean {
  const isAboutPosix = code >= 3000 && code < 4000;
  return GARBLING.includes(rule) || (rule === 'bashism' && isAboutPosix) || SHARED[rule]?.includes(code) === true;
}
