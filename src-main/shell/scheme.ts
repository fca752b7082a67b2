// The app's own scheme. It serves the renderer's files and the report being printed, nothing else.
import { randomUUID } from 'node:crypto'
import { protocol } from 'electron'
import { NOT_FOUND, serveAsset, serveReport, type Served } from './core/page.ts'

export const SCHEME = 'chokepoint'
export const WINDOW_URL = `${SCHEME}://app/`

const reports = new Map<string, string>()

/** Before the app is ready. */
export function registerScheme(): void {
  protocol.registerSchemesAsPrivileged([
    { scheme: SCHEME, privileges: { standard: true, secure: true } },
  ])
}

export function serveScheme(rendererFolder: string): void {
  function answer(url: string): Served | Promise<Served> {
    if (url.startsWith(WINDOW_URL)) return serveAsset(rendererFolder, new URL(url).pathname)
    const report = reports.get(url)
    return report === undefined ? NOT_FOUND : serveReport(report)
  }

  protocol.handle(SCHEME, async ({ url }) => {
    const { body, ...init } = await answer(url)
    return new Response(body, init)
  })
}

/** Gives `html` an address, of another origin than the window's, while `use` runs. */
export async function whileServed<Value>(
  html: string,
  use: (url: string) => Promise<Value>,
): Promise<Value> {
  const url = `${SCHEME}://report/${randomUUID()}`
  reports.set(url, html)
  try {
    return await use(url)
  } finally {
    reports.delete(url)
  }
}
