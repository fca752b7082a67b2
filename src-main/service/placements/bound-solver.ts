// HiGHS as the linear solver behind the engine's bounds.
import loadHighs from 'highs'
import type { OpenSolver } from '../../engine/bounds/relaxation.ts'

/** The option is a 32-bit integer. */
const MOST_ITERATIONS = 2 ** 31 - 1

let loading: ReturnType<typeof loadHighs> | undefined

/** `stopped` is polled during each solve. */
export async function loadSolver(stopped: () => boolean): Promise<OpenSolver> {
  const highs = await (loading ??= loadHighs())
  const { callbackType, modelStatus } = highs.constants

  return (costs) => {
    const columns = { kind: 'range', from: 0, to: costs.length - 1 } as const
    const model = highs.createModel()
    model.options.set({
      output_flag: false,
      presolve: 'off',
      solver: 'simplex',
    })
    model.addVars(new Float64Array(costs.length), new Float64Array(costs.length))
    model.changeColsCost(columns, costs)

    return {
      addCuts(cuts) {
        const starts = new Int32Array(cuts.length + 1)
        cuts.forEach(({ nodes }, row) => (starts[row + 1] = starts[row] + nodes.length))
        const indices = new Int32Array(starts[cuts.length])
        const values = new Float64Array(indices.length)
        cuts.forEach(({ nodes, sheds, excess }, row) => {
          indices.set(nodes, starts[row])
          sheds.forEach((shed, at) => (values[starts[row] + at] = shed / excess))
        })
        model.addRows({
          lower: new Float64Array(cuts.length).fill(1),
          upper: new Float64Array(cuts.length).fill(highs.infinity),
          matrix: {
            format: 'csr',
            numRows: cuts.length,
            numCols: costs.length,
            starts,
            indices,
            values,
          },
        })
      },
      dropCuts: (indices) => void model.deleteRows({ kind: 'set', indices }),
      setRanges: (lower, upper) => void model.changeColsBounds(columns, lower, upper),
      solve(mostIterations) {
        model.options.set('simplex_iteration_limit', Math.min(mostIterations, MOST_ITERATIONS))
        const outcome = model.run({
          [callbackType.simplexInterrupt]: (event) => void (stopped() && event.interrupt()),
        })
        if (outcome.modelStatus !== modelStatus.optimal) return null
        const { colValue, rowDual } = model.getSolution()
        const iterations = Number(model.info.get('simplex_iteration_count'))
        return { values: colValue, duals: rowDual, iterations }
      },
      close: () => model.dispose(),
    }
  }
}
