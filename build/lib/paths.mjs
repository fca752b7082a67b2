import { join, resolve } from 'node:path'
import { fileURLToPath } from 'node:url'

export const ROOT = resolve(fileURLToPath(new URL('../..', import.meta.url)))
export const CACHE = join(ROOT, '.cache')
/** Where bundles go. It must be inside the checkout, so that they find node_modules. */
export const OUT = resolve(ROOT, process.env.CHOKEPOINT_OUT ?? 'out')
export const SHELL_BUNDLE = join(OUT, 'main', 'shell.cjs')
