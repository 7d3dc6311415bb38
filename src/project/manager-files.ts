/** The names of lefthook's config, in the order in which it looks for them. It reads only the first. */
export const LEFTHOOK_CONFIGS = ['yml', 'yaml', 'json', 'jsonc', 'toml'].flatMap((ending) =>
  ['lefthook', '.lefthook', '.config/lefthook'].map((name) => `${name}.${ending}`),
);

export const LEFTHOOK_LOCAL_CONFIGS = LEFTHOOK_CONFIGS.map((name) => name.replace('lefthook.', 'lefthook-local.'));

/** The names of pre-commit's and prek's config. prek prefers its own TOML file, which pre-commit does not read. */
export const PRE_COMMIT_CONFIGS = ['prek.toml', '.pre-commit-config.yaml', '.pre-commit-config.yml'];
