import { bundle } from '../../../build/lib/commands.mjs'
import { findRuntime } from '../../../build/lib/runtime.mjs'

export type Runtime = 'electron' | 'chromium'

/** Both, unless CHOKEPOINT_RUNTIME names one. */
export const RUNTIMES = (['electron', 'chromium'] satisfies Runtime[]).filter(
  (runtime) => runtime === (process.env.CHOKEPOINT_RUNTIME ?? runtime),
)

/** Chromium needs only the renderer: there the service runs from its sources. */
export function buildFor(runtimes: Runtime[]) {
  if (!runtimes.includes('electron')) return bundle('renderer')
  bundle()
  findRuntime()
}

/** Vitest's global setup. */
export function setup() {
  buildFor(RUNTIMES)
}
