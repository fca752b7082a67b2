// The one API, for the window and the command line: every operation's validator and types.
import type { z } from 'zod'
import { inventoryApi } from './inventory.ts'
import { mapApi } from './map.ts'
import { networkApi } from './network.ts'
import { placementsApi } from './placements.ts'
import { plansApi } from './plans.ts'
import { projectApi } from './project.ts'
import { reportApi } from './report.ts'
import { sourcesApi } from './sources.ts'
import { studiesApi } from './studies.ts'
import { watchApi } from './watch.ts'

export const API = {
  ...projectApi,
  ...sourcesApi,
  ...networkApi,
  ...inventoryApi,
  ...placementsApi,
  ...plansApi,
  ...mapApi,
  ...watchApi,
  ...reportApi,
  ...studiesApi,
}

export type OperationName = keyof typeof API
export type InputOf<Name extends OperationName> = z.input<(typeof API)[Name]['input']>
export type OutputOf<Name extends OperationName> = Required<(typeof API)[Name]>['output']

export function isOperationName(name: unknown): name is OperationName {
  return typeof name === 'string' && Object.hasOwn(API, name)
}
