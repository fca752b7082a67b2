// Traffic day by day, for forecasts.
import { flowTable, star } from './service.ts'

/** Each day's links, as "a-b b-c", in one flow table. The first day is Monday 2 March 2026. */
export function daily(days: string[]) {
  const lines = days.flatMap((links, day) => {
    const date = new Date(Date.UTC(2026, 2, 2 + day)).toISOString().slice(0, 10)
    return links
      .trim()
      .split(/\s+/)
      .map((link) => `${link.replace('-', ' ')} 443 ${date}`)
  })
  return flowTable(lines.join('\n'))
}

/** `mail` and `files` serve 30 and 25 desks every day. `old` served 50, and was retired on day 2. */
export function migrationWeek() {
  const today = `${star('mail', 30)} ${star('files', 25)} mail-files`
  return [`${today} ${star('old', 50)} old-mail`, today, today, today, today, today]
}
