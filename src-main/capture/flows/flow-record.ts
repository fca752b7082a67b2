/** The record in hand. A reader fills it in and hands it to the collector, so no record is allocated. */
export class FlowRecord {
  source = 0
  destination = 0
  protocol = 0
  sourcePort = 0
  destinationPort = 0
  /** 0 if unknown. The collector clears them after each record. */
  tcpFlags = 0
  first = NaN
  last = NaN
  /** Above 1 for a row that is itself a sum. */
  count = 1
  bytes = 0
}
