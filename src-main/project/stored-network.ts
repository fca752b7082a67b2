// A plan keeps the network it was made on, so that later changes never alter it silently.
import { z } from 'zod'
import { buildGraph, linksOf, subnetsOf } from '../engine/graph.ts'
import { EXCLUDED, type Problem } from '../engine/problem.ts'
import { isWithin, packColumn, parseBody, unpackColumn, type Change, type Entry } from './entry.ts'
import { damaged } from '../common/storage-errors.ts'

export interface StoredNetwork {
  readonly hosts: readonly string[]
  readonly problem: Problem
}

const bodySchema = z.object({
  hosts: z.array(z.string()),
  subnets: z.array(z.array(z.int().nonnegative())),
})

export function putNetwork(fingerprint: string, { hosts, problem }: StoredNetwork): Change {
  const body = JSON.stringify({ hosts, subnets: subnetsOf(problem.graph) })
  const arrays = new Map([
    ['links', packColumn(linksOf(problem.graph))],
    ['costs', packColumn(problem.costs)],
    ['statuses', packColumn(problem.statuses)],
    ['crownJewels', packColumn(problem.crownJewels)],
  ])
  return { kind: 'network', key: fingerprint, entry: { body, arrays } }
}

export function decodeNetwork(entry: Entry | null): StoredNetwork {
  const what = 'the network that a plan was made on'
  if (!entry) throw damaged(what)
  const { hosts, subnets } = parseBody(bodySchema, entry.body, what)
  const { arrays } = entry
  const linkCount = Math.floor((arrays.get('links')?.length ?? 0) / 8)
  const links = unpackColumn(Int32Array, 2 * linkCount, arrays.get('links'))
  const costs = unpackColumn(Float64Array, hosts.length, arrays.get('costs'))
  const statuses = unpackColumn(Uint8Array, hosts.length, arrays.get('statuses'))
  const crownJewels = unpackColumn(Uint8Array, hosts.length, arrays.get('crownJewels'))
  if (!links || !costs || !statuses || !crownJewels) throw damaged(what)

  const sound =
    isWithin(links, hosts.length - 1) &&
    isWithin(costs, Number.MAX_SAFE_INTEGER) &&
    isWithin(statuses, EXCLUDED) &&
    isWithin(crownJewels, 1) &&
    subnets.every((members) => members.every((host) => host < hosts.length))
  if (!sound) throw damaged(what)
  const graph = buildGraph(hosts.length, links, subnets)
  return { hosts, problem: { graph, costs, statuses, crownJewels } }
}
