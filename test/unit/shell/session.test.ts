import { mkdirSync, rmSync } from 'node:fs'
import { describe, expect, test } from 'vitest'
import { serveAsset } from '../../../src-main/shell/core/page.ts'
import { tempFolder } from '../../support/service.ts'
import { startShell } from './start-shell.ts'

describe('between runs', () => {
  test('recent projects come newest first, can be opened, and say when they are gone', async () => {
    const first = startShell()
    const [older, newer] = [await first.newProject('Older'), await first.newProject('Newer')]
    await first.session.close()
    rmSync(newer)

    const { desktop, call } = startShell(first.temp)
    expect(await desktop('recentProjects')).toMatchObject([
      { name: 'Newer', exists: false },
      { name: 'Older', exists: true },
    ])
    await call('project.open', { path: older })
    await desktop('forgetProject', newer)
    expect(await desktop('recentProjects')).toMatchObject([{ path: older }])
  })

  test('each kind of dialog starts in the folder that it was last in', async () => {
    const first = startShell()
    const { temp } = first
    mkdirSync(temp.path('logs'))
    await first.choose([temp.path('logs/conn.log')], 'chooseFiles', 'captures')

    const { choose, dialogs } = startShell(temp)
    await choose([], 'chooseFiles', 'captures')
    await choose([], 'chooseSavePath', 'pdf', 'Plan 1.pdf')
    const starts = dialogs.map(({ defaultPath }) => defaultPath)
    expect(starts).toEqual([temp.path('logs'), temp.path('Plan 1.pdf')])
  })

  test.each([
    ['{"theme": "dark", "paper": 7, "recent": "x"}', 'dark'],
    ['{"theme": "da', 'system'],
  ])('damaged settings lose only what is damaged: %s', async (content, theme) => {
    const temp = tempFolder()
    temp.write('settings.json', content)
    expect(await startShell(temp).desktop('preferences')).toEqual({ theme, paper: 'Letter' })
  })
})

test('files from a launch wait until the page listens', async () => {
  const { session, desktop, events, temp } = startShell()
  const paths = [temp.path('a.chokepoint')]
  session.openFiles(paths)
  expect(events).toEqual([])
  await desktop('ready')
  expect(events).toEqual([{ type: 'openFiles', paths }])
})

describe('when the service dies', () => {
  test('a fatal error fails the pending call, and counts as one death with its exit', async () => {
    const { session, call, desktop, events, newProject } = startShell()
    const path = await newProject()
    await desktop('ready')
    const child = session.service.running()
    const pending = session.service.call('sources.list', {})
    child.emit('error', 'FatalError')
    expect(await pending).toMatchObject({
      error: { message: expect.stringContaining('service stopped') },
    })
    expect(await call('project.summary', {})).toMatchObject({ path })
    expect(events.filter(({ type }) => type === 'serviceRestarted')).toHaveLength(1)
  })

  test('a call made at once finds the project open again', async () => {
    const { session, call, newProject } = startShell()
    const path = await newProject()
    session.service.running().kill()
    expect(await call('project.summary', {})).toMatchObject({ path })
  })

  test('a project that keeps killing it is left closed', async () => {
    const { session, call, newProject } = startShell()
    await newProject()
    const open = []
    for (let death = 0; death < 3; death++) {
      session.service.running().kill()
      open.push((await call('project.summary', {})) !== null)
    }
    expect(open).toEqual([true, true, false])
  })
})

test("the scheme serves the renderer's files and nothing outside them", async () => {
  const temp = tempFolder()
  for (const folder of ['renderer', 'renderer-old']) mkdirSync(temp.path(folder))
  for (const name of ['renderer/index.html', 'renderer/a.json', 'renderer-old/a.js', 'a.js']) {
    temp.write(name, 'content')
  }
  const page = await serveAsset(temp.path('renderer'), '/')
  expect(page.status).toBe(200)
  expect(page.headers['Content-Security-Policy']).toContain("default-src 'none'")
  const outside = ['/../a.js', '/%2e%2e%2fa.js', '/..%5ca.js', '/../renderer-old/a.js']
  for (const path of [...outside, '/a.json', '/%', '/%00.js']) {
    expect((await serveAsset(temp.path('renderer'), path)).status, path).toBe(404)
  }
})
