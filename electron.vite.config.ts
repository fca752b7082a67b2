import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import vue from '@vitejs/plugin-vue'
import { defineConfig } from 'electron-vite'
import type { Plugin } from 'vite'
import { OUT, ROOT } from './build/lib/paths.mjs'

// The oldest runtime that the window must run on: the fallback, Electron 33.
const NODE = 'node20'
const CHROMIUM = 'chrome130'

/** One flat folder, so that worker.cjs is beside every chunk that starts a worker. */
const FLAT_COMMONJS = {
  format: 'cjs',
  entryFileNames: '[name].cjs',
  chunkFileNames: '[name]-[hash].cjs',
} as const

const source = (path: string): string => join(ROOT, path)
const into = (folder: string) => ({
  outDir: join(OUT, folder),
  emptyOutDir: true,
  license: { fileName: 'licences.json' },
})

const windowIcon: Plugin = {
  name: 'window-icon',
  buildStart() {
    const icon = readFileSync(source('resources/icons/256x256.png'))
    this.emitFile({ type: 'asset', fileName: 'icon.png', source: icon })
  },
}

export default defineConfig({
  // Packages under `dependencies` stay outside the bundles; every other package goes in.
  main: {
    plugins: [windowIcon],
    build: {
      ...into('main'),
      target: NODE,
      rolldownOptions: {
        input: {
          shell: source('src-main/shell/main.ts'),
          service: source('src-main/service/process.ts'),
          worker: source('src-main/service/worker.ts'),
          cli: source('src-main/cli/main.ts'),
          commands: source('src-main/cli/run.ts'),
        },
        preserveEntrySignatures: 'exports-only',
        output: { ...FLAT_COMMONJS, strict: true },
      },
    },
  },
  preload: {
    build: {
      ...into('preload'),
      target: NODE,
      rolldownOptions: {
        input: { preload: source('src-main/shell/preload.ts') },
        output: { ...FLAT_COMMONJS },
      },
    },
  },
  renderer: {
    root: source('src-renderer'),
    plugins: [vue()],
    build: {
      ...into('renderer'),
      target: CHROMIUM,
      // The page is read from disk, where a large chunk costs little.
      chunkSizeWarningLimit: Infinity,
      rolldownOptions: { input: source('src-renderer/index.html') },
    },
  },
})
