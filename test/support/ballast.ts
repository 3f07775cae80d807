const numbers = Array.from({ length: 150 }, (_, at) => `${at} `).join('');

/** Takes so many steps to read that the branches get a sweep in place of passes of their own. */
export const BALLAST = `N := ${numbers}\nBALLAST := $(foreach a,$(N),$(foreach b,$(N),))\n`;
