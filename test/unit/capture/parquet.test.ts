import { readFileSync } from 'node:fs'
import { gzipSync } from 'node:zlib'
import { DuckDBInstance } from '@duckdb/node-api'
import { describe, expect, it } from 'vitest'
import { read, refusal } from '../../support/captures/read.ts'
import { tempFolder } from '../../support/service.ts'

/** DuckDB writes the files, so that the reader is not tested against its own library. */
async function written(query: string, options = 'FORMAT parquet'): Promise<Buffer> {
  const path = tempFolder().path('table')
  const database = await DuckDBInstance.create(':memory:', { threads: '1' })
  const connection = await database.connect()
  await connection.run(`COPY (${query}) TO '${path}' (${options})`)
  connection.closeSync()
  database.closeSync()
  return readFileSync(path)
}

const AWS = `SELECT 2 AS version, 'eni-1, "a"' AS interface_id, '10.0.0.' || (1 + i % 7) AS srcaddr,
  '10.0.1.' || (1 + i // 2500) AS dstaddr, (50000 + i % 99)::INT AS srcport, 443 AS dstport, 6 AS protocol,
  1 AS packets, 60::BIGINT AS bytes, 1772701200 + i AS start, 1772701260 + i AS "end",
  IF(i % 7 = 0, 'REJECT', 'ACCEPT') AS action, 'OK' AS log_status FROM range(5000) t(i)`

describe('Parquet', () => {
  it.each(['snappy', 'gzip', 'zstd', 'lz4', 'brotli', 'uncompressed'])(
    'gives what the same rows give as CSV, over several row groups in %s',
    async (codec) => {
      const csv = await read(await written(AWS, 'FORMAT csv'))
      const file = await written(AWS, `FORMAT parquet, COMPRESSION ${codec}, ROW_GROUP_SIZE 2048`)
      const parquet = await read(file)
      expect(parquet).toMatchObject({ kept: 5000, table: csv.table, warnings: [] })
      expect(parquet.format).toMatch(/^AWS.*\(Parquet\)$/)
      expect(parquet.links).toHaveLength(14)
    },
  )

  it('reads nested fields, timestamps, nulls and addresses stored as numbers, also when packed', async () => {
    const file = await written(`SELECT {'ip': 167772161::UINTEGER, 'port': NULL::INT} AS source,
      {'ip': '10.0.0.2', 'port': 22} AS destination, {'transport': 'tcp'} AS network, ['a', 'b'] AS tags,
      TIMESTAMP '2026-03-05 09:00:00' AS "@timestamp"`)
    for (const content of [file, gzipSync(file)]) {
      expect(await read(content)).toMatchObject({
        flows: ['10.0.0.1 > 10.0.0.2 tcp/22 unproven'],
        first: Date.UTC(2026, 2, 5, 9),
      })
    }
  })

  it('asks for a mapping of unknown columns, and follows it', async () => {
    const file = await written(`SELECT '10.0.0.1' AS von, 'x' AS wer, '10.0.0.2' AS nach`)
    expect(await refusal(file)).toMatchObject({
      preview: { rows: [['10.0.0.1', 'x', '10.0.0.2']] },
    })
    const mapping = { columns: { client: 'von', server: 'nach' } }
    expect((await read(file, { mapping })).links).toEqual(['10.0.0.1 > 10.0.0.2'])
  })

  it('says that a file is cut off or damaged', async () => {
    const file = await written(AWS)
    expect((await refusal(file.subarray(0, -100))).message).toContain('cut off')
    expect((await refusal(file.fill(0xff, 5, 400))).message).toContain('cannot be decoded')
  })
})
