import { Refusal } from './refusal.ts'

const FULL = 'the disk is full. Free some space, or use Save As on another disk'
const READ_ONLY = 'it is read-only, or its folder is. Use Save As to work on a copy'
const DAMAGED = 'it is damaged. Restore it from a copy'

/** By the start of SQLite's or the system's error code. The first match counts. */
const CAUSES: [code: string, cause: string][] = [
  ['SQLITE_FULL', FULL],
  ['ENOSPC', FULL],
  ['EDQUOT', FULL],
  ['SQLITE_READONLY_DBMOVED', 'it was moved or deleted while open. Use Save As to keep your work'],
  ['SQLITE_READONLY', READ_ONLY],
  ['EROFS', READ_ONLY],
  ['SQLITE_BUSY', 'another program is writing to it. Try again when that has finished'],
  ['SQLITE_CORRUPT', DAMAGED],
  ['SQLITE_NOTADB', DAMAGED],
  ['SQLITE_IOERR', 'the disk reported an error. It may be full or disconnected'],
  ['SQLITE_CANTOPEN', 'it or its folder cannot be opened'],
  ['SQLITE_TOOBIG', 'the change is too large for one project. Import it in parts'],
  ['ENOENT', 'there is no such file or folder'],
  ['ENOTDIR', 'there is no such folder'],
  ['EBUSY', 'another program has it open'],
  ['EISDIR', 'it is a folder'],
  ['EEXIST', 'a file of that name exists already'],
  ['EACCES', 'permission is denied'],
  ['EPERM', 'permission is denied'],
]

/** Runs `action`, and turns a storage error into a refusal: "`failure`: the cause." */
export function withStorage<Value>(failure: string, action: () => Value): Value {
  try {
    return action()
  } catch (error) {
    const code = (error as { code?: unknown } | null)?.code
    if (typeof code !== 'string' || !/^(SQLITE_|E[A-Z]+$)/.test(code)) throw error
    const cause = CAUSES.find(([start]) => code.startsWith(start))?.[1] ?? (error as Error).message
    throw new Refusal('storage', `${failure}: ${cause}.`)
  }
}

export function damaged(what: string): Refusal {
  return new Refusal('storage', `The project is damaged: ${what} cannot be read.`)
}
