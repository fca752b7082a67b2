// A small office for the tests of screens, as a table of flows.
const HEADER = 'time,src_ip,dst_ip,dst_port,protocol,action'

export function flowTable(...lines: string[]) {
  return `${[HEADER, ...lines].join('\n')}\n`
}

export function flow(
  client: string,
  server: string,
  port: number,
  { day = 2, action = 'allow' } = {},
) {
  return `2026-03-0${day}T10:00:00Z,${client},${server},${port},tcp,${action}`
}

/** Nine hosts in scope with seven links, one flow to the outside, and one that was denied. */
export const OFFICE = flowTable(
  ...[1, 2, 3, 4].map((desk) => flow(`10.0.1.${desk}`, '10.0.0.1', 445)),
  flow('10.0.0.1', '10.0.0.2', 5432),
  flow('10.0.2.1', '10.0.0.2', 22, { day: 4 }),
  flow('fd00::1', 'fd00::2', 443),
  flow('10.0.1.1', '203.0.113.9', 443),
  flow('10.0.3.1', '10.0.0.2', 22, { action: 'deny' }),
)

/** A table whose column names mean nothing to the importer. */
export function unknownTable(...rows: string[]) {
  return `${['alpha,beta,gamma,delta', ...rows].join('\n')}\n`
}

/** One host that tries every port of another. */
export function portScan(scanner: string, target: string) {
  return flowTable(...Array.from({ length: 120 }, (_, port) => flow(scanner, target, port + 1)))
}

/** An edge list with no weak spot, on which the optimiser cannot prove its answer and stop early. */
export function mesh(hosts: number) {
  const linksOf = (host: number) =>
    [host + 1, host * 7 + 3, host * 31 + 11].map((peer) => `h${host} h${peer % hosts}\n`)
  return Array.from({ length: hosts }, (_, host) => linksOf(host))
    .flat()
    .join('')
}
