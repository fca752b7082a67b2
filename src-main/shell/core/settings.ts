import { mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs'
import { dirname } from 'node:path'
import { z } from 'zod'

const MOST_RECENT = 10

export const paperSchema = z.enum(['A4', 'Letter'])
export const themeSchema = z.enum(['system', 'light', 'dark'])

const windowSchema = z.object({
  bounds: z.object({ x: z.int(), y: z.int(), width: z.int(), height: z.int() }),
  maximised: z.boolean(),
})

/** A damaged field falls back by itself, and the others are kept. */
const settingsSchema = z.object({
  theme: themeSchema.catch('system'),
  paper: paperSchema.nullable().catch(null),
  window: windowSchema.nullable().catch(null),
  /** The folder last used, by the purpose of the dialog. */
  folders: z.record(z.string(), z.string()).catch({}),
  recent: z.array(z.object({ path: z.string(), openedAt: z.number() })).catch([]),
})

type Values = z.output<typeof settingsSchema>
export type WindowState = z.output<typeof windowSchema>

function load(file: string): Values {
  try {
    return settingsSchema.parse(JSON.parse(readFileSync(file, 'utf8')))
  } catch {
    return settingsSchema.parse({})
  }
}

/** What the app remembers between runs, in one JSON file. */
export class Settings {
  values: Readonly<Values>
  private readonly file: string

  constructor(file: string) {
    this.file = file
    this.values = load(file)
  }

  /** No work of the operator's is in here, so a disk that refuses it stops nothing. */
  update(change: Partial<Values>): void {
    this.values = { ...this.values, ...change }
    try {
      mkdirSync(dirname(this.file), { recursive: true })
      writeFileSync(`${this.file}.new`, JSON.stringify(this.values, null, 2), { mode: 0o600 })
      renameSync(`${this.file}.new`, this.file)
    } catch (error) {
      console.error(`Cannot save the settings: ${String(error)}`)
    }
  }

  addRecent(path: string): void {
    const recent = [{ path, openedAt: Date.now() }, ...this.recentWithout(path)]
    this.update({ recent: recent.slice(0, MOST_RECENT) })
  }

  removeRecent(path: string): void {
    this.update({ recent: this.recentWithout(path) })
  }

  private recentWithout(path: string): Values['recent'] {
    return this.values.recent.filter((project) => project.path !== path)
  }
}
