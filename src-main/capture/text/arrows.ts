// Reports that nfdump and Argus lay out for the eye: "TCP 10.0.0.1:1234 -> 10.0.0.2:80". Their
// columns hold spaces and may be blank, so a row is read outwards from its arrow.
import { GREATER, isDigit, isLetter, LESS, MINUS } from '../ascii.ts'
import { LOST, SKIPPED } from '../flows/ledger.ts'
import { ARGUS } from '../logs/sensors.ts'
import { NFDUMP } from '../logs/flow-tools.ts'
import type { Reader } from '../reading.ts'
import { Cells } from './cells.ts'
import { readLines, type LineHandler } from './lines.ts'
import type { LogFormat } from './log-format.ts'
import { RecordDecoder, type TextReading } from './record-decoder.ts'
import type { Sample } from './sample.ts'
import { SPLIT, Splitter } from './splitter.ts'
import { DENIALS } from './words.ts'

const FIELDS = {
  prefix: ['prefix'],
  duration: ['duration'],
  protocol: ['protocol'],
  client: ['client'],
  server: ['server'],
}
const [PREFIX, DURATION, PROTOCOL, CLIENT, SERVER, TAIL] = [0, 1, 2, 3, 4, 5]
const QUESTION = 0x3f

const ROW =
  /^ *\d[\d/:. T-]{7,40} [^\n]{0,60}?\b[A-Za-z][\w-]* +\S+[:.]\w+ +(?:<?[-?]>|<[-?]) +\S+[:.]\w+\s/m
const NFDUMP_HEADER =
  /^(?:Date|Event)[^\n]{0,100}Src IP Addr(?::Port)? +Dst IP Addr(?::Port)?(.*)$/m
const ARGUS_HEADER = /^ *\w*Time [\w ]{0,100}SrcAddr +(?:Sport +)?Dir +DstAddr +(?:Dport)?(.*)$/m
/** The titles of nfdump that have spaces in them. Any other title is one word. */
const TITLE = /X-\w+ IP Addr:Port|(?:In|Out) (?:Byte|Pkt)|\S+/g

export function detectArrows({ text }: Sample, reading: TextReading): Reader | null {
  const head = text.slice(0, 65_536)
  const nfdump = NFDUMP_HEADER.exec(head)
  const argus = ARGUS_HEADER.exec(head)
  if (!nfdump && !argus && !ROW.test(head)) return null
  const format = argus || (!nfdump && !/^\d{4}-/m.test(head)) ? ARGUS : NFDUMP
  const tail = (nfdump ?? argus)?.[1].match(TITLE) ?? []
  return {
    format: `${format.name} (text)`,
    read: () => readLines(reading, new ArrowRows(reading, format, tail)),
  }
}

class ArrowRows implements LineHandler {
  private readonly reading: TextReading
  private readonly words = new Splitter(' ', false)
  private readonly cells: Cells
  private readonly decoder: RecordDecoder

  /** `tail` has the titles of the columns after the destination. */
  constructor(reading: TextReading, format: LogFormat, tail: string[]) {
    const names = [...Object.keys(FIELDS), ...tail]
    const fields = { ...format.fields, ...FIELDS }
    this.reading = reading
    this.cells = new Cells(names.length)
    this.decoder = new RecordDecoder(reading, { ...format, fields }, this.cells, names)
  }

  line(bytes: Buffer, start: number, end: number, final: boolean): boolean {
    const { ledger } = this.reading
    const { cells: words } = this.words
    if (this.words.split(bytes, start, end) !== SPLIT) {
      ledger.lose(LOST.malformed)
      return true
    }
    let arrow = 2
    while (arrow < words.count && !this.isArrow(arrow)) arrow++
    if (arrow + 2 < words.count || (arrow + 1 < words.count && !final)) this.decode(arrow)
    else if (final && isDigit(bytes[words.starts[0]])) ledger.lose(LOST.cutOff)
    else ledger.skip(isDigit(bytes[words.starts[0]]) ? SKIPPED.notTransport : SKIPPED.footer)
    return true
  }

  private decode(arrow: number): void {
    const { cells } = this
    const { bytes, starts, ends, count } = this.words.cells
    cells.reset(bytes)
    cells.set(PREFIX, starts[0], starts[arrow - 2])
    if (arrow === 5) cells.set(DURATION, starts[2], ends[2])
    cells.set(PROTOCOL, starts[arrow - 2], ends[arrow - 2])
    cells.set(CLIENT, starts[arrow - 1], ends[arrow - 1])
    cells.set(SERVER, starts[arrow + 1], ends[arrow + 1])

    for (let word = arrow + 2, cell = TAIL; word < count && cell < cells.count; word++) {
      if (this.isArrow(word)) continue
      // "4.5 M" is one value.
      const scaled =
        word + 1 < count &&
        ends[word + 1] - starts[word + 1] === 1 &&
        isLetter(bytes[starts[word + 1]])
      cells.set(cell++, starts[word], ends[scaled ? ++word : word])
    }
    // The firewall view names its event after the time.
    this.decoder.decode(arrow > 4 && DENIALS.lookup(bytes, starts[2], ends[2]) >= 0)
  }

  private isArrow(word: number): boolean {
    const { bytes, starts, ends } = this.words.cells
    for (let at = starts[word]; at < ends[word]; at++) {
      const byte = bytes[at]
      if (byte !== LESS && byte !== MINUS && byte !== GREATER && byte !== QUESTION) return false
    }
    return ends[word] - starts[word] >= 2
  }
}
