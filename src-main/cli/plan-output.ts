// A plan as JSON, as text, and as the files that flags ask for.
import { Option, type Command } from 'commander'
import type { Paper } from '../service/bridge.ts'
import type { PlanView } from '../service/plans/api.ts'
import { counted } from '../common/wording.ts'
import type { Call } from './client.ts'
import { idleWhen, OutputOption } from './flags.ts'
import { settleName, withSaveOptions, type SaveOptions } from './saved-plan.ts'
import { print, printJson, table, warn } from './terminal.ts'

export interface PlanOutputOptions extends SaveOptions {
  json?: boolean
  report?: string
  paper: Paper
  csv?: string
  graphml?: string
  rules?: string
}

export function withPaperOption(command: Command): Command {
  idleWhen<PlanOutputOptions>(command, ({ report }) => ({ paper: !report && 'it needs --report' }))
  return command.addOption(
    new Option('--paper <size>', 'paper size').choices(['A4', 'Letter']).default('A4'),
  )
}

export function withPlanOutputOptions(command: Command): Command {
  withSaveOptions(
    command.optionsGroup('Output:'),
    'keep the plan in the project, with any scope flags',
  )
  command.addOption(new OutputOption('--report <file.html>', 'write the printable plan'))
  return withPaperOption(command)
    .addOption(new OutputOption('--csv <file>', 'write the checklist'))
    .addOption(
      new OutputOption('--graphml <file>', 'write the network with its chokepoints marked'),
    )
    .addOption(new OutputOption('--rules <file.zip>', 'write draft firewall allow-lists'))
}

export function planJson(plan: PlanView): Record<string, unknown> {
  const { cost, largestCluster, traversal, stress, sizes, exposure, jewelReach } = plan.figures
  return {
    hosts: plan.hosts,
    links: plan.links,
    chokepoints: plan.rows.map(({ host }) => host),
    cost,
    largestCluster,
    traversal,
    forecast: plan.forecast,
    ...(plan.lowerBound !== null && { lowerBound: plan.lowerBound }),
    ...(plan.crownJewels.length > 0 && { exposure, jewelReach }),
    ...(plan.exposureBound !== null && { exposureBound: plan.exposureBound }),
    curve: plan.curve,
    clusterSizes: sizes,
    stress,
    method: plan.methodLabel,
  }
}

function planText({ rows, figures, verdict, hosts, links, methodLabel }: PlanView): string[] {
  const checklist = rows.map((row, at) => [
    String(at + 1),
    row.host,
    row.name,
    counted(row.cost),
    counted(row.largestAfter),
  ])
  return [
    verdict.headline,
    ...verdict.support,
    `${counted(figures.chokepoints, 'chokepoint')} at a cost of ${counted(figures.cost)}, among ` +
      `${counted(hosts, 'host')} and ${counted(links, 'link')}. Method: ${methodLabel}.`,
    `Chokepoints between two hosts, on average: ${figures.traversal.mean.toFixed(2)}.`,
    ...(verdict.bound ? [verdict.bound] : []),
    '',
    table([['#', 'Host', 'Name', 'Cost', 'Largest cluster after'], ...checklist]).join('\n'),
  ]
}

/** The result is printed first, so that a file that cannot be written does not lose it. */
export async function outputPlan(
  call: Call,
  made: PlanView,
  options: PlanOutputOptions,
): Promise<string[]> {
  const { plan, said } = await settleName(call, made, options)
  if (options.json) printJson(planJson(plan))
  else print(...planText(plan))
  if (plan.verdict.advice) warn(plan.verdict.advice)

  const files = [
    ['html', options.report],
    ['csv', options.csv],
    ['graphml', options.graphml],
    ['rules', options.rules],
  ] as const
  for (const [format, path] of files) {
    if (!path) continue
    await call('report.export', { planId: plan.id, format, paper: options.paper, path })
    said.push(`Wrote ${path}`)
  }
  return said
}
