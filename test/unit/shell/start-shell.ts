import { EventEmitter } from 'node:events'
import { onTestFinished } from 'vitest'
import type { ServiceRequest } from '../../../src-main/service/runtime/messages.ts'
import { createService } from '../../../src-main/service/service.ts'
import { Gateway } from '../../../src-main/shell/core/gateway.ts'
import type { FileDialog, Platform, WindowEvent } from '../../../src-main/shell/core/platform.ts'
import { Session } from '../../../src-main/shell/core/session.ts'
import { tempFolder } from '../../support/service.ts'

/** The real service in this process, behind the messages of a utility process. */
function startService() {
  const child = new EventEmitter()
  const emit = (message: unknown) => child.emit('message', message)
  const service = createService({ threads: 1, emit: (event) => emit({ type: 'event', event }) })
  onTestFinished(() => service.close())
  return Object.assign(child, {
    pid: undefined,
    async postMessage({ id, name, input }: ServiceRequest) {
      emit({ type: 'reply', id, result: await service.call(name, input) })
    },
    kill() {
      child.removeAllListeners('message')
      child.emit('exit')
    },
  })
}

/** The shell's core, with dialogs that `choose` answers. Calls throw their failure's message. */
export function startShell(temp = tempFolder()) {
  const events: WindowEvent[] = []
  const dialogs: FileDialog[] = []
  let answer: string[] = []
  const ask = (dialog: FileDialog) => (dialogs.push(dialog), answer)
  const platform: Platform = {
    settingsFile: temp.path('settings.json'),
    documentsFolder: temp.folder,
    usualPaper: 'Letter',
    startService,
    askToOpen: async (dialog) => ask(dialog),
    askToSave: async (dialog) => ask(dialog)[0] ?? null,
    renderPdf: () => Promise.reject(new Error('Printing needs a browser.')),
    print: () => Promise.reject(new Error('Printing needs a browser.')),
    send: (event) => events.push(event),
    changed: () => undefined,
  }
  const session = new Session(platform)
  const gateway = new Gateway(session, platform)

  async function through(door: 'call' | 'desktop', name: unknown, input: unknown) {
    const result = await gateway[door](name, input)
    if (result.ok) return result.value
    throw Object.assign(new Error(result.error.message), { kind: result.error.kind })
  }
  const call = (name: unknown, input: unknown) => through('call', name, input)
  const desktop = (name: unknown, ...parameters: unknown[]) => through('desktop', name, parameters)
  function choose(paths: string[], name: string, ...parameters: unknown[]) {
    answer = paths
    return desktop(name, ...parameters)
  }
  async function newProject(name = 'Office') {
    const path = (await desktop('freshProjectPath', name)) as string
    await call('project.create', { path })
    return path
  }
  return { temp, session, events, dialogs, call, desktop, choose, newProject }
}
