import { defineConfig } from 'vitest/config';

/** Slow files of a kind that others test too. Like the cases of `variants()`, they run in CI and "npm run test:full". */
const VARIANT_FILES = [
  'agents/{codex,copilot,entries,gemini}',
  'audit/managers',
  'checks/{incremental,nx}',
  'gates/{checkout-tools,encrypted-files,lfs,own-commits,staging-steps,step-options,verdict-properties}',
  'guard/session',
  'installer/{javascript-package-managers,package,python-package-managers,setup,with-eslint}',
  'installer/exclusions/packages',
  'installer/managers/{hooks-path,pre-commit,pre-commit-tools,simple-git-hooks,vite-plus}',
  'journal/{owners,properties,store}',
  'rehearsal/trial',
  'secrets/{exemptions,moves}',
  'snapshot/editable-installs',
  'tools/{astro-check,hook-environments,knip,markdownlint,stylelint,svelte-check,ultracite,vite-plus,xo}',
].map((name) => `test/integration/${name}.test.ts`);

export default defineConfig({
  test: {
    projects: [
      { test: { name: 'unit', include: ['test/unit/**/*.test.ts'], testTimeout: 60_000 } },
      {
        test: {
          name: 'real',
          include: ['test/integration/**/*.test.ts'],
          exclude: process.env.ALL_VARIANTS ? [] : VARIANT_FILES,
          globalSetup: ['test/support/build.ts'],
          testTimeout: 180_000,
          hookTimeout: 180_000,
        },
      },
    ],
    // Tests wait on registries and sleeping children, so two cores keep three busy.
    maxWorkers: 3,
  },
});
