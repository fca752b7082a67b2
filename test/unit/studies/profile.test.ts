import { describe, expect, it } from 'vitest'
import { havelHakimi } from '../../../src-main/engine/ensembles/havel-hakimi.ts'
import { standIn } from '../../../src-main/engine/ensembles/stand-in.ts'
import { buildGraph, linkDegree, linksOf } from '../../../src-main/engine/graph.ts'
import { degreeClasses, measureMixing } from '../../../src-main/engine/studies/mixing.ts'
import { profileOf } from '../../../src-main/engine/studies/profile.ts'
import { edgeList, projectWith, star } from '../../support/service.ts'

const STAR = [0, 1, 0, 2, 0, 3, 0, 4]

describe('the profile', () => {
  it('counts hosts by degree, with those of strictly greater degree', () => {
    expect(profileOf(buildGraph(5, [...STAR, 1, 2]))).toMatchObject({
      leafShare: 0.4,
      degrees: [
        { degree: 4, hosts: 1, hostsAbove: 0 },
        { degree: 2, hosts: 2, hostsAbove: 1 },
        { degree: 1, hosts: 2, hostsAbove: 3 },
      ],
      rankFit: null,
      ccdfFit: null,
    })
  })

  it('recovers the exponent of a power law by both fits', () => {
    // Degrees that fall as rank^-0.5 have the exponent 3.
    const degrees = new Int32Array(3000).map((_, at) => Math.round(1000 / Math.sqrt(at + 1)))
    degrees[0] += degrees.reduce((sum, degree) => sum + degree) % 2
    const { rankFit, ccdfFit } = profileOf(buildGraph(3000, havelHakimi(degrees)))
    expect(rankFit?.exponent).toBeCloseTo(3, 2)
    expect(rankFit?.intercept).toBeCloseTo(3, 2)
    expect(rankFit?.explained).toBeCloseTo(1, 2)
    expect(Math.abs(Number(ccdfFit?.exponent) - 3)).toBeLessThan(0.1)
  })

  it('ignores subnets', () => {
    expect(profileOf(buildGraph(5, STAR, [[1, 2, 3]]))).toEqual(profileOf(buildGraph(5, STAR)))
  })

  it('is plain zeros for no hosts', () => {
    expect(profileOf(buildGraph(0, []))).toMatchObject({ leafShare: 0, assortativity: null })
  })
})

describe('mixing', () => {
  it.each([
    { name: 'a star', links: STAR, assortativity: -1 },
    { name: 'a path of four', links: [0, 1, 1, 2, 2, 3], assortativity: -0.5 },
    { name: 'a triangle and a pair', links: [0, 1, 1, 2, 2, 0, 3, 4], assortativity: 1 },
    { name: 'a triangle', links: [0, 1, 1, 2, 2, 0], assortativity: null },
  ])('gives $name the assortativity $assortativity', ({ links, assortativity }) => {
    const expected = assortativity && expect.closeTo(assortativity, 12)
    expect(profileOf(buildGraph(5, links)).assortativity).toEqual(expected)
  })

  it("agrees with Newman's formula on a network with hubs", () => {
    const graph = standIn({ scale: 0.05 })
    const ends = Array.from(linksOf(graph), (host) => linkDegree(graph, host))
    const mean = (of: (degree: number, other: number) => number) =>
      ends.reduce((sum, degree, at) => sum + of(degree, ends[at ^ 1]), 0) / ends.length
    const squaredMean = mean((j) => j) ** 2
    const newman = (mean((j, k) => j * k) - squaredMean) / (mean((j) => j * j) - squaredMean)
    expect(profileOf(graph).assortativity).toBeCloseTo(newman, 10)
  })

  it('takes the bottom and top 15% of distinct degrees as low and hub', () => {
    const degrees = new Int32Array(500).map((_, at) => Math.max(1, 20 - at))
    expect(degreeClasses(degrees)).toEqual({ low: 3, hub: 18 })
  })

  it('shares links out by the classes of their ends', () => {
    const graph = buildGraph(10, [0, 1, 0, 2, 0, 3, 1, 4, 1, 5, 5, 6, 7, 8])
    expect(measureMixing(graph, { low: 1, hub: 3 }).linkShares).toEqual({
      lowToHub: 3 / 7,
      lowToLow: 1 / 7,
      hubToHub: 1 / 7,
    })
  })
})

describe("the profile's sentences", () => {
  const ring = Array.from({ length: 12 }, (_, at) => `h${at}-h${(at + 1) % 12}`).join(' ')

  it.each([
    {
      name: 'a star',
      links: star('hub', 11),
      rank: 'cuts many paths',
      mixing: 'talk to busy ones',
    },
    { name: 'a ring', links: ring, rank: 'no small set of hosts', mixing: 'no hubs' },
  ])('say whether $name has hubs to harden', async ({ links, rank, mixing }) => {
    const { call } = await projectWith({ 'links.txt': edgeList(links) })
    const { meanings } = await call('study.profile', {})
    expect(meanings.rank).toContain(rank)
    expect(meanings.mixing).toContain(mixing)
  })
})
