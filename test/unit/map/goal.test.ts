import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import {
  convertTarget,
  draftOf,
  firstRequest,
  requestOf,
  targetHosts,
} from '../../../src-renderer/screens/plan/goal.ts'

const draft = draftOf(firstRequest(10), 1000)

describe('a target given as a share', () => {
  it('rounds down to whole hosts, and loses none to floating point', () => {
    expect(targetHosts({ target: 5, unit: 'percent' }, 15_509)).toBe(775)
    expect(targetHosts({ target: 0.57, unit: 'percent' }, 10_000)).toBe(57)
  })

  it('means the same hosts after the unit changes', () => {
    const sizes = fc.integer({ min: 1, max: 2_000_000 })
    const holds = fc.property(sizes, fc.nat(), (hosts, any) => {
      const target = any % (hosts + 1)
      const share = convertTarget({ ...draft, target, unit: 'hosts' }, hosts)
      expect(targetHosts({ target: share, unit: 'percent' }, hosts)).toBe(target)
    })
    fc.assert(holds, { seed: 1, numRuns: 500 })
  })
})

it('leaves out of a request the options that its method and goal do not use', () => {
  const wishes = { ...draft, objective: 'traversal', sampledBet: true } as const
  expect(requestOf(wishes, 1000)).toMatchObject({ objective: 'traversal', sampledBet: false })
  expect(requestOf({ ...wishes, kind: 'target' }, 1000).objective).toBe('cluster')
  expect(requestOf({ ...wishes, method: 'bet' }, 1000)).toMatchObject({
    objective: 'cluster',
    sampledBet: true,
  })
})

it('asks for a robust plan only of the optimiser', () => {
  const robust = draftOf({ ...firstRequest(10), robust: true }, 1000)
  expect(requestOf(robust, 1000)).toMatchObject({ objective: 'cluster', robust: true })
  expect(requestOf({ ...robust, kind: 'target' }, 1000).robust).toBe(true)
  expect(requestOf({ ...robust, method: 'deg' }, 1000).robust).toBe(false)
})

it('leaves a limit on the hosts that reach a jewel to the optimiser, and reads it back', () => {
  const wish = { ...draft, kind: 'target', unit: 'jewels', target: 7, method: 'deg' } as const
  const request = requestOf(wish, 1000)
  expect(request).toMatchObject({ goal: { kind: 'exposure', maxExposure: 7 }, method: 'best' })
  expect(requestOf(draftOf(request, 1000), 1000)).toEqual(request)
})
