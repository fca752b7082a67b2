// Both firewall drafts for every chokepoint, in one zip.
import { strToU8, zipSync, type Zippable } from 'fflate'
import { nameOf } from '../phrases.ts'
import type { Report } from '../report.ts'
import type { AllowList } from './allow-list.ts'
import { nftablesDraft } from './nftables.ts'
import { quoted } from './rule-text.ts'
import { windowsFirewallDraft } from './windows-firewall.ts'

const LONGEST_STEM = 60

/** The number keeps it distinct, and clear of names that Windows reserves, such as CON. */
function fileStem(list: AllowList, order: number, count: number): string {
  const number = String(order).padStart(String(count).length, '0')
  const words = nameOf(list).match(/[a-z\d]+/gi) ?? []
  return [number, ...words].join('-').slice(0, LONGEST_STEM)
}

/** `lists` are those of the report's chokepoints, in their order. */
export function rulesZip(report: Report, lists: readonly AllowList[]): Uint8Array {
  const orders = report.chokepoints.map(({ order }) => order)
  const stems = lists.map((list, at) => fileStem(list, orders[at], orders[orders.length - 1]))
  const readMe = [
    'DRAFT: REVIEW BEFORE USE',
    '',
    `Inbound allow-lists for the chokepoints of the plan ${quoted(report.name)}.`,
    'Each host has one for nftables and one for Windows Firewall, numbered as in the work order.',
    'None blocks anything as written. The head of each file says how to enforce it.',
    '',
    ...lists.map(({ host }, at) => `${stems[at]}  ${quoted(host)}`),
    '',
  ]
  const files: Zippable = { 'README.txt': strToU8(readMe.join('\r\n')) }
  lists.forEach((list, at) => {
    files[`nftables/${stems[at]}.nft`] = strToU8(nftablesDraft(report, list))
    files[`windows/${stems[at]}.ps1`] = strToU8(windowsFirewallDraft(report, list))
  })
  return zipSync(files)
}
