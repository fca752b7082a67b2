// Windows events as their English messages, which is all that Event Viewer's CSV, "Get-WinEvent |
// Export-Csv" and "wevtutil /f:text" keep. Whatever holds the messages, each starts with a known sentence.
import { WINDOWS_EVENTS } from '../logs/windows-events.ts'
import type { Reader } from '../reading.ts'
import { Cells } from '../text/cells.ts'
import { RecordDecoder, type TextReading } from '../text/record-decoder.ts'
import type { Sample } from '../text/sample.ts'
import { unreadable } from '../unreadable.ts'

const EVENT_IDS: Record<string, string> = {
  'Filtering Platform has permitted a connection': '5156',
  'Filtering Platform has allowed a connection': '5156',
  'Filtering Platform has blocked a connection': '5157',
  'Filtering Platform has blocked a packet': '5152',
  'Network connection detected': '3',
}
const SENTENCE = new RegExp(`(${Object.keys(EVENT_IDS).join('|')})`)
/** Each field, with the labels that the two kinds of message give it. */
const LABELS = {
  Direction: 'Direction',
  Initiated: 'Initiated',
  SourceAddress: 'Source Address|SourceIp',
  SourcePort: 'Source ?Port',
  DestAddress: 'Destination Address|DestinationIp',
  DestPort: 'Destination ?Port',
  Protocol: 'Protocol',
  LayerName: 'Layer Name',
  UtcTime: 'UtcTime',
}
/** JSON writes a tab as "\t". */
const VALUES = Object.values(LABELS).map(
  (label) => new RegExp(String.raw`(?:${label}):(?:[ \t]|\\t)*([\w.:%/-]+(?: \d[\d:.]+)?)`),
)
/** No message is longer, and no time stands further from its message. */
const REACH = 4096
const TIME =
  /\b\d{1,4}[-/.]\d\d?[-/.]\d{1,4}[T ]\d\d?:\d\d:\d\d[\d.]*(?: ?[AP]M|Z|[+-]\d\d:\d\d)?|(?<=Date\()\d+/g
const HAS_FIELDS = /DestAddress|DestinationIp(?!:)/i
/** XML or JSON inside a CSV's quotes, as Sentinel exports its EventData. */
const FIELDS_IN_A_CELL = /""(DestAddress|DestinationIp)""/

export function detectEventMessages({ text, lines }: Sample, reading: TextReading): Reader | null {
  if (FIELDS_IN_A_CELL.test(text) && !HAS_FIELDS.test(lines[0]) && !text.includes('</Event>')) {
    throw unreadable(
      'It holds Windows events with all their data in one cell. Export EventID, Direction, SourceAddress, SourcePort, DestAddress, DestPort and Protocol as columns.',
    )
  }
  if (!SENTENCE.test(text) || !/(Destination Address|DestinationIp):/.test(text)) return null
  if (HAS_FIELDS.test(text)) return null
  return { format: `${WINDOWS_EVENTS.name} (messages)`, read: () => readMessages(reading) }
}

async function readMessages(reading: TextReading): Promise<void> {
  const { input, ledger } = reading
  const names = ['EventID', 'TimeCreated', ...Object.keys(LABELS)]
  const cells = new Cells(names.length)
  const decoder = new RecordDecoder(reading, WINDOWS_EVENTS, cells, names)
  let timeComesFirst: boolean | undefined

  function decode(before: string, sentence: string, body: string): void {
    const earlier = before.match(TIME)?.at(-1)
    timeComesFirst ??= earlier !== undefined
    const time = (timeComesFirst ? earlier : body.match(TIME)?.[0]) ?? ''
    const values = [
      EVENT_IDS[sentence],
      time,
      ...VALUES.map((value) => value.exec(body)?.[1] ?? ''),
    ]
    cells.reset(Buffer.from(values.join(''), 'latin1'))
    let at = 0
    values.forEach((value, cell) => cells.set(cell, at, (at += value.length)))
    ledger.place++
    decoder.decode()
  }

  ledger.unit = 'event'
  /** The end of the last chunk, of which the first `done` characters have no message left to read. */
  let text = ''
  let done = 0
  for (let more = true; more;) {
    more = await input.fill()
    text += input.bytes.toString('latin1', input.start, input.end)
    input.start = input.end
    const until = more ? Math.max(done, text.length - REACH) : text.length
    for (const { index, 0: sentence } of text.matchAll(new RegExp(SENTENCE, 'g'))) {
      if (index < done || index >= until) continue
      const [body] = text.slice(index + sentence.length, index + REACH).split(SENTENCE, 1)
      decode(text.slice(Math.max(0, index - REACH), index), sentence, body)
    }
    done = Math.min(until, REACH)
    text = text.slice(until - done)
  }
}
