// The whole report for other programs.
import { BASELINE, measuresFor } from '../measures.ts'
import type { Report } from '../report.ts'

/** Goes up when a field changes its meaning or is taken away. */
const FORMAT_VERSION = 1

function isoTime(time: number | null): string | null {
  return time === null ? null : new Date(time).toISOString()
}

export function planJson(report: Report): string {
  const document = {
    format: 'chokepoint-plan',
    formatVersion: FORMAT_VERSION,
    ...report,
    // The first release's name for the forecast's sentence.
    verdict: { ...report.verdict, stress: report.verdict.forecast },
    createdAt: isoTime(report.createdAt),
    chokepoints: report.chokepoints.map((chokepoint) => ({
      ...chokepoint,
      measures: [BASELINE, ...measuresFor(chokepoint)].map(({ title, prevent, detect }) => ({
        title,
        prevent,
        detect,
      })),
    })),
    history: report.history.map((entry) => ({ ...entry, at: isoTime(entry.at) })),
    scope: Object.fromEntries(report.scope),
    window: { from: isoTime(report.window.from), to: isoTime(report.window.to) },
    sources: report.sources.map((source) => ({
      ...source,
      first: isoTime(source.first),
      last: isoTime(source.last),
    })),
  }
  return `${JSON.stringify(document, null, 2)}\n`
}
