import type { API } from '../api/index.ts'
import type { Handlers } from '../context.ts'
import { inventoryHandlers } from './inventory.ts'
import { mapHandlers } from './map.ts'
import { networkHandlers } from './network.ts'
import { placementsHandlers } from './placements.ts'
import { plansHandlers } from './plans.ts'
import { projectHandlers } from './project.ts'
import { reportHandlers } from './report.ts'
import { sourcesHandlers } from './sources.ts'
import { studiesHandlers } from './studies.ts'
import { watchHandlers } from './watch.ts'

export const HANDLERS: Handlers<typeof API> = {
  ...projectHandlers,
  ...sourcesHandlers,
  ...networkHandlers,
  ...inventoryHandlers,
  ...placementsHandlers,
  ...plansHandlers,
  ...mapHandlers,
  ...watchHandlers,
  ...reportHandlers,
  ...studiesHandlers,
}
