import { spawn } from 'node:child_process'
import { once } from 'node:events'

/** The machine's own display, or else a virtual one that lasts until `stop`. */
export async function startDisplay() {
  if (process.platform !== 'linux' || process.env.DISPLAY) return { env: {}, stop() {} }
  const options = ['-displayfd', '1', '-screen', '0', '1600x1000x24', '-nolisten', 'tcp']
  const server = spawn('Xvfb', options, { stdio: ['ignore', 'pipe', 'ignore'] })
  const stop = () => {
    process.off('exit', stop)
    server.kill()
  }
  process.on('exit', stop)
  const number = await new Promise((resolve, reject) => {
    server.stdout.once('data', resolve)
    const failed = () => reject(new Error('Xvfb did not start. Run: sudo apt-get install xvfb'))
    once(server, 'exit').then(failed, failed)
  })
  return { env: { DISPLAY: `:${String(number).trim()}` }, stop }
}
