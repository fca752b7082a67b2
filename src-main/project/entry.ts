// What a project stores under one kind and key, and how values become bytes and back.
import type { z } from 'zod'
import { DOCUMENTS, type Document, type DocumentKind } from './documents/index.ts'
import { damaged } from '../common/storage-errors.ts'

export interface Entry {
  /** JSON. */
  body: string
  /** Little-endian numbers that belong to the body. */
  arrays: Map<string, Uint8Array>
}

export type EntryKind = DocumentKind | 'flows' | 'network'

/** A null entry deletes. */
export interface Change {
  kind: EntryKind
  key: string
  entry: Entry | null
}

export function putDocument<Kind extends DocumentKind>(
  kind: Kind,
  key: string,
  document: Document<Kind>,
): Change {
  // Checked on the way in too, so that nothing is ever saved that would not open again.
  const body = JSON.stringify(DOCUMENTS[kind].parse(document))
  return { kind, key, entry: { body, arrays: new Map() } }
}

export function removeEntry(kind: EntryKind, key: string): Change {
  return { kind, key, entry: null }
}

export function parseBody<Value>(schema: z.ZodType<Value>, body: string, what: string): Value {
  try {
    return schema.parse(JSON.parse(body))
  } catch {
    throw damaged(what)
  }
}

export type Column = Uint8Array | Uint16Array | Uint32Array | Int32Array | Float64Array

interface ColumnType<Values extends Column> {
  new (length: number): Values
  new (buffer: ArrayBuffer, byteOffset: number, length: number): Values
  BYTES_PER_ELEMENT: number
}

/** A column whose values are all the same, as most of an edge list's are, is stored as one. */
export function packColumn(column: Column): Uint8Array {
  let same = 1
  while (same < column.length && Object.is(column[same], column[0])) same++
  const length = same === column.length ? column.BYTES_PER_ELEMENT : column.byteLength
  return new Uint8Array(column.buffer, column.byteOffset, length)
}

/** Null if the bytes are missing or of the wrong length. It may be a view of them, not a copy. */
export function unpackColumn<Values extends Column>(
  Type: ColumnType<Values>,
  length: number,
  bytes: Uint8Array | undefined,
): Values | null {
  const uniform = length > 0 && bytes?.length === Type.BYTES_PER_ELEMENT
  if (!bytes || (!uniform && bytes.length !== length * Type.BYTES_PER_ELEMENT)) return null
  if (!uniform && bytes.byteOffset % Type.BYTES_PER_ELEMENT === 0) {
    return new Type(bytes.buffer as ArrayBuffer, bytes.byteOffset, length)
  }
  const column = new Type(length)
  new Uint8Array(column.buffer).set(bytes)
  if (uniform) column.fill(column[0])
  return column
}

/** Whether every value is from 0 to `most`. */
export function isWithin(column: Column, most: number): boolean {
  for (let at = 0; at < column.length; at++) {
    if (!(column[at] >= 0 && column[at] <= most)) return false
  }
  return true
}
