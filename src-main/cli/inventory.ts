// --inventory, and the flags that settle what its file leaves in doubt.
import { Option, type Command } from 'commander'
import { Refusal } from '../common/refusal.ts'
import { counted, listed } from '../common/wording.ts'
import { INVENTORY_COLUMNS, type InventoryChoices } from '../service/inventory/api.ts'
import type { Call } from './client.ts'
import { columnOf } from './columns.ts'
import { warn } from './terminal.ts'

export interface InventoryOptions {
  inventory?: string
  inventoryColumn?: InventoryChoices['columns']
  inventorySkip?: InventoryChoices['skip']
  inventoryDecimal?: 'point' | 'comma'
}

const DECIMAL_MARKS = { point: '.', comma: ',' } as const

export function addInventoryOptions(command: Command): Command {
  return command
    .optionsGroup('Inventory:')
    .option('--inventory <file>', 'names, owners, groups, costs and statuses, or a scan')
    .option(
      '--inventory-column <field=name>',
      'map a column, or with no name leave the field out (repeatable)',
      columnOf(INVENTORY_COLUMNS, 'FIELD'),
    )
    .addOption(
      new Option(
        '--inventory-skip <what>',
        'what to leave out where a cell cannot be read',
      ).choices(['cells', 'rows']),
    )
    .addOption(
      new Option('--inventory-decimal <mark>', 'the decimal mark of costs').choices(
        Object.keys(DECIMAL_MARKS),
      ),
    )
}

/** The flags that would let a refused file be read. */
async function remedy(call: Call, path: string, choices: InventoryChoices): Promise<string> {
  const preview = await call('inventory.preview', { path, choices })
  if (!preview.mapping.columns?.host) {
    const titles = preview.columns.map((title) => JSON.stringify(title))
    return `Its columns are ${listed(titles, 12)}. Use --inventory-column host=NAME.`
  }
  if (preview.problemRows === 0) return ''
  const mark = preview.doubtfulCosts ? ' --inventory-decimal point or comma,' : ''
  return `Correct the file, or use${mark} --inventory-skip cells or rows, or --inventory-column FIELD=NAME.`
}

export async function importInventory(call: Call, options: InventoryOptions): Promise<void> {
  const { inventory: path, inventoryColumn: columns, inventorySkip: skip } = options
  const decimalMark = options.inventoryDecimal && DECIMAL_MARKS[options.inventoryDecimal]
  if (!path && (columns ?? skip ?? decimalMark))
    throw new Refusal('invalid', 'The --inventory-… flags need --inventory FILE.')
  if (!path) return
  const choices = { columns, skip, decimalMark }
  try {
    const { warnings } = await call('inventory.import', { path, choices })
    for (const warning of warnings) warn(`${path}: ${warning}`)
  } catch (error) {
    if (!(error instanceof Refusal) || error.kind !== 'unreadable') throw error
    throw new Refusal('unreadable', `${error.message}\n${await remedy(call, path, choices)}`.trim())
  }
}

export async function warnOfUnmatchedRows(call: Call, path: string): Promise<void> {
  const { unmatched, unmatchedMarked } = await call('inventory.summary', {})
  if (unmatched === 0) return
  const { rows } = await call('inventory.rows', { only: 'unmatched', limit: 1 })
  warn(`${path}: no host matches ${counted(unmatched, 'row')}, such as ${rows[0].host}.`)
  if (unmatchedMarked.length > 0)
    warn(`${path}: so the crown jewel or status of ${listed(unmatchedMarked, 10)} has no effect.`)
}
