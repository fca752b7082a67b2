// The entry point of the utility process: the service behind messages.
import type { ServiceMessage, ServiceRequest } from './runtime/messages.ts'
import { createService } from './service.ts'

interface ParentPort {
  on(event: 'message', listener: (message: { data: ServiceRequest }) => void): void
  postMessage(message: ServiceMessage): void
}

const { parentPort } = process as unknown as { parentPort: ParentPort }
const service = createService({ emit: (event) => parentPort.postMessage({ type: 'event', event }) })

parentPort.on('message', async ({ data: { id, name, input } }) => {
  parentPort.postMessage({ type: 'reply', id, result: await service.call(name, input) })
})

// Left alone, this would only warn and leave a call hanging. The shell restarts a dead service.
process.on('unhandledRejection', (error) => {
  console.error(error)
  process.exit(1)
})
