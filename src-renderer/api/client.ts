// The only module that touches the bridge.
import type { Bridge, Desktop } from '../../src-main/service/bridge.ts'
import type { InputOf, OperationName, OutputOf } from '../../src-main/service/api.ts'
import type { Failure, Result, Topic } from '../../src-main/service/runtime/messages.ts'

declare global {
  interface Window {
    chokepoint: Bridge
  }
}

export class CallFailure extends Error {
  readonly kind: Failure['kind']

  constructor({ kind, message }: Failure) {
    super(message)
    this.kind = kind
  }
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error)
}

function unwrap<Value>(result: Result<Value>): Value {
  if (!result.ok) throw new CallFailure(result.error)
  return result.value
}

export async function call<Name extends OperationName>(
  name: Name,
  input: InputOf<Name>,
): Promise<OutputOf<Name>> {
  // Vue's reactive proxies cannot be cloned across the bridge.
  const plain: InputOf<Name> = JSON.parse(JSON.stringify(input))
  return unwrap(await window.chokepoint.call(name, plain))
}

export async function desktop<Name extends keyof Desktop>(
  name: Name,
  ...parameters: Parameters<Desktop[Name]>
): Promise<Awaited<ReturnType<Desktop[Name]>>> {
  return unwrap(await window.chokepoint.desktop(name, ...parameters))
}

export const grantDropped: Bridge['grantDropped'] = (files) => window.chokepoint.grantDropped(files)

export const onEvent: Bridge['onEvent'] = (listener) => window.chokepoint.onEvent(listener)

/** After a restart of the service, every topic may have changed. */
export function onChange(topics: readonly Topic[], listener: () => void): () => void {
  return onEvent((event) => {
    const changed = event.type === 'changed' && event.topics.some((topic) => topics.includes(topic))
    if (changed || event.type === 'serviceRestarted') listener()
  })
}
