// The printed plan's style sheet. Nothing is told by colour alone, or by a background, which
// printers may leave out. On a screen each section is drawn as a sheet of the same paper, and is
// laid out only as it comes into view.

export type Paper = 'A4' | 'Letter'

export const COLOURS = {
  ink: '#16202c',
  quiet: '#55606e',
  rule: '#ccd2da',
  tint: '#eef2f7',
  accent: '#1d5596',
}

const PAPERS: Record<Paper, { width: string; height: string }> = {
  A4: { width: '210mm', height: '297mm' },
  Letter: { width: '8.5in', height: '11in' },
}

/** In millimetres. */
const MARGIN = { top: 16, side: 16, bottom: 18 }
const MARGINS = `${MARGIN.top}mm ${MARGIN.side}mm ${MARGIN.bottom}mm`
/** Too narrow for a sheet at full size, as the preview is. Zooming keeps its lines as they print. */
const NARROW_WINDOW = { pixels: 860, zoom: 0.89 }
const FONT = `'Segoe UI', 'Helvetica Neue', 'Liberation Sans', Arial, sans-serif`
const { ink, quiet, rule, tint, accent } = COLOURS

const TEXT = `
* { box-sizing: border-box; margin: 0; padding: 0; }
html { font: 9pt/1.42 ${FONT}; color: ${ink}; font-variant-numeric: tabular-nums;
  overflow-wrap: anywhere; -webkit-print-color-adjust: exact; print-color-adjust: exact; }
h1 { font-size: 21pt; line-height: 1.15; letter-spacing: -0.015em; margin: 2mm 0 1mm; }
h1.long { font-size: 14pt; }
h2 { font-size: 16pt; letter-spacing: -0.01em; padding-bottom: 1.5mm; margin-bottom: 3mm;
  border-bottom: 1.5pt solid ${accent}; }
h3 { font-size: 10.5pt; margin: 6mm 0 1.5mm; }
h2, h3 { break-after: avoid; }
ul { margin: 2mm 0 0 4.5mm; }
li { margin-bottom: 1.2mm; }
dl > div { display: grid; grid-template-columns: 38mm minmax(0, 1fr); padding: 0.9mm 0;
  border-top: 0.5pt solid ${rule}; break-inside: avoid; }
dt, .quiet { color: ${quiet}; }
.lead { font-size: 9.5pt; margin-bottom: 3mm; }
.whole { white-space: nowrap; }
.note { white-space: pre-wrap; }
.hash { font: 7.5pt/1.6 Consolas, Menlo, 'Liberation Mono', monospace; color: ${quiet}; }
.notice { border-left: 2.5pt solid ${ink}; background: ${tint}; padding: 1.6mm 3mm; margin: 2.5mm 0;
  font-size: 8.5pt; }
.tag { display: inline-block; border: 0.5pt solid ${quiet}; border-radius: 1mm; padding: 0 1.2mm;
  font-size: 7pt; white-space: nowrap; }
.letter { display: inline-block; width: 3.5mm; margin-right: 1mm; border: 0.6pt solid ${accent};
  border-radius: 0.8mm; color: ${accent}; font-size: 7pt; font-weight: 700; line-height: 3.1mm;
  text-align: center; }
.together, figure { break-inside: avoid; }`

const TABLES = `
table { width: 100%; border-collapse: collapse; table-layout: fixed; font-size: 8.5pt; }
table + table, .schedule + dl, .phase + .phase { margin-top: 5mm; }
thead { display: table-header-group; break-inside: avoid; break-after: avoid; }
tbody { break-inside: avoid; border-bottom: 0.5pt solid ${rule}; }
th, td { padding: 1.3mm 1.5mm; text-align: left; vertical-align: top; }
th { font-size: 7.5pt; line-height: 1.2; color: ${quiet}; vertical-align: bottom;
  border-bottom: 0.8pt solid ${ink}; }
.banner { background: ${tint}; padding: 1.8mm 1.5mm; font-size: 9pt; break-after: avoid; }
.banner strong { color: ${accent}; font-size: 10.5pt; margin-right: 2.5mm; }
col.index { width: 8mm; }
col.figure { width: 15mm; }
col.status { width: 22mm; }
col.narrow, col.long { width: 24mm; }
col.wide { width: 39mm; }
.figure, td.long, th.long { text-align: right; padding-left: 0; }
td.index { font-weight: 700; color: ${accent}; white-space: nowrap; }
.status { padding: 1.3mm 0 1.3mm 3mm; white-space: nowrap; }
.checklist table { margin-top: 2mm; }
.owner { font-size: 9.5pt; color: ${ink}; margin-right: 2mm; }
.lists { font-size: 7.5pt; }
.lists h3 { font-size: 9pt; margin: 3mm 0 0.5mm; font-weight: 400; }
.lists p + p { margin-top: 1mm; }
.checklist tbody tr:first-child td { padding-block: 1.6mm 0.5mm; }
.checklist tbody tr + tr td { padding: 0 1.5mm 1.6mm; }
.checklist dl { font-size: 8pt; line-height: 1.4; }
.checklist dl > div { grid-template-columns: 13mm minmax(0, 1fr); padding: 0; border: 0;
  break-inside: auto; }
.tick { width: 3.1mm; height: 3.1mm; margin-right: 1.2mm; vertical-align: -0.6mm; fill: none;
  stroke: ${ink}; stroke-width: 0.9; }
.tick path { stroke-width: 1.5; }`

const SUMMARY = `
.summary h3 { margin: 4.5mm 0 1mm; }
.summary > .notice { margin: 2mm 0 0; padding-block: 1.2mm; }
.sources td, .summary td, .summary th, .clusters td { padding-block: 0.7mm; }
header { padding-bottom: 3mm; border-bottom: 1.5pt solid ${accent}; }
header ~ .lead, .author { margin-top: 3mm; }
.brand { color: ${accent}; font-weight: 700; }
.author { font-size: 9.5pt; font-style: italic; }
.headline { font-size: 15pt; font-weight: 700; line-height: 1.25; letter-spacing: -0.01em;
  color: ${accent}; margin: 4mm 0 1mm; }
.comparison > p { margin-bottom: 2mm; }
.comparison > div { display: grid; grid-template-columns: 26mm 1fr 26mm 57mm; gap: 2.5mm;
  align-items: center; margin-top: 1.2mm; }
.comparison .bar { height: 4.6mm; overflow: visible; }
.comparison > div strong { font-size: 10.5pt; text-align: right; white-space: nowrap; }
.comparison > div .quiet { font-size: 8pt; }`

const FIGURES = `
figure > svg { display: block; width: 100%; height: auto; }
.curve .key { margin-bottom: 2mm; }
.curve > svg[role] { font: 11px ${FONT}; color: ${quiet}; overflow: visible; }
.key { display: flex; flex-wrap: wrap; gap: 0.5mm 5mm; margin: 1.5mm 0 4mm; font-size: 8pt; }
.key svg { width: 3.6mm; height: 3.6mm; margin-right: 1.2mm; vertical-align: -0.9mm; }
.bar { display: block; width: 100%; height: 3.6mm; }
.before { fill: #a9b2be; }
.after { fill: ${accent}; }
.forecast { fill: none; stroke: ${accent}; stroke-width: 1.2; stroke-dasharray: 3 2; }
.own { stroke: ${accent}; stroke-width: 2.2; }
.best { stroke: ${quiet}; stroke-width: 1.4; stroke-dasharray: 3 2; }
.stop { fill: white; stroke: ${ink}; stroke-width: 1.4; }
.links { fill: none; stroke: #98a2b0; stroke-width: 0.45; }
.key .links { stroke-width: 1.2; }
.chokepoint { fill: ${ink}; stroke: white; stroke-width: 0.5; }
.moreChokepoints { fill: ${quiet}; }
.cluster { fill: #d3e0f0; stroke: ${accent}; stroke-width: 0.5; }
.largest { fill: #86abd8; stroke: ${ink}; stroke-width: 1.6; }
.leaves { fill: #e9ecf0; stroke: #b5bdc8; stroke-width: 0.4; }
.folded { fill: white; stroke: ${quiet}; stroke-width: 0.7; stroke-dasharray: 2 1.5; }
.map text { text-anchor: middle; fill: ${ink}; }
.map .on-largest { font-weight: 700; }
.map .on-chokepoint, .map .on-moreChokepoints { fill: white; font-weight: 700; }`

/**
 * Chromium prints margin boxes from version 131. The shell adds page numbers itself only on an
 * older one. `footer` is fixed words, never a name: it stands inside a CSS string.
 */
export function styleSheet(paper: Paper, footer: string): string {
  const { width, height } = PAPERS[paper]
  const marginText = `font: 7.5pt ${FONT}; color: ${quiet};`
  return `
@page { size: ${paper}; margin: ${MARGINS};
  @bottom-left { content: '${footer}'; ${marginText} }
  @bottom-right { content: 'Page ' counter(page) ' of ' counter(pages); ${marginText} }
}
${TEXT}${TABLES}${SUMMARY}${FIGURES}
@media print {
  .sheet + .sheet { break-before: page; }
}
@media screen {
  html { scrollbar-color: #8a93a0 transparent; }
  body { padding: 0 16px; }
  .sheet { max-width: ${width}; min-height: ${height}; margin: 16px auto; padding: ${MARGINS};
    background: white; box-shadow: 0 0 0 1px #0000001a, 0 2px 10px #00000026; }
  .sheet + .sheet { content-visibility: auto; contain-intrinsic-height: auto ${height}; }
}
@media screen and (max-width: ${NARROW_WINDOW.pixels}px) {
  .sheet { zoom: ${NARROW_WINDOW.zoom}; }
}`
}
