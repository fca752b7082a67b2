// Inventories and lists of hosts, as people save them.
import { basename } from 'node:path'
import { counted, listed } from '../common/wording.ts'
import { canonicalHost, parseAddress } from './address.ts'
import { decimalMarkIn, isAmbiguous, parseAmount, type DecimalMark } from './sheets/amounts.ts'
import { parseRows, readSheetTexts, type Row } from './sheets/sheet-file.ts'
import { plain } from './text/vocabulary.ts'
import { causeOf, excerpt, unreadable } from './unreadable.ts'

type Status = 'free' | 'hardened' | 'required' | 'excluded'

export interface InventoryFileRow {
  host: string
  name?: string
  owner?: string
  group?: string
  cost?: number
  status?: Status
  crownJewel?: boolean
  aliases?: string[]
}
type Field = keyof InventoryFileRow

/** The titles of each field, best first. A column serves the first field that wants it. */
const TITLES: Record<Field, string[]> = {
  host: [
    'host',
    'hosts',
    'ipaddress',
    'ip',
    'address',
    'ipv4address',
    'ipv6address',
    'cidr',
    'range',
    'subnet',
    'hostname',
    'chokepoint',
    'chokepoints',
  ],
  name: ['name', 'hostname', 'dnsname', 'fqdn', 'devicename', 'computername'],
  owner: ['owner', 'team'],
  group: ['group', 'site', 'location'],
  cost: ['cost'],
  status: ['status'],
  crownJewel: ['crownjewel', 'crownjewels'],
  aliases: ['aliases', 'alias'],
}
const STATUSES: Status[] = ['free', 'hardened', 'required', 'excluded']
const YES = [
  'yes',
  'y',
  'true',
  't',
  '1',
  'x',
  'on',
  '✓',
  '✔',
  'wahr',
  'vrai',
  'verdadero',
  'ja',
  'oui',
]
const NO = ['no', 'n', 'false', 'f', '0', 'off', 'falsch', 'faux', 'falso', 'nein', 'non']
const NO_VALUE = /^(-|–|—|#?n\/a|na|nan|null|none)?$/i
const FOOTER =
  /^((grand |sub)?totals?|sum):?$|^(totals?|generated|exported|page|source):? .*\d|^\(?\d+ (rows|records|hosts)\b/i
const DELIMITERS = [',', ';', '\t', '|']
const HEADER_ROWS = 40

interface Table {
  delimiter: string
  header: string[]
  columns: Partial<Record<Field, number>>
  rows: Row[]
}

/** "Cost (EUR)" is the cost. */
function columnsIn(header: string[]): Table['columns'] {
  // Under the wrong delimiter, "host,name" would pass for "hostname".
  const titles = header
    .map((title) => title.replace(/\(.*\)/, ''))
    .map((title) => (/[,;|\t]/.test(title) ? '' : plain(title)))
  const columns: Table['columns'] = {}
  for (const [field, names] of Object.entries(TITLES)) {
    const isFree = (column: number): boolean =>
      column >= 0 && !Object.values(columns).includes(column)
    const column = names.map((name) => titles.indexOf(name)).find(isFree)
    if (column !== undefined) columns[field as Field] = column
  }
  return columns
}

/** The header is the row, under any delimiter, that has a host column and the most known titles. */
function findTable(text: string): Table | undefined {
  const candidates = DELIMITERS.flatMap((delimiter) =>
    parseRows(text, delimiter, HEADER_ROWS).map((row) => ({
      ...row,
      delimiter,
      columns: columnsIn(row.cells),
    })),
  ).filter(({ columns }) => columns.host !== undefined)
  const known = ({ columns }: (typeof candidates)[number]): number => Object.keys(columns).length
  const [best] = candidates.sort(
    (a, b) => known(b) - known(a) || a.line - b.line || b.cells.length - a.cells.length,
  )
  if (!best) return undefined
  const { delimiter, columns, cells: header } = best
  const rows = parseRows(text, delimiter).filter(
    ({ line, cells }) =>
      line > best.line && cells.join() !== header.join() && !cells[0].startsWith('#'),
  )
  return { delimiter, header, columns, rows }
}

/** An address loses its brackets, its port and its zone. */
function hostIn(cell: string): string {
  const [, bracketed, dotted] = /^\[(.+)\](?::\d+)?$|^([\d.]+):\d+$/.exec(cell) ?? []
  const address = bracketed ?? dotted
  return canonicalHost(address && parseAddress(address) ? address : cell)
}

function refuseCell({ line }: Row, text: string, problem: string): never {
  throw unreadable(`Line ${line}: ${excerpt(text)} ${problem}.`)
}

/** Where nothing in the column settles "1.250", a file with commas between its cells means a fraction. */
function decimalMarkOf({ rows, columns, delimiter }: Table): DecimalMark {
  const costOf = ({ cells }: Row): string => cells[columns.cost ?? -1] ?? ''
  const proven = rows.map((row) => decimalMarkIn(costOf(row))).find(Boolean)
  const doubtful = rows.find(
    (row) => isAmbiguous(costOf(row)) && (delimiter === ';' || costOf(row).includes(',')),
  )
  if (proven || !doubtful) return proven ?? '.'
  return refuseCell(
    doubtful,
    costOf(doubtful),
    'may be thousands or a fraction. Write costs without a thousands separator, and with other than three decimals',
  )
}

function inventoryRow(row: Row, { columns, header }: Table, mark: DecimalMark): InventoryFileRow {
  const extra = row.cells.slice(header.length).find(Boolean)
  if (extra)
    refuseCell(
      row,
      extra,
      'stands beyond the last column. Put quotes round a value that has a comma in it',
    )
  const read = <Value>(
    field: Field,
    parse: (text: string) => Value | undefined,
    problem = '',
  ): Value | undefined => {
    const text = row.cells[columns[field] ?? -1] ?? ''
    return NO_VALUE.test(text) ? undefined : (parse(text) ?? refuseCell(row, text, problem))
  }
  const cost = (text: string): number | undefined => [parseAmount(text, mark)].find(Number.isFinite)
  const flag = (text: string): boolean | undefined =>
    YES.includes(text.toLowerCase()) ? true : NO.includes(text.toLowerCase()) ? false : undefined
  return {
    host: hostIn(row.cells[columns.host as number]),
    name: read('name', String),
    owner: read('owner', String),
    group: read('group', String),
    cost: read('cost', cost, 'is not a cost. Give a number of zero or more'),
    status: read(
      'status',
      (text) => STATUSES.find((status) => status === plain(text)),
      'is not a status. Give hardened, required or excluded, or leave it empty',
    ),
    crownJewel: read(
      'crownJewel',
      flag,
      'does not say whether the host is a crown jewel. Give yes or no',
    ),
    aliases: read('aliases', (text) =>
      text
        .split(/[\s,;|]+/)
        .filter(Boolean)
        .map(hostIn),
    ),
  }
}

/** The rows that name a host, with a warning for any others. */
function hostRows({ rows, columns }: Table, warnings: string[]): Row[] {
  const namesHost = ({ cells }: Row): boolean =>
    !NO_VALUE.test(cells[columns.host as number] ?? '') &&
    !FOOTER.test(cells[columns.host as number])
  const lines = rows.filter((row) => !namesHost(row)).map(({ line }) => String(line))
  if (lines.length > 0)
    warnings.push(
      `Left out ${counted(lines.length, 'row')} without a host, at line ${listed(lines)}.`,
    )
  return rows.filter(namesHost)
}

async function named<Result>(path: string, read: () => Promise<Result>): Promise<Result> {
  try {
    return await read()
  } catch (error) {
    throw unreadable(`${basename(path)}: ${causeOf(error)}`)
  }
}

export function readInventory(
  path: string,
): Promise<{ rows: InventoryFileRow[]; warnings: string[] }> {
  return named(path, async () => {
    const warnings: string[] = []
    const tables = (await readSheetTexts(path, warnings)).flatMap((text) => findTable(text) ?? [])
    if (tables.length === 0) {
      throw unreadable(
        'It has no column titled "host". An inventory has the columns host, name, owner, cost, status and crown_jewel, of which only host is needed.',
      )
    }
    const rows = tables.flatMap((table) => {
      const used = Object.values(table.columns)
      const unused = table.header.filter((title, column) => title && !used.includes(column))
      if (unused.length > 0)
        warnings.push(
          `Not read: ${counted(unused.length, 'column')}, ${listed(unused.map(excerpt), 6)}.`,
        )
      const named = { ...table, rows: hostRows(table, warnings) }
      const mark = decimalMarkOf(named)
      return named.rows.map((row) => inventoryRow(row, table, mark))
    })
    return { rows, warnings }
  })
}

/** One host a line, or any table with a host column, such as an exported plan. */
export function readHostList(path: string): Promise<string[]> {
  return named(path, async () => {
    const [text] = await readSheetTexts(path, [])
    const table = findTable(text)
    // Further down a bare list, "host" or "ip" is the name of a host.
    if (
      table &&
      (table.header.length > 1 ||
        plain(text.trimStart().split('\n', 1)[0]) === plain(table.header[0]))
    ) {
      return hostRows(table, []).map(({ cells }) => hostIn(cells[table.columns.host as number]))
    }
    return text
      .split('\n')
      .map((line) =>
        line
          .replace(/(^|\s)#.*/s, '')
          .trim()
          .replace(/[,;]+$/, ''),
      )
      .map((line) => /^"(.*)"$/.exec(line)?.[1].replaceAll('""', '"').trim() ?? line)
      .filter((line) => line !== '' && !/^sep=?$/.test(line))
      .map(hostIn)
  })
}
