// Creating, checking, upgrading and copying the SQLite file.
import fs from 'node:fs'
import { dirname } from 'node:path'
import Database from 'better-sqlite3'
import { Refusal } from '../common/refusal.ts'
import {
  APPLICATION_ID,
  formatOf,
  hasExpectedSchema,
  migrate,
  MIGRATIONS,
  type Migration,
} from './migrations.ts'
import { writeWhole } from '../common/write-whole.ts'
import { unlessBusy, type Hold } from './hold.ts'

const BUSY_MILLISECONDS = 10_000
const SQLITE_MAGIC = 'SQLite format 3\0'
const HEADER = { length: 100, userVersion: 60, applicationId: 68 }

/** The default rollback journal is kept, not WAL: between edits a project is one whole file. */
function connect(source: string | Buffer, readonly = false): Database.Database {
  const fileMustExist = typeof source === 'string' && source !== ':memory:'
  const database = new Database(source, { readonly, fileMustExist, timeout: BUSY_MILLISECONDS })
  database.pragma('trusted_schema = OFF')
  database.pragma('cell_size_check = ON')
  return database
}

function readHeader(path: string): Buffer {
  const header = Buffer.alloc(HEADER.length)
  const file = fs.openSync(path, 'r')
  try {
    fs.readSync(file, header)
  } finally {
    fs.closeSync(file)
  }
  return header
}

/** Reads the header as bytes, so that SQLite never touches a foreign or newer file. */
function checkHeader(path: string, newestFormat: number): void {
  const header = readHeader(path)
  const isSqlite = header.toString('latin1', 0, SQLITE_MAGIC.length) === SQLITE_MAGIC
  if (!isSqlite || header.readInt32BE(HEADER.applicationId) !== APPLICATION_ID) {
    throw new Refusal('storage', `${path} is not a Chokepoint project.`)
  }
  const format = header.readUInt32BE(HEADER.userVersion)
  if (format > newestFormat) {
    throw new Refusal(
      'storage',
      `${path} was saved by a newer Chokepoint (format ${format}; this one reads up to ` +
        `${newestFormat}). Update Chokepoint to open it. The file has not been changed.`,
    )
  }
}

export function isWritable(path: string): boolean {
  try {
    fs.accessSync(path, fs.constants.W_OK)
    fs.accessSync(dirname(path), fs.constants.W_OK)
    // The administrator passes both checks, but a file marked read-only is meant to stay as it is.
    return (fs.statSync(path).mode & 0o222) !== 0
  } catch {
    return false
  }
}

export function copyDatabase(
  database: Database.Database,
  path: string,
  place = fs.renameSync,
): void {
  writeWhole(path, (draft) => database.prepare('VACUUM INTO ?').run(draft), place)
}

/** Reads through a connection of its own, which does not see changes that are being held. */
function backUp(path: string, format: number): void {
  const saved = connect(path, true)
  try {
    copyDatabase(saved, `${path}.format-${format}.backup`)
  } finally {
    saved.close()
  }
}

/** An empty project that lives in memory. */
export function scratchDatabase(): Database.Database {
  const database = connect(':memory:')
  // A removed source then gives its space back, and leaves nothing behind in the file.
  database.pragma('auto_vacuum = FULL')
  migrate(database, MIGRATIONS)
  return database
}

export interface OpenOptions {
  /** `copy` works on a copy in memory, and leaves the file as it is. */
  mode: 'write' | 'read' | 'copy'
  /** Given the database before anything is written to it, to hold its changes back. */
  hold?(database: Database.Database): Hold
  migrations?: readonly Migration[]
}

/** Opens a project in the newest format. An older file is backed up beside itself first. */
export function openDatabase(
  path: string,
  { mode, hold, migrations = MIGRATIONS }: OpenOptions,
): Database.Database {
  checkHeader(path, migrations.length)
  // Undoing what a killed writer left half done takes write access, in any mode.
  let database = connect(path, !isWritable(path))
  try {
    const sound = database.pragma('quick_check(1)', { simple: true }) === 'ok'
    if (!sound || !hasExpectedSchema(database, migrations)) {
      throw new Refusal('storage', `${path} is damaged, or was altered by another program.`)
    }
    const format = formatOf(database)
    const outdated = format < migrations.length
    if (mode === 'copy' || (mode === 'read' && outdated)) {
      const bytes = database.serialize()
      database.close()
      database = connect(bytes)
    }
    // A writer killed early leaves a journal that SQLite ignores until the next write, such as this.
    if (mode === 'write' && !outdated && fs.existsSync(`${path}-journal`)) {
      unlessBusy(database, () => migrate(database, migrations))
    }
    const held = mode === 'write' ? hold?.(database) : undefined
    if (outdated && held) {
      held.beforeCommit = () => backUp(path, format)
      held.lock()
    } else if (outdated && mode === 'write') {
      backUp(path, format)
    }
    if (outdated) migrate(database, migrations)
    database.pragma('secure_delete = ON')
    return database
  } catch (error) {
    database.close()
    throw error
  }
}
