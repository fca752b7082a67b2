import type { reportApi } from './api.ts'
import type { Handlers } from '../runtime/context.ts'
import { RENDERERS, renderHtml } from './render.ts'
import { writeExport } from './write-export.ts'

export const reportHandlers: Handlers<typeof reportApi> = {
  'report.html': async (wanted, { workspace }) => ({ html: await renderHtml(workspace, wanted) }),

  'report.export': async ({ format, path, ...wanted }, { workspace }) => {
    writeExport(path, await RENDERERS[format](workspace, wanted), workspace.file.path)
    return null
  },
}
