import type { reportApi } from '../api/report.ts'
import type { Handlers } from '../context.ts'

export const reportHandlers: Handlers<typeof reportApi> = {}
