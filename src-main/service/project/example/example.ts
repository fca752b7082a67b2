// The example: a made-up company, written as the files that an operator would bring.
import { writeFile } from 'node:fs/promises'
import { join } from 'node:path'
import traffic from '../../../../resources/example/traffic.json' with { type: 'json' }
import { Random } from '../../../engine/random.ts'
import { absences } from './attendance.ts'
import { companyHosts, inventoryCsv } from './company.ts'
import { conversationsOf, type Conversation, type Habit } from './conversations.ts'
import { zeekLog } from './zeek-log.ts'

const SECONDS_PER_DAY = 86_400
/** The chance that a regular conversation takes place on a day when both its hosts are about. */
const RECURRENCE = 0.8

/** Writes the same bytes every time, into a folder that exists. One capture a day, oldest first. */
export async function writeExample(
  folder: string,
): Promise<{ captures: string[]; inventory: string }> {
  const random = new Random(traffic.seed)
  const hosts = companyHosts(random)
  const draw = (habits: Habit[]): Conversation[] =>
    habits.flatMap((habit) => conversationsOf(habit, hosts, random))
  const regular = draw(traffic.habits.filter(({ oneOff }) => !oneOff))
  const silent = absences(traffic.turnover, hosts, traffic.captures, random)

  const seconds = SECONDS_PER_DAY
  const captures: string[] = []
  for (let capture = 0; capture < traffic.captures; capture++) {
    const takesPlace = ({ client, server, fromCapture }: Conversation): boolean => {
      if (fromCapture !== undefined) return capture >= fromCapture
      const areAbout = !silent[capture].has(client) && !silent[capture].has(server)
      return areAbout && random.fraction() < RECURRENCE
    }
    const oneOffs = draw(traffic.habits.filter(({ oneOff }) => oneOff))
    const seen = [...regular, ...oneOffs].filter(takesPlace)
    random.shuffle(seen)
    const start = Date.parse(traffic.start) / 1000 + capture * seconds
    const [day] = new Date(start * 1000).toISOString().split('T')
    const path = join(folder, `example-conn-${day}.log`)
    await writeFile(path, zeekLog(seen, { start, seconds }, random))
    captures.push(path)
  }

  const inventory = join(folder, 'example-inventory.csv')
  await writeFile(inventory, inventoryCsv(hosts))
  return { captures, inventory }
}
