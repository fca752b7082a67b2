// The calls that only the shell can answer, each with the check of its arguments.
import { existsSync, writeFileSync } from 'node:fs'
import { basename, extname } from 'node:path'
import { z } from 'zod'
import { Refusal } from '../../common/refusal.ts'
import { writeWhole } from '../../common/write-whole.ts'
import { withStorage } from '../../common/storage-errors.ts'
import type { Desktop, OpenKind, Paper, SaveKind } from '../../service/bridge.ts'
import { pathSchema } from '../../service/runtime/operation.ts'
import { FileChoices, OPEN_DIALOGS, SAVED_FILES } from './file-choices.ts'
import type { Platform } from './platform.ts'
import type { Session } from './session.ts'
import { paperSchema, themeSchema } from './settings.ts'

const text = z.string().max(4096)

export const DESKTOP_ARGUMENTS: { [Name in keyof Desktop]: z.ZodType<Parameters<Desktop[Name]>> } =
  {
    chooseFiles: z.tuple([z.enum(Object.keys(OPEN_DIALOGS) as OpenKind[])]),
    chooseSavePath: z.tuple([z.enum(Object.keys(SAVED_FILES) as SaveKind[]), text]),
    freshProjectPath: z.tuple([text]),
    recentProjects: z.tuple([]),
    forgetProject: z.tuple([pathSchema]),
    preferences: z.tuple([]),
    setPreferences: z.tuple([z.strictObject({ theme: themeSchema, paper: paperSchema }).partial()]),
    saveImage: z.tuple([z.enum(['svg', 'png']), text, z.instanceof(Uint8Array)]),
    savePdf: z.tuple([text, paperSchema, text, text.optional()]),
    print: z.tuple([text, paperSchema, text.optional()]),
    ready: z.tuple([]),
  }

export function createDesktop(session: Session, platform: Platform): Desktop {
  const { settings, grants } = session
  const choices = new FileChoices(platform, settings, grants)

  async function reportOf(planId: string, paper: Paper, owner?: string): Promise<string> {
    const result = await session.call('report.html', { planId, paper, owner })
    if (result.ok) return (result.value as { html: string }).html
    const { kind, message } = result.error
    throw kind === 'internal' ? new Error(message) : new Refusal(kind, message)
  }

  async function save(
    kind: SaveKind,
    suggestedName: string,
    content: () => Promise<Uint8Array>,
  ): Promise<string | null> {
    const path = await choices.toSave(kind, suggestedName)
    if (!path) return null
    grants.written(path)
    const bytes = await content()
    withStorage(`Cannot save ${path}`, () =>
      writeWhole(path, (draft) => writeFileSync(draft, bytes)),
    )
    return path
  }

  return {
    chooseFiles: (kind) => choices.toOpen(kind),
    chooseSavePath: (kind, suggestedName) => choices.toSave(kind, suggestedName),
    freshProjectPath: async (name) => choices.freshProject(name),

    async recentProjects() {
      const { recent } = settings.values
      grants.allowReading(recent.map(({ path }) => path))
      return recent.map(({ path, openedAt }) => {
        return { path, name: basename(path, extname(path)), openedAt, exists: existsSync(path) }
      })
    },

    async forgetProject(path) {
      settings.removeRecent(path)
      platform.changed()
    },

    preferences: async () => session.preferences,
    setPreferences: async (change) => session.setPreferences(change),

    saveImage: (kind, suggestedName, bytes) => save(kind, suggestedName, async () => bytes),
    savePdf: (planId, paper, suggestedName, owner) =>
      save('pdf', suggestedName, async () =>
        platform.renderPdf(await reportOf(planId, paper, owner), paper),
      ),
    print: async (planId, paper, owner) =>
      platform.print(await reportOf(planId, paper, owner), paper),

    ready: async () => session.setListening(true),
  }
}
