// Everything that the printed plan and the exports say, as plain data.
import type { Aim } from '../engine/analysis/aim.ts'
import type { SizeCount } from '../engine/clusters.ts'
import type { CurvePoint } from '../engine/problem.ts'
import type { Purpose } from '../engine/purpose.ts'
import type { PolicyReport } from './policy.ts'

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

/** Hosts that were seen to use services by which a host can be administered. */
export interface Administrators {
  /** Such as "RDP". */
  services: string[]
  hosts: Named[]
}

/** The figure that a plan is judged by, once `cost` is spent. */
export interface AimPoint {
  cost: number
  value: number
}

interface Expectation {
  typical: number
  bad: number
}

export interface Chokepoint extends Named {
  /** Its place in the whole plan, from 1. */
  order: number
  owner: string
  role: string
  cost: number
  status: 'free' | 'hardened' | 'required' | 'excluded'
  crownJewel: boolean
  links: number
  /** From 1. */
  phase: number
  /** Its set in the report's `together`, from 1. Null if it helps by itself. */
  together: number | null
  /** YYYY-MM-DD. */
  due: string | null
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
  /** Every host that was seen to connect to it, in scope or not. */
  clients: string[]
  administrators: Administrators[]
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
    exposure?: number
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
  /** What Watch holds the plan to, such as "a largest cluster of at most 100 hosts". */
  approved: { text: string; met: boolean }
  /** Changes of that target, repairs and refreshes, oldest first. */
  history: { at: number; text: string }[]
  /** Set if `chokepoints` holds only this owner's. The figures are still the whole plan's. */
  owner: string | null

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
    support: string[]
    proof: string
    bound: string | null
    optimal: boolean
    forecast: string
    advice: string | null
  }
  /** Of the largest cluster under a budget, of the cost under a target. */
  lowerBound: number | null
  /** The figure that the plan is judged by: with no chokepoints, with those done, and with all. */
  aim: Aim
  score: { before: number; today: number; after: number }
  /** The risk as a count of hosts: in the largest cluster, or in reach of a crown jewel. */
  reach: { figure: 'largestCluster' | 'jewelReach'; today: number; after: number }
  forecast: Expectation & {
    basis: 'periods' | 'model'
    period: 'hour' | 'day' | 'week' | null
    jewelReach?: Expectation
  }
  costUnit: string
  spent: number
  remaining: number
  /** How many hosts cost 1 only because nobody has said otherwise. */
  assumedCosts: number
  /** As the plan's own hosts are hardened in order. */
  path: AimPoint[]
  stops: AimPoint[]
  curve: CurvePoint[]
  knee: CurvePoint | null
  /** Null unless intruders can find hosts by scanning. */
  scanWarning: string | null
  /** Likely scanners, monitors and gateways that the operator has neither kept nor left out. */
  unreviewed: (Named & { kind: 'scanner' | 'monitor' | 'nat'; links: number })[]
  policy: PolicyReport | null

  /** In the order to harden them. */
  chokepoints: Chokepoint[]
  phases: {
    chokepoints: number
    cost: number
    largestCluster: number
    after: number
    due: string | null
  }[]
  /** Hosts that only help together, by their `order`, and the aim's figure once all are done. */
  together: { orders: number[]; after: number | null }[]
  exposed: { name: string; size: number; crownJewels: number; examples: Named[] }[]
  crownJewels: (Named & { before: number; today: number; exposure: number; chokepoint: boolean })[]
  rotation: Rotation | null

  methodLabel: string
  /** Null for a list that the operator supplied. */
  request: (Purpose & { seed: number; work?: number }) | null
  /** This plan's own choices, beyond the inventory's. */
  required: Named[]
  excluded: Named[]
  scope: Fact[]
  /** The scope's time window. */
  window: { from: number | null; to: number | null }
  sources: ReportSource[]
}
