// Machines in network namespaces, wired to each other alone. Nothing here touches the tester's own.
import { spawn, spawnSync } from 'node:child_process'
import { once } from 'node:events'
import { join } from 'node:path'
import { onTestFinished } from 'vitest'
import type { Actions } from './namespace-agent.ts'

const env = { ...process.env, PATH: `${process.env.PATH}:/usr/sbin:/sbin` }
const TRIAL = 'ip link add type veth && nft add table inet trial'

export const canMakeNamespaces =
  spawnSync('unshare', ['--net', 'sh', '-c', TRIAL], { env }).status === 0

async function startMachine() {
  const agent = [process.execPath, join(import.meta.dirname, 'namespace-agent.ts')]
  const stdio = ['ignore', 'inherit', 'inherit', 'ipc'] as const
  const child = spawn('unshare', ['--net', ...agent], { env, stdio: [...stdio] })
  onTestFinished(() => void child.kill())
  await once(child, 'message')

  async function ask<Name extends keyof Actions>(name: Name, ...rest: Parameters<Actions[Name]>) {
    child.send([name, ...rest])
    const [{ value, error }] = await once(child, 'message')
    if (error) throw new Error(error)
    return value as Awaited<ReturnType<Actions[Name]>>
  }
  const nft = async (command: string) =>
    JSON.parse(await ask('run', ['nft', '--json', command])).nftables[1]
  return {
    pid: child.pid,
    ask,
    ip: (...lines: string[]) => ask('run', ['ip', '-batch', '-'], lines.join('\n')),
    load: (rules: string) => ask('run', ['nft', '-f', '-'], rules),
    counter: async (name: string): Promise<number> =>
      (await nft(`list counter inet chokepoint_policy ${name}`)).counter.packets,
    /** "client server protocol port" for each IPv4 flow that went to the log. */
    logged: async (): Promise<string[]> => {
      const { elem = [] } = (await nft('list set inet chokepoint_policy logged_flows_v4')).set
      return elem.map((it: { elem: { val: { concat: unknown[] } } }) =>
        it.elem.val.concat.join(' '),
      )
    },
  }
}
export type Machine = Awaited<ReturnType<typeof startMachine>>

/** The hosts share one segment on a bridge, or each has a link of its own to a router. */
export async function startLab(wiring: 'bridge' | 'router', addresses: string[][]) {
  const [middle, ...hosts] = await Promise.all([[], ...addresses].map(startMachine))
  const routed = wiring === 'router'
  const forwarding = 'cd /proc/sys/net; echo 1 > ipv4/ip_forward; echo 1 > ipv6/conf/all/forwarding'
  if (routed) await middle.ask('run', ['sh', '-c', forwarding])
  else await middle.ip('link add segment up type bridge mcast_snooping 0')

  await middle.ip(
    ...hosts.flatMap(({ pid }, at) => [
      `link add port${at} up type veth peer name eth0 netns ${pid}`,
      ...(routed
        ? [
            `address add 169.254.0.1/32 dev port${at}`,
            `address add fe80::1/64 dev port${at} nodad`,
            ...addresses[at].map((address) => `route add ${address} dev port${at}`),
          ]
        : [`link set port${at} master segment`]),
    ]),
  )
  await Promise.all(
    hosts.map((host, at) =>
      host.ip(
        'link set lo up',
        'link set eth0 up',
        ...addresses[at].map(
          (it) => `address add ${it} dev eth0 ${it.includes(':') ? 'nodad' : ''}`,
        ),
        ...(routed
          ? [
              'route add default via 169.254.0.1 dev eth0 onlink',
              'route add ::/0 via fe80::1 dev eth0',
            ]
          : ['route add default dev eth0', 'route add ::/0 dev eth0']),
      ),
    ),
  )
  return { middle, hosts }
}
