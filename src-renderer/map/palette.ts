import type { Line, Look } from './shapes.ts'

export interface Palette {
  background: string
  ink: Record<'plain' | 'muted' | 'chokepoint', string>
  selection: string
  shapes: Record<Look, { fill: string; stroke: string }>
  lines: Record<Line['look'], string>
}

function mix(colour: string, base: string, share: number): string {
  const channel = (hex: string, at: number): number => parseInt(hex.slice(at, at + 2), 16)
  const channels = [1, 3, 5].map((at) =>
    Math.round(share * channel(colour, at) + (1 - share) * channel(base, at)),
  )
  return `rgb(${channels.join(',')})`
}

/** The map's colours in the current theme. A canvas and an exported file cannot use tokens. */
export function readPalette(): Palette {
  const style = getComputedStyle(document.documentElement)
  const token = (name: string): string => {
    // The bundler shortens #ffffff to #fff.
    const hex = style.getPropertyValue(`--${name}`).trim()
    return hex.length === 4 ? hex.replace(/\w/g, '$&$&') : hex
  }
  const background = token('surface')
  const tint = (name: string, share: number): string => mix(token(name), background, share)
  const solid = (name: string): Palette['shapes'][Look] => ({
    fill: token(name),
    stroke: background,
  })
  return {
    background,
    ink: { plain: token('text'), muted: token('text-muted'), chokepoint: token('accent-text') },
    selection: token('accent-text'),
    shapes: {
      chokepoint: solid('accent-text'),
      distinct: solid('series-purple'),
      largest: { fill: tint('series-vermilion', 0.58), stroke: token('series-vermilion') },
      cluster: { fill: tint('series-orange', 0.15), stroke: tint('series-orange', 0.6) },
      leaves: { fill: tint('accent-text', 0.09), stroke: tint('accent-text', 0.24) },
      folded: { fill: tint('series-grey', 0.12), stroke: tint('series-grey', 0.8) },
      opened: { fill: tint('series-orange', 0.05), stroke: tint('series-orange', 0.6) },
      host: solid('text-muted'),
      jewel: solid('series-green'),
    },
    lines: {
      link: tint('series-grey', 0.42),
      dim: tint('series-grey', 0.16),
      lit: tint('accent-text', 0.55),
      crowd: tint('accent-text', 0.22),
      path: token('bad'),
    },
  }
}
