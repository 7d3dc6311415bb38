/** One part of the generated config. */
export interface Section {
  title: string;
  /** A package that depends on one of these needs the section. */
  dependencies: RegExp;
  /** The name that the config imports it as, the package, and the versions that this text is written for. */
  plugin: [name: string, npm: string, range: string];
  /** Its plugin does not run on later majors of ESLint. */
  lastEslint?: number;
  /** Globs within each package that needs it. */
  files: string[];
  /** The entries that follow `files`. */
  entries: string[];
}

export const SOURCE_ENDINGS = '{js,jsx,mjs,cjs,ts,tsx,mts,cts}';
const ALL_SOURCES = [`**/*.${SOURCE_ENDINGS}`];
const TESTS = [`**/*.{test,spec}.${SOURCE_ENDINGS}`, `**/__tests__/**/*.${SOURCE_ENDINGS}`];

export const SECTIONS: Section[] = [
  {
    title: 'React',
    dependencies: /^react$/,
    plugin: ['react', 'eslint-plugin-react', '^7.37.0'],
    lastEslint: 9,
    files: ['**/*.{jsx,tsx}'],
    entries: [
      "extends: [react.configs.flat.recommended, react.configs.flat['jsx-runtime']]",
      "settings: { react: { version: 'detect' } }",
      "rules: { 'react/prop-types': 'off' }",
    ],
  },
  {
    title: 'React hooks',
    dependencies: /^react$/,
    plugin: ['reactHooks', 'eslint-plugin-react-hooks', '^7.0.0'],
    files: ALL_SOURCES,
    entries: ['extends: [reactHooks.configs.flat.recommended]', 'languageOptions: { globals: globals.browser }'],
  },
  {
    title: 'React Native',
    dependencies: /^(?:react-native|expo)$/,
    plugin: ['reactNative', 'eslint-plugin-react-native', '^5.0.0'],
    lastEslint: 9,
    files: ALL_SOURCES,
    entries: [
      "plugins: { 'react-native': reactNative }",
      "languageOptions: { globals: { __DEV__: 'readonly' } }",
      "rules: { 'react-native/no-raw-text': 'error', 'react-native/no-unused-styles': 'error' }",
    ],
  },
  {
    title: 'Node',
    dependencies: /^(?:@types\/node|express|fastify|koa|@nestjs\/core|@hono\/node-server)$/,
    plugin: ['node', 'eslint-plugin-n', '^17.0.0'],
    files: ALL_SOURCES,
    entries: [
      'plugins: { n: node }',
      "rules: { 'n/no-deprecated-api': 'error', 'n/no-path-concat': 'error', 'n/prefer-node-protocol': 'error' }",
    ],
  },
  {
    title: 'TanStack Query',
    dependencies: /^@tanstack\/\w+-query$/,
    plugin: ['query', '@tanstack/eslint-plugin-query', '^5.0.0'],
    files: ALL_SOURCES,
    entries: ["extends: [query.configs['flat/recommended']]"],
  },
  {
    title: 'Drizzle',
    dependencies: /^drizzle-orm$/,
    plugin: ['drizzle', 'eslint-plugin-drizzle', '^0.2.3'],
    files: ALL_SOURCES,
    entries: [
      'plugins: { drizzle }',
      `rules: {
      'drizzle/enforce-delete-with-where': ['error', { drizzleObjectName: ['db', 'tx'] }],
      'drizzle/enforce-update-with-where': ['error', { drizzleObjectName: ['db', 'tx'] }],
    }`,
    ],
  },
  {
    title: 'Vitest',
    dependencies: /^vitest$/,
    // Later releases need TypeScript 6 and Node 22.
    plugin: ['vitest', '@vitest/eslint-plugin', '1.6.27'],
    files: TESTS,
    entries: ["ignores: ['**/e2e/**']", 'extends: [vitest.configs.recommended]'],
  },
  {
    title: 'Playwright',
    dependencies: /^@playwright\/test$/,
    plugin: ['playwright', 'eslint-plugin-playwright', '^2.0.0'],
    files: [
      `**/{e2e,playwright}/**/*.${SOURCE_ENDINGS}`,
      `**/*.e2e.${SOURCE_ENDINGS}`,
      `tests/**/*.spec.${SOURCE_ENDINGS}`,
    ],
    entries: ["extends: [playwright.configs['flat/recommended']]"],
  },
  {
    title: 'Testing Library',
    dependencies: /^@testing-library\/(?:react|react-native|dom|vue|svelte|angular)$/,
    plugin: ['testingLibrary', 'eslint-plugin-testing-library', '^7.0.0'],
    files: TESTS,
    entries: ["ignores: ['**/e2e/**']", "extends: [testingLibrary.configs['flat/dom']]"],
  },
];
