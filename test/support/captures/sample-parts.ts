// What the log samples share. Every sample starts at `TIME`.

export interface LogSample {
  format: string
  about?: string
  text: string
  flows: string[]
}

export const TIME = Date.UTC(2026, 2, 1)

export const lines = (...rows: (string | object)[]) =>
  rows.map((row) => `${typeof row === 'string' ? row : JSON.stringify(row)}\n`).join('')
export const [A, B, C] = ['10.0.0.1', '10.0.0.2', '10.0.0.3']
export const web = (outcome: string) => `${A} > ${B} tcp/443 ${outcome}`
export const dns = (outcome: string) => `${A} > ${C} udp/53 ${outcome}`
export const SECONDS = TIME / 1000
export const ISO = '2026-03-01T00:00:00Z'
export const LOCAL = '2026-03-01 00:00:00'
export const to = (service: string, outcome: string) => `${A} > ${C} ${service} ${outcome}`
/** From port 3389, which a guess would take for the service. */
export const odd = (outcome: string) => to('tcp/7001', outcome)
export const V6 = 'fd00::1 > fd00::2'
