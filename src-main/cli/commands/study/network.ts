import { Command } from 'commander'
import { counted, percent } from '../../../common/wording.ts'
import type { OutputOf } from '../../../service/api.ts'
import type { Call } from '../../client.ts'
import { table } from '../../terminal.ts'
import { onNetwork, type Findings } from './output.ts'

const DISCOVERY_ROWS = 8

async function discovery(call: Call): Promise<Findings> {
  const view = await call('study.discovery', {})
  const stride = (view.points.length - 1) / DISCOVERY_ROWS
  const rows = view.points
    .filter((_, at) => at > 0 && at % stride === 0)
    .map(({ hours, hosts, links }) => [Number(hours.toPrecision(3)), hosts, links])
    .map((row) => row.map((value) => counted(value)))
  const lines = [view.headline, view.meaning, ...(view.caveat ? [view.caveat] : [])]
  if (rows.length > 0) lines.push('', ...table([['Hours watched', 'Hosts', 'Links'], ...rows]))
  return { json: view, lines }
}

function describeFit(fit: OutputOf<'study.profile'>['rankFit']): string {
  if (!fit) return 'none'
  return `${fit.exponent.toFixed(3)} (slope ${fit.slope.toFixed(3)}, R² ${fit.explained.toFixed(2)})`
}

export async function profile(call: Call): Promise<Findings> {
  const view = await call('study.profile', {})
  const { classes, linkShares, meanings } = view
  const facts = table([
    ['Hosts', counted(view.hosts)],
    ['Links', counted(view.links)],
    ['Leaves', percent(view.leafShare)],
    ['Exponent by rank', describeFit(view.rankFit)],
    ['Exponent by CCDF', describeFit(view.ccdfFit)],
    ['Assortativity', view.assortativity?.toFixed(4) ?? 'undefined'],
    ['Low degree', `up to ${counted(classes.low, 'link')}`],
    ['Hub', `from ${counted(classes.hub, 'link')}`],
    ['Links, low to hub', percent(linkShares.lowToHub)],
    ['Links, low to low', percent(linkShares.lowToLow)],
    ['Links, hub to hub', percent(linkShares.hubToHub)],
  ])
  return { json: view, lines: [...facts, '', meanings.rank, meanings.ccdf, meanings.mixing] }
}

export function discoveryCommand(): Command {
  const command = new Command('discovery').description('say whether you have watched long enough')
  return onNetwork(command, 'discovery', discovery)
}

export function profileCommand(): Command {
  const command = new Command('profile').description('fit power laws, and say who links to whom')
  return onNetwork(command, 'profile', profile)
}
