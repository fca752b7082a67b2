import { createHash } from 'node:crypto'
import { readFile } from 'node:fs/promises'
import { basename } from 'node:path'
import { gunzipSync } from 'node:zlib'
import { canonicalHost } from './address.ts'
import { ANSWERED, DENIED, UNANSWERED } from './flow-table.ts'
import type { ImportOptions, ImportOutcome } from './outcome.ts'

/** Edge lists, flow CSV and Zeek conn logs, a row a flow. */
export async function* readCaptureFile(
  path: string,
  _options: ImportOptions,
  onBytes: (bytes: number) => void,
): AsyncGenerator<ImportOutcome> {
  const raw = await readFile(path)
  const lines = String(raw[0] === 0x1f ? gunzipSync(raw) : raw).split(/\r?\n/)
  const rows = lines
    .filter((line) => /^(#fields|[^#%])/.test(line))
    .map((line) => line.replace('#fields\t', '').split(/[\t,]/.test(line) ? /[\t,]/ : ' '))
  const header = rows[0].length > 2 ? (rows.shift() as string[]) : ['src', 'dst']
  const column = (name: RegExp): string[] => {
    const index = header.findIndex((title) => name.test(title))
    return rows.map((row) => row[index] ?? '')
  }
  const numbers = new Map<string, number>()
  const number = (text: string): number => {
    const host = canonicalHost(text)
    if (!numbers.has(host)) numbers.set(host, numbers.size)
    return numbers.get(host) as number
  }
  const time = (text: string): number => Number(text) * 1000 || Date.parse(text)
  const first = Float64Array.from(column(/^(ts|time|timestamp|first|first_seen|start)$/), time)
  const flows = {
    client: Uint32Array.from(column(/^(src|source|client|id.orig_h)(_ip)?$/), number),
    server: Uint32Array.from(column(/^(dst|dest|destination|server|id.resp_h)(_ip)?$/), number),
    endpoints: [...numbers.keys()],
    protocol: Uint8Array.from(
      column(/^proto/),
      (text) => ({ tcp: 6, udp: 17 })[text.toLowerCase()] ?? Number(text),
    ),
    port: Uint16Array.from(column(/^((dst|dest|server)_port|port|id.resp_p)$/), Number),
    first,
    last: first.slice(),
    records: new Float64Array(rows.length).fill(1),
    bytes: Float64Array.from(column(/bytes$/), (text) => Number(text) || 0),
    outcome: Uint8Array.from(column(/^(action|conn_state)$/), (text) =>
      /^den/.test(text) ? DENIED : /S0|REJ/.test(text) ? UNANSWERED : ANSWERED,
    ),
  }
  onBytes(raw.length)
  const times = first.filter(Number.isFinite).sort()
  const receipt = {
    name: basename(path),
    format: 'Table',
    sha256: createHash('sha256').update(raw).digest('hex'),
    bytes: raw.length,
    first: times[0] ?? null,
    last: times.at(-1) ?? null,
    read: rows.length,
    kept: rows.length,
    skipped: {},
    flows: rows.length,
    warnings: [],
    caveats: [],
  }
  yield { path, status: 'read', receipt, flows }
}
