// Partition crossover (Whitley, Hains and Howe, 2009), for cuts.
import type { Cut } from '../kernel/kernel.ts'
import type { Forest } from './forest.ts'

/**
 * The nodes that two cuts share split the kernel into independent regions. In each region, the child
 * follows the cheaper parent. So it costs no more than either, and has no cluster that neither has.
 */
export function crossover(forest: Forest, a: Cut, b: Cut): Cut {
  const { costs, nodeCount } = forest.kernel
  const inB = new Set(b)
  const shared = a.filter((node) => inB.has(node))
  forest.load(shared)
  const [onlyA, onlyB] = [a, b].map((cut) => cut.filter((node) => !forest.isCut(node)))
  const saving = new Float64Array(nodeCount)
  for (const node of onlyA) saving[forest.find(node)] += costs[node]
  for (const node of onlyB) saving[forest.find(node)] -= costs[node]
  const followsB = (node: number): boolean => saving[forest.find(node)] >= 0
  return shared.concat(
    onlyA.filter((node) => !followsB(node)),
    onlyB.filter(followsB),
  )
}
