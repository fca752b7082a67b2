import { existsSync, mkdirSync } from 'node:fs'
import { dirname, extname, join } from 'node:path'
import type { OpenKind, SaveKind } from '../../service/bridge.ts'
import type { Grants } from './grants.ts'
import type { OpenDialog, Platform } from './platform.ts'
import type { Settings } from './settings.ts'

const PROJECT_EXTENSION = 'chokepoint'
/** In characters of up to four bytes. It leaves room for a draft's suffix within 255 bytes. */
const LONGEST_NAME = 44
const ALL_FILES = { name: 'All files', extensions: ['*'] }

export const OPEN_DIALOGS: Record<OpenKind, Omit<OpenDialog, 'defaultPath'>> = {
  project: {
    title: 'Open a project',
    properties: ['openFile'],
    filters: [{ name: 'Chokepoint projects', extensions: [PROJECT_EXTENSION] }, ALL_FILES],
  },
  // Formats are told by their content, so no name is filtered out.
  captures: { title: 'Import captures', properties: ['openFile', 'multiSelections'], filters: [] },
  captureFolder: { title: 'Import a folder', properties: ['openDirectory'], filters: [] },
  inventory: {
    title: 'Import an inventory',
    properties: ['openFile'],
    filters: [
      {
        name: 'Inventories and scans',
        extensions: ['csv', 'tsv', 'txt', 'xlsx', 'xml', 'nessus', 'json'],
      },
      ALL_FILES,
    ],
  },
  hostList: { title: 'Choose a list of chokepoints', properties: ['openFile'], filters: [] },
}

export const SAVED_FILES: Record<SaveKind, string> = {
  project: 'Chokepoint project',
  pdf: 'PDF document',
  html: 'Web page',
  csv: 'CSV table',
  json: 'JSON file',
  graphml: 'GraphML file',
  svg: 'SVG picture',
  png: 'PNG picture',
  zip: 'ZIP archive',
  nft: 'nftables ruleset',
  ps1: 'PowerShell script',
}

/** Any text as a file's name without its extension: it cannot lead out of a folder. */
function fileStem(text: string, extension: string): string {
  const bare = text.endsWith(`.${extension}`) ? text.slice(0, -extension.length - 1) : text
  const safe = bare.replace(/[\p{Cc}<>:"/\\|?*]+/gu, ' ').replace(/^[\s.]+/, '')
  return [...safe].slice(0, LONGEST_NAME).join('').trim() || 'Untitled'
}

/** The ways in which the operator chooses a file. Each grants what was chosen. */
export class FileChoices {
  private readonly platform: Platform
  private readonly settings: Settings
  private readonly grants: Grants

  constructor(platform: Platform, settings: Settings, grants: Grants) {
    this.platform = platform
    this.settings = settings
    this.grants = grants
  }

  async toOpen(kind: OpenKind): Promise<string[]> {
    const purpose = kind === 'captureFolder' ? 'captures' : kind
    const defaultPath = this.folderFor(purpose)
    const paths = await this.platform.askToOpen({ ...OPEN_DIALOGS[kind], defaultPath })
    if (paths.length > 0) this.rememberFolder(purpose, paths[0])
    this.grants.allowReading(paths)
    return paths
  }

  async toSave(kind: SaveKind, suggestedName: string): Promise<string | null> {
    const purpose = kind === 'project' ? 'project' : 'exports'
    const extension = kind === 'project' ? PROJECT_EXTENSION : kind
    const name = `${fileStem(suggestedName, extension)}.${extension}`
    const chosen = await this.platform.askToSave({
      title: `Save as ${SAVED_FILES[kind]}`,
      defaultPath: join(this.folderFor(purpose), name),
      filters: [{ name: SAVED_FILES[kind], extensions: [extension] }],
    })
    if (!chosen) return null
    // The dialog asked only about replacing the name as typed, so no other file is replaced.
    const completed = `${chosen}.${extension}`
    const path = extname(chosen) || existsSync(completed) ? chosen : completed
    this.rememberFolder(purpose, path)
    this.grants.allowWriting(path)
    return path
  }

  freshProject(name: string): string {
    const folder = join(this.platform.documentsFolder, 'Chokepoint')
    mkdirSync(folder, { recursive: true, mode: 0o700 })
    const stem = join(folder, fileStem(name, PROJECT_EXTENSION))
    let path = `${stem}.${PROJECT_EXTENSION}`
    for (let copy = 2; existsSync(path); copy++) path = `${stem} ${copy}.${PROJECT_EXTENSION}`
    this.grants.allowWriting(path)
    return path
  }

  private folderFor(purpose: string): string {
    const last = this.settings.values.folders[purpose]
    return last && existsSync(last) ? last : this.platform.documentsFolder
  }

  private rememberFolder(purpose: string, path: string): void {
    this.settings.update({ folders: { ...this.settings.values.folders, [purpose]: dirname(path) } })
  }
}
