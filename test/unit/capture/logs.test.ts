import { utimesSync } from 'node:fs'
import { describe, expect, it } from 'vitest'
import { ByteWindow } from '../../../src-main/capture/input/byte-window.ts'
import { SAMPLE_BYTES } from '../../../src-main/capture/input/encoding.ts'
import { readContents } from '../../../src-main/capture/read-source.ts'
import { LOG_SAMPLES } from '../../support/captures/log-samples.ts'
import { zeekLog } from '../../support/captures/logs.ts'
import { describeFlows, outcomesAt, read, refusal } from '../../support/captures/read.ts'
import { A, B, C, TIME } from '../../support/captures/sample-parts.ts'
import { tempFolder } from '../../support/service.ts'

describe.each(LOG_SAMPLES.map((sample) => ({ about: '', ...sample })))(
  '$format $about',
  ({ format, text, flows }) => {
    it('is recognised and read without a warning', async () => {
      expect(await read(text)).toMatchObject({ format, flows, first: TIME, warnings: [] })
    })

    it('reads the same as Windows saves it', async () => {
      const saved = Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n')}`, 'utf16le')
      expect(await read(saved)).toMatchObject({ format, flows, first: TIME })
    })
  },
)

it.each([
  'Zeek conn log (TSV)',
  'Suricata EVE (JSON)',
  'Azure NSG flow log (JSON)',
  'Sysmon network events',
  'Flow table (CSV)',
])('reads %s the same wherever the chunks end', async (format) => {
  const { text, flows } = LOG_SAMPLES.find(
    (sample) => sample.format === format,
  ) as (typeof LOG_SAMPLES)[number]
  // The sample is read in one piece, so the copy after it is the one that comes byte by byte.
  const chunks = [
    Buffer.from(text + `${' '.repeat(4095)}\n`.repeat(SAMPLE_BYTES / 4096)),
    ...Array.from(Buffer.from(text), (byte) => Buffer.of(byte)),
  ]
  const contents = await readContents({
    input: new ByteWindow(chunks),
    options: {},
    modified: TIME,
  })
  expect(describeFlows(contents.flows)).toEqual(flows)
  expect(contents.account).toMatchObject({ kept: 2 * (await read(text)).kept, warnings: [] })
})

describe('Zeek', () => {
  it('follows its directives when they change mid-file', async () => {
    const { links, skipped } = await read(
      [
        zeekLog([{ client: A, server: B }]),
        `#path\tdns\n#fields\tid.orig_h\tid.resp_h\n${B}\t${C}\n`,
        `#separator \\x7c\n#unset_field|?\n#path|conn\n#fields|id_resp_h|id_orig_h|proto\n${A}|${C}|udp\n?|?|udp\n#close|x\n`,
      ].join(''),
    )
    expect(links).toEqual([`${A} > ${B}`, `${C} > ${A}`])
    expect(skipped).toEqual({ 'Not a traffic record': 1, 'No addresses': 1 })
  })

  it('points from another log to the conn log', async () => {
    expect(
      (await refusal('#separator \\x09\n#path\tdns\n#fields\tts\tquery\n1\tx\n')).message,
    ).toContain('"dns" log')
  })

  it('reads lines whose header is gone, with their times and bytes', async () => {
    const { flows, table } = await read(zeekLog([{ client: A, server: B }]).replace(/^#.*\n/gm, ''))
    expect(flows).toEqual([`${A} > ${B} tcp/443 answered`])
    expect([table.last[0] - table.first[0], table.bytes[0]]).toEqual([1500, 2500])
  })

  it('makes no host of an address that the end of the file cut short', async () => {
    const text = zeekLog([
      { client: A, server: B },
      { client: A, server: '10.0.0.77' },
    ])
    const { links, warnings } = await read(text.slice(0, text.indexOf('.77') + 2))
    expect(links).toEqual([`${A} > ${B}`])
    expect(warnings).toEqual([expect.stringContaining('cut off')])
  })
})

describe('JSON', () => {
  const record = (server: string) => `{"src_ip":"${A}","dest_ip":"${server}"}`

  it('loses only the line that is malformed or nested too deep', async () => {
    const deep = `{"x":${'['.repeat(100)}${']'.repeat(100)}}`
    const { links, skipped } = await read(
      [record(B), '{"src_ip":"10.9', deep, '{"src_ip":', record(C), record(B), ''].join('\n'),
    )
    expect(links).toEqual([`${A} > ${B}`, `${A} > ${C}`])
    expect(skipped).toEqual({ Malformed: 2, 'Nested deeper than the limit': 1 })
  })

  it('keeps the whole records of a document that is cut off', async () => {
    expect(await read(`[${record(B)},${record(C).slice(0, -3)}`)).toMatchObject({
      kept: 1,
      warnings: [expect.stringContaining('cut off')],
    })
  })

  it('is not misled by quotes and braces inside strings, and undoes escapes in names', async () => {
    const { links } = await read(
      String.raw`{"note":"\"},{\\","source":"b\u00fcro","target":"db\/1"}`,
    )
    expect(links).toEqual(['büro > db/1'])
  })

  it.each(['[]', '{"records":[]}', '[\nNo matching flows\n]\n'])(
    'takes %s for a valid export with nothing in it',
    async (text) => {
      expect(await read(text)).toMatchObject({
        read: 0,
        warnings: [expect.stringContaining('holds no')],
      })
    },
  )
})

it('says how to export IPv6 that nfdump shortened', async () => {
  const row = (client: string) => `2026-03-01 00:00:00.000 0.000 UDP ${client} -> ${B}:53 1 60 1\n`
  expect((await read(row(`${A}:5000`) + row('2001:db..52:c324.5000'))).warnings.join()).toContain(
    'export with -6',
  )
})

it('puts a date without a year before the time the file was written, and says so', async () => {
  const line = (date: string) =>
    `${date} 12:00:00 gw kernel: IN=eth0 SRC=${A} DST=${B} PROTO=UDP SPT=5000 DPT=53\n`
  const path = tempFolder().write('kern.log', line('Dec 31') + line('Jan  1'))
  utimesSync(path, new Date('2024-01-02'), new Date('2024-01-02'))
  const receipt = {
    first: Date.UTC(2023, 11, 31, 12),
    last: Date.UTC(2024, 0, 1, 12),
    caveats: expect.arrayContaining([expect.stringContaining('no year')]),
  }
  expect(await outcomesAt(path)).toMatchObject([{ receipt }])
})
