// Puts an export on disk: whole or not at all, for its owner alone, and never over a project.
import fs from 'node:fs'
import { withStorage } from '../../common/storage-errors.ts'
import { cannotWrite, fileIdentity, outputTarget, writeWhole } from '../../common/write-whole.ts'

/** A generator gives a long document piece by piece. */
export type FileContent = string | Uint8Array | Generator<string>

const CHARACTERS_PER_WRITE = 1 << 20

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
  const existing = fileIdentity(path)
  if (existing && existing === fileIdentity(openProject)) {
    throw cannotWrite(path, 'it is the open project. Choose another name')
  }
  withStorage(`Cannot write ${path}`, () =>
    writeWhole(outputTarget(path), (draft) => fill(draft, content)),
  )
}
