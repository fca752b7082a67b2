import { randomUUID } from 'node:crypto'
import fs from 'node:fs'

const OWNER_ONLY = 0o600

/** Fills a private file beside `path`, and puts it in place only once it is whole. */
export function writeWhole(path: string, fill: (draft: string) => void): void {
  const draft = `${path}.${randomUUID().slice(0, 8)}.tmp`
  const file = fs.openSync(draft, 'wx', OWNER_ONLY)
  try {
    try {
      fill(draft)
      fs.fsyncSync(file)
    } finally {
      fs.closeSync(file)
    }
    fs.renameSync(draft, path)
  } finally {
    fs.rmSync(draft, { force: true })
  }
}
