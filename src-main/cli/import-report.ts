// What an import says. With many files, those that have the same to say say it once.
import { counted, listed } from '../common/wording.ts'
import type { ImportResult, Receipt } from '../service/sources/api.ts'

const FEW_FILES = 20
/** Of the different warnings of many files. A refusal is always named. */
const MOST_WARNINGS = 20

const MAPPING_FLAGS = 'Use --column client=NAME --column server=NAME, or --date-order dmy or mdy.'

function messagesOf(result: ImportResult): string[] {
  if (result.status === 'needsMapping') return [`${result.message} ${MAPPING_FLAGS}`]
  if (result.status !== 'imported') return [result.message]
  const { name, warnings } = result.source.receipt
  const notes = result.replaced ? ['It replaces its earlier reading, and now has its hours.'] : []
  return [...notes, ...warnings].map((warning) => `${name}: ${warning}`)
}

/** Messages start with a file's name and a colon. */
function grouped(results: ImportResult[]): string[] {
  const parts = results.flatMap(messagesOf).map((message) => message.split(/: (.*)/s))
  return [...Map.groupBy(parts, ([name, text = name]) => text)].map(([text, alike]) =>
    alike[0].length === 1 ? text : `${listed(alike.map(([name]) => name))}: ${text}`,
  )
}

export function importWarnings(results: ImportResult[]): string[] {
  if (results.length <= FEW_FILES) return results.flatMap(messagesOf)
  const { imported = [], duplicate = [], ...leftOut } = Object.groupBy(results, (it) => it.status)
  const warnings = grouped(imported)
  const more = warnings.splice(MOST_WARNINGS).length
  if (more > 0)
    warnings.push(`${counted(more, 'more warning')} can be read with --json, or in the app.`)
  if (duplicate.length > 0) {
    warnings.push(
      `Already in the project, and not counted twice: ${counted(duplicate.length, 'file')}.`,
    )
  }
  return [...warnings, ...grouped(Object.values(leftOut).flat())]
}

/** One receipt, or several of one format summed. */
function describe(receipts: Receipt[]): string[] {
  const [{ name, format, flows }] = receipts
  const sum = (amount: (receipt: Receipt) => number | undefined): number =>
    receipts.reduce((total, receipt) => total + (amount(receipt) ?? 0), 0)
  const kept = `Kept ${counted(sum((it) => it.kept))} of ${counted(
    sum((it) => it.read),
    'record',
  )}`
  const reasons = new Set(receipts.flatMap(({ skipped }) => Object.keys(skipped)))
  const guessed = sum((it) => it.guessed)
  return [
    receipts.length === 1
      ? `${name}: ${format}. ${kept}, as ${counted(flows, 'flow')}.`
      : `${counted(receipts.length, 'file')}: ${format}. ${kept}.`,
    ...[...reasons].map(
      (reason) => `  Skipped ${counted(sum((it) => it.skipped[reason]))}: ${reason}`,
    ),
    ...(guessed > 0
      ? [`  Who connected was guessed from the ports for ${counted(guessed, 'flow')}.`]
      : []),
    ...[...new Set(receipts.flatMap(({ caveats }) => caveats))].map((caveat) => `  ${caveat}`),
  ]
}

export function describeReceipts(receipts: Receipt[]): string[] {
  if (receipts.length <= FEW_FILES) return receipts.flatMap((receipt) => describe([receipt]))
  return [...Map.groupBy(receipts, ({ format }) => format).values()].flatMap(describe)
}

/** Of a project's sources, those that were read before flows kept their hours. */
export function withoutHours(receipts: Receipt[]): string | null {
  const names = receipts.filter((receipt) => receipt.withoutHours).map(({ name }) => name)
  if (names.length === 0) return null
  return `${listed(names)}: read by an earlier version, which kept only each flow's first and last moment. Import again for exact time windows and periods.`
}
