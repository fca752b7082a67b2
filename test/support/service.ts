// A real service, a real command line and throwaway files, each cleaned up when its test ends.
import { execFile } from 'node:child_process'
import { mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { onTestFinished } from 'vitest'
import type { InputOf, OperationName, OutputOf } from '../../src-main/service/api.ts'
import type { ServiceEvent } from '../../src-main/service/runtime/messages.ts'
import { createService } from '../../src-main/service/service.ts'

export const CLI = join(import.meta.dirname, '../../src-main/cli/main.ts')

export function tempFolder() {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'chokepoint-test-')))
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }))
  const path = (name: string) => join(folder, name)
  const write = (name: string, content: string | Uint8Array) => {
    writeFileSync(path(name), content)
    return path(name)
  }
  return { folder, path, write }
}

/** `call` throws a failure's message, with its `kind`. */
export function startService() {
  const events: ServiceEvent[] = []
  const service = createService({ threads: 2, emit: (event) => events.push(event) })
  onTestFinished(() => service.close())
  async function call<Name extends OperationName>(name: Name, input: InputOf<Name>) {
    const result = await service.call(name, input)
    if (result.ok) return result.value as OutputOf<Name>
    throw Object.assign(new Error(result.error.message), { kind: result.error.kind })
  }
  return { service, call, events }
}

/** A new project file that has imported `files`, given as name and content. */
export async function projectWith(files: Record<string, string | Uint8Array> = {}) {
  const temp = tempFolder()
  const started = startService()
  const project = temp.path('test.chokepoint')
  await started.call('project.create', { path: project })
  async function add(name: string, content: string | Uint8Array) {
    const [result] = await started.call('sources.import', { paths: [temp.write(name, content)] })
    if (result.status !== 'imported') throw new Error(result.message)
    return result.source
  }
  for (const [name, content] of Object.entries(files)) await add(name, content)
  return { ...temp, ...started, project, add }
}

/** "a-b b-c" as an edge list. */
export function edgeList(links: string) {
  return `${links.trim().split(/\s+/).join('\n').replaceAll('-', ' ')}\n`
}

/** The links from `hub` to leaves named after it, for `edgeList`. */
export function star(hub: string, leaves: number) {
  return Array.from({ length: leaves }, (_, at) => `${hub}-${hub}${at + 1}`).join(' ')
}

/** Lines of "client server port date" as a flow table of TCP connections. */
export function flowTable(lines: string) {
  const rows = lines
    .trim()
    .split('\n')
    .map((line) => line.trim().split(/\s+/))
    .map(([client, server, port = '443', date = '2026-03-01']) =>
      [`${date}T00:00:00Z`, client, 50_000, server, port, 'tcp'].join(),
    )
  return ['timestamp,src_ip,src_port,dest_ip,dest_port,protocol', ...rows, ''].join('\n')
}

export function runCli(...parameters: string[]) {
  return new Promise<{ code: number; stdout: string; stderr: string }>((resolve) => {
    execFile(process.execPath, [CLI, ...parameters], (error, stdout, stderr) =>
      resolve({ code: error ? Number(error.code ?? -1) : 0, stdout, stderr }),
    )
  })
}
