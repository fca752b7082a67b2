import { standIn } from '../../engine/ensembles/stand-in.ts'
import { discover } from '../../engine/studies/discovery.ts'
import { profileOf } from '../../engine/studies/profile.ts'
import { containmentBySubnetSize } from '../../engine/studies/subnet-sizes.ts'
import { linksOf } from '../../engine/graph.ts'
import { addressPlanCsv } from './address-plan.ts'
import type { TaskContext } from '../runtime/task.ts'

function standInEdgeList(options: { scale: number; seed: number }): {
  text: string
  hosts: number
  links: number
} {
  const graph = standIn(options)
  const ends = Array.from(linksOf(graph), (host, at) => `${host}${at % 2 ? '\n' : ' '}`)
  const header = `# A generated stand-in, not a real network: scale ${options.scale}, seed ${options.seed}\n`
  return { text: header + ends.join(''), hosts: graph.hostCount, links: graph.linkCount }
}

export const STUDIES = {
  discovery: discover,
  profile: profileOf,
  subnets: containmentBySubnetSize,
  addressPlan: addressPlanCsv,
  standIn: standInEdgeList,
}

/** `runStudy` pairs each name with its types. Reports are the fraction done. */
export function study(
  { name, input }: { name: keyof typeof STUDIES; input: unknown },
  { report }: TaskContext<number>,
): unknown {
  return STUDIES[name](input as never, report)
}
