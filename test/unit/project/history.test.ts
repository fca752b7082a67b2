import { describe, expect, it } from 'vitest'
import { projectWith, startService } from '../../support/service.ts'

function editing({ call }) {
  return {
    call,
    setCost: (cost) => call('inventory.edit', { hosts: ['a'], set: { cost } }),
    cost: async () => (await call('inventory.rows', {})).rows[0]?.cost,
    undo: () => call('history.undo', {}),
    redo: () => call('history.redo', {}),
  }
}

describe('Undo and Redo', () => {
  it('are forgotten once another writer has saved, so that its work stays', async () => {
    const made = await projectWith()
    const [window, other] = [made, startService()].map(editing)
    await window.setCost(2)
    await window.setCost(3)
    await window.undo()
    await other.call('project.open', { path: made.project })
    await other.setCost(7)

    expect(await window.redo()).toBeNull()
    expect(await window.undo()).toBeNull()
    expect([await window.cost(), await other.cost()]).toEqual([7, 7])
  })

  it('outlast another program that only reads', async () => {
    const made = await projectWith()
    const [window, other] = [made, startService()].map(editing)
    await window.setCost(2)
    await other.call('project.open', { path: made.project })
    expect(await other.cost()).toBe(2)
    await other.call('project.close', {})
    await window.undo()
    expect(await window.cost()).toBeUndefined()
  })

  it('go back and forth in order, until a new edit ends what could be redone', async () => {
    const { setCost, cost, undo, redo } = editing(await projectWith())
    for (const value of [2, 3, 4]) await setCost(value)
    const costs = []
    for (const step of [undo, undo, redo]) {
      await step()
      costs.push(await cost())
    }
    expect(costs).toEqual([3, 2, 3])
    await setCost(9)
    expect(await redo()).toBeNull()
    expect(await cost()).toBe(9)
  })

  it('take back the whole of an edit that wrote one row twice', async () => {
    const made = await projectWith()
    const { setCost, cost, undo } = editing(made)
    await setCost(2)
    await made.call('inventory.import', { path: made.write('hosts.csv', 'host,cost\na,3\na,4\n') })
    await undo()
    expect(await cost()).toBe(2)
  })

  it('have no step for an import that changed nothing', async () => {
    const { call, write } = await projectWith({ 'links.txt': 'a b\n' })
    await call('sources.import', { paths: [write('again.txt', 'a b\n')] })
    await call('history.undo', {})
    expect(await call('sources.list', {})).toEqual([])
  })
})
