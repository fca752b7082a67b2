// The example: a made-up company, written as the files that an operator would bring.
import { writeFile } from 'node:fs/promises'
import { join } from 'node:path'
import traffic from '../../../../resources/example/traffic.json' with { type: 'json' }
import { Random } from '../../../engine/random.ts'
import { companyHosts, inventoryCsv } from './company.ts'
import { conversationsOf } from './conversations.ts'
import { zeekLog } from './zeek-log.ts'

const SECONDS_PER_DAY = 86_400
/** The chance that a conversation, once seen, shows again in a later capture. */
const RECURRENCE = 0.85

/** Writes the same bytes every time, into a folder that exists. Captures are oldest first. */
export async function writeExample(
  folder: string,
): Promise<{ captures: string[]; inventory: string }> {
  const random = new Random(traffic.seed)
  const hosts = companyHosts(random)
  const conversations = traffic.habits.flatMap((habit) => conversationsOf(habit, hosts, random))

  const seconds = traffic.daysPerCapture * SECONDS_PER_DAY
  const captures: string[] = []
  for (let capture = 0; capture < traffic.captures; capture++) {
    const seen = conversations.filter(
      ({ firstCapture }) =>
        firstCapture === capture || (firstCapture < capture && random.fraction() < RECURRENCE),
    )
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
