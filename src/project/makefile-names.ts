// The names that mark a file as a makefile.
const MAKEFILE = /^(?:GNUmakefile|makefile|Makefile(?:\..+)?|Kbuild|.+\.(?:ma?k|make|Makefile))$/s;
/** Templates, backups, and documents or programs that are merely named after a makefile. */
const NOT_A_MAKEFILE =
  /\.(?:am|in|PL|SH|in[.-].*|tmpl|template|tpl|j2|jinja2?|erb|m4|cmake|orig|rej|bak|old|swp|patch|diff|md|rst|html|pdf|json|ya?ml|pl|pm|py|sh|[jt]s)$|~$|^\._/;

export const isTemplateName = (name: string): boolean => NOT_A_MAKEFILE.test(name);
export const isMakefileName = (name: string): boolean => MAKEFILE.test(name) && !isTemplateName(name);
