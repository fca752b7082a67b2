import { onScopeDispose, shallowReactive, toValue, watch, type MaybeRefOrGetter } from 'vue'
import type { InputOf, OperationName, OutputOf } from '../../src-main/service/api.ts'
import type { Topic } from '../../src-main/service/runtime/messages.ts'
import { call, messageOf, onChange } from './client.ts'

export interface Query<Value> {
  /** The last answer stays while the next one loads, so that screens do not flicker. */
  data: Value | undefined
  error: string | null
  loading: boolean
  reload(): Promise<void>
}

/**
 * Keeps an operation's answer current: asks again when the input or one of the topics changes.
 * A null input asks nothing. A reply that a later request has overtaken is dropped.
 */
export function useQuery<Name extends OperationName>(
  name: Name,
  input: MaybeRefOrGetter<InputOf<Name> | null>,
  topics: readonly Topic[],
): Query<OutputOf<Name>> {
  const query = shallowReactive<Query<OutputOf<Name>>>({
    data: undefined,
    error: null,
    loading: false,
    reload,
  })
  let latest = 0
  let outdated = false

  async function reload(): Promise<void> {
    const request = ++latest
    const given = toValue(input)
    outdated = false
    query.loading = given !== null
    let outcome: Pick<typeof query, 'data' | 'error'>
    try {
      outcome = { data: given === null ? undefined : await call(name, given), error: null }
    } catch (error) {
      outcome = { data: undefined, error: messageOf(error) }
    }
    if (request !== latest) return
    if (outdated) await reload()
    else Object.assign(query, outcome, { loading: false })
  }

  /** A burst of changes, as from a folder of logs, costs one more request and not one for each. */
  function onOutdated(): void {
    if (query.loading) outdated = true
    else void reload()
  }

  watch(() => JSON.stringify(toValue(input)), reload, { immediate: true })
  onScopeDispose(onChange(topics, onOutdated))
  onScopeDispose(() => latest++)
  return query
}
