import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: { include: ['test/platforms/*.test.ts'], testTimeout: 300_000, hookTimeout: 300_000, maxConcurrency: 2 },
});
