import { afterEach, beforeEach, expect, test, vi } from 'vitest'
import { effectScope, ref, type EffectScope } from 'vue'
import { usePagedQuery, useQuery } from '../../../src-renderer/api/index.ts'

// The bridge is a stand-in here, because the order of its replies is what is under test.
let calls: { input: Record<string, unknown>; reply: (result: unknown) => void }[]
let listeners: Set<(event: unknown) => void>
let scope: EffectScope

const settle = () => new Promise((resolve) => setImmediate(resolve))
const announce = (...topics: string[]) =>
  listeners.forEach((listener) => listener({ type: 'changed', topics }))

async function answer(index: number, value: unknown) {
  calls[index].reply({ ok: true, value })
  await settle()
}

function mount<Value>(setup: () => Value) {
  return scope.run(setup) as Value
}

beforeEach(() => {
  calls = []
  listeners = new Set()
  scope = effectScope()
  const chokepoint = {
    call: (_: string, input: Record<string, unknown>) =>
      new Promise((reply) => calls.push({ input, reply })),
    onEvent(listener: (event: unknown) => void) {
      listeners.add(listener)
      return () => listeners.delete(listener)
    },
  }
  vi.stubGlobal('window', { chokepoint })
})
afterEach(() => vi.unstubAllGlobals())

test('a reply that a later request has overtaken is dropped', async () => {
  const host = ref('a')
  const query = mount(() => useQuery('network.host', () => ({ host: host.value }), []))
  host.value = 'b'
  await settle()
  await answer(1, 'about b')
  await answer(0, 'about a')
  expect(query).toMatchObject({ data: 'about b', loading: false })
})

test('a query asks again for its own topics only, until its screen is gone', async () => {
  mount(() => useQuery('network.summary', {}, ['network']))
  await answer(0, {})
  announce('plans')
  expect(calls).toHaveLength(1)
  announce('project', 'network')
  expect(calls).toHaveLength(2)
  await answer(1, {})
  scope.stop()
  announce('network')
  expect(calls).toHaveLength(2)
})

test('a burst of changes costs one more request, whose answer is the one shown', async () => {
  const query = mount(() => useQuery('sources.list', {}, ['sources']))
  for (let file = 0; file < 50; file++) announce('sources')
  await answer(0, 'outdated')
  expect(query.data).toBeUndefined()
  await answer(1, 'current')
  expect([query.data, calls.length]).toEqual(['current', 2])
})

test('a refusal replaces the old answer with its message', async () => {
  const query = mount(() => useQuery('network.summary', {}, ['network']))
  await answer(0, 'old')
  announce('network')
  expect(query.data).toBe('old')
  calls[1].reply({ ok: false, error: { kind: 'storage', message: 'The disk is gone.' } })
  await settle()
  expect(query).toMatchObject({ data: undefined, error: 'The disk is gone.' })
})

test('a paged list loads only the pages in view, and never mixes two searches', async () => {
  const search = ref('')
  const list = mount(() =>
    usePagedQuery('network.hosts', () => ({ filter: { search: search.value } }), []),
  )
  await answer(0, { total: 5000, rows: ['first'] })
  list.show(4000, 4020)
  list.show(4001, 4021)
  expect(calls.map(({ input }) => input.offset)).toEqual([0, 4000])

  search.value = 'db'
  await settle()
  await answer(2, { total: 1, rows: ['db'] })
  await answer(1, { total: 5000, rows: ['late'] })
  expect([list.total, list.at(0), list.at(4000)]).toEqual([1, 'db', undefined])
})
