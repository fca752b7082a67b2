// Capture files and archives.
import { strToU8, zipSync } from 'fflate'
import { handshake, join, padded, uint, zeros } from './packets.ts'

/** The time of a capture's first packet. Each later one comes a second after the one before. */
export const START = Date.UTC(2026, 2, 1)

/** Fields as pairs of a length and a value. */
function fields(bigEndian: boolean, ...pairs: [number, number][]) {
  return join(
    ...pairs.map(([length, value]) =>
      bigEndian ? uint(length, value) : uint(length, value).reverse(),
    ),
  )
}

export function pcap(
  frames: Buffer[],
  {
    linkType = 1,
    bigEndian = false,
    nanoseconds = false,
    snapLength = 262_144,
    milliseconds = 0,
  } = {},
) {
  const magic = nanoseconds ? 0xa1b23c4d : 0xa1b2c3d4
  const header = fields(
    bigEndian,
    [4, magic],
    [2, 2],
    [2, 4],
    [8, 0],
    [4, snapLength],
    [4, linkType],
  )
  const records = frames.flatMap((frame, index) => {
    const captured = frame.subarray(0, snapLength)
    const fraction = milliseconds * (nanoseconds ? 1e6 : 1e3)
    return [
      fields(
        bigEndian,
        [4, START / 1000 + index],
        [4, fraction],
        [4, captured.length],
        [4, frame.length],
      ),
      captured,
    ]
  })
  return Buffer.concat([header, ...records])
}

/** A pcap with one answered TCP connection for each client and server. */
export function pcapOf(
  links: readonly (readonly [client: string, server: string, port?: number])[],
) {
  return pcap(links.flatMap(([client, server, port]) => handshake(client, server, port)))
}

/** The blocks of pcapng, in one byte order. */
export function pcapngBlocks(bigEndian = false) {
  const of = (...pairs: [number, number][]) => fields(bigEndian, ...pairs)
  function block(type: number, ...parts: Buffer[]) {
    const body = padded(join(...parts))
    return join(of([4, type], [4, body.length + 12]), body, of([4, body.length + 12]))
  }
  return {
    block,
    section: () => block(0x0a0d0d0a, of([4, 0x1a2b3c4d], [2, 1], [2, 0]), Buffer.alloc(8, 0xff)),
    /** `resolution` is the option if_tsresol. */
    interface: (linkType = 1, resolution = 6) =>
      block(1, of([2, linkType], [2, 0], [4, 0], [2, 9], [2, 1], [1, resolution]), zeros(7)),
    packet: (frame: Buffer, number = 0, ticks = START * 1000) =>
      block(
        6,
        of(
          [4, number],
          [4, Math.floor(ticks / 2 ** 32)],
          [4, ticks % 2 ** 32],
          [4, frame.length],
          [4, frame.length],
        ),
        frame,
      ),
    simplePacket: (frame: Buffer) => block(3, of([4, frame.length]), frame),
  }
}

export function pcapng(frames: Buffer[]) {
  const blocks = pcapngBlocks()
  return join(blocks.section(), blocks.interface(), ...frames.map((frame) => blocks.packet(frame)))
}

type Members = Record<string, string | Uint8Array>

export function zip(members: Members) {
  const entries = Object.entries(members).map(([name, content]) => [
    name,
    typeof content === 'string' ? strToU8(content) : content,
  ])
  return Buffer.from(zipSync(Object.fromEntries(entries), { mtime: START }))
}

export function tar(members: Members) {
  const blocks = Object.entries(members).flatMap(([name, content]) => {
    const body = Buffer.from(content)
    const header = zeros(512)
    header.write(name)
    header.write(body.length.toString(8).padStart(11, '0'), 124)
    header.write((START / 1000).toString(8), 136)
    header.write('0', 156)
    header.write('ustar\x0000', 257)
    return [header, body, zeros(-body.length & 511)]
  })
  return join(...blocks, zeros(1024))
}

/** A workbook of the least that the format allows, given as sheet names and rows. */
export function xlsx(sheets: Record<string, (string | number)[][]>) {
  const schemas = 'http://schemas.openxmlformats.org'
  const main = `xmlns="${schemas}/spreadsheetml/2006/main"`
  const relations = `${schemas}/officeDocument/2006/relationships`
  const cell = (value: string | number, place: string) =>
    typeof value === 'number'
      ? `<c r="${place}"><v>${value}</v></c>`
      : `<c r="${place}" t="inlineStr"><is><t>${value}</t></is></c>`
  const row = (values: (string | number)[], index: number) =>
    `<row r="${index + 1}">${values.map((value, column) => cell(value, String.fromCharCode(65 + column) + (index + 1))).join('')}</row>`
  const names = Object.keys(sheets)
  const each = (write: (name: string, id: number) => string) =>
    names.map((name, index) => write(name, index + 1)).join('')
  return zip({
    'xl/workbook.xml': `<workbook ${main} xmlns:r="${relations}"><sheets>${each((name, id) => `<sheet name="${name}" sheetId="${id}" r:id="r${id}"/>`)}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships xmlns="${schemas}/package/2006/relationships">${each((_, id) => `<Relationship Id="r${id}" Type="${relations}/worksheet" Target="worksheets/sheet${id}.xml"/>`)}</Relationships>`,
    ...Object.fromEntries(
      names.map((name, index) => [
        `xl/worksheets/sheet${index + 1}.xml`,
        `<worksheet ${main}><sheetData>${sheets[name].map(row).join('')}</sheetData></worksheet>`,
      ]),
    ),
  })
}

/** "a b" and "b c", each a line in a bzip2 stream of its own. Node cannot write the format. */
export const BZIP2_LINKS = Buffer.from(
  'QlpoOTFBWSZTWQrk7MQAAAFRAAAQQAAwACAAIZpoM00XPF3JFOFCQCuTsxBCWmg5MUFZJlNZuIqfdgAAAVEAABBAABgAIAAhmmgzTRc8XckU4UJC4ip92A==',
  'base64',
)
