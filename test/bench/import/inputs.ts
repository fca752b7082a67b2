// Seeded inputs for the import benchmark. Every file of one kind has the same flows, whatever its size.
import { closeSync, fsyncSync, openSync, writeSync } from 'node:fs'
import { Random } from '../../../src-main/engine/random.ts'
import { pcap, START } from '../../support/captures/files.ts'
import { ZEEK_HEADER, zeekLine } from '../../support/captures/logs.ts'
import { ethernet, FLAGS, ip, tcp, zeros } from '../../support/captures/packets.ts'

export const FLOWS = 100_000
const HOSTS = 20_000
const PORTS = [22, 53, 80, 135, 389, 443, 445, 3389]
/** The simple IMIX: seven small packets, four middling and one full. */
const PAYLOADS = [0, 0, 0, 0, 0, 0, 0, 536, 536, 536, 536, 1460]
const BATCH_BYTES = 2 ** 22

const hostAddress = (host: number) => `10.${host >> 16}.${(host >> 8) & 255}.${host & 255}`

function distinctFlows(count = FLOWS) {
  const random = new Random(1)
  const flows = new Map<string, { client: number; server: number; port: number }>()
  while (flows.size < count) {
    const flow = {
      client: 2000 + random.below(HOSTS - 2000),
      server: random.below(2000),
      port: PORTS[random.below(PORTS.length)],
    }
    flows.set(Object.values(flow).join(), flow)
  }
  return [...flows.values()]
}

/** Writes records until `done`, and returns how many. `write` returns its length. */
function fill(
  path: string,
  header: Buffer,
  done: (bytes: number, records: number) => boolean,
  write: (batch: Buffer, at: number, index: number) => number,
) {
  const file = openSync(path, 'w')
  const batch = Buffer.alloc(BATCH_BYTES + 4096)
  let written = writeSync(file, header)
  let records = 0
  while (!done(written, records)) {
    let at = 0
    while (at < BATCH_BYTES && !done(written + at, records)) at += write(batch, at, records++)
    written += writeSync(file, batch, 0, at)
  }
  // Otherwise whichever program runs first would share the disk with this write.
  fsyncSync(file)
  closeSync(file)
  return records
}

/** Each flow comes once, and then they come in random order, with client ports that change now and then. */
export function writePcap(path: string, bytes: number, snapLength = 262_144) {
  const flows = distinctFlows()
  const random = new Random(2)
  const shapes = PAYLOADS.map((size) =>
    pcap([ethernet(ip('10.0.0.1', '10.0.0.2', tcp(0, 0, FLAGS.ack, zeros(size))))], {
      snapLength,
    }).subarray(24),
  )
  return fill(
    path,
    pcap([]),
    (written) => written >= bytes,
    (batch, at, index) => {
      const { client, server, port } = flows[index < FLOWS ? index : random.below(FLOWS)]
      const reply = random.below(2)
      const length = shapes[random.below(shapes.length)].copy(batch, at)
      batch.writeUInt32LE(START / 1000 + (index >> 14), at)
      batch.writeUInt32BE(0x0a000000 + client, at + 42 + 4 * reply)
      batch.writeUInt32BE(0x0a000000 + server, at + 46 - 4 * reply)
      batch.writeUInt16BE(49_152 + ((client + (index >> 21)) & 0x3fff), at + 50 + 2 * reply)
      batch.writeUInt16BE(port, at + 52 - 2 * reply)
      return length
    },
  )
}

export function writeZeek(path: string, lines: number, count = FLOWS) {
  const flows = distinctFlows(count).map(({ client, server, port }) => ({
    client: hostAddress(client),
    server: hostAddress(server),
    port,
  }))
  const random = new Random(3)
  return fill(
    path,
    Buffer.from(ZEEK_HEADER),
    (_, records) => records >= lines,
    (batch, at, index) => {
      const { client, server, port } = flows[index < count ? index : random.below(count)]
      const state = random.below(10) === 0 ? 'S0' : 'SF'
      const connection = {
        client,
        server,
        port,
        state,
        clientPort: 32_768 + random.below(28_000),
        seconds: index / 1000,
        bytes: 40 + random.below(1 << random.below(20)),
      }
      return batch.write(zeekLine(connection), at, 'latin1')
    },
  )
}

export function writeEdgeList(path: string, links: number) {
  const random = new Random(4)
  const hosts = links / 5
  return fill(
    path,
    Buffer.alloc(0),
    (_, records) => records >= links,
    (batch, at, index) =>
      batch.write(
        `${index % hosts} ${(index + 1 + random.below(hosts - 1)) % hosts}\n`,
        at,
        'latin1',
      ),
  )
}
