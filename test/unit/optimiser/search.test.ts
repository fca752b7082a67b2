import { expect, it } from 'vitest'
import { buildGraph } from '../../../src-main/engine/graph.ts'
import { Effort } from '../../../src-main/engine/optimiser/effort.ts'
import { Exchange } from '../../../src-main/engine/optimiser/moves/exchange.ts'
import {
  exhaust,
  MOST_CHOICES_TO_EXHAUST,
} from '../../../src-main/engine/optimiser/search/exhaust.ts'
import { Lineage, type Question } from '../../../src-main/engine/optimiser/search/lineage.ts'
import { reduce } from '../../../src-main/engine/optimiser/core/reduce.ts'
import { Search } from '../../../src-main/engine/optimiser/search/search.ts'
import { EXCLUDED, unitProblem } from '../../../src-main/engine/problem.ts'
import { Random } from '../../../src-main/engine/random.ts'
import { upTo } from '../../support/graphs.ts'
import { budget, target } from './support.ts'

const HOSTS = 16

/** A ring with chords, so that few hosts fold away, with uneven costs and some excluded hosts. */
function drawQuestion(random: Random, kind: number): Question {
  const ring = upTo(HOSTS).flatMap((host) => [host, (host + 1) % HOSTS])
  const chords = upTo(2 * (2 + random.below(16))).map(() => random.below(HOSTS))
  const problem = unitProblem(buildGraph(HOSTS, [...ring, ...chords]))
  for (const host of upTo(HOSTS)) problem.costs[host] = [0.5, 1, 1, 1.25, 2][random.below(5)]
  for (const host of [0, 5, 6, 11]) problem.statuses[host] = EXCLUDED
  for (const host of [0, 3, 8, 11]) problem.crownJewels[host] = 1
  const goal = kind === 0 ? target(6 + random.below(4)) : budget(2 + 0.5 * random.below(7))
  const { core, spare } = reduce(problem, goal, kind === 2)
  const cap = goal.kind === 'target' ? goal.maxCluster : Infinity
  return { core, versions: [core], aim: kind === 2 ? 'crownJewels' : 'cluster', spare, cap }
}

it('finds by its tactics what trying every cut finds, on cores too large to be tried that way', () => {
  for (const seed of upTo(24)) {
    const random = new Random(seed)
    const question = drawQuestion(random, seed % 3)
    expect(question.core.choices).toBeGreaterThan(MOST_CHOICES_TO_EXHAUST)
    const search = new Search(question, random, new Effort({ work: 1.5 }))
    search.run()

    const whole = new Exchange(question.versions, question.aim, random, new Effort({ work: 1e9 }))
    const optimum = exhaust(question, whole, new Lineage(question, whole, random).best)
    const figure = seed % 3 === 0 ? 'cost' : 'severity'
    expect(search.best[figure], `seed ${seed}`).toBe(optimum[figure])
  }
})
