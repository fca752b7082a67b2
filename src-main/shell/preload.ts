// Runs in the sandbox, in a world apart from the page's, and hands the page four functions.
import { contextBridge, ipcRenderer, webUtils } from 'electron'
import type { Bridge } from '../service/bridge.ts'
import { CHANNELS } from './channels.ts'
import type { WindowEvent } from './core/platform.ts'

const listeners = new Set<(event: WindowEvent) => void>()

/** Empty for a file that a script made up. */
function pathOf(file: unknown): string {
  return file instanceof File ? webUtils.getPathForFile(file) : ''
}

ipcRenderer.on(CHANNELS.event, (_, event: WindowEvent) => {
  for (const listener of listeners) listener(event)
})

const bridge: Bridge = {
  call: (name, input) => ipcRenderer.invoke(CHANNELS.call, name, input),
  desktop: (name, ...parameters) => ipcRenderer.invoke(CHANNELS.desktop, name, parameters),
  grantDropped: (files) =>
    ipcRenderer.invoke(CHANNELS.grantDropped, Array.from(files, pathOf).filter(Boolean)),
  onEvent(listener) {
    listeners.add(listener)
    return () => void listeners.delete(listener)
  },
}

contextBridge.exposeInMainWorld('chokepoint', bridge)
