// Inventories and lists of hosts, as people save them and as other systems export them.
import { basename } from 'node:path'
import { counted, listed } from '../common/wording.ts'
import { hostIn } from './sheets/host-cell.ts'
import type {
  CellProblem,
  InventoryChoices,
  InventoryMapping,
  InventoryPreview,
} from './sheets/inventory-choices.ts'
import {
  marksOf,
  namesHost,
  TableReading,
  type InventoryFileRow,
  type ReadRow,
} from './sheets/inventory-rows.ts'
import { anyTable, columnNamed, columnsOf, knownTable } from './sheets/inventory-table.ts'
import { recordTable } from './sheets/record-lists.ts'
import { readSheetTexts } from './sheets/sheet-file.ts'
import { plain } from './text/vocabulary.ts'
import { causeOf, excerpt, unreadable } from './unreadable.ts'

const PREVIEW_ROWS = 6
const PREVIEW_CHARACTERS = 200
const PREVIEW_PROBLEMS = 300
const PROBLEMS_IN_A_MESSAGE = 10

/** Earlier mappings, by the signature of the titles that they were made for. */
type Remembered = ReadonlyMap<string, InventoryMapping>

interface Opened {
  /** The sheets that have a host column, or else the longest. */
  sheets: TableReading[]
  mapping: InventoryMapping
  signature: string
  warnings: string[]
}

export interface InventoryFile {
  /** One for each host. */
  rows: InventoryFileRow[]
  warnings: string[]
  /** As it was applied, and the key to remember it by. */
  mapping: InventoryMapping
  signature: string
}

async function named<Result>(path: string, read: () => Promise<Result>): Promise<Result> {
  try {
    return await read()
  } catch (error) {
    throw unreadable(`${basename(path)}: ${causeOf(error)}`)
  }
}

async function open(path: string, choices: InventoryChoices, known?: Remembered): Promise<Opened> {
  const warnings: string[] = []
  const tables = []
  for (const text of await readSheetTexts(path, warnings))
    tables.push((await recordTable(text, warnings)) ?? knownTable(text) ?? anyTable(text))
  const signature = tables.map(({ header }) => header.map(plain).join()).join(';')
  const earlier = known?.get(signature)
  const mapping = {
    columns: { ...earlier?.columns, ...choices.columns },
    decimalMark: choices.decimalMark ?? earlier?.decimalMark,
  }
  const headers = tables.map(({ header }) => header)
  if (headers.flat().length === 0) throw unreadable('It lists no hosts.')
  const missing = Object.values(mapping.columns).find(
    (name) => name && headers.every((header) => columnNamed(header, name) < 0),
  )
  if (missing)
    throw unreadable(
      `It has no column ${excerpt(missing)}, only ${listed(headers.flat().map(excerpt), 12)}.`,
    )

  const all = tables.map((table) => new TableReading(table, mapping))
  const sheets = all.filter(({ columns }) => columns.host !== undefined)
  for (const { table } of all.filter((sheet) => !sheets.includes(sheet))) {
    if (table.rows.length > 0)
      warnings.push(
        `Not read: a sheet with no host column, which starts ${excerpt(table.header.join(', '))}.`,
      )
  }
  const longest = all.toSorted((a, b) => b.table.rows.length - a.table.rows.length).slice(0, 1)
  return { sheets: sheets.length > 0 ? sheets : longest, mapping, signature, warnings }
}

/** Whether leaving out the cell or its row could lose a crown jewel or a status. */
function isWeighty({ marks, field }: CellProblem): boolean {
  return marks.length > 0 || field === 'status' || field === 'crownJewel'
}

function weightyFirst(problems: CellProblem[]): CellProblem[] {
  return problems.toSorted((a, b) => Number(isWeighty(b)) - Number(isWeighty(a)))
}

export function previewInventory(
  path: string,
  choices: InventoryChoices = {},
  remembered?: Remembered,
): Promise<InventoryPreview> {
  return named(path, async () => {
    const { sheets, mapping, signature } = await open(path, choices, remembered)
    const [{ table, columns }] = sheets
    const rows = sheets.flatMap((sheet) => sheet.rows)
    const titles = Object.entries(columns).map(([field, at]) => [field, table.header[at]] as const)
    return {
      columns: table.header,
      rows: table.rows
        .slice(0, PREVIEW_ROWS)
        .map(({ cells }) => cells.map((cell) => cell.slice(0, PREVIEW_CHARACTERS))),
      mapping: { ...mapping, columns: Object.fromEntries(titles) },
      familiar:
        titles.length >= table.header.filter(Boolean).length || !!remembered?.has(signature),
      total: rows.length,
      problems: weightyFirst(rows.flatMap((row) => row.problems)).slice(0, PREVIEW_PROBLEMS),
      problemRows: rows.filter(({ problems }) => problems.length > 0).length,
      doubtfulCosts: sheets.some((sheet) => sheet.doubtfulCosts),
    }
  })
}

function firstFew(sentences: string[], things: string): string[] {
  const more = sentences.length - PROBLEMS_IN_A_MESSAGE
  const rest = more > 0 ? [`And ${counted(more)} more ${things}.`] : []
  return [...sentences.slice(0, PROBLEMS_IN_A_MESSAGE), ...rest]
}

/** Every loss that may touch a crown jewel or a status is named, however many there are. */
function skipProblems(rows: ReadRow[], skip: 'cells' | 'rows', warnings: string[]): ReadRow[] {
  const isLost = ({ problems }: ReadRow): boolean =>
    problems.some(({ field }) => skip === 'rows' || field === 'host' || field === null)
  const weighty: string[] = []
  const others: string[] = []
  for (const row of rows) {
    for (const problem of row.problems) {
      const { line, host, field, message, marks } = problem
      const outcome = isLost(row)
        ? `The row was left out${marks.length > 0 ? `, though it is ${listed(marks)}` : ''}.`
        : `The row was read without it${field === 'cost' ? ', so the host has its earlier cost or the default' : ''}.`
      const list = isWeighty(problem) ? weighty : others
      list.push(`Line ${line} (${host}): ${message} ${outcome}`)
    }
  }
  for (const warning of [...weighty, ...firstFew(others, 'like those')]) warnings.push(warning)
  return rows.filter((row) => !isLost(row))
}

/** A later row for a host adds to the earlier ones, and wins where they differ. */
function oneForEachHost(rows: ReadRow[], warnings: string[]): InventoryFileRow[] {
  const hosts = new Map<string, InventoryFileRow>()
  for (const { line, row } of rows) {
    const earlier = hosts.get(row.host) ?? row
    const given = Object.entries(row).filter(([, value]) => value !== undefined)
    const merged = { ...earlier, ...Object.fromEntries(given) }
    if (earlier.aliases && row.aliases)
      merged.aliases = [...new Set([...earlier.aliases, ...row.aliases])]
    const lost = marksOf(earlier).filter((mark) => !marksOf(merged).includes(mark))
    if (lost.length > 0)
      warnings.push(
        `Line ${line} overrules an earlier row, in which ${row.host} is ${listed(lost)}.`,
      )
    hosts.set(row.host, merged)
  }
  return [...hosts.values()]
}

/** A cell that says "tbd" is passed over with a warning. Any other that cannot be read needs `skip`. */
export function readInventory(
  path: string,
  choices: InventoryChoices = {},
  remembered?: Remembered,
): Promise<InventoryFile> {
  return named(path, async () => {
    const { sheets, mapping, signature, ...opened } = await open(path, choices, remembered)
    if (sheets[0].columns.host === undefined) {
      throw unreadable(
        'It has no column titled "host". An inventory has the columns host, name, owner, group, cost, status and crown_jewel, of which only host is needed.',
      )
    }
    const all = sheets.flatMap((sheet) => sheet.rows)
    const unsettled = all.flatMap((row) => row.problems).filter(({ undecided }) => !undecided)
    if (unsettled.length > 0 && !choices.skip) {
      const sentences = weightyFirst(unsettled).map((it) => `Line ${it.line}: ${it.message}`)
      throw unreadable(firstFew(sentences, 'cells cannot be read').join('\n'))
    }
    const warnings = [...opened.warnings]
    const rows = oneForEachHost(skipProblems(all, choices.skip ?? 'cells', warnings), warnings)
    warnings.push(...sheets.flatMap((sheet) => sheet.warnings))
    const currencies = [...new Set(rows.flatMap(({ currency }) => currency ?? []))]
    if (currencies.length > 1)
      warnings.push(`Costs are in ${listed(currencies)}, and are added up without conversion.`)
    return { rows, warnings, mapping, signature }
  })
}

/** One host a line, or any table with a host column, such as an exported plan. */
export function readHostList(path: string): Promise<string[]> {
  return named(path, async () => {
    const [text] = await readSheetTexts(path, [])
    const table = knownTable(text)
    // Further down a bare list, "host" or "ip" is the name of a host.
    if (
      table &&
      (table.header.length > 1 ||
        plain(text.trimStart().split('\n', 1)[0]) === plain(table.header[0]))
    ) {
      const column = columnsOf(table).host as number
      return table.rows
        .map(({ cells }) => cells[column])
        .filter(namesHost)
        .map(hostIn)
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
