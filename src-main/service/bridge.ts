// What the preload script gives the renderer, as `window.chokepoint`.
import type { InputOf, OperationName, OutputOf } from './api.ts'
import type { Result, ServiceEvent } from './runtime/messages.ts'

export type Theme = 'system' | 'light' | 'dark'
export type Paper = 'A4' | 'Letter'
export type Screen = 'sources' | 'network' | 'compare' | 'plan' | 'enforce' | 'watch' | 'report'

export type OpenKind = 'project' | 'captures' | 'captureFolder' | 'inventory' | 'hostList'
export type SaveKind =
  'project' | 'pdf' | 'html' | 'csv' | 'json' | 'graphml' | 'svg' | 'png' | 'zip' | 'nft' | 'ps1'

export interface RecentProject {
  path: string
  name: string
  openedAt: number
  exists: boolean
}

export interface Preferences {
  theme: Theme
  paper: Paper
}

/** A menu item or its shortcut. */
export type MenuCommand =
  | 'newProject'
  | 'openProject'
  | 'openExample'
  | 'saveAs'
  | 'closeProject'
  | 'importFiles'
  | 'importFolder'
  | 'importInventory'
  | 'undo'
  | 'redo'
  | 'find'
  | 'print'
  | 'savePdf'
  | 'glossary'

export type DesktopEvent =
  | { type: 'command'; command: MenuCommand }
  | { type: 'navigate'; screen: Screen }
  /** From the command line, a double-click, a second launch or Open Recent. Already granted. */
  | { type: 'openFiles'; paths: string[] }
  | { type: 'preferences'; preferences: Preferences }
  /** The service died and is back, with the project reopened if it could be. */
  | { type: 'serviceRestarted' }

/** What only the shell can do. A path that it returns is granted: operations may then name it. */
export interface Desktop {
  /** Empty if the operator cancels. */
  chooseFiles(kind: OpenKind): Promise<string[]>
  chooseSavePath(kind: SaveKind, suggestedName: string): Promise<string | null>
  /** An unused path in the operator's Chokepoint folder, so that work can start without a dialog. */
  freshProjectPath(name: string): Promise<string>
  recentProjects(): Promise<RecentProject[]>
  forgetProject(path: string): Promise<void>
  preferences(): Promise<Preferences>
  setPreferences(change: Partial<Preferences>): Promise<void>
  /** Asks where, and saves a picture that the renderer drew. Gives the path, or null. */
  saveImage(kind: 'svg' | 'png', suggestedName: string, bytes: Uint8Array): Promise<string | null>
  /** Asks where, and saves `report.html` of the plan as a PDF. Gives the path, or null. */
  savePdf(
    planId: string,
    paper: Paper,
    suggestedName: string,
    owner?: string,
  ): Promise<string | null>
  /** With `owner`, either gives only that owner's part. */
  print(planId: string, paper: Paper, owner?: string): Promise<void>
  /** The renderer is listening: events that waited for it are sent now. */
  ready(): Promise<void>
}

/** Errors lose their fields on the way across the bridge, so every call gives a Result. */
export interface Bridge {
  call<Name extends OperationName>(
    name: Name,
    input: InputOf<Name>,
  ): Promise<Result<OutputOf<Name>>>
  desktop<Name extends keyof Desktop>(
    name: Name,
    ...parameters: Parameters<Desktop[Name]>
  ): Promise<Result<Awaited<ReturnType<Desktop[Name]>>>>
  /** Grants files that the operator dropped on the window, and gives their paths. */
  grantDropped(files: File[]): Promise<string[]>
  /** Returns the function that unsubscribes. */
  onEvent(listener: (event: ServiceEvent | DesktopEvent) => void): () => void
}
