import { mkdtemp, rm } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { Command, InvalidArgumentError } from 'commander'
import {
  HEURISTIC_NAMES,
  MOST_SAMPLES,
  type EnsembleView,
  type HeuristicName,
} from '../../../service/studies/api.ts'
import { counted, listed, percent } from '../../../common/wording.ts'
import { withService, type Call } from '../../client.ts'
import { openInputs } from '../../inputs.ts'
import { decimal, whole } from '../../options.ts'
import { table } from '../../terminal.ts'
import { profile } from './network.ts'
import { csvOption, onNetwork, output, type Findings, type StudyOptions } from './output.ts'

interface EnsembleOptions extends StudyOptions {
  samples?: number
  seed?: number
  budgets?: number[]
  methods?: HeuristicName[]
}

type PairShares = EnsembleView['budgets'][number]['traversal']['real']

const SEED_OPTION = ['--seed <n>', 'the same seed gives the same result (default: 1)'] as const
const JSON_OPTION = ['--json', 'print one JSON object'] as const

function method(text: string): HeuristicName {
  const name = HEURISTIC_NAMES.find((known) => known === text.toLowerCase())
  if (name) return name
  throw new InvalidArgumentError(`Give some of ${HEURISTIC_NAMES.join(',')}.`)
}

function listOf<Item>(parse: (text: string) => Item): (text: string) => Item[] {
  return (text) => text.split(',').map((item) => parse(item.trim()))
}

function withEnsembleOptions(command: Command): Command {
  return command
    .option('--samples <n>', 'random networks to draw (default: 100)', whole(1, MOST_SAMPLES))
    .option(...SEED_OPTION, whole())
    .option('--budgets <list>', 'numbers of chokepoints, such as 20,100,200', listOf(whole(1)))
    .option('--methods <list>', 'take the best of these (default: deg,grd)', listOf(method))
}

function describePairs({ crossing }: PairShares): string {
  const [none = 0, one = 0, two = 0, ...more] = crossing
  return [none, one, two, more.reduce((sum, share) => sum + share, 0)]
    .map((share) => percent(share))
    .join(' / ')
}

function describe(view: EnsembleView): string[] {
  const { hosts, assortativity, linkShares, meanings } = view
  const rows = view.budgets.map(({ budget, largestCluster: { real, random }, traversal }) => [
    counted(budget),
    `${counted(real)} (${percent(real / hosts)})`,
    `${counted(Math.round(random.mean))} (${percent(random.mean / hosts)})`,
    `${counted(random.least)} to ${counted(random.most)}`,
    describePairs(traversal.random),
  ])
  const header = ['Budget', 'Largest cluster', 'At random', 'Range', 'Pairs 0 / 1 / 2 / 3+ apart']
  const methods = listed(
    view.methods.map((name) => name.toUpperCase()),
    Infinity,
  )
  const { lowToHub, lowToLow, hubToHub } = linkShares.random
  return [
    `${counted(view.samples, 'random network')} with the same degrees, seed ${view.seed}, best of ${methods}.`,
    ...(assortativity
      ? [
          `Assortativity: ${counted(assortativity.real)}, and at random ${counted(assortativity.random.least)} to ${counted(assortativity.random.most)}.`,
        ]
      : []),
    `Links at random: ${percent(lowToHub)} low to hub, ${percent(lowToLow)} low to low, ${percent(hubToHub)} hub to hub.`,
    '',
    ...table([header, ...rows]),
    '',
    ...Object.entries(meanings).map(([figure, meaning]) => `Figure ${figure}: ${meaning}`),
  ]
}

async function ensemble(call: Call, options: EnsembleOptions): Promise<Findings> {
  const { samples, seed, budgets, methods } = options
  const view = await call('study.runEnsemble', { samples, seed, budgets, methods })
  return { json: view, lines: describe(view) }
}

/** The stand-in is imported like any edge list, so the experiment is the one that users run. */
async function openStandIn(call: Call, seed?: number): Promise<void> {
  const folder = await mkdtemp(join(tmpdir(), 'chokepoint-'))
  try {
    const path = join(folder, 'stand-in.edges')
    // A command's files appear only when it ends, so this is a command of its own.
    await withService(
      {},
      async (generate) => void (await generate('study.standIn', { seed, path })),
    )
    await openInputs(call, [path], {})
  } finally {
    await rm(folder, { recursive: true, force: true })
  }
}

async function paper(call: Call, options: EnsembleOptions): Promise<void> {
  await openStandIn(call, options.seed)
  const shape = await profile(call)
  const random = await ensemble(call, options)
  const caveat = "A generated stand-in, tuned to some of the paper's figures: see docs/paper.md."
  const findings = {
    json: { profile: shape.json, ensemble: random.json },
    lines: [caveat, '', ...shape.lines, '', ...random.lines],
  }
  await output(call, 'ensemble', findings, options)
}

async function standIn(
  call: Call,
  path: string,
  options: StudyOptions & { scale?: number; seed?: number },
): Promise<void> {
  const size = await call('study.standIn', { path, scale: options.scale, seed: options.seed })
  const line = `Wrote ${path}: ${counted(size.hosts, 'host')} and ${counted(size.links, 'link')}.`
  await output(call, null, { json: size, lines: [line] }, options)
}

export function ensembleCommand(): Command {
  const command = withEnsembleOptions(new Command('ensemble'))
    .description('compare the network with random ones of the same degrees')
    .option('--save', 'keep the result in the project, for the app to draw')
  return onNetwork(command, 'ensemble', ensemble)
}

export function paperCommand(): Command {
  return withEnsembleOptions(new Command('paper'))
    .description("run the paper's experiment on a generated stand-in for its network")
    .addOption(csvOption())
    .option(...JSON_OPTION)
    .option('--threads <n>', 'threads to use (default: all cores)', whole(1, 256))
    .action((options: EnsembleOptions) => withService(options, (call) => paper(call, options)))
}

export function standInCommand(): Command {
  return new Command('stand-in')
    .description("generate the stand-in for the paper's network")
    .argument('<file>', 'the edge list to write')
    .option('--scale <n>', 'from 0.01 to 10 times its 15,509 hosts (default: 1)', decimal)
    .option(...SEED_OPTION, whole())
    .option(...JSON_OPTION)
    .action((path: string, options: StudyOptions) =>
      withService({}, (call) => standIn(call, path, options)),
    )
}
