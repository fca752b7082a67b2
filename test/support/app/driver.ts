import type { Page } from 'playwright-core'
import type { DesktopEvent } from '../../../src-main/service/bridge.ts'

export const VIEWPORT = { width: 1280, height: 800 }

export interface StartOptions {
  /** Stands for the operator's home folder: settings and documents are kept under it. */
  home: string
  /** As arguments on the command line. */
  files: string[]
  /** Called before the page has settled, so that its first errors are seen. */
  watch(page: Page): void
}

/** What differs between the Electron window and a plain browser. */
export interface Driver {
  page: Page
  /** Queues the answer to a native dialog. No paths mean Cancel, as does an empty queue. */
  answer(paths: string[]): Promise<void>
  /** As from the native menu. */
  choose(event: Extract<DesktopEvent, { type: 'command' | 'navigate' }>): Promise<void>
  /** Announces a drop, for a runtime that cannot tell a dropped file's path. */
  willDrop?(paths: string[]): void
  /** The title of each document sent to the printer. */
  printed(): Promise<string[]>
  servicePid(): Promise<number>
  quit(): Promise<void>
}
