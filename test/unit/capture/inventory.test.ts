import iconv from 'iconv-lite'
import { describe, expect, it } from 'vitest'
import { readHostList, readInventory } from '../../../src-main/capture/inventory.ts'
import { xlsx } from '../../support/captures/files.ts'
import { tempFolder } from '../../support/service.ts'

const inventory = (content: string | Buffer) =>
  readInventory(tempFolder().write('hosts.csv', content))
const hostList = (content: string | Buffer) => readHostList(tempFolder().write('list.txt', content))

describe('an inventory', () => {
  const clean =
    'host,name,cost,status,crown_jewel\n10.0.0.1,Büro,2.5,hardened,yes\nfe80::1,,1200,,no\n'

  it.each<[string, string | Buffer]>([
    ['nothing unusual', clean],
    ['UTF-16 and tabs', iconv.encode(clean.replaceAll(',', '\t'), 'utf-16le', { addBOM: true })],
    [
      'Windows-1252, semicolons and decimal commas',
      iconv.encode(
        clean.replaceAll(',', ';').replace('2.5', '2,50 €').replace('1200', '1.200'),
        'windows-1252',
      ),
    ],
    ['a stray byte', Buffer.concat([Buffer.from(`${clean}# caf`), Buffer.of(0xe9)])],
    ['titles, blanks and a total', `Assets in March\n\n${clean},,,,\nTotal,,1202.5,,\n`],
    [
      'other spellings',
      'IP Address , Hostname,Cost (EUR),STATUS,Crown Jewel\n10.0.0.1:22, Büro ,2.5,Hardened,TRUE\n[FE80::1%eth0],-,"1,200",n/a,0\n',
    ],
    [
      'a workbook',
      xlsx({
        Cover: [['Assets']],
        Hosts: [
          ['host', 'name', 'cost', 'status', 'crown_jewel'],
          ['10.0.0.1', 'Büro', 2.5, 'hardened', 'x'],
          ['fe80::1', '', 1200, '', 0],
        ],
      }),
    ],
  ])('reads the same with %s', async (_, content) => {
    expect((await inventory(content)).rows).toEqual([
      { host: '10.0.0.1', name: 'Büro', cost: 2.5, status: 'hardened', crownJewel: true },
      { host: 'fe80::1', cost: 1200, crownJewel: false },
    ])
  })

  it('needs only hosts, and splits aliases', async () => {
    expect((await inventory('host\n10.0.0.0/24\n12\n')).rows).toEqual([
      { host: '10.0.0.0/24' },
      { host: '12' },
    ])
    expect((await inventory('host,aliases\ndb,"10.0.0.1, FD00::1"\n')).rows).toEqual([
      { host: 'db', aliases: ['10.0.0.1', 'fd00::1'] },
    ])
  })

  it('warns of a column and a row that it left out', async () => {
    const { warnings } = await inventory('host,cots\ndb,2\n,3\n')
    expect(warnings).toEqual([
      'Not read: 1 column, "cots".',
      'Left out 1 row without a host, at line 3.',
    ])
  })

  it.each([
    ['host;cost\ndb;1.250\n', 'hosts.csv: Line 2: "1.250" may be thousands or a fraction'],
    ['host,cost\ndb,-1\n', 'Line 2: "-1" is not a cost'],
    ['host,cost\ndb,2,5\n', 'Line 2: "5" stands beyond the last column'],
    ['host,status\n\ndb,patched\n', 'Line 3: "patched" is not a status'],
    ['host,crown_jewel\ndb,maybe\n', 'Give yes or no'],
    ['host,name\ndb,"open\nweb,x\n', 'quotation marks'],
    ['machine,cost\ndb,1\n', 'no column titled "host"'],
  ])('refuses %j with the cause', async (content, cause) => {
    await expect(inventory(content)).rejects.toThrow(cause)
  })
})

describe('a list of hosts', () => {
  it.each<[string, string | Buffer]>([
    ['comments and blanks', '# Chosen\n10.0.0.1 # gateway\n\n  FD00::1\nip\n'],
    [
      'a header, quotes and UTF-16',
      iconv.encode('Host\r\n"10.0.0.1"\r\nfd00::1\r\n"ip"\r\n', 'utf-16le', { addBOM: true }),
    ],
    ['the columns of an exported plan', 'order,host,name\n1,10.0.0.1,gw\n2,fd00::1,\n3,ip,\n'],
  ])('reads the same with %s', async (_, content) => {
    expect(await hostList(content)).toEqual(['10.0.0.1', 'fd00::1', 'ip'])
  })

  it('names a file that is not there', async () => {
    await expect(readHostList(tempFolder().path('gone.txt'))).rejects.toThrow(
      'gone.txt: There is no such file.',
    )
  })
})
