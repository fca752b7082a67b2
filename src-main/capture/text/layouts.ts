// Logs without a header, which are known by the look of their lines.
import { LOG_FORMATS } from '../logs/index.ts'
import type { Reader } from '../reading.ts'
import { readLines, type LineHandler } from './lines.ts'
import type { Layout, LogFormat } from './log-format.ts'
import { Pairs } from './pairs.ts'
import { Patterns } from './patterns.ts'
import { Positions } from './positions.ts'
import type { TextReading } from './record-decoder.ts'
import type { Sample } from './sample.ts'
import { EventFields, readEvents } from './windows-events.ts'

export function findLayout(text: string): { format: LogFormat; layout: Layout } | undefined {
  for (const format of LOG_FORMATS) {
    const layout = format.layouts?.find(({ sign }) => sign.test(text))
    if (layout) return { format, layout }
  }
  return undefined
}

export function handlerFor(reading: TextReading, format: LogFormat, layout: Layout): LineHandler {
  switch (layout.type) {
    case 'positions':
      return new Positions(reading, format, layout)
    case 'pairs':
      return new Pairs(reading, format, layout)
    case 'patterns':
      return new Patterns(reading, format, layout)
    case 'events':
      return new EventFields(reading, format)
  }
}

export function detectLayout({ text }: Sample, reading: TextReading): Reader | null {
  const found = findLayout(text)
  if (!found) return null
  const read = found.layout.type === 'events' ? readEvents : readLines
  return {
    format: found.format.name,
    read: () => read(reading, handlerFor(reading, found.format, found.layout)),
  }
}
