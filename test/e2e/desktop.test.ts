import { execFile } from 'node:child_process'
import { readdirSync } from 'node:fs'
import { constants, getPriority } from 'node:os'
import { dirname, relative } from 'node:path'
import { promisify } from 'node:util'
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest'
import { findRuntime } from '../../build/lib/runtime.mjs'
import { launchElectron, RUNTIMES, type ElectronApp } from '../support/app/index.ts'

describe.runIf(RUNTIMES.includes('electron'))('the desktop app', () => {
  let app: ElectronApp
  let project: string

  const ownWindow = () => app.driver.electron.browserWindow(app.page)
  const title = async () => (await ownWindow()).evaluate((window) => window.getTitle())
  const heading = (name: string) => app.page.getByRole('heading', { level: 1, name }).waitFor()

  beforeAll(async () => void (app = await launchElectron()))
  afterAll(() => app.close())

  test('shows its window, even if it is never told that the page has painted', async () => {
    const isVisible = async (shown: ElectronApp) =>
      (await shown.driver.electron.browserWindow(shown.page)).evaluate((own) => own.isVisible())
    await expect.poll(() => isVisible(app)).toBe(true)

    const { executable, args, env } = findRuntime()
    const asOnWayland = `
      require('electron').app.on('browser-window-created', (_, window) => {
        const emit = window.emit
        window.emit = (name, ...rest) => name !== 'ready-to-show' && emit.call(window, name, ...rest)
      })
      require(${JSON.stringify(args.at(-1))})`
    const script = app.file('wayland.cjs', asOnWayland)
    const unpainted = await launchElectron(() => ({ executable, args: args.with(-1, script), env }))
    onTestFinished(() => unpainted.close())
    await expect.poll(() => isVisible(unpainted)).toBe(true)
  })

  test('offers what needs a project only once there is one', async () => {
    await expect(app.menu('saveAs')).rejects.toThrow('does not offer')
    project = app.file('Head office.chokepoint')
    await app.answerDialog(project)
    await app.menu('newProject')
    await heading('Sources')
    expect(await title()).toBe('Head office – Chokepoint')
    await app.goTo('network')
    await heading('Network')
  })

  test('imports a file that is dropped on the window', async () => {
    await app.drop(app.file('dropped.txt', 'a b\nb c\n'))
    await expect.poll(() => app.call('project.summary', {})).toMatchObject({ sources: 1 })
  })

  test.skipIf(process.platform === 'win32')('runs the service below the window', async () => {
    const priority = getPriority(await app.driver.servicePid())
    expect(priority).toBeGreaterThanOrEqual(constants.priority.PRIORITY_BELOW_NORMAL)
  })

  test.skipIf(process.platform === 'win32')(
    'fails pending calls visibly when the service dies, restarts it and reopens the project',
    async () => {
      await app.goTo('sources')
      await app.page.getByText('Imported 1 file').waitFor()
      const pid = await app.driver.servicePid()
      process.kill(pid, 'SIGSTOP')
      const pending = expect(app.call('sources.list', {})).rejects.toThrow('service stopped')
      // Messages keep their order, so the call has reached the shell when this is answered.
      await app.desktop('preferences')
      process.kill(pid, 'SIGKILL')

      await pending
      await app.page.getByText('has been restarted').first().waitFor()
      expect(await app.call('project.summary', {})).toMatchObject({ path: project, sources: 1 })
      expect(await app.driver.servicePid()).not.toBe(pid)
    },
  )

  test('closes the project to one file, and comes back as it was left, on the file that it is given', async () => {
    const bounds = { x: 20, y: 40, width: 980, height: 640 }
    await app.setTheme('dark')
    await (await ownWindow()).evaluate((window, to) => window.setBounds(to), bounds)
    await app.quit()
    const files = readdirSync(dirname(project)).filter((name) => name.startsWith('Head office'))
    expect(files).toEqual(['Head office.chokepoint'])

    await app.relaunch(project)
    await expect.poll(title).toBe('Head office – Chokepoint')
    expect(await app.page.evaluate("matchMedia('(prefers-color-scheme: dark)').matches")).toBe(true)
    expect(app.driver.boundsAtStart).toEqual(bounds)
  })

  test('takes over the file of a second launch, which then ends', async () => {
    await app.menu('closeProject')
    await expect.poll(title).toBe('Chokepoint')
    const { executable, args, env } = app.driver.command
    const cwd = app.folder
    await promisify(execFile)(executable, [...args, relative(cwd, project)], { cwd, env })
    await expect.poll(title).toBe('Head office – Chokepoint')
  })

  test('reopens a project from Open Recent', async () => {
    await app.newProject()
    await expect.poll(title).toBe('Office – Chokepoint')
    await app.driver.electron.evaluate(({ Menu }) => {
      Menu.getApplicationMenu()?.getMenuItemById('recent')?.submenu?.items[1].click()
    })
    await expect.poll(title).toBe('Head office – Chokepoint')
  })
})
