/** Words in the name of what only litters a tree, so that removing it harms no build. */
export const LITTER_WORDS = 'cache pycache pyc pyo log coverage htmlcov';

/** Words in the name of a file that a rule creates once, for the user or `configure` to replace. */
export const SETTINGS_WORDS = 'env settings local config';

/** Words in the name of a file whose script asks git, so that no prerequisite could tell when it is stale. */
export const VERSION_WORDS = 'version revision';

/** Folders that hold other people's files. */
export const FOREIGN_FOLDERS = 'node_modules vendor venv third_party third-party';
