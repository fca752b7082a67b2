// One machine of the lab. It runs inside a network namespace of its own, which ends when it does.
import { spawnSync } from 'node:child_process'
import { createSocket } from 'node:dgram'
import { once } from 'node:events'
import { connect, createServer, type Socket } from 'node:net'
import { setTimeout as sleep } from 'node:timers/promises'

/** How long to go on listening for answers that should not come, once all that should have. */
const GRACE = 250
const PATIENCE = 20_000

const udpSocket = (address: string) => createSocket(address.includes(':') ? 'udp6' : 'udp4')
let held: Socket

/** Calls `answered` if "address protocol port" echoes, and gives a way to stop trying. */
function attempt(target: string, answered: () => void) {
  const [address, protocol, port] = target.split(' ')
  if (protocol === 'tcp') {
    const socket = connect(Number(port), address, () => socket.write('hello'))
    socket.on('data', answered).on('error', () => {})
    return () => socket.destroy()
  }
  const socket = udpSocket(address)
  // That a port is closed is an answer too, which comes as an ICMP error.
  socket.on('message', answered)
  socket.on('error', ({ code }: NodeJS.ErrnoException) => code === 'ECONNREFUSED' && answered())
  socket.connect(Number(port), address)
  const timer = setInterval(() => socket.send('hello', () => {}), 50)
  return () => (clearInterval(timer), socket.close())
}

const ACTIONS = {
  run(command: string[], input?: string) {
    const options = { input, encoding: 'utf8', maxBuffer: Infinity } as const
    const { status, stdout, stderr, error } = spawnSync(command[0], command.slice(1), options)
    if (status !== 0) throw new Error(`${command.join(' ')}: ${error ?? stderr}`)
    return stdout
  },

  async serve(addresses: string[], tcpPorts: number[], udpPorts: number[]) {
    for (const port of tcpPorts) {
      const server = createServer((socket) => socket.on('error', () => {}).pipe(socket))
      await once(server.listen(port), 'listening')
    }
    for (const address of addresses) {
      for (const port of udpPorts) {
        const socket = udpSocket(address)
        socket.on('message', (text, from) => socket.send(text, from.port, from.address, () => {}))
        await once(socket.bind(port, address), 'listening')
      }
    }
  },

  /** Those of `targets` that answer. `expected` only says how long to wait. */
  async reach(targets: string[], expected: number) {
    const reached = new Set<string>()
    const stops = targets.map((target) => attempt(target, () => reached.add(target)))
    const deadline = Date.now() + PATIENCE
    while (reached.size < expected && Date.now() < deadline) await sleep(10)
    await sleep(GRACE)
    stops.forEach((stop) => stop())
    return targets.filter((target) => reached.has(target))
  },

  /** One datagram to each port, as fast as they go. */
  async spray(address: string, ports: number[]) {
    const socket = udpSocket(address)
    for (const port of ports) await new Promise((sent) => socket.send('x', port, address, sent))
    socket.close()
  },

  async hold(address: string, port: number) {
    held = connect(port, address).on('error', () => {})
    await once(held, 'connect')
  },

  async heldAnswers(expected: boolean) {
    held.write('hello')
    const silence = sleep(expected ? PATIENCE : GRACE, false)
    return Promise.race([once(held, 'data').then(() => true), silence])
  },
}
export type Actions = typeof ACTIONS

process.on('disconnect', () => process.exit())
process.on('message', async ([name, ...parameters]: [keyof Actions, ...never[]]) => {
  try {
    const action: (...parameters: never[]) => unknown = ACTIONS[name]
    process.send?.({ value: await action(...parameters) })
  } catch (error) {
    process.send?.({ error: String(error) })
  }
})
process.send?.({})
