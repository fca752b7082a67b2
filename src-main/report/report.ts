// Everything that the printed plan and the exports say, as plain data.
import type { SizeCount } from '../engine/clusters.ts'
import type { CurvePoint } from '../engine/problem.ts'
import type { Purpose } from '../engine/purpose.ts'

export interface Named {
  host: string
  /** From the inventory, or empty. */
  name: string
}

export interface Service {
  /** `tcp or udp` where the source gives a port but no protocol. */
  protocol: 'tcp' | 'udp' | 'sctp' | 'tcp or udp'
  port: number
  /** Such as "SMB", or empty. */
  name: string
  /** How many hosts were seen at the other end. */
  hosts: number
}

export interface Chokepoint extends Named {
  owner: string
  role: string
  cost: number
  status: 'free' | 'hardened' | 'required' | 'excluded'
  crownJewel: boolean
  links: number
  /** From 1. */
  phase: number
  largestAfter: number
  largestWithout: number
  reason: string
  progress: 'todo' | 'underway' | 'done' | 'blocked'
  note: string
  /** What it serves, and what it uses on other hosts. Busiest first. */
  serves: Service[]
  uses: Service[]
  /** The best connected of its `links`. */
  peers: Named[]
}

export interface Rotation {
  tolerance: number
  maxMoves: number
  seed: number | null
  periods: {
    /** YYYY-MM-DD. */
    start: string
    chokepoints: Named[]
    added: Named[]
    removed: Named[]
    cost: number
    largestCluster: number
    meanTraversal: number
  }[]
  immovable: Named[]
}

export interface ReportSource {
  name: string
  format: string
  sha256: string
  first: number | null
  last: number | null
  caveats: string[]
}

/** A term and what it stands at, such as "Excluded hosts" and their list. */
export type Fact = [term: string, value: string]

export interface Report {
  project: string
  name: string
  notes: string
  /** Milliseconds since 1970 UTC. */
  createdAt: number
  version: string
  example: boolean
  stale: boolean
  edited: boolean
  missesGoal: boolean

  hosts: number
  links: number
  /** The largest cluster with no chokepoints. */
  before: number
  figures: {
    cost: number
    largestCluster: number
    sizes: SizeCount[]
    traversal: { pairs: number[]; unreachable: number; mean: number }
    stress: { typical: number; bad: number; addedLinks: number }
  }
  verdict: {
    headline: string
    bound: string | null
    optimal: boolean
    forecast: string
    advice: string | null
  }
  /** Of the largest cluster under a budget, of the cost under a target. */
  lowerBound: number | null
  curve: CurvePoint[]
  knee: CurvePoint | null
  /** Null unless intruders can find hosts by scanning. */
  scanWarning: string | null

  /** In the order to harden them. */
  chokepoints: Chokepoint[]
  phases: { chokepoints: number; cost: number; largestCluster: number }[]
  exposed: { size: number; crownJewels: number; examples: Named[] }[]
  crownJewels: (Named & { before: number; exposure: number; chokepoint: boolean })[]
  rotation: Rotation | null

  methodLabel: string
  /** Null for a list that the operator supplied. */
  request: (Purpose & { robust: boolean; seed: number; work?: number }) | null
  /** This plan's own choices, beyond the inventory's. */
  required: Named[]
  excluded: Named[]
  scope: Fact[]
  /** The scope's time window. */
  window: { from: number | null; to: number | null }
  sources: ReportSource[]
}
