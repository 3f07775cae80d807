// Conventional names of files.

/** A file with one of these words in its name holds settings, as `config.mk` and `Makefile.local` do. */
export const SETTINGS_WORDS: readonly string[] =
  'conf config configs configuration settings env envrc version vars variables options'.split(' ');

/** The same, and each user writes their own or does without. */
export const PERSONAL_WORDS: readonly string[] =
  'local custom user private internal site secret secrets override overrides env'.split(' ');

/** A file with one of these words in its name holds rules, whatever else it is called. */
export const RULES_WORDS: readonly string[] = 'rules targets'.split(' ');
