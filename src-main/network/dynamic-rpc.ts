// Windows gives most RPC services a new port at each start, so a rule on the port seen would not last.
import { TCP, UNKNOWN_PROTOCOL } from '../capture/flow-table.ts'

export const DYNAMIC_RPC = { protocol: 'tcp', from: 49_152, to: 65_535 } as const
export const DYNAMIC_RPC_NAME = 'Dynamic RPC'

const ENDPOINT_MAPPER = 135

const mayBeTcp = (protocol: number): boolean => protocol === TCP || protocol === UNKNOWN_PROTOCOL

export function isEndpointMapper(protocol: number, port: number): boolean {
  return port === ENDPOINT_MAPPER && mayBeTcp(protocol)
}

/** It is one of RPC's only on a host that also serves the endpoint mapper. */
export function isDynamicPort(protocol: number, port: number): boolean {
  return port >= DYNAMIC_RPC.from && mayBeTcp(protocol)
}
