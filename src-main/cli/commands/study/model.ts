import { Command } from 'commander'
import { counted } from '../../../common/wording.ts'
import type { Call } from '../../client.ts'
import { OutputOption } from '../../flags.ts'
import { decimal } from '../../options.ts'
import { table, warn } from '../../terminal.ts'
import { onNetwork, type Findings, type StudyOptions } from './output.ts'

async function readiness(call: Call): Promise<Findings> {
  const view = await call('study.readiness', {})
  const counts = table([
    ['IPv4 only', counted(view.ipv4Only)],
    ['Dual-stack', counted(view.dualStack)],
    ['IPv6 only', counted(view.ipv6Only)],
    ['No known address', counted(view.unaddressed)],
    ['Guessable IPv6: low-byte', counted(view.guessable.lowByte)],
    ['Guessable IPv6: EUI-64', counted(view.guessable.eui64)],
    ['Guessable IPv6: embedded IPv4', counted(view.guessable.embeddedIpv4)],
  ])
  return { json: view, lines: [view.meaning, '', ...counts] }
}

async function subnets(call: Call, options: StudyOptions & { budget?: number }): Promise<Findings> {
  const budget = options.budget ?? (await call('compare.estimate', {})).suggestedBudget
  const study = await call('study.runSubnets', { budget })
  const rows = study.points.map(({ subnetSize, largestCluster, before }) =>
    [subnetSize, largestCluster, before].map((value) => counted(value)),
  )
  const header = ['Hosts per subnet', `Largest cluster, budget ${counted(budget)}`, 'With none']
  const details = ['', `Splitting ${study.basis} subnets:`, ...table([header, ...rows])]
  return { json: study, lines: [study.meaning, ...(rows.length > 0 ? details : [])] }
}

async function addresses(
  call: Call,
  { prefix, csv }: StudyOptions & { prefix: string; csv: string },
): Promise<Findings> {
  const plan = await call('study.addressPlan', { prefix, path: csv })
  if (plan.warning) warn(plan.warning)
  const line = `Wrote ${csv}: a random /126 within ${plan.prefix} for ${counted(plan.hosts, 'host')}. Keep it secret.`
  return { json: plan, lines: [line] }
}

export function readinessCommand(): Command {
  const command = new Command('readiness').description('count the hosts that a scan could find')
  return onNetwork(command, 'readiness', readiness)
}

export function subnetsCommand(): Command {
  const command = new Command('subnets')
    .description('measure containment against subnet size, down to one host per subnet')
    .option('--budget <cost>', 'what to spend at each size (default: about 1% of hosts)', decimal)
  return onNetwork(command, 'subnets', subnets)
}

export function addressesCommand(): Command {
  const command = new Command('addresses')
    .description('give each host a /126 at a random place within a prefix')
    .requiredOption('--prefix <cidr>', 'your IPv6 prefix, such as 2001:db8::/48')
    .addOption(
      new OutputOption('--csv <file>', 'where to write the address plan').makeOptionMandatory(),
    )
  return onNetwork(command, null, addresses)
}
