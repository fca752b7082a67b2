import { dirname, isAbsolute, resolve } from 'node:path'
import { Refusal } from '../../common/refusal.ts'
import type { FileAccess } from '../../service/runtime/operation.ts'

/** The files that the operator chose. The renderer can name no other. */
export class Grants {
  private readonly readable = new Set<string>()
  private readonly writable = new Set<string>()

  /** A folder may be read with all that is in it. */
  allowReading(paths: readonly string[]): void {
    for (const path of paths) this.readable.add(resolve(path))
  }

  allowWriting(path: string): void {
    this.writable.add(resolve(path))
  }

  /** A choice in a save dialog is good for one write. What was written may be read. */
  written(path: string): void {
    this.writable.delete(path)
    this.readable.add(path)
  }

  assertAllowed(path: unknown, access: FileAccess): void {
    // With `..` after a link, a path would not mean what it seems to, so only plain ones pass.
    const plain = typeof path === 'string' && isAbsolute(path) && resolve(path) === path
    if (plain && (access === 'read' ? this.mayRead(path) : this.writable.has(path))) return
    const purpose = access === 'read' ? 'to open' : 'to save to'
    const name = typeof path === 'string' ? path : 'That'
    throw new Refusal('invalid', `${name} is not a file that you chose ${purpose}.`)
  }

  private mayRead(path: string): boolean {
    for (let part = path; !this.readable.has(part); part = dirname(part)) {
      if (dirname(part) === part) return false
    }
    return true
  }
}
