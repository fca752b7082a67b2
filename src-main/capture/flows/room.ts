// In the app, all array buffers together may take 8 GiB. Threads that read at once share that.
import { NO_ROOM, unreadable } from '../unreadable.ts'

const MEBIBYTE = 2 ** 20
/** In mebibytes. The rest is for the open project, and for a table while it grows. */
const ROOM = 7 * 1024

/** One reading's share of the memory, in mebibytes. The arrays are shared between threads. */
export interface Room {
  readonly limit: number
  readonly heldByAll: Int32Array
  readonly held: Int32Array
  /** Set once the reading has given up for want of what others held. */
  readonly crowdedOut: Int32Array
}

const counter = (): Int32Array => new Int32Array(new SharedArrayBuffer(4))

/** Gives a function that makes a share of one room. */
export function rooms(limit = ROOM): () => Room {
  const heldByAll = counter()
  return () => ({ limit, heldByAll, held: counter(), crowdedOut: counter() })
}

/** Throws if the reading cannot have this many bytes in all. */
export function occupy(room: Room, bytes: number): void {
  const wanted = Math.floor(bytes / MEBIBYTE)
  const more = wanted - room.held[0]
  if (more <= 0) return
  room.held[0] = wanted
  if (Atomics.add(room.heldByAll, 0, more) + more <= room.limit) return
  room.crowdedOut[0] = Number(wanted <= room.limit)
  throw unreadable(NO_ROOM)
}

export function vacate(room: Room): void {
  Atomics.sub(room.heldByAll, 0, Atomics.exchange(room.held, 0, 0))
}
