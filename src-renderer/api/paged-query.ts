import { onScopeDispose, shallowReactive, watch } from 'vue'
import type { InputOf, OperationName, OutputOf } from '../../src-main/service/api.ts'
import type { Topic } from '../../src-main/service/runtime/messages.ts'
import type { Page } from '../../src-main/service/runtime/operation.ts'
import { call, messageOf, onChange } from './client.ts'

const PAGE_SIZE = 200

/** A long list of which only the part in view is loaded. */
export interface PagedRows<Row> {
  /** Undefined until the first page arrives. */
  total: number | undefined
  error: string | null
  /** Changes when the list is a different one, as after a new search. */
  identity: string
  at(index: number): Row | undefined
  /** Says which rows are in view, ends included. */
  show(first: number, last: number): void
}

type PagedOperation = {
  [Name in OperationName]: OutputOf<Name> extends Page<unknown> ? Name : never
}[OperationName]
type RowOf<Name extends OperationName> = OutputOf<Name> extends Page<infer Row> ? Row : never

export function usePagedQuery<Name extends PagedOperation>(
  name: Name,
  input: () => Omit<InputOf<Name>, 'offset' | 'limit'>,
  topics: readonly Topic[],
): PagedRows<RowOf<Name>> {
  const pages = shallowReactive(new Map<number, RowOf<Name>[]>())
  const list = shallowReactive<PagedRows<RowOf<Name>>>({
    total: undefined,
    error: null,
    identity: '',
    at: (index) => pages.get(pageOf(index))?.[index % PAGE_SIZE],
    show,
  })
  // Replaced whenever the list changes, which is how a late reply knows that it is stale.
  let requested = new Set<number>()
  let inView = [0]

  async function load(page: number): Promise<void> {
    const batch = requested
    if (batch.has(page)) return
    batch.add(page)
    try {
      const given = { ...input(), offset: page * PAGE_SIZE, limit: PAGE_SIZE } as InputOf<Name>
      const { total, rows } = (await call(name, given)) as Page<RowOf<Name>>
      if (batch !== requested) return
      for (const held of pages.keys()) if (!batch.has(held)) pages.delete(held)
      pages.set(page, rows)
      Object.assign(list, { total, error: null })
    } catch (error) {
      if (batch === requested) list.error = messageOf(error)
    }
  }

  function show(first: number, last: number): void {
    inView = [pageOf(first), pageOf(last)]
    inView.forEach(load)
  }

  function reload(): void {
    requested = new Set()
    inView.forEach(load)
  }

  watch(
    () => JSON.stringify(input()),
    (identity) => {
      list.identity = identity
      inView = [0]
      reload()
    },
    { immediate: true },
  )
  onScopeDispose(onChange(topics, reload))
  return list
}

function pageOf(index: number): number {
  return Math.floor(index / PAGE_SIZE)
}
