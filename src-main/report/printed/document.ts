// The one template behind the preview, Print, PDF and the HTML export.
import type { Drawing } from '../../engine/map/draw.ts'
import { Markup, markup } from '../markup.ts'
import { cautionsOf } from '../phrases.ts'
import type { Report } from '../report.ts'
import { basis, type Discovery } from './basis.ts'
import { checklist } from './checklist.ts'
import { exposure } from './exposure.ts'
import { rotationSchedule } from './rotation.ts'
import { styleSheet, type Paper } from './style.ts'
import { summary } from './summary.ts'

const POLICY = "default-src 'none'; style-src 'unsafe-inline'; base-uri 'none'; form-action 'none'"

export interface PrintOptions {
  paper: Paper
  drawing: Drawing
  /** Whether the sources ran long enough. Null where that says nothing of this plan. */
  discovery: Discovery | null
}

export function printedPlan(report: Report, { paper, drawing, discovery }: PrintOptions): string {
  const footer = ['Chokepoint hardening plan', ...cautionsOf(report).map(({ title }) => title)]
  return markup`<!doctype html>
<html lang="en-GB">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${new Markup(POLICY)}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${report.name}: hardening plan</title>
<style>${new Markup(styleSheet(paper, footer.join(' · ')))}</style>
</head>
<body>
<main>
${summary(report)}${checklist(report)}${rotationSchedule(report)}${exposure(report, drawing)}${basis(report, discovery)}
</main>
</body>
</html>
`.text
}
