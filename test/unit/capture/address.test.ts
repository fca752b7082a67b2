import fc from 'fast-check'
import ipaddr from 'ipaddr.js'
import { isIP } from 'node:net'
import { expect, it } from 'vitest'
import { canonicalHost, formatAddress, parseAddress } from '../../../src-main/capture/address.ts'

it.each([
  ['2001:0DB8:0000:0000:0000:0000:0000:0001', '2001:db8::1'],
  ['2001:db8:0:0:1:0:0:1', '2001:db8::1:0:0:1'],
  ['2001:db8:0:1:1:1:1:1', '2001:db8:0:1:1:1:1:1'],
  ['::ffff:10.0.0.1', '10.0.0.1'],
  ['::ffff:a00:1', '10.0.0.1'],
  ['fe80::1%eth0', 'fe80::1'],
  ['010.000.000.009', '10.0.0.9'],
  ['::', '::'],
])('spells %s as %s', (text, canonical) => {
  expect(canonicalHost(text)).toBe(canonical)
})

it.each([
  '12',
  '',
  '10.0.0',
  '10.0.0.256',
  '10.0.0.1.5',
  '1::2::3',
  ':::',
  '1:2',
  'db01',
  '10.0.0.1 ',
  '1:2:3:4:5:6:7:8:9',
])('takes "%s" for a name', (text) => {
  expect(parseAddress(text)).toBeNull()
})

it('writes IPv6 as ipaddr.js does, and reads back both the long and the short form', () => {
  const groups = fc.array(fc.oneof(fc.constant(0), fc.nat(0xfffe)), { minLength: 8, maxLength: 8 })
  const agrees = fc.property(groups, (parts) => {
    const reference = new ipaddr.IPv6(parts)
    const bytes = Uint8Array.from(reference.toByteArray())
    expect(formatAddress(bytes)).toBe(reference.toRFC5952String())
    expect(parseAddress(reference.toFixedLengthString())).toEqual(bytes)
    expect(parseAddress(formatAddress(bytes))).toEqual(bytes)
  })
  fc.assert(agrees, { seed: 1, numRuns: 500 })
})

it('accepts the same texts as Node does', () => {
  const pieces = fc.array(fc.constantFrom('1', 'ff', ':', ':', '::', '1.2.3.4', '.', '1:2:3:'), {
    maxLength: 9,
  })
  const agrees = fc.property(
    pieces,
    (parts) => (parseAddress(parts.join('')) !== null) === isIP(parts.join('')) > 0,
  )
  fc.assert(agrees, { seed: 1, numRuns: 5000 })
})
