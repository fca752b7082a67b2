// Where the built app keeps its parts, seen from the bundle in out/main.
import { join } from 'node:path'

export const SERVICE = join(__dirname, 'service.cjs')
export const COMMAND_LINE = join(__dirname, 'commands.cjs')
export const ICON = join(__dirname, 'icon.png')
export const PRELOAD = join(__dirname, '..', 'preload', 'preload.cjs')
export const RENDERER = join(__dirname, '..', 'renderer')
