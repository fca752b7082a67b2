import type { Entrant } from '../../src-main/service/placements/api.ts'

/** A method keeps its colour on every screen. For CSS and charts, in either theme. */
export function methodColour(method: Entrant): string {
  return `var(--method-${method})`
}
