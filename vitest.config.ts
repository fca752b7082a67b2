import { availableParallelism } from 'node:os'
import { join } from 'node:path'
import { defineConfig } from 'vitest/config'
import { CACHE } from './build/lib/paths.mjs'

export default defineConfig({
  test: {
    // Workers and command lines that run from source then skip stripping types each time.
    env: { NODE_COMPILE_CACHE: join(CACHE, 'compiled') },
    // By default two cores would get one worker, and much of a test is waiting.
    maxWorkers: Math.max(2, availableParallelism() - 1),
    // The limits only catch hangs: speed is measured in test/bench.
    projects: [
      { test: { name: 'unit', include: ['test/unit/**/*.test.ts'], testTimeout: 120_000 } },
      {
        test: {
          name: 'e2e',
          include: ['test/e2e/**/*.test.ts'],
          globalSetup: 'test/support/app/setup.ts',
          expect: { poll: { timeout: 60_000 } },
          testTimeout: 240_000,
          hookTimeout: 240_000,
        },
      },
    ],
  },
})
