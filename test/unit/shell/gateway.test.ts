import { mkdirSync, readdirSync, readFileSync } from 'node:fs'
import { sep } from 'node:path'
import { describe, expect, test } from 'vitest'
import { z } from 'zod'
import { API } from '../../../src-main/service/api.ts'
import { DESKTOP_ARGUMENTS } from '../../../src-main/shell/core/desktop.ts'
import { startShell } from './start-shell.ts'

const OPERATIONS = Object.entries(API)
const UNCHOSEN = /not a file that you chose/

describe('validation', () => {
  test('every operation refuses an input that is not its own', async () => {
    const { call, newProject } = startShell()
    await newProject()
    for (const [name] of OPERATIONS) {
      for (const input of [undefined, null, 'text', 7, [], { unknownField: 1 }]) {
        await expect(call(name, input), name).rejects.toMatchObject({ kind: 'invalid' })
      }
    }
  })

  test('every desktop call refuses arguments that are not its own', async () => {
    const { desktop, dialogs } = startShell()
    for (const name of Object.keys(DESKTOP_ARGUMENTS)) {
      for (const parameters of [[7], [{ theme: 'pink' }], ['svg', 'a', 'b', 'c']]) {
        await expect(desktop(name, ...parameters), name).rejects.toMatchObject({ kind: 'invalid' })
      }
    }
    expect(dialogs).toEqual([])
  })

  test.each(['constructor', '__proto__', 'toString', '', 7, null])(
    '%s is no operation',
    async (name) => {
      const { call, desktop } = startShell()
      await expect(call(name, {})).rejects.toThrow('no such operation')
      await expect(desktop(name)).rejects.toThrow('no such operation')
    },
  )

  test('an operation declares its access exactly when its input names a file', () => {
    for (const [name, { input, access }] of OPERATIONS) {
      const schema = z.toJSONSchema(input, { io: 'input', unrepresentable: 'any' })
      const fileFields = JSON.stringify(schema).match(/"(\w*(path|file|folder)s?)":\{/gi) ?? []
      const checked = Object.keys(input.shape).filter((field) => /^paths?$/.test(field))
      expect([fileFields.length, checked.length], name).toEqual(access ? [1, 1] : [0, 0])
    }
  })
})

describe('files', () => {
  test('no operation touches a file that was not chosen', async () => {
    const { call, temp, newProject } = startShell()
    await newProject()
    const path = temp.write('private.txt', 'a b\n')
    for (const [name, { input, access }] of OPERATIONS) {
      if (!access) continue
      const named = 'paths' in input.shape ? { paths: [path] } : { path }
      await expect(call(name, named), name).rejects.toThrow(UNCHOSEN)
    }
    expect(readFileSync(path, 'utf8')).toBe('a b\n')
  })

  test('a file chosen to be read cannot be written, nor vouch for another', async () => {
    const { call, choose, temp, newProject } = startShell()
    await newProject()
    const [chosen, other] = ['chosen.txt', 'other.txt'].map((name) => temp.write(name, 'a b\n'))
    await choose([chosen], 'chooseFiles', 'captures')
    await expect(call('project.saveAs', { path: chosen })).rejects.toThrow(UNCHOSEN)
    await expect(call('sources.import', { paths: [chosen, other] })).rejects.toThrow(UNCHOSEN)
    expect(await call('sources.import', { paths: [chosen] })).toMatchObject([
      { status: 'imported' },
    ])
  })

  test('a chosen folder opens what is in it, and nothing beside or above it', async () => {
    const { call, choose, temp, newProject } = startShell()
    await newProject()
    for (const folder of ['logs', 'logs-old']) mkdirSync(temp.path(folder))
    const inside = temp.write('logs/a.txt', 'a b\n')
    const beside = temp.write('logs-old/b.txt', 'b c\n')
    await choose([temp.path('logs')], 'chooseFiles', 'captureFolder')
    const roundabout = [temp.path('logs'), '..', 'logs-old', 'b.txt'].join(sep)
    for (const path of [beside, roundabout, temp.folder, 'a.txt', [inside], 7]) {
      await expect(call('inventory.import', { path })).rejects.toMatchObject({ kind: 'invalid' })
    }
    await expect(call('sources.import', { paths: [roundabout] })).rejects.toThrow(UNCHOSEN)
    expect(await call('sources.import', { paths: [inside] })).toMatchObject([
      { status: 'imported' },
    ])
  })

  test('a choice in a save dialog is good for one write', async () => {
    const { call, choose, temp, newProject } = startShell()
    await newProject()
    const path = await choose([temp.path('copy')], 'chooseSavePath', 'project', 'Copy')
    expect(path).toBe(temp.path('copy.chokepoint'))
    await call('project.saveAs', { path })
    await expect(call('project.saveAs', { path })).rejects.toThrow(UNCHOSEN)
    expect(await call('project.open', { path })).toMatchObject({ name: 'copy' })
  })

  test('completing an extension never replaces a file that the dialog did not ask about', async () => {
    const { choose, temp } = startShell()
    temp.write('map.png', 'old')
    await choose([temp.path('map')], 'saveImage', 'png', 'Map', Buffer.from('new'))
    expect(readFileSync(temp.path('map.png'), 'utf8')).toBe('old')
    expect(readFileSync(temp.path('map'), 'utf8')).toBe('new')
  })

  test('a failed save names the cause and leaves nothing behind', async () => {
    const { choose, temp } = startShell()
    mkdirSync(temp.path('out/map.png'), { recursive: true })
    const saving = choose([temp.path('out/map.png')], 'saveImage', 'png', 'Map', Buffer.from('x'))
    await expect(saving).rejects.toThrow(/Cannot save .*map\.png: /)
    expect(readdirSync(temp.path('out'))).toEqual(['map.png'])
  })

  test('a suggested name stays in its folder, and a fresh project never takes a used name', async () => {
    const { temp, newProject } = startShell()
    expect(await newProject('../../a:b')).toBe(temp.path('Chokepoint/a b.chokepoint'))
    expect(await newProject('a b')).toBe(temp.path('Chokepoint/a b 2.chokepoint'))
    expect(await newProject('..')).toBe(temp.path('Chokepoint/Untitled.chokepoint'))
    expect(await newProject('𝒳'.repeat(500))).toMatch(/𝒳\.chokepoint$/u)
  })
})
