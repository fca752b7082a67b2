// Reads content as the importer does, on this thread, and describes what came of it.
import { expect } from 'vitest'
import type { FlowTable } from '../../../src-main/capture/flow-table.ts'
import type { ImportOptions } from '../../../src-main/capture/outcome.ts'
import { readCaptureFile } from '../../../src-main/capture/read-file.ts'
import { receiptSchema } from '../../../src-main/capture/receipt.ts'
import { mergeTraffic } from '../../../src-main/network/merge-traffic.ts'
import { tempFolder } from '../service.ts'

type Content = string | Uint8Array

const PROTOCOLS: Record<number, string> = { 0: 'any', 6: 'tcp', 17: 'udp', 132: 'sctp' }
const OUTCOMES = ['answered', 'unanswered', 'denied', 'unproven']

/** Each flow as "10.0.0.1 > 10.0.0.2 tcp/443 answered", in order of first appearance. */
export function describeFlows(table: FlowTable) {
  const { endpoints, client, server, protocol, port, outcome } = mergeTraffic([table])
  return Array.from(client, (from, flow) => {
    const words = OUTCOMES.filter((_, bit) => outcome[flow] & (1 << bit)).join('+')
    return `${endpoints[from]} > ${endpoints[server[flow]]} ${PROTOCOLS[protocol[flow]]}/${port[flow]} ${words}`
  })
}

/** Every receipt is checked on the way: it can be stored, and its records add up. */
export async function outcomesAt(path: string, options: ImportOptions = {}) {
  const outcomes = await Array.fromAsync(readCaptureFile(path, options))
  for (const outcome of outcomes) {
    if (outcome.status !== 'read') continue
    const { read, kept, skipped } = receiptSchema.parse(outcome.receipt)
    expect(Object.values(skipped).reduce((sum, count) => sum + count, kept)).toBe(read)
  }
  return outcomes
}

export function outcomesOf(content: Content, options?: ImportOptions) {
  return outcomesAt(tempFolder().write('input', content), options)
}

export async function read(content: Content, options?: ImportOptions) {
  const [outcome] = await outcomesOf(content, options)
  if (outcome.status !== 'read') throw new Error(outcome.message)
  const described = describeFlows(outcome.flows)
  const links = described.map((flow) => flow.replace(/ \S+ \S+$/, ''))
  return {
    ...outcome.receipt,
    table: outcome.flows,
    flows: described,
    links,
    signature: outcome.signature,
  }
}

/** The outcome of content that must not be read. */
export async function refusal(content: Content, options?: ImportOptions) {
  const [outcome] = await outcomesOf(content, options)
  if (outcome.status === 'read') throw new Error(`It was read as ${outcome.receipt.format}.`)
  return outcome
}
