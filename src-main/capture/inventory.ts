import { readFile } from 'node:fs/promises'
import { parse } from 'csv-parse/sync'
import { canonicalHost } from './address.ts'

export interface InventoryFileRow {
  host: string
  name?: string
  owner?: string
  cost?: number
  status?: 'free' | 'hardened' | 'required' | 'excluded'
  crownJewel?: boolean
  aliases?: string[]
}

export async function readInventory(
  path: string,
): Promise<{ rows: InventoryFileRow[]; warnings: string[] }> {
  const table = parse<Record<string, string>>(await readFile(path), {
    columns: true,
    bom: true,
    trim: true,
    skip_empty_lines: true,
  })
  const rows = table.map((row) => ({
    host: canonicalHost(row.host),
    name: row.name || undefined,
    owner: row.owner || undefined,
    cost: row.cost ? Number(row.cost) : undefined,
    status: (row.status || undefined) as InventoryFileRow['status'],
    crownJewel: row.crown_jewel ? /^(true|yes|1)$/i.test(row.crown_jewel) : undefined,
    aliases: row.aliases ? row.aliases.split(/[ ;]+/) : undefined,
  }))
  return { rows, warnings: [] }
}

export async function readHostList(path: string): Promise<string[]> {
  const lines = (await readFile(path, 'utf8')).split('\n').map((line) => line.trim())
  return lines.filter((line) => line && !line.startsWith('#')).map(canonicalHost)
}
