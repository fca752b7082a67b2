// Puts an export on disk: whole or not at all, for its owner alone, and never over a project.
import fs from 'node:fs'
import { resolve } from 'node:path'
import { Refusal } from '../../common/refusal.ts'
import { withStorage } from '../../common/storage-errors.ts'
import { writeWhole } from '../../common/write-whole.ts'

/** A generator gives a long document piece by piece. */
export type FileContent = string | Uint8Array | Generator<string>

const PROJECT_EXTENSION = /\.chokepoint$/i
const CHARACTERS_PER_WRITE = 1 << 20

function isSameFile(file: fs.BigIntStats, otherPath: string): boolean {
  const other = fs.statSync(otherPath, { bigint: true, throwIfNoEntry: false })
  return other?.dev === file.dev && other.ino === file.ino
}

/** The file that `path` leads to. Putting a new file in place would replace a link or a device. */
function targetOf(path: string, openProject: string): string {
  const refuse = (cause: string): Refusal =>
    new Refusal('storage', `Cannot write ${path}: ${cause}.`)
  const existing = fs.statSync(path, { bigint: true, throwIfNoEntry: false })
  if (existing && !existing.isFile()) {
    throw refuse(existing.isDirectory() ? 'it is a folder' : 'it is not an ordinary file')
  }
  if (existing && isSameFile(existing, openProject)) {
    throw refuse('it is the open project. Choose another name')
  }
  const target = existing ? fs.realpathSync(path) : resolve(path)
  if (PROJECT_EXTENSION.test(target)) throw refuse('that is the name of a project. Choose another')
  return target
}

function fill(draft: string, content: FileContent): void {
  if (typeof content === 'string' || content instanceof Uint8Array) {
    return fs.writeFileSync(draft, content)
  }
  let pending = ''
  for (const piece of content) {
    pending += piece
    if (pending.length < CHARACTERS_PER_WRITE) continue
    fs.appendFileSync(draft, pending)
    pending = ''
  }
  fs.appendFileSync(draft, pending)
}

export function writeExport(path: string, content: FileContent, openProject: string): void {
  withStorage(`Cannot write ${path}`, () =>
    writeWhole(targetOf(path, openProject), (draft) => fill(draft, content)),
  )
}
