// Robust plans and their forecasts, scored on the period after those that they were made on.
// FOLDER holds one capture a period, in the order of their names. Each case is NEXT:BUDGET,BUDGET...
//   npm run bench -- periods FOLDER 5:20,50 6:20,50 [--seconds S | --work N] [--seed N]
import { readdirSync } from 'node:fs'
import { join } from 'node:path'
import { parseArgs } from 'node:util'
import { largestCluster } from '../../src-main/engine/clusters.ts'
import { buildGraph } from '../../src-main/engine/graph.ts'
import type { InputOf, OperationName, OutputOf } from '../../src-main/service/api.ts'
import type { PlanView } from '../../src-main/service/plans/api.ts'
import { createService } from '../../src-main/service/service.ts'
import { printMachine, printTable, timed } from './harness.ts'
import { geometricMean } from './placements/cases.ts'

const PAGE = 100_000
const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    seconds: { type: 'string', default: '10' },
    work: { type: 'string' },
    seed: { type: 'string', default: '1' },
  },
})
const [folder, ...cases] = positionals
if (cases.length === 0) throw new Error('Give a folder of periods, and cases such as 5:20,50.')
const files = readdirSync(folder)
  .sort(new Intl.Collator('en', { numeric: true }).compare)
  .map((name) => join(folder, name))
const search = {
  seconds: Number(values.seconds),
  work: values.work ? Number(values.work) : undefined,
  seed: Number(values.seed),
}

const service = createService({ emit: () => {} })
async function call<Name extends OperationName>(name: Name, input: InputOf<Name>) {
  const result = await service.call(name, input)
  if (!result.ok) throw new Error(result.error.message)
  return result.value as OutputOf<Name>
}

async function open(paths: string[]) {
  await call('project.createScratch', {})
  await call('sources.import', { paths })
}

/** Scores any plan on this one capture. */
async function scorerOf(path: string) {
  await open([path])
  const names: string[][] = []
  for (let offset = 0; offset === PAGE * names.length;) {
    const { rows } = await call('network.links', { offset, limit: PAGE })
    names.push(rows.flat())
    offset += rows.length
  }
  const ends = names.flat()
  const numbers = new Map([...new Set(ends)].map((host, number) => [host, number]))
  const graph = buildGraph(
    numbers.size,
    ends.map((host) => numbers.get(host) as number),
  )
  return ({ rows }: PlanView) =>
    largestCluster(
      graph,
      rows.flatMap(({ host }) => numbers.get(host) ?? []),
    )
}

const rows = []
for (const [next, budgets] of cases.map((text) => text.split(':'))) {
  const past = files.slice(0, Number(next) - 1)
  const score = await scorerOf(files[Number(next) - 1])
  const goals = budgets
    .split(',')
    .map((budget) => ({ kind: 'budget', budget: Number(budget) }) as const)
  await open(past.slice(-1))
  const byDegree = []
  for (const goal of goals)
    byDegree.push(score(await call('plan.create', { request: { goal, method: 'deg' } })))
  await open(past)
  for (const [at, goal] of goals.entries()) {
    const request = { goal, robust: true, ...search }
    const { result: plan, seconds } = await timed(() => call('plan.create', { request }))
    const { typical, bad } = plan.forecast
    const seen = plan.figures.largestCluster
    rows.push({
      next,
      budget: goal.budget,
      seen,
      typical,
      bad,
      truth: score(plan),
      DEG: byDegree[at],
      seconds,
    })
  }
}
await service.close()

/** Clusters of a few hosts differ by chance, so ratios are of sizes plus ten. */
const ratio = (a: number, b: number) => (a + 10) / (b + 10)
const ofDegree = rows.map(({ truth, DEG }) => ratio(truth, DEG))
const errors = rows.map(({ truth, typical }) =>
  Math.max(ratio(truth, typical), ratio(typical, truth)),
)
const margins = rows.map(({ bad, typical }) => ratio(bad, typical))
printMachine()
console.log('\nTruth and DEG are largest clusters in the next period. DEG plans on the last one.\n')
printTable(rows)
console.log(`
- truth over DEG: ${geometricMean(ofDegree).toFixed(3)}, at worst ${Math.max(...ofDegree).toFixed(2)}
- the typical forecast is off by a factor of ${geometricMean(errors).toFixed(2)}
- within the bad case: ${rows.filter(({ truth, bad }) => truth <= bad).length} of ${rows.length}, which is ${geometricMean(margins).toFixed(2)} times the typical one`)
