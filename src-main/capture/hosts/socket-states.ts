// The states of a socket, as netstat, ss, osquery and PowerShell spell them.
import { ANSWERED, UDP, UNANSWERED, UNPROVEN } from '../flow-table.ts'
import type { FlowCollector } from '../flows/flow-collector.ts'
import { plain } from '../text/vocabulary.ts'

/** Bound to a port, but neither listening nor connected. Windows lists every client port so. */
export const BOUND = 512

// Windows translates netstat, and PowerShell's JSON has numbers.
const STATES: [pattern: RegExp, state: number][] = [
  [/^(bound|100)$/, BOUND],
  [/^(syn(sent|gesendet)|3)$/, UNANSWERED],
  [
    /^((new)?syn(recv|rcvd|received|empfangen)|listen|listening|abh.?ren|unconn|closed?|idle|connected|[124])$/,
    UNPROVEN,
  ],
  [
    /^(estab(lished)?|(fin|close|time)wait\d?|closing|lastack|hergestellt|verbunden|wartend|schlie.*enwarten|finwarten\d|[5-9]|1[01])$/,
    ANSWERED,
  ],
]

/** An outcome, `BOUND`, or -1 for a word that is no state. */
export function socketState(text: string): number {
  const word = plain(text)
  return STATES.find(([pattern]) => pattern.test(word))?.[1] ?? -1
}

/** Adds the collector's record, whose source is the local end. A UDP socket is "established" before it sends. */
export function addSocket(flows: FlowCollector, state: number): void {
  if (state === UNANSWERED) flows.addSession(UNANSWERED)
  else flows.addEitherWay(state === ANSWERED && flows.record.protocol !== UDP ? ANSWERED : UNPROVEN)
}
