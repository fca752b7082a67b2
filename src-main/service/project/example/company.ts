// The example company's hosts, from their description in resources/example.
import description from '../../../../resources/example/hosts.json' with { type: 'json' }
import type { Random } from '../../../engine/random.ts'

interface Unit {
  name: string
  group: string
  owner: string
  /** A /24, or a /23 for more hosts than that holds. */
  range: string
  /** The first four groups of its IPv6 addresses, if its hosts are dual stack. */
  ipv6?: string
  /** How many hosts there are of each kind. */
  hosts: Partial<Record<string, number>>
}

interface Facts {
  cost?: number
  status?: string
  crownJewel?: boolean
}

export interface ExampleHost {
  /** UNIT-KIND-NUMBER, such as hq-fin-ws-042. */
  name: string
  unit: string
  address: string
  address6?: string
}

const UNITS: Unit[] = description.units
const FACTS: (Facts & { hosts: string })[] = description.facts
const WORKSTATION = 'ws'
const FIRST_ADDRESS = 10
const ADDRESSES_PER_BLOCK = 240

/** Tests a name against patterns apart by spaces, in which `*` stands for any text. */
export function matcher(patterns: string): (host: ExampleHost) => boolean {
  const pattern = new RegExp(`^(${patterns.replaceAll('*', '.*').replaceAll(' ', '|')})$`)
  return ({ name }) => pattern.test(name)
}

function addressIn(range: string, position: number): string {
  const [first, second, third] = range.split('.').map(Number)
  const block = third + Math.floor(position / ADDRESSES_PER_BLOCK)
  return [first, second, block, FIRST_ADDRESS + (position % ADDRESSES_PER_BLOCK)].join('.')
}

/** Workstations draw their IPv6 addresses at random. Servers are numbered, and so guessable. */
function address6In(prefix: string, kind: string, position: number, random: Random): string {
  if (kind !== WORKSTATION) return `${prefix}::${FIRST_ADDRESS + position}`
  const groups = Array.from({ length: 4 }, () => (0x1000 + random.below(0xf000)).toString(16))
  return [prefix, ...groups].join(':')
}

function hostsOf(unit: Unit, random: Random): ExampleHost[] {
  const hosts: ExampleHost[] = []
  for (const [kind, count = 0] of Object.entries(unit.hosts)) {
    const digits = kind === WORKSTATION || count > 99 ? 3 : 2
    for (let number = 1; number <= count; number++) {
      hosts.push({
        name: `${unit.name}-${kind}-${String(number).padStart(digits, '0')}`,
        unit: unit.name,
        address: addressIn(unit.range, hosts.length),
        address6: unit.ipv6 && address6In(unit.ipv6, kind, hosts.length, random),
      })
    }
  }
  return hosts
}

export function companyHosts(random: Random): ExampleHost[] {
  return UNITS.flatMap((unit) => hostsOf(unit, random))
}

/** Ranges give the owners and groups. The two rows of a dual-stack host share its name, which joins them. */
export function inventoryCsv(hosts: readonly ExampleHost[]): string {
  const rules = FACTS.map((facts) => ({ facts, applies: matcher(facts.hosts) }))
  const rows = [
    'host,name,owner,cost,status,crown_jewel,group',
    ...UNITS.map(({ range, owner, group }) => `${range},,${owner},,,,${group}`),
  ]
  for (const host of hosts) {
    const applying = rules.filter(({ applies }) => applies(host)).map(({ facts }) => facts)
    const { cost, status, crownJewel }: Facts = Object.assign({}, ...applying)
    rows.push([host.address, host.name, '', cost, status, crownJewel ? 'yes' : '', ''].join(','))
    if (host.address6) rows.push(`${host.address6},${host.name},,,,,`)
  }
  return `${rows.join('\n')}\n`
}
