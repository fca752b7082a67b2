// Results go to standard output. Progress and warnings go to standard error.
import { Refusal } from '../common/refusal.ts'
import type { JobStatus } from '../service/runtime/messages.ts'

const CLEAR_LINE = '\r\x1b[K'
const READER_LEFT = new Set(['EPIPE', 'ECONNRESET', 'EOF'])

let outputError: NodeJS.ErrnoException | null | undefined

/** Names come from files, so control characters are shown as escapes and never reach a terminal. */
export function printable(text: string): string {
  return text.replace(/[^\P{Cc}\n]/gu, (control) => {
    return `\\x${control.charCodeAt(0).toString(16).padStart(2, '0')}`
  })
}

function clearProgress(): void {
  if (process.stderr.isTTY) process.stderr.write(CLEAR_LINE)
}

export function warn(message: string): void {
  clearProgress()
  process.stderr.write(`${printable(message)}\n`)
}

export function print(...lines: string[]): void {
  clearProgress()
  process.stdout.write(`${printable(lines.join('\n'))}\n`)
}

export function printJson(value: unknown): void {
  clearProgress()
  process.stdout.write(`${JSON.stringify(value)}\n`)
}

/** For output too long to hold at once: waits until the reader has taken it. */
export async function stream(text: string): Promise<void> {
  if (outputError) return
  const error = await new Promise<Error | null | undefined>((done) =>
    process.stdout.write(text, done),
  )
  outputError ??= error
}

/** Prints `{ [name]: [...], ...rest }` a page of the list at a time. */
export async function streamJsonList(
  name: string,
  pages: AsyncIterable<unknown[]>,
  rest: object,
): Promise<void> {
  await stream(`{${JSON.stringify(name)}:[`)
  let separator = ''
  for await (const page of pages) {
    await stream(separator + JSON.stringify(page).slice(1, -1))
    separator = ','
  }
  await stream(`],${JSON.stringify(rest).slice(1)}\n`)
}

/** Waits for what was printed. A reader such as `head` may leave early, which is no error. */
export async function flush(): Promise<void> {
  await stream('')
  if (!outputError || READER_LEFT.has(outputError.code ?? '')) return
  throw new Refusal('storage', `Cannot write the output: ${outputError.message}`)
}

/** A command whose output is closed goes on to its end, and exits as it would have. */
export function outliveReaders(): void {
  process.stdout.on('error', (error) => (outputError ??= error))
  process.stderr.on('error', () => undefined)
}

/** Lines of aligned columns. */
export function table(rows: readonly (readonly string[])[]): string[] {
  const cells = rows.map((row) => row.map((cell) => printable(cell).replaceAll('\n', ' ')))
  const widths = cells[0].map((_, column) =>
    cells.reduce((widest, row) => Math.max(widest, row[column].length), 0),
  )
  return cells.map((row) =>
    row
      .map((cell, column) => cell.padEnd(widths[column]))
      .join('  ')
      .trimEnd(),
  )
}

export function showProgress(jobs: readonly JobStatus[]): void {
  clearProgress()
  const [job] = jobs
  if (!job || !process.stderr.isTTY) return
  const percent = job.fraction === null ? '' : `${Math.floor(100 * job.fraction)}%`
  const line = printable([job.label, percent, job.detail].filter(Boolean).join('  '))
  process.stderr.write(line.slice(0, (process.stderr.columns || 80) - 1))
}
