import { describe, expect, it } from 'vitest'
import { edgeList, projectWith, star } from '../../support/service.ts'

const LINKS = `${star('a', 30)} ${star('b', 20)} a-x x-y y-z z-b`

async function planned() {
  const project = await projectWith({ 'net.edges': edgeList(LINKS) })
  const path = project.write('list.txt', 'a\nb\n')
  const { id } = await project.call('plan.fromFile', { path })
  return { ...project, id, placement: { kind: 'plan', id } as const }
}

describe('the map of a plan', () => {
  it('names its marks from the inventory and counts their crown jewels', async () => {
    const { call, id, placement } = await planned()
    await call('inventory.edit', { hosts: ['a'], set: { name: 'Gateway' } })
    await call('inventory.edit', { hosts: ['x', 'z'], set: { crownJewel: true } })
    await call('plan.refresh', { id })
    const { marks } = await call('map.draw', { placement })
    expect(marks[0]).toMatchObject({ kind: 'chokepoint', host: 'a', name: 'Gateway' })
    expect(marks.filter((mark) => mark.crownJewels > 0)).toMatchObject([
      { largest: true, hosts: 3, crownJewels: 2 },
    ])
  })

  it('locates hosts, and opens the mark that holds them', async () => {
    const { call, placement } = await planned()
    const located = await call('map.locate', { placement, hosts: ['y', 'nowhere', 'b'] })
    expect(located).toMatchObject([
      { host: 'y', chokepoint: false },
      { host: 'b', chokepoint: true },
    ])
    const opened = await call('map.open', { placement, mark: located[0].mark })
    expect(opened?.hosts.map(({ host }) => host).sort()).toEqual(['x', 'y', 'z'])
    expect(await call('map.open', { placement, mark: 'gone' })).toBeNull()
  })

  it('follows an edit and its undoing', async () => {
    const { call, id, placement } = await planned()
    const largest = async () =>
      (await call('map.draw', { placement })).marks.find((mark) => mark.largest)?.hosts
    expect(await largest()).toBe(3)
    await call('plan.edit', { id, host: 'b', edit: 'drop' })
    expect(await largest()).toBe(24)
    await call('history.undo', {})
    expect(await largest()).toBe(3)
  })

  it('stays on its own network once it is stale', async () => {
    const { call, add, placement } = await planned()
    const before = await call('map.draw', { placement })
    await add('more.edges', edgeList('a1-b1 new-a'))
    expect(await call('map.draw', { placement })).toEqual(before)
    expect(await call('map.locate', { placement, hosts: ['new'] })).toEqual([])
  })

  it('is empty for an empty network', async () => {
    const { call } = await projectWith()
    expect(await call('map.draw', { placement: { kind: 'none' } })).toEqual({
      marks: [],
      links: [],
    })
  })
})
