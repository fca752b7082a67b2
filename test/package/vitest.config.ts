import { defineConfig } from 'vitest/config'

// Apart from `npm test`, because these build packages and install from the npm registry.
export default defineConfig({
  test: {
    include: ['test/package/*.test.ts'],
    globalSetup: 'test/package/setup.ts',
    maxWorkers: 2,
    expect: { poll: { timeout: 60_000 } },
    testTimeout: 600_000,
    hookTimeout: 600_000,
  },
})
