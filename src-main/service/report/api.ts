import { z } from 'zod'
import { pathSchema, returns } from '../runtime/operation.ts'
import { planIdSchema } from '../placements/api.ts'

const paperSchema = z.enum(['A4', 'Letter']).default('A4')

const exportFormatSchema = z.enum(['html', 'csv', 'json', 'graphml', 'rules', 'rotationCsv'])
export type ExportFormat = z.infer<typeof exportFormatSchema>

const wanted = {
  planId: planIdSchema,
  paper: paperSchema,
  /** Only this owner's part of the work. Empty for the hosts that have no owner. */
  owner: z.string().max(4096).optional(),
}

export const reportApi = {
  /** The printable plan: one document, with no scripts and nothing to fetch. */
  'report.html': returns<{ html: string }>().given(wanted),
  /** Replaces the file whole or not at all. `rules` is a zip. */
  'report.export': returns<null>().given(
    { ...wanted, format: exportFormatSchema, path: pathSchema },
    'write',
  ),
}
