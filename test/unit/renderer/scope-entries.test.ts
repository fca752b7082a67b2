import { expect, test } from 'vitest'
import { parsePorts } from '../../../src-main/common/port-spans.ts'
import {
  describeEffect,
  splitEntries,
} from '../../../src-renderer/screens/network/scope/entries.ts'

test('pasted entries are parted, and a name keeps its spaces', () => {
  expect(splitEntries(' 10.0.0.0/8 fd00::/8, print server;udp 53\n')).toEqual([
    '10.0.0.0/8',
    'fd00::/8',
    'print server',
    'udp 53',
  ])
})

test.each([
  ['445', { protocol: null, from: 445, to: 445 }],
  ['TCP/445', { protocol: 'tcp', from: 445, to: 445 }],
  ['53/udp', { protocol: 'udp', from: 53, to: 53 }],
  ['udp 137 - 139', { protocol: 'udp', from: 137, to: 139 }],
  ['139-137', null],
  ['65536', null],
  ['ssh', null],
])('the ports %j are read as %j', (text, span) => {
  expect(parsePorts(text)).toEqual(span)
})

test('an effect names hosts and links, or else the flows that made no difference', () => {
  const effect = (flows: number, hosts: number, links: number) =>
    describeEffect([{ rule: 'dropDenied', index: 0, flows, hosts, links }], 'dropDenied')
  expect(effect(9, 1, 2)).toBe('Removes 1 host, 2 links')
  expect(effect(9, 0, 0)).toBe('Removes 9 flows, no links')
  expect(effect(0, 0, 0)).toBe('Removes nothing')
  expect(describeEffect([], 'ipv6Only')).toBe('')
})
