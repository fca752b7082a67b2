import type { SubnetPoint } from '../../engine/studies/subnet-sizes.ts'
import { assertFeasible } from '../placements/feasibility.ts'
import type { SubnetStudy } from './api.ts'
import { runStudy } from './run-study.ts'
import type { ScopedNetwork } from '../../network/scoped-network.ts'
import { findSubnets, type SubnetSettings } from '../../network/subnets.ts'
import type { Run } from '../runtime/task.ts'
import { counted, listed } from '../../common/wording.ts'

/** For a scope that names no subnets. */
const USUAL: SubnetSettings = { subnetPrefix4: 24, subnetPrefix6: 64, listedSubnets: [] }

/** The last result on each network. */
export const subnetStudies = new WeakMap<ScopedNetwork, SubnetStudy>()

function describe({ subnetPrefix4, subnetPrefix6, listedSubnets }: SubnetSettings): string {
  return listed([
    ...(listedSubnets.length > 0 ? ['listed'] : []),
    ...(subnetPrefix4 === null ? [] : [`IPv4 /${subnetPrefix4}`]),
    ...(subnetPrefix6 === null ? [] : [`IPv6 /${subnetPrefix6}`]),
  ])
}

/** Members come in address order, so that a split falls where a longer prefix would put it. */
function subnetsInOrder(scoped: ScopedNetwork, settings: SubnetSettings): number[][] {
  const { traffic, hostOf, network } = scoped
  const keys = network.hosts.map(() => '')
  traffic.addresses.forEach((address, endpoint) => {
    if (address && hostOf[endpoint] >= 0) keys[hostOf[endpoint]] ||= String.fromCharCode(...address)
  })
  return findSubnets(traffic, hostOf, settings).map((members) =>
    members.sort((a, b) => (keys[a] < keys[b] ? -1 : 1)),
  )
}

function explain(points: readonly SubnetPoint[], basis: string): string {
  const [alone, today] = [points.at(0), points.at(-1)]
  if (!alone || !today) {
    return `No two hosts are known to share a subnet (${basis}), so there is none to split.`
  }
  const reach = counted(today.largestCluster, 'host')
  if (alone.largestCluster === today.largestCluster) {
    return `At this budget an intruder reaches ${reach} whatever the size of the subnets, so splitting them gains nothing.`
  }
  return `An intruder reaches ${reach} in whole ${basis} subnets, and ${counted(alone.largestCluster)} with one host in each.`
}

export async function studySubnets(
  scoped: ScopedNetwork,
  budget: number,
  run: Run,
): Promise<SubnetStudy> {
  const { problem, hosts } = scoped.network
  assertFeasible(problem, { kind: 'budget', budget }, (host) => hosts[host])
  const settings = describe(scoped.scope) ? scoped.scope : USUAL
  const subnets = subnetsInOrder(scoped, settings)
  const points = subnets.length ? await runStudy('subnets', { problem, subnets, budget }, run) : []
  const basis = describe(settings)
  const study = { budget, hosts: hosts.length, basis, points, meaning: explain(points, basis) }
  subnetStudies.set(scoped, study)
  return study
}
