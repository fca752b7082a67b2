import type { studiesApi } from '../api/studies.ts'
import type { Handlers } from '../context.ts'

export const studiesHandlers: Handlers<typeof studiesApi> = {}
