/** A bound on work that was reached, so that less was looked at than a user would think. */
export type Bound = 'sampled-jobs' | 'branches' | 'shared-branches' | 'search' | 'facts' | 'directories';

const EXPLANATIONS: Readonly<Record<Bound, string>> = {
  'sampled-jobs':
    'the build is very large, so each recipe was checked for a sample of its targets; to check certain ones, shorten the list with NAME=value',
  branches:
    'there are too many conditional branches to check each in full; to check one, give its setting as NAME=value',
  'shared-branches':
    'the branches of a shared include were checked for other makefiles and not again for this one; to check them, lint it by name',
  search: 'a search was cut short, and what depends on it was not reported; --show-withheld lists it',
  facts: 'the makefile is very large, so only its first 100,000 assignments and function calls were checked',
  directories:
    'it is run from many directories, and was checked for the first few; to check another, name it with -C DIR and the makefile with -f FILE',
};

/** One notice for each bound, at the first makefile that reached it. */
export function describeBound(bound: Bound, otherMakefiles: number): string {
  const others =
    otherMakefiles === 0 ? '' : ` (likewise ${otherMakefiles} more makefile${otherMakefiles > 1 ? 's' : ''})`;
  return EXPLANATIONS[bound] + others;
}
