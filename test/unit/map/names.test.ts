import { describe, expect, it } from 'vitest'
import { upTo } from '../../support/graphs.ts'
import { edgeList, projectWith } from '../../support/service.ts'

/** Each list of hosts is a chain that hangs from the chokepoint `core`. */
async function sites(chains: string[][], inventory?: string) {
  const links = chains.flatMap((hosts) =>
    hosts.map((host, at) => `${hosts[at - 1] ?? 'core'} ${host}\n`),
  )
  const project = await projectWith({ 'net.edges': links.join('') })
  const { call, write } = project
  if (inventory) await call('inventory.import', { path: write('hosts.csv', inventory) })
  const planOf = (...hosts: string[]) =>
    call('plan.fromFile', { path: write('list.txt', `${hosts.join('\n')}\n`) })
  const plan = await planOf('core')
  const rename = (host: string, name: string) =>
    call('cluster.rename', { placement: { kind: 'plan', id: plan.id }, host, name })
  return { ...project, plan, planOf, rename }
}

const numbered = (start: string, count: number) => upTo(count).map((at) => `${start}${at + 1}`)
const namesIn = ({ exposed }) => exposed.map(({ name }) => name)

describe('a cluster', () => {
  it('is named by group, owner, name prefix or range, whichever is its own', async () => {
    const chains = [
      numbered('10.0.1.', 9),
      numbered('10.0.2.', 8),
      numbered('lab-ws-', 7),
      numbered('10.0.4.', 6),
      numbered('fd00:0:0:5::', 5),
      ['x', 'y', 'z'],
      ['alone'],
    ]
    const inventory =
      'host,group,owner\n10.0.1.0/24,Finance,Desks\n10.0.2.0/24,,Plant team\n10.0.4.0/24,,Desks\n'
    const { plan, call } = await sites(chains, inventory)
    const names = [
      'Finance',
      'Plant team',
      'lab-ws-*',
      '10.0.4.0/24',
      'fd00:0:0:5::/64',
      "x's cluster",
      'alone',
    ]
    expect(namesIn(plan)).toEqual(names)
    expect(plan.rows[0].reason).toBe(
      'Separates Finance from Plant team and 5 more, 40 hosts in all.',
    )
    const { marks } = await call('map.draw', { placement: { kind: 'plan', id: plan.id } })
    expect(marks.flatMap(({ clusterName }) => clusterName || []).sort()).toEqual(names.sort())
  })

  it('is not called by a group that is only part of it', async () => {
    const chains = [[...numbered('10.0.1.', 5), ...numbered('10.0.2.', 5)], numbered('10.0.3.', 4)]
    const { plan } = await sites(chains, 'host,group\n10.0.1.0/24,Legal\n10.0.2.0/24,Finance\n')
    expect(namesIn(plan)[0]).toBe('Finance + Legal')
  })

  it('never shares its name, even where the inventory repeats one', async () => {
    const inventory = 'host,group,owner\na1,Sales,\na2,Sales,\na3,Sales,\nb1,,Sales\nb2,,Sales\n'
    const { plan } = await sites([numbered('a', 3), numbered('b', 2)], inventory)
    expect(namesIn(plan)).toEqual(['Sales', 'Sales (2)'])
  })
})

describe("the operator's name", () => {
  const CHAINS = [numbered('a', 10), numbered('b', 8), numbered('c', 7)]

  it('follows its hosts through new traffic and into other plans, but not into a merger', async () => {
    const { add, call, project, planOf, rename } = await sites(CHAINS)
    await rename('b3', 'Tills')
    await add('more.edges', edgeList('b8-new1 new1-new2'))
    await call('project.open', { path: project })
    expect((await planOf('core', 'b1')).exposed[1]).toMatchObject({ name: 'Tills', size: 9 })
    expect(namesIn(await planOf('a10'))).not.toContain('Tills')
  })

  it('can be changed, cleared and undone, and is refused if it is taken', async () => {
    const { call, plan, rename } = await sites(CHAINS)
    const names = async () => namesIn(await call('plan.get', { id: plan.id }))
    await rename('a1', 'First')
    await rename('a2', 'Second')
    await expect(rename('b1', 'Second')).rejects.toThrow('already called "Second"')
    await expect(rename('core', 'Middle')).rejects.toThrow('core is in no cluster')
    await rename('a1', '')
    expect(await names()).toEqual(namesIn(plan))
    await call('history.undo', {})
    expect((await names())[0]).toBe('Second')
  })
})
