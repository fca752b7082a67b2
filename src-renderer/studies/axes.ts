// The scales that the studies' charts share.
import type { ScaleOptions } from '@observablehq/plot'
import { formatNumber } from '../format.ts'

export const MAIN_COLOUR = 'var(--series-blue)'
export const SECOND_COLOUR = 'var(--series-vermilion)'
export const FAINT_COLOUR = 'var(--series-grey)'

export interface LegendEntry {
  label: string
  colour: string
  dashed?: boolean
}

export function linearAxis(label: string, more: ScaleOptions = {}): ScaleOptions {
  return { label, labelArrow: 'none', ticks: 5, tickFormat: formatNumber, ...more }
}

/** From zero, with ticks at whole numbers only. */
export function countAxis(label: string, more: ScaleOptions = {}): ScaleOptions {
  const tickFormat = (value: number): string => (Number.isInteger(value) ? formatNumber(value) : '')
  return linearAxis(label, { zero: true, nice: true, tickFormat, ...more })
}

/** For values from 0 to 1. */
export function shareAxis(label: string, more: ScaleOptions = {}): ScaleOptions {
  const tickFormat = (share: number): string => `${formatNumber(100 * share)}%`
  return linearAxis(label, { zero: true, nice: true, tickFormat, ...more })
}

/** From one to `most`, with a tick at each power of `base`. */
export function logAxis(label: string, most: number, base = 10): ScaleOptions {
  const end = Math.max(most, base)
  const ticks: number[] = []
  for (let tick = 1; tick <= end; tick *= base) ticks.push(tick)
  return linearAxis(`${label} (log scale)`, {
    type: 'log',
    base,
    domain: [1, end],
    ticks,
    inset: 6,
  })
}
