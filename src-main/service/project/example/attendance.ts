// Which of the example company's hosts are about on which day.
import type { Random } from '../../../engine/random.ts'
import { matcher, type ExampleHost } from './company.ts'

/** One line of `turnover` in resources/example/traffic.json. */
export interface Turnover {
  /** Patterns of host names. */
  hosts: string
  /** The shares that arrive after the first capture, and that leave before the last. */
  join: number
  leave: number
  /** The chance of missing any one capture in between. */
  away: number
}

/** For each capture, the addresses that are silent in it. */
export function absences(
  turnover: readonly Turnover[],
  hosts: readonly ExampleHost[],
  captures: number,
  random: Random,
): Set<string>[] {
  const silent = Array.from({ length: captures }, () => new Set<string>())
  const laterCapture = (): number => 1 + random.below(captures - 1)
  for (const { hosts: patterns, join, leave, away } of turnover) {
    for (const { address, address6 = address } of hosts.filter(matcher(patterns))) {
      const fate = random.fraction()
      const from = fate < join ? laterCapture() : 0
      const until = fate > 1 - leave ? laterCapture() : captures
      silent.forEach((addresses, capture) => {
        const isAbout = capture >= from && capture < until && random.fraction() >= away
        if (!isAbout) addresses.add(address).add(address6)
      })
    }
  }
  return silent
}
