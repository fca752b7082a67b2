import { describe, expect, it } from 'vitest'
import { read, refusal } from '../../support/captures/read.ts'

const bytes = (base64: string) => Buffer.from(base64, 'base64')
/** Made with xz: "a b\nb c\n", "c d\n" at level 9 with CRC-32, and "a b\n" packed twice. */
const FIRST = bytes(
  '/Td6WFoAAATm1rRGAgAhARYAAAB0L+WjAQAHYSBiCmIgYwoAUfqQT34/OVsAASAIuxnZux+2830BAAAAAARZWg==',
)
const SECOND = bytes('/Td6WFoAAAFpIt42AgAhARwAAAAQz1jMAQADYyBkCgCsht7RAAEYBGvp8KWQQpkNAQAAAAABWVo=')
const TWICE = bytes(
  '/Td6WFoAAATm1rRGAgAhARYAAAB0L+WjAQA7/Td6WFoAAATm1rRGAgAhARYAAAB0L+WjAQADYSBiCgD++N6NkP2bgAABHARvLJzBH7bzfQEAAAAABFlaAPikN2i8cVHOAAFUPPxRPtEftvN9AQAAAAAEWVo=',
)

describe('xz', () => {
  it('reads every stream of a file, with or without padding between them', async () => {
    for (const padding of [0, 8]) {
      const joined = Buffer.concat([FIRST, Buffer.alloc(padding), SECOND, Buffer.alloc(padding)])
      expect(await read(joined)).toMatchObject({ links: ['a > b', 'b > c', 'c > d'], warnings: [] })
    }
  })

  it('unpacks one inside another', async () => {
    expect((await read(TWICE)).links).toEqual(['a > b'])
  })

  it('keeps the whole records before a cut, and says so', async () => {
    for (const cut of [FIRST.subarray(0, -10), Buffer.concat([FIRST, SECOND.subarray(0, 5)])]) {
      expect(await read(cut)).toMatchObject({
        links: ['a > b', 'b > c'],
        warnings: [expect.stringContaining('cut off')],
      })
    }
  })

  it('refuses a file that fails its checksum', async () => {
    const damaged = Buffer.from(FIRST)
    damaged[damaged.indexOf('b c')] ^= 1
    expect((await refusal(damaged)).message).toContain('xz compression is damaged')
  })
})
