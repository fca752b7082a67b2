// Which addresses are one host, and on whose word: the operator's, a file's, or a shared name's.
import { isDeepStrictEqual } from 'node:util'
import { parseAddress } from '../../capture/address.ts'
import type { AliasOrigin, InventoryRow } from '../../project/documents/inventory.ts'
import { putDocument, removeEntry, type Change } from '../../project/entry.ts'

function isVersion4(host: string): boolean {
  return parseAddress(host)?.length === 4
}

/** The inventory's rows while they are being changed. An import never undoes what was done by hand. */
export class InventoryDraft {
  private readonly before: ReadonlyMap<string, InventoryRow>
  private readonly rows: Map<string, InventoryRow>
  /** For each alias, the host that has it. */
  private readonly mains = new Map<string, string>()
  private readonly touched = new Set<string>()

  constructor(rows: ReadonlyMap<string, InventoryRow>) {
    this.before = rows
    this.rows = new Map(rows)
    for (const { host, aliases = [] } of rows.values())
      for (const alias of aliases) this.mains.set(alias, host)
  }

  row(host: string): InventoryRow {
    return this.rows.get(host) ?? { host }
  }

  /** An undefined field is removed. */
  update(host: string, fields: Partial<InventoryRow>): void {
    const entries = Object.entries({ ...this.row(host), ...fields })
    this.rows.set(host, {
      ...Object.fromEntries(entries.filter(([, it]) => it !== undefined)),
      host,
    })
    this.touched.add(host)
  }

  /** Earlier formats kept no origins. There, an IPv6 namesake was joined by its name. */
  aliasesOf(main: string): Map<string, AliasOrigin> {
    const { aliases = [], aliasOrigins } = this.row(main)
    const name = this.before.get(main)?.name
    const likely = (alias: string): AliasOrigin =>
      name && this.before.get(alias)?.name === name && isVersion4(main) && !isVersion4(alias)
        ? 'name'
        : 'hand'
    return new Map(aliases.map((alias, at) => [alias, aliasOrigins?.[at] ?? likely(alias)]))
  }

  setAliases(main: string, aliases: ReadonlyMap<string, AliasOrigin>): void {
    for (const alias of this.row(main).aliases ?? []) this.mains.delete(alias)
    for (const alias of aliases.keys()) this.mains.set(alias, main)
    const some = aliases.size > 0
    this.update(main, {
      aliases: some ? [...aliases.keys()] : undefined,
      aliasOrigins: some ? [...aliases.values()] : undefined,
    })
  }

  /** The others keep their rows, which apply again if the host is ever parted. */
  merge(main: string, others: readonly string[]): void {
    const aliases = this.aliasesOf(main)
    for (const other of others) aliases.set(other, 'hand')
    for (const other of others) {
      for (const [alias, origin] of this.aliasesOf(other))
        if (!aliases.has(alias)) aliases.set(alias, origin)
      if (this.row(other).aliases) this.setAliases(other, new Map())
    }
    aliases.delete(main)
    this.setAliases(main, aliases)
  }

  /** By hand. What an import had joined is remembered, so that the next one leaves it apart. */
  replaceAliases(main: string, wanted: readonly string[]): void {
    const earlier = this.aliasesOf(main)
    const parted = [...earlier].filter(
      ([alias, origin]) => origin !== 'hand' && !wanted.includes(alias),
    )
    const apart = new Set([...(this.row(main).apart ?? []), ...parted.map(([alias]) => alias)])
    if (apart.size > 0) this.update(main, { apart: [...apart] })
    this.setAliases(main, new Map(wanted.map((alias) => [alias, earlier.get(alias) ?? 'hand'])))
  }

  /** False if the alias already belongs somewhere, or was parted from this host by hand. */
  join(host: string, alias: string, origin: AliasOrigin): boolean {
    const main = this.mains.get(host) ?? host
    const isTaken = alias === main || this.mains.has(alias) || this.row(alias).aliases
    if (isTaken || this.row(main).apart?.includes(alias)) return false
    this.setAliases(main, this.aliasesOf(main).set(alias, origin))
    return true
  }

  /** Takes away the aliases that `isOver` picks, and gives them. */
  part(main: string, isOver: (alias: string, origin: AliasOrigin) => boolean): string[] {
    const aliases = this.aliasesOf(main)
    const over = [...aliases].filter((entry) => isOver(...entry)).map(([alias]) => alias)
    for (const alias of over) aliases.delete(alias)
    if (over.length > 0) this.setAliases(main, aliases)
    return over
  }

  /**
   * Rows that give one name to one IPv4 address and some IPv6 ones are a dual-stack host. A name
   * shared in any other way, such as "printer", proves nothing. Gives the names that it joined.
   */
  joinNamesakes(names: ReadonlySet<string | undefined>): string[] {
    const named = [...this.rows.values()].filter(
      ({ name, host }) => name && names.has(name) && parseAddress(host),
    )
    const joined = new Set<string>()
    for (const [name, namesakes] of Map.groupBy(named, (row) => row.name as string)) {
      const [main, rival] = namesakes.filter(({ host }) => isVersion4(host))
      if (!main || rival) continue
      for (const { host } of namesakes)
        if (host !== main.host && this.join(main.host, host, 'name')) joined.add(name)
    }
    return [...joined]
  }

  renameNamesakes(main: string, name: string | undefined): void {
    const earlier = this.row(main).name
    for (const alias of this.aliasesOf(main).keys())
      if (earlier && this.row(alias).name === earlier) this.update(alias, { name })
  }

  /** Parts the addresses that only a name had joined, once they no longer share it. Gives them. */
  partRenamed(): string[] {
    return [...new Set(this.mains.values())].flatMap((main) => {
      const members = [main, ...this.aliasesOf(main).keys()].filter(isVersion4)
      const names = members.map((host) => this.row(host).name)
      return this.part(
        main,
        (alias, origin) => origin === 'name' && !names.includes(this.row(alias).name),
      )
    })
  }

  /** With `dropEmpty`, a row that says nothing about its host is removed. */
  changes({ dropEmpty }: { dropEmpty: boolean }): Change[] {
    return [...this.touched].flatMap((host) => {
      const row = this.row(host)
      if (dropEmpty && Object.keys(row).length === 1) return [removeEntry('inventory', host)]
      return isDeepStrictEqual(row, this.before.get(host))
        ? []
        : [putDocument('inventory', host, row)]
    })
  }
}
