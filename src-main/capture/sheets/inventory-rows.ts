// From the cells of a table to inventory rows, with every cell that could not be read.
import { counted, listed } from '../../common/wording.ts'
import { plain } from '../text/vocabulary.ts'
import { excerpt } from '../unreadable.ts'
import { currencyIn, decimalMarkIn, isAmbiguous, parseAmount, type DecimalMark } from './amounts.ts'
import { hostIn, hostsIn, isAddress, isBrokenAddress } from './host-cell.ts'
import type { CellProblem, InventoryColumn, InventoryMapping } from './inventory-choices.ts'
import {
  addressColumns,
  columnsOf,
  listsFindings,
  NO_VALUE,
  titlesOf,
  type Columns,
  type Table,
} from './inventory-table.ts'
import type { Row } from './sheet-file.ts'

type Status = 'free' | 'hardened' | 'required' | 'excluded'

export interface InventoryFileRow {
  host: string
  name?: string
  owner?: string
  group?: string
  cost?: number
  currency?: string
  status?: Status
  crownJewel?: boolean
  aliases?: string[]
}

export interface ReadRow {
  line: number
  row: InventoryFileRow
  problems: CellProblem[]
}

const STATUSES: Status[] = ['free', 'hardened', 'required', 'excluded']
/** Our statuses, even misspelt. */
const LIKE_A_STATUS = /^(hard|requi|exc?l)/i
const LIFE_CYCLE =
  /^(in)?active|^(on|off)line|^(up|down|live|used)$|install|operational|retired|planned|reserved|deprecated|decommission|production|running|stock|^in use/i
const YES = 'yes y true t 1 x on ✓ ✔ wahr vrai verdadero ja oui'.split(' ')
const NO = 'no n false f 0 off falsch faux falso nein non'.split(' ')
const UNDECIDED = /^(t\.?b\.?[acd]\.?|todo|unknown|pending|\?+)$/i
const FOOTER =
  /^((grand |sub)?totals?|sum):?$|^(totals?|generated|exported|page|source):? .*\d|^\(?\d+ (rows|records|hosts)\b/i
/** What Nessus's plugin 12053 prints. */
const RESOLVED = /^\S+ resolves as (\S+?)\.?$/m

const PROBLEMS = {
  host: 'is not an address or a range. Write a range as 10.0.0.0/24',
  cost: 'is not a cost. Give a number of zero or more',
  doubt: 'may be thousands or a fraction. Say which mark is the decimal one',
  status: 'is not a status. Give hardened, required or excluded, or leave it empty',
  crownJewel: 'does not say whether the host is a crown jewel. Give yes or no',
  slipped: 'stands beyond the last column. Put quotes round a value that has a comma in it',
}

export function namesHost(cell = ''): boolean {
  return !NO_VALUE.test(cell) && !FOOTER.test(cell)
}

/** What a plan must heed of a row, in words that follow "it is". */
export function marksOf({ crownJewel, status }: Partial<InventoryFileRow>): string[] {
  return [
    ...(crownJewel ? ['a crown jewel'] : []),
    ...(status && status !== 'free' ? [status] : []),
  ]
}

function flagIn(text: string): boolean | undefined {
  const word = text.toLowerCase()
  return YES.includes(word) ? true : NO.includes(word) ? false : undefined
}

export class TableReading {
  readonly table: Table
  readonly columns: Columns
  readonly rows: ReadRow[] = []
  readonly warnings: string[] = []
  /** Whether the table alone leaves some cost in doubt. */
  readonly doubtfulCosts: boolean
  private readonly mark: DecimalMark | undefined
  private readonly addresses: number[]
  private readonly findings: number
  /** Another system's words, in a column that also holds ours. */
  private readonly foreignStatuses = new Set<string>()
  /** Either end of a point-to-point link is a host, in a table that writes hosts with their masks. */
  private readonly writesMasks: boolean

  constructor(table: Table, mapping: InventoryMapping) {
    this.table = table
    this.columns = columnsOf(table, mapping.columns)
    this.addresses = addressColumns(table, this.columns)
    this.findings = listsFindings(table.header)
      ? titlesOf(table.header).indexOf('pluginoutput')
      : -1
    this.writesMasks = this.valuesOf('host').some((it) => it.includes('/') && isAddress(hostIn(it)))
    const ownMark = this.decimalMark()
    this.doubtfulCosts = ownMark === undefined
    this.mark = mapping.decimalMark ?? ownMark
    if (this.columns.host === undefined) return
    this.warnOfUnreadColumns()
    if (mapping.columns?.status === undefined) this.passOverForeignStatus()
    this.readRows()
  }

  private valuesOf(field: InventoryColumn): string[] {
    return this.table.rows
      .filter(({ cells }) => !FOOTER.test(cells[this.columns.host ?? -1] ?? ''))
      .map(({ cells }) => cells[this.columns[field] ?? -1] ?? '')
      .filter((text) => !NO_VALUE.test(text))
  }

  private currencyOf(cost: string): string | undefined {
    const title = this.table.header[this.columns.cost ?? -1] ?? ''
    return currencyIn(cost) ?? /\((\p{Sc}|[A-Z]{3})\)/u.exec(title)?.[1]
  }

  /** Money has no three decimals. Short of that, "1.250" between commas is a fraction. */
  private decimalMark(): DecimalMark | undefined {
    const costs = this.valuesOf('cost')
    const proven = costs.map(decimalMarkIn).find(Boolean)
    if (proven) return proven
    const doubtful = costs.filter(isAmbiguous)
    const money = doubtful.find((cost) => this.currencyOf(cost))
    if (money) return money.includes(',') ? '.' : ','
    const inDoubt = doubtful.some((cost) => this.table.delimiter === ';' || cost.includes(','))
    return inDoubt ? undefined : '.'
  }

  private warnOfUnreadColumns(): void {
    const { header, rows } = this.table
    const used = [...Object.values(this.columns), ...this.addresses, this.findings]
    const unread = [...header.keys()].filter((column) => header[column] && !used.includes(column))
    if (unread.length === 0) return
    const titles = unread.map((column) => excerpt(header[column]))
    this.warnings.push(`Not read: ${counted(unread.length, 'column')}, ${listed(titles, 6)}.`)
    const marks = /^(hardened|required|excluded|crown.?jewel)$/i
    for (const column of unread) {
      if (
        /jewel|exclu|harden/i.test(header[column]) ||
        rows.some((it) => marks.test(it.cells[column]))
      )
        this.warnings.push(
          `The column ${excerpt(header[column])} may mark crown jewels or statuses, but was not read. Map it if it does.`,
        )
    }
  }

  /** A whole column goes only if none of its values could be one of ours, so no exclusion goes with it. */
  private passOverForeignStatus(): void {
    const values = [...new Set(this.valuesOf('status'))]
    const { header } = this.table
    const title = excerpt(header[this.columns.status ?? -1] ?? '')
    const known = values.filter((value) => LIFE_CYCLE.test(value) && !LIKE_A_STATUS.test(value))
    if (values.every((it) => plain(it) === 'free') || values.some((it) => LIKE_A_STATUS.test(it))) {
      for (const value of known) this.foreignStatuses.add(value)
      if (known.length > 0)
        this.warnings.push(`Passed over ${listed(known.map(excerpt))} in the column ${title}.`)
      return
    }
    const inOurTitles =
      plain(header[this.columns.host as number]) === 'host' &&
      header.filter(Boolean).length === Object.keys(this.columns).length
    if (inOurTitles && known.length === 0) return
    this.warnings.push(
      `Passed over the column ${title}: it holds ${listed(values.map(excerpt))}, and not hardened, required or excluded.`,
    )
    delete this.columns.status
  }

  private readRows(): void {
    const hostless: ReadRow[] = []
    for (const row of this.table.rows) {
      const read = this.readRow(row)
      if (read.row.host) this.rows.push(read)
      else hostless.push(read)
    }
    if (hostless.length === 0) return
    const lines = listed(hostless.map(({ line }) => String(line)))
    this.warnings.push(
      `Left out ${counted(hostless.length, 'row')} without a host, at line ${lines}.`,
    )
    for (const { line, row } of hostless.filter(({ row }) => marksOf(row).length > 0)) {
      const name = row.name ? ` (${row.name})` : ''
      this.warnings.push(
        `Line ${line}${name} is ${listed(marksOf(row))}, but has no host and was left out.`,
      )
    }
  }

  /** The host, then the further addresses that its cell and the address columns give. */
  private hostsOf(cells: string[]): string[] {
    const cell = cells[this.columns.host as number] ?? ''
    const bare = (text: string): string =>
      this.writesMasks ? text.replace(/\/(31|127)$/, '') : text
    const several = hostsIn(bare(cell))
    const own = several.every(isAddress) ? several : [hostIn(cell)]
    const further = this.addresses.flatMap((column) => hostsIn(bare(cells[column] ?? '')))
    // A range is never one host, whatever address stands beside it.
    if (own[0]?.includes('/')) return own
    return [...new Set([...(namesHost(cell) ? own : []), ...further.filter(isAddress)])]
  }

  private readRow({ line, cells }: Row): ReadRow {
    const failures: [field: InventoryColumn | null, text: string, problem: string][] = []
    const textOf = (field: InventoryColumn): string | undefined =>
      [cells[this.columns[field] ?? -1] ?? ''].find((text) => !NO_VALUE.test(text))
    const read = <Value>(
      field: 'cost' | 'status' | 'crownJewel',
      parse: (text: string) => Value | undefined,
    ): Value | undefined => {
      const text = textOf(field)
      const value = text === undefined ? undefined : parse(text)
      if (text !== undefined && value === undefined)
        failures.push([
          field,
          text,
          PROBLEMS[field === 'cost' && isAmbiguous(text) ? 'doubt' : field],
        ])
      return value
    }

    const [host = '', ...further] = this.hostsOf(cells)
    if (isBrokenAddress(host)) failures.push(['host', host, PROBLEMS.host])
    const extra = cells.slice(this.table.header.length).find(Boolean)
    if (extra) failures.push([null, extra, PROBLEMS.slipped])
    const aliases = [...further, ...hostsIn(textOf('aliases') ?? '')]
    const cost = read('cost', (text) =>
      this.mark || !isAmbiguous(text)
        ? [parseAmount(text, this.mark ?? '.')].find(Number.isFinite)
        : undefined,
    )
    const row = {
      host,
      name: textOf('name') ?? RESOLVED.exec(cells[this.findings] ?? '')?.[1],
      owner: textOf('owner'),
      group: textOf('group'),
      cost,
      currency: cost === undefined ? undefined : this.currencyOf(textOf('cost') as string),
      status: this.foreignStatuses.has(textOf('status') ?? '')
        ? undefined
        : read('status', (text) => STATUSES.find((status) => status === plain(text))),
      crownJewel: read('crownJewel', flagIn),
      aliases: aliases.length > 0 ? aliases : undefined,
    }
    const problems = failures.map(([field, text, problem]) => ({
      line,
      host,
      field,
      message: `${excerpt(text)} ${problem}.`,
      undecided: field !== null && UNDECIDED.test(text),
      marks: marksOf(row),
    }))
    return { line, row, problems }
  }
}
