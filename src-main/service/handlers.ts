import type { API } from './api.ts'
import type { Handlers } from './runtime/context.ts'
import { inventoryHandlers } from './inventory/handlers.ts'
import { mapHandlers } from './map/handlers.ts'
import { networkHandlers } from './network/handlers.ts'
import { placementsHandlers } from './placements/handlers.ts'
import { plansHandlers } from './plans/handlers.ts'
import { policyHandlers } from './policy/handlers.ts'
import { projectHandlers } from './project/handlers.ts'
import { reportHandlers } from './report/handlers.ts'
import { sourcesHandlers } from './sources/handlers.ts'
import { studiesHandlers } from './studies/handlers.ts'
import { trafficHandlers } from './traffic/handlers.ts'
import { watchHandlers } from './watch/handlers.ts'

export const HANDLERS: Handlers<typeof API> = {
  ...projectHandlers,
  ...sourcesHandlers,
  ...networkHandlers,
  ...trafficHandlers,
  ...inventoryHandlers,
  ...placementsHandlers,
  ...plansHandlers,
  ...mapHandlers,
  ...policyHandlers,
  ...watchHandlers,
  ...reportHandlers,
  ...studiesHandlers,
}
