// The one template behind the preview, Print, PDF and the HTML export.
import { Markup, markup, type Content } from '../markup.ts'
import { cautionsOf, ownerName } from '../phrases.ts'
import type { Report } from '../report.ts'
import { basis, type Discovery } from './basis.ts'
import { appendix } from './clients.ts'
import { exposure } from './exposure.ts'
import type { CaptionedDrawing } from './map-figure.ts'
import { foreign, masthead, notice } from './parts.ts'
import { policySection } from './policy.ts'
import { request } from './request.ts'
import { rotationSchedule } from './rotation.ts'
import { styleSheet, type Paper } from './style.ts'
import { workOrder } from './work-order.ts'

const POLICY = "default-src 'none'; style-src 'unsafe-inline'; base-uri 'none'; form-action 'none'"

export interface PrintOptions {
  paper: Paper
  drawing: CaptionedDrawing
  /** Whether the sources ran long enough. Null where that says nothing of this plan. */
  discovery: Discovery | null
}

export function printedPlan(report: Report, { paper, drawing, discovery }: PrintOptions): string {
  return page(report, paper, [
    request(report),
    exposure(report, drawing),
    workOrder(report),
    policySection(report),
    rotationSchedule(report),
    basis(report, discovery),
    appendix(report),
  ])
}

/** One owner's work, without the map of everyone's weak points. */
export function printedPart(report: Report, paper: Paper): string {
  const title = ['Work order for ', foreign(ownerName({ owner: report.owner ?? '' }))]
  const heading = [masthead(report, title), cautionsOf(report).map(notice)]
  return page(report, paper, [workOrder(report, heading), appendix(report)])
}

function page(report: Report, paper: Paper, sections: Content): string {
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
${sections}
</main>
</body>
</html>
`.text
}
