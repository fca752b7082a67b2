import { createHash } from 'node:crypto'
import { mkdirSync, symlinkSync } from 'node:fs'
import { relative } from 'node:path'
import { expect, it } from 'vitest'
import { describeProgress } from '../../../src-main/service/sources/import-progress.ts'
import type { EncodedOutcome } from '../../../src-main/service/sources/import-task.ts'
import { listCaptureFiles, readCaptures } from '../../../src-main/service/sources/read-captures.ts'
import { tempFolder } from '../../support/service.ts'

const LARGE = 'a b\n'.repeat(400_000)

it('lists a folder in the order of its rotation, without clutter, and follows no link twice', async () => {
  const temp = tempFolder()
  mkdirSync(temp.path('old'))
  symlinkSync(temp.folder, temp.path('old/loop'), 'junction')
  for (const name of ['conn.10.log', 'conn.2.log', '.DS_Store', 'site.chokepoint', 'old/conn.log'])
    temp.write(name, '')
  const files = await listCaptureFiles([temp.folder, temp.path('gone')])
  expect(files.map((file) => relative(temp.folder, file).replace('\\', '/'))).toEqual([
    'conn.2.log',
    'conn.10.log',
    'old/conn.log',
    'gone',
  ])
})

it('delivers outcomes in the order of the files, past a bad one, with progress to the end', async () => {
  const temp = tempFolder()
  const files = [temp.write('large', LARGE), temp.write('bad', ''), temp.write('small', 'c d\n')]
  const outcomes: EncodedOutcome[] = []
  const fractions: number[] = []
  await readCaptures(
    files,
    {},
    { threads: 2, progress: (fraction) => fractions.push(fraction) },
    (outcome) => outcomes.push(outcome),
  )
  expect(outcomes.map(({ path, status }) => [path, status])).toEqual([
    [files[0], 'read'],
    [files[1], 'refused'],
    [files[2], 'read'],
  ])
  expect(fractions).toEqual(fractions.toSorted((a, b) => a - b))
  expect(fractions.at(-1)).toBe(1)
})

it.each([1, 2])('gives the SHA-256 of the file with %i threads', async (threads) => {
  const outcomes: EncodedOutcome[] = []
  await readCaptures([tempFolder().write('large', LARGE)], {}, { threads }, (outcome) =>
    outcomes.push(outcome),
  )
  expect(outcomes).toMatchObject([
    { receipt: { sha256: createHash('sha256').update(LARGE).digest('hex'), bytes: LARGE.length } },
  ])
})

it('delivers nothing once it is cancelled', async () => {
  const cancel = new AbortController()
  const outcomes: EncodedOutcome[] = []
  const run = { threads: 2, signal: cancel.signal, progress: () => cancel.abort() }
  const reading = readCaptures([tempFolder().write('large', LARGE)], {}, run, (outcome) =>
    outcomes.push(outcome),
  )
  await expect(reading).rejects.toMatchObject({ kind: 'cancelled' })
  expect(outcomes).toEqual([])
})

it('describes progress with its rate and the time left', () => {
  expect(describeProgress(400e6, 4e9, 2)).toBe('400 MB of 4.0 GB, 200 MB/s, about 18 seconds left')
  expect(describeProgress(1e6, 4e9, 0.1)).toBe('1.0 MB of 4.0 GB')
})
