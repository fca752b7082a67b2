import type { mapApi } from '../api/map.ts'
import type { Handlers } from '../context.ts'

export const mapHandlers: Handlers<typeof mapApi> = {}
