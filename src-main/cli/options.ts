// The flags that commands share, and parsers for their values.
import { InvalidArgumentError, Option, type Command } from 'commander'
import { COLUMN_ROLES, type ColumnMapping } from '../service/sources/api.ts'
import { columnOf } from './columns.ts'
import { addInventoryOptions, type InventoryOptions } from './inventory.ts'
import type { RunOptions } from './client.ts'
import { idleWhen } from './flags.ts'

export interface CommonOptions extends RunOptions, InventoryOptions {
  json?: boolean
  internal?: string[]
  keepAll?: boolean
  ipv6Only?: boolean
  exclude?: string[]
  services?: string[]
  period?: 'hour' | 'day' | 'week'
  from?: number
  to?: number
  subnetPrefix4?: number
  subnetPrefix6?: number
  subnet?: string[]
  column?: ColumnMapping['columns']
  dateOrder?: ColumnMapping['dateOrder']
  costUnit?: string
  defaultCost?: number
}

export function decimal(text: string): number {
  if (/^(\d+\.?\d*|\.\d+)(e\d+)?$/i.test(text)) return Number(text)
  throw new InvalidArgumentError('Give a number of zero or more, such as 12 or 2.5.')
}

export function whole(least = 0, most = Number.MAX_SAFE_INTEGER): (text: string) => number {
  return (text) => {
    const value = Number(text)
    if (/^\d+$/.test(text) && value >= least && value <= most) return value
    const span =
      most === Number.MAX_SAFE_INTEGER ? `of ${least} or more` : `from ${least} to ${most}`
    throw new InvalidArgumentError(`Give a whole number ${span}.`)
  }
}

export function repeated(text: string, earlier: string[] = []): string[] {
  return [...earlier, text]
}

export function commaList(text: string, earlier: string[] = []): string[] {
  const entries = text.split(',').filter((entry) => entry.trim() !== '')
  if (entries.length > 0) return [...earlier, ...entries]
  throw new InvalidArgumentError('Give one entry or more, apart by commas.')
}

/** ISO 8601, in UTC unless it has a zone. A bare date stands for `timeOfDay` on it. */
function instant(timeOfDay: string): (text: string) => number {
  return (text) => {
    const [, date, time = timeOfDay, zone = 'Z'] =
      /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d(?::[\d.]+)?)(Z|[+-]\d\d:\d\d)?)?$/.exec(text) ?? []
    const value = Date.parse(`${date}T${time}${zone}`)
    if (date && Number.isFinite(value)) return value
    throw new InvalidArgumentError('Give a date such as 2026-03-01 or 2026-03-01T08:00Z.')
  }
}

/** For a command that only lists what was seen. */
export function onlyLists(command: Command): Command {
  const reason = 'it bears on plans, and not on this list'
  const flags = { period: reason, subnet: reason, subnetPrefix4: reason, subnetPrefix6: reason }
  return idleWhen<CommonOptions>(command, () => flags)
}

export function withCommonOptions(command: Command): Command {
  idleWhen<CommonOptions>(command, ({ keepAll }) => ({
    internal: keepAll && '--keep-all keeps outside hosts too',
  }))
  command
    .option('--json', 'print one JSON object')
    .option('--threads <n>', 'threads to use (default: all cores)', whole(1, 256))
    .optionsGroup('Scope:')
    .option(
      '--internal <cidr>',
      'an internal range, in place of the defaults (repeatable)',
      repeated,
    )
    .option('--keep-all', 'turn every scope rule off')
    .option('--ipv6-only', 'keep only IPv6 flows')
    .option('--exclude <host>', 'leave out an address, range or name (repeatable)', repeated)
    .option(
      '--services <list>',
      'keep only these ports or names, such as remote-admin or smb,22',
      commaList,
    )
    .option('--from <time>', 'keep flows from this UTC date or time', instant('00:00'))
    .option('--to <time>', 'keep flows up to this UTC date or time', instant('23:59:59.999'))
    .addOption(
      new Option('--period <length>', 'for back-tests and trends (default: from the span)').choices(
        ['hour', 'day', 'week'],
      ),
    )
    .option('--subnet-prefix4 <n>', 'count hosts in one IPv4 /n as all linked', whole(0, 32))
    .option('--subnet-prefix6 <n>', 'count hosts in one IPv6 /n as all linked', whole(0, 128))
    .option('--subnet <cidr>', 'count hosts in this subnet as all linked (repeatable)', repeated)
    .optionsGroup('Files:')
    .option(
      '--column <role=name>',
      'map a column of an unknown table (repeatable)',
      columnOf(COLUMN_ROLES, 'ROLE'),
    )
    .addOption(new Option('--date-order <order>', 'how to read 01/02/2026').choices(['dmy', 'mdy']))
  return addInventoryOptions(command)
    .option('--cost-unit <unit>', 'what costs are counted in, such as $, EUR or days')
    .option('--default-cost <n>', 'the cost of a host that has no price (default: 1)', decimal)
}
