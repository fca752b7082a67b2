import type { Method } from '../../src-main/service/placements/api.ts'

/** A method keeps its colour on every screen. For CSS and charts, in either theme. */
export function methodColour(method: Method): string {
  return `var(--method-${method})`
}
