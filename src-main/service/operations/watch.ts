import type { watchApi } from '../api/watch.ts'
import type { Handlers } from '../context.ts'

export const watchHandlers: Handlers<typeof watchApi> = {}
