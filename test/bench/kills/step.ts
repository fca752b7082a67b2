// One step of the kills benchmark, in a process of its own: `step.ts PROJECT CALL`. With no call,
// opening the project is the step. It prints a line before and after.
import { writeSync } from 'node:fs'
import { createService } from '../../../src-main/service/service.ts'

const [path, call] = process.argv.slice(2)
const service = createService({ threads: 1, emit() {} })

async function perform(name: string, input: unknown) {
  const result = await service.call(name, input)
  if (!result.ok) throw new Error(result.error.message)
}

if (call) await perform('project.open', { path })
writeSync(1, 'started\n')
await perform(...(call ? (JSON.parse(call) as [string, unknown]) : ['project.open', { path }]))
writeSync(1, 'saved\n')
await service.close()
