// The rules that the window's page and the printed page live under.
import { readFile } from 'node:fs/promises'
import { extname, join, sep } from 'node:path'

/** Charts and the map set styles from script, hence inline styles. No style can fetch anything. */
const PASSIVE_POLICY = [
  "default-src 'none'",
  "style-src 'self' 'unsafe-inline'",
  "img-src 'self' data: blob:",
  "font-src 'self' data:",
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'",
].join('; ')
const WINDOW_POLICY = `${PASSIVE_POLICY}; script-src 'self'`

const CONTENT_TYPES: Record<string, string> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript',
  '.css': 'text/css',
  '.svg': 'image/svg+xml',
  '.png': 'image/png',
  '.woff2': 'font/woff2',
}

export interface Served {
  status: number
  headers: Record<string, string>
  body: Buffer<ArrayBuffer>
}

export const NOT_FOUND: Served = { status: 404, headers: {}, body: Buffer.alloc(0) }

function served(body: Buffer<ArrayBuffer>, type: string, policy: string): Served {
  const headers = {
    'Content-Type': type,
    'Content-Security-Policy': policy,
    'X-Content-Type-Options': 'nosniff',
  }
  return { status: 200, headers, body }
}

/** A file of the built renderer in `folder`, and nothing outside it. */
export async function serveAsset(folder: string, urlPath: string): Promise<Served> {
  try {
    const file = join(folder, urlPath === '/' ? 'index.html' : decodeURIComponent(urlPath))
    const type = CONTENT_TYPES[extname(file)]
    if (!type || !file.startsWith(folder + sep)) return NOT_FOUND
    return served(await readFile(file), type, WINDOW_POLICY)
  } catch {
    return NOT_FOUND
  }
}

export function serveReport(html: string): Served {
  return served(Buffer.from(html), CONTENT_TYPES['.html'], PASSIVE_POLICY)
}

export const PDF_OPTIONS = { printBackground: true, preferCSSPageSize: true }
