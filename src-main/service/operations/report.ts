import type { reportApi } from '../api/report.ts'
import type { Handlers } from '../context.ts'
import { RENDERERS, renderHtml } from '../report/render.ts'
import { writeExport } from '../report/write-export.ts'

export const reportHandlers: Handlers<typeof reportApi> = {
  'report.html': async (wanted, { workspace }) => ({ html: await renderHtml(workspace, wanted) }),

  'report.export': async ({ format, path, ...wanted }, { workspace }) => {
    writeExport(path, await RENDERERS[format](workspace, wanted), workspace.file.path)
    return null
  },
}
