import type { API } from '../api/index.ts'
import type { Handlers } from '../context.ts'
import { inventoryHandlers } from './inventory.ts'
import { networkHandlers } from './network.ts'
import { placementsHandlers } from './placements.ts'
import { plansHandlers } from './plans.ts'
import { projectHandlers } from './project.ts'
import { sourcesHandlers } from './sources.ts'

export const HANDLERS: Handlers<typeof API> = {
  ...projectHandlers,
  ...sourcesHandlers,
  ...networkHandlers,
  ...inventoryHandlers,
  ...placementsHandlers,
  ...plansHandlers,
}
