// A file that is read in parts must give exactly what one thread gives, or decline.
import { statSync } from 'node:fs'
import { isDeepStrictEqual } from 'node:util'
import { describe, expect, it } from 'vitest'
import { rooms } from '../../../src-main/capture/flows/room.ts'
import { partsOf } from '../../../src-main/capture/parts.ts'
import { joinParts, readPart } from '../../../src-main/capture/read-part.ts'
import { Random } from '../../../src-main/engine/random.ts'
import { readInParts } from '../../../src-main/service/sources/read-capture.ts'
import { readCaptures } from '../../../src-main/service/sources/read-captures.ts'
import { ZEEK_HEADER, zeekLine } from '../../support/captures/logs.ts'
import { outcomesAt } from '../../support/captures/read.ts'
import { tempFolder } from '../../support/service.ts'

const START = 1_772_700_000
/** Enough for the head and for parts after it. */
const BYTES = 1_500_000

function text(header, line, seed = 1) {
  const random = new Random(seed)
  const pick = (choices) => choices[random.below(choices.length)]
  const lines = [header]
  for (let length = 0, index = 0; length < BYTES; index++) {
    const host = () => pick([`10.0.0.${1 + random.below(9)}`, `fd00::${1 + random.below(9)}`])
    const record = {
      client: host(),
      server: host(),
      clientPort: 33_000 + random.below(9000),
      port: pick([22, 445, 2049, 7001, 50_051]),
      seconds: index + random.below(600),
      /** From 0 to 1. */
      place: length / BYTES,
    }
    length += lines[lines.push(line(record, pick)) - 1].length
  }
  return lines.join('')
}

async function inParts(path, count) {
  const cut = await partsOf(path, statSync(path).size, count)
  expect(cut).toHaveLength(count)
  const parts = await Promise.all(cut.map((part) => readPart(part, {}, () => {})))
  return parts.includes(null) ? null : joinParts(structuredClone(parts), {})
}

const zeek = (record, pick) => zeekLine({ ...record, state: pick(['SF', 'SF', 'S0', 'OTH']) })
const TABLE = 'time,src_ip,dest_ip,src_port,dest_port,protocol,action,bytes,note\n'
const row = ({ client, server, clientPort, port, seconds }, rest) =>
  `${START + seconds},${client},${server},${clientPort},${port},tcp,${rest}\n`
const reversed = (it) => ({
  ...it,
  client: it.server,
  server: it.client,
  clientPort: it.port,
  port: it.clientPort,
})

const DIVISIBLE = {
  'a Zeek log with broken lines': text(ZEEK_HEADER, (record, pick) =>
    record.place > 0.9 && record.seconds % 50 === 0 ? 'broken\n' : zeek(record, pick),
  ),
  'a table of both directions, with words that are not understood': text(TABLE, (record, pick) => {
    const odd = record.place > 0.75
    const rest = `${pick(['allow', 'deny', odd ? 'ponder' : 'allow'])},${odd ? `x${record.seconds}` : 9},`
    return row(pick([record, reversed(record)]), rest)
  }),
  'JSON lines with names': text('', ({ client, port, seconds }, pick) => {
    const record = {
      time: START + seconds,
      src_host: `pc-é${client.at(-1)}`,
      dest_host: pick(['a', 'b', '7']),
      dest_port: port,
      protocol: 'udp',
    }
    return `${JSON.stringify(record)}\n`
  }),
  'a syslog': text('', ({ client, server, clientPort, port }, pick) =>
    pick([
      `2026-03-05T09:00:00Z fw kernel: ${pick(['ACCEPT', 'DROP'])} IN=eth0 OUT=eth1 SRC=${client} DST=${server} LEN=60 PROTO=TCP SPT=${clientPort} DPT=${port} SYN\n`,
      '2026-03-05T09:00:00Z fw cron[7]: started\n',
    ]),
  ),
}

const INDIVISIBLE = {
  'columns that change on the way': text(TABLE, (record) =>
    record.place > 0.8 && record.place < 0.801
      ? TABLE.replace('src_ip,dest_ip', 'dest_ip,src_ip')
      : row(record, 'allow,9,'),
  ),
  'cells of many lines': text(TABLE, (record) =>
    row(record, `allow,9,"${`${'a'.repeat(99)}\n`.repeat(20)}"`),
  ),
  'an edge list': text('', ({ client, server }) => `${client} ${server}\n`),
}

describe('a file in parts', () => {
  it.each(Object.entries(DIVISIBLE))(
    'gives the flows and the receipt of one thread: %s',
    async (_, content) => {
      const path = tempFolder().write('input', content)
      const [whole] = await outcomesAt(path)
      expect(whole.receipt.flows).toBeGreaterThan(100)
      const { account, flows } = await inParts(path, 3)
      expect(JSON.stringify({ ...whole.receipt, ...account })).toBe(JSON.stringify(whole.receipt))
      expect(isDeepStrictEqual(flows, whole.flows)).toBe(true)
    },
  )

  it.each(Object.entries(INDIVISIBLE))('is declined with %s', async (_, content) => {
    expect(await inParts(tempFolder().write('input', content), 3)).toBeNull()
  })

  it('is read by real threads into the same bytes', async () => {
    const path = tempFolder().write('input', DIVISIBLE['a Zeek log with broken lines'])
    const newRoom = rooms()
    const room = newRoom()
    const { signal } = new AbortController()
    const capture = {
      path,
      size: statSync(path).size,
      options: { room },
      newRoom,
      parts: 2,
      signal,
      onBytes: () => {},
    }
    const [parted] = await readInParts(capture)
    const outcomes = []
    await readCaptures([path], {}, { threads: 1 }, (outcome) => outcomes.push(outcome))
    expect(parted).toEqual({ ...outcomes[0], receipt: { ...outcomes[0].receipt, sha256: '' } })
    expect(room.heldByAll[0]).toBe(0)
  })
})

describe('memory', () => {
  const links = (count, name) =>
    Array.from({ length: count }, (_, at) => `${name} ${at}\n`).join('')

  it('is shared: files that fit only alone are read in turn, and one that never fits is refused', async () => {
    const { write } = tempFolder()
    // 30,000 flows take 3 MiB, and 50,000 take 7.
    const files = [30_000, 30_000, 50_000, 5].map((count, at) =>
      write(`${at}.txt`, links(count, `h${at}`)),
    )
    const outcomes = []
    await readCaptures(files, {}, { threads: 2 }, (outcome) => outcomes.push(outcome), rooms(4))
    expect(outcomes.map(({ status }) => status)).toEqual(['read', 'read', 'refused', 'read'])
    expect(outcomes[2].message).toMatch(/^2.txt: It has too many distinct flows to hold in memory/)
  })
})
