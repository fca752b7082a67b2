// nfcapd files have no published format, so the operator's own nfdump turns them into JSON.
import { spawn } from 'node:child_process'
import { createWriteStream } from 'node:fs'
import { mkdir, mkdtemp, rm } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { join, resolve } from 'node:path'
import { createInterface } from 'node:readline'
import { pipeline } from 'node:stream/promises'
import { ByteWindow } from '../input/byte-window.ts'
import { NFDUMP } from '../logs/flow-tools.ts'
import type { Reader, Reading } from '../reading.ts'
import { readObjects } from '../text/json.ts'
import { excerpt, unreadable } from '../unreadable.ts'

const MAGIC = 0xa50c
/** A desktop session on macOS does not have the folders of Homebrew and MacPorts on its path. */
const MAC_FOLDERS = ':/opt/homebrew/bin:/usr/local/bin:/opt/local/bin'
/** What nfdump says of sound files. */
const HARMLESS = /^\s*$|^Skip unknown record type|^No match/

const NOT_INSTALLED =
  'It is an nfcapd file, and nfdump is not installed here. Where it is, run "nfdump -r FILE -o json > flows.json", and import flows.json.'

export function detectNfcapd(head: Buffer, reading: Reading): Reader | null {
  if (head.length < 4 || head.readUInt16LE(0) !== MAGIC || head.readUInt16LE(2) > 9) return null
  const { path } = reading
  return { format: 'nfcapd', read: () => (path ? convert(path, reading) : convertCopy(reading)) }
}

/** nfdump must seek, so a file that came compressed or in an archive is written out first. */
async function convertCopy(reading: Reading): Promise<void> {
  const { scratchFolder = tmpdir() } = reading.options
  await mkdir(scratchFolder, { recursive: true, mode: 0o700 })
  const folder = await mkdtemp(join(scratchFolder, 'chokepoint-'))
  try {
    const path = join(folder, 'nfcapd')
    await pipeline(reading.input.take(), createWriteStream(path))
    await convert(path, reading)
  } finally {
    await rm(folder, { recursive: true, force: true })
  }
}

async function convert(path: string, reading: Reading): Promise<void> {
  const PATH = (process.env.PATH ?? '') + (process.platform === 'darwin' ? MAC_FOLDERS : '')
  // There is no shell, and an absolute path cannot be taken for an option.
  const nfdump = spawn('nfdump', ['-r', resolve(path), '-o', 'json'], {
    env: { ...process.env, PATH, TZ: 'UTC' },
    stdio: ['ignore', 'pipe', 'pipe'],
    windowsHide: true,
  })
  const exited = new Promise<number | null | Error>((done) =>
    nfdump.on('error', done).on('close', done),
  )
  let complaint = ''
  createInterface(nfdump.stderr).on(
    'line',
    (line) => (complaint ||= HARMLESS.test(line) ? '' : line),
  )

  try {
    const input = new ByteWindow(nfdump.stdout)
    await readObjects({ ...reading, input, dateOrder: () => undefined }, { ...NFDUMP, utc: true })
  } catch (error) {
    nfdump.kill()
    throw error
  }
  const status = await exited
  if (status instanceof Error) throw unreadable(NOT_INSTALLED)
  if (status === 0 && !complaint) return
  const said = complaint
    ? `It said: ${excerpt(complaint.replace(/^.*line \d+:/, ''))}.`
    : 'It stopped without saying why.'
  if (reading.ledger.read === 0) throw unreadable(`nfdump could not read it. ${said}`)
  reading.ledger.warn(`nfdump may not have read all of it. ${said}`)
}
