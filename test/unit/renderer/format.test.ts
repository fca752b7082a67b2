import { expect, test } from 'vitest'
import {
  counted,
  fileName,
  formatBytes,
  formatDuration,
  formatShare,
  formatSpan,
} from '../../../src-renderer/format.ts'

test('a share is never rounded to nothing or to everything', () => {
  expect([0, 0.0002, 0.034, 0.5, 0.996, 0.9999, 1].map(formatShare)).toEqual([
    '0%',
    '<0.1%',
    '3.4%',
    '50%',
    '99.6%',
    '>99.9%',
    '100%',
  ])
})

test('sizes, durations and counts take the unit that suits them', () => {
  expect([0, 999, 1500, 5e9].map(formatBytes)).toEqual(['0 bytes', '999 bytes', '1.5 kB', '5 GB'])
  expect([0.04, 3.21, 720, 18_000, 604_800].map(formatDuration)).toEqual([
    '40 ms',
    '3.2 s',
    '12 min',
    '5 hours',
    '7 days',
  ])
  expect([counted(1, 'host'), counted(2000, 'host')]).toEqual(['1 host', '2,000 hosts'])
})

test('a span shows times of day, in UTC, only within one day', () => {
  const noon = Date.UTC(2025, 2, 3, 12)
  expect(formatSpan(noon, noon + 3_600_000)).toMatch(/^3 Mar 2025, 12:00\s?–\s?13:00 UTC$/)
  expect(formatSpan(noon, noon + 2 * 86_400_000)).toMatch(/^3\s?–\s?5 Mar 2025$/)
  expect(formatSpan(null, null)).toBe('No times')
})

test('a file is named alike on every platform', () => {
  expect(['/logs/conn.log', 'C:\\logs\\conn.log', '/logs/zeek/'].map(fileName)).toEqual([
    'conn.log',
    'conn.log',
    'zeek',
  ])
})
