// The one API, for the window and the command line: every operation's validator and types.
import type { z } from 'zod'
import { inventoryApi } from './inventory/api.ts'
import { mapApi } from './map/api.ts'
import { networkApi } from './network/api.ts'
import { placementsApi } from './placements/api.ts'
import { plansApi } from './plans/api.ts'
import { policyApi } from './policy/api.ts'
import { projectApi } from './project/api.ts'
import { reportApi } from './report/api.ts'
import { sourcesApi } from './sources/api.ts'
import { studiesApi } from './studies/api.ts'
import { trafficApi } from './traffic/api.ts'
import { watchApi } from './watch/api.ts'

export const API = {
  ...projectApi,
  ...sourcesApi,
  ...networkApi,
  ...trafficApi,
  ...inventoryApi,
  ...placementsApi,
  ...plansApi,
  ...mapApi,
  ...policyApi,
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
