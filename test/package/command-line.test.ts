// Installs the command line as its users do, with the Node of the machine and not the project's.
import { execFile } from 'node:child_process'
import { existsSync, readdirSync } from 'node:fs'
import { delimiter, join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { promisify } from 'node:util'
import { expect, test } from 'vitest'
import { ROOT } from '../../build/lib/paths.mjs'
import { edgeList, star, tempFolder } from '../support/service.ts'

const inherited = Object.entries(process.env).filter(([name]) => !/^(npm|CHOKEPOINT)_/.test(name))
const folders = (process.env.PATH ?? '').split(delimiter)
const env = {
  ...Object.fromEntries(inherited),
  PATH: folders.filter((folder) => !folder.includes('node_modules')).join(delimiter),
}

async function run(cwd: string, program: string, ...args: string[]) {
  return (await promisify(execFile)(program, args, { cwd, env })).stdout
}

async function installAndPlan(...installArguments: string[]) {
  const temp = tempFolder()
  await run(temp.folder, 'npm', 'install', '--prefix=.', '--prefer-offline', ...installArguments)
  const chokepoint = (...args: string[]) =>
    run(temp.folder, temp.path('node_modules/.bin/chokepoint'), ...args)

  temp.write('links.txt', edgeList(`${star('mail', 5)} ${star('web', 5)} mail-web`))
  await chokepoint('import', 'office.chokepoint', 'links.txt')
  const plan = ['plan', 'office.chokepoint', '--budget=2', '--report=plan.html', '--json']
  const { chokepoints, largestCluster } = JSON.parse(await chokepoint(...plan))
  expect([chokepoints.sort(), largestCluster]).toEqual([['mail', 'web'], 1])
  expect(existsSync(temp.path('plan.html'))).toBe(true)
  expect(readdirSync(temp.path('node_modules/chokepoint/out')).sort()).toEqual([
    'THIRD-PARTY-NOTICES.txt',
    'main',
  ])
}

test("installs from npm pack's tarball without install scripts, imports and plans", async () => {
  const { folder } = tempFolder()
  await run(ROOT, 'npm', 'pack', `--pack-destination=${folder}`)
  await installAndPlan(join(folder, readdirSync(folder)[0]), '--ignore-scripts')
})

test('installs the last commit from a git URL, imports and plans', () =>
  installAndPlan(`git+${pathToFileURL(ROOT).href}`))
