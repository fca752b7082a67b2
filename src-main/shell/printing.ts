import { BrowserWindow, type WebContents } from 'electron'
import { Refusal } from '../common/refusal.ts'
import type { Paper } from '../service/bridge.ts'
import { PDF_OPTIONS } from './core/page.ts'
import { whileServed } from './scheme.ts'
import { CONFINED } from './security.ts'

/** The report numbers its own pages in CSS, which Chromium prints from version 131 on. */
const needsFooter = parseInt(process.versions.chrome) < 131
const PDF_FOOTER = {
  displayHeaderFooter: true,
  headerTemplate: '<span></span>',
  footerTemplate: `
    <div style="width: 100%; padding: 0 12mm; font: 7px Arial, sans-serif; color: #555; text-align: right">
      Page <span class="pageNumber"></span> of <span class="totalPages"></span>
    </div>`,
}

/** Lays a report out in a hidden window that has no script and no bridge. */
function withReport<Value>(
  html: string,
  use: (contents: WebContents) => Promise<Value>,
): Promise<Value> {
  return whileServed(html, async (url) => {
    const webPreferences = { ...CONFINED, javascript: false }
    const window = new BrowserWindow({ show: false, webPreferences })
    try {
      await window.loadURL(url)
      return await use(window.webContents)
    } finally {
      window.destroy()
    }
  })
}

export function renderPdf(html: string, pageSize: Paper): Promise<Uint8Array> {
  const outline = { generateTaggedPDF: true, generateDocumentOutline: true }
  const options = { ...PDF_OPTIONS, ...outline, ...(needsFooter && PDF_FOOTER), pageSize }
  return withReport(html, (contents) => contents.printToPDF(options))
}

/** Opens the system's print dialog. Cancelling it is no failure. */
export function print(html: string, pageSize: Paper): Promise<void> {
  return withReport(html, async (contents) => {
    // Any footer makes Chromium number the pages.
    const footer = needsFooter && { header: ' ', footer: contents.getTitle() }
    const options = { pageSize, printBackground: true, ...footer }
    const failure = await new Promise<string | null>((resolve) => {
      contents.print(options, (printed, reason) => resolve(printed ? null : reason))
    })
    if (failure === null || /cancel/i.test(failure)) return
    throw new Refusal('storage', `Cannot print (${failure}). Save as PDF, and print that instead.`)
  })
}
