import fc from 'fast-check'
import { expect, test } from 'vitest'
import type { Aim } from '../../../src-main/engine/analysis/aim.ts'
import { orderByBenefit } from '../../../src-main/engine/analysis/order.ts'
import { Skeleton } from '../../../src-main/engine/analysis/skeleton.ts'
import { bestSubstitute } from '../../../src-main/engine/analysis/substitute.ts'
import { findTogether } from '../../../src-main/engine/analysis/together.ts'
import { FREE, totalCost, unitProblem, type Problem } from '../../../src-main/engine/problem.ts'
import { anyProblem, graphOf, upTo } from '../../support/graphs.ts'
import { naiveClusters } from '../../support/naive.ts'

const RUNS = { seed: 1, numRuns: 150 }
const sum = (values: number[]) => values.reduce((total, value) => total + value, 0)

function naiveFigure({ graph, crownJewels }: Problem, chokepoints: number[], aim: Aim) {
  const clusters = naiveClusters(graph, chokepoints)
  if (aim === 'largestCluster') return Math.max(0, ...clusters.map(({ length }) => length))
  const counts = clusters.flatMap((hosts) =>
    hosts.map((host) => {
      const others = hosts.filter((other) => other !== host)
      const jewels = others.filter((other) => crownJewels[other]).length
      return { traversal: others.length / 2, exposure: jewels, jewelReach: Math.min(1, jewels) }[
        aim
      ]
    }),
  )
  return sum(counts)
}

const cases = anyProblem().chain((problem) => {
  const hosts = upTo(problem.graph.hostCount)
  return fc.record({
    problem: fc.constant({ ...problem, statuses: problem.statuses.map(() => FREE) }),
    hosts: fc.shuffledSubarray(hosts, { minLength: 1, maxLength: Math.min(6, hosts.length) }),
    aim: fc.constantFrom<Aim>('largestCluster', 'exposure', 'jewelReach', 'traversal'),
  })
})

test('the skeleton measures every part of a plan as the whole graph does', () => {
  const property = fc.property(cases, ({ problem, hosts, aim }) => {
    const skeleton = new Skeleton(problem, hosts, aim)
    for (let length = hosts.length; length >= 0; length--) {
      expect(Math.floor(skeleton.level)).toBe(naiveFigure(problem, hosts.slice(0, length), aim))
      if (length > 0) skeleton.open(length - 1)
    }
  })
  fc.assert(property, RUNS)
})

test('a first phase is the best part of a small plan that its budget buys', () => {
  const property = fc.property(cases, fc.nat(4), ({ problem, hosts, aim }, whole) => {
    const budget = whole + 0.5
    const fits = (part: number[]) => totalCost(problem, part) <= budget
    const parts = upTo(2 ** hosts.length).map((bits) => hosts.filter((_, at) => (bits >> at) & 1))
    const best = Math.min(...parts.filter(fits).map((part) => naiveFigure(problem, part, aim)))

    const order = orderByBenefit(problem, hosts, { aim, phaseBudgets: [budget], work: 1e6 })
    const phase = order.filter((_, at) => fits(order.slice(0, at + 1)))
    expect(order.toSorted()).toEqual(hosts.toSorted())
    expect(naiveFigure(problem, phase, aim)).toBe(best)
  })
  fc.assert(property, RUNS)
})

test('the best substitute does most for any aim', () => {
  const property = fc.property(cases, ({ problem, hosts, aim }) => {
    const [host, ...others] = hosts
    const budget = totalCost(problem, hosts)
    const affordable = upTo(problem.graph.hostCount).filter(
      (other) => !hosts.includes(other) && totalCost(problem, [...others, other]) <= budget,
    )
    const left = (...more: number[]) => naiveFigure(problem, [...others, ...more], aim)
    const best = Math.min(left(), ...affordable.map((other) => left(other)))
    const found = bestSubstitute(problem, hosts, { host, budget, aim })
    expect(found === null ? null : left(found)).toBe(best < left() ? best : null)
  })
  fc.assert(property, RUNS)
})

test('twin gateways only help together, and come side by side', () => {
  const ring = (from: number) => upTo(30).map((at) => `${from + at}-${from + ((at + 1) % 30)}`)
  const links = [...ring(3), ...ring(33), ...ring(63), '0-3 0-33 1-4 1-34 2-35 2-63']
  const problem = unitProblem(graphOf(links.join(' ')))
  const order = orderByBenefit(problem, [0, 2, 1], { work: 1e5 })
  expect(order[0]).toBe(2)
  expect(findTogether(problem, order, { aim: 'largestCluster', standing: 0 })).toEqual([[1, 2]])
})
