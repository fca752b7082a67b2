import { app, Menu, type MenuItemConstructorOptions as Item } from 'electron'
import type { MenuCommand, Screen, Theme } from '../service/bridge.ts'
import type { Session } from './core/session.ts'

const SCREENS: Record<Screen, string> = {
  sources: 'Sources',
  network: 'Network',
  compare: 'Compare',
  plan: 'Plan',
  enforce: 'Enforce',
  watch: 'Watch',
  report: 'Report',
}
const THEMES: Record<Theme, string> = { system: 'Same as the System', light: 'Light', dark: 'Dark' }
const WORK_WITHOUT_PROJECT: MenuCommand[] = [
  'newProject',
  'openProject',
  'openExample',
  'importFiles',
  'importFolder',
  'glossary',
]
const SEPARATOR: Item = { type: 'separator' }
const onMac = process.platform === 'darwin'

function commandItem(session: Session, command: MenuCommand, label: string, keys?: string): Item {
  return {
    id: command,
    label,
    accelerator: keys,
    enabled: session.project !== null || WORK_WITHOUT_PROJECT.includes(command),
    click: () => session.tell({ type: 'command', command }),
  }
}

function recentMenu(session: Session): Item {
  const submenu = session.settings.values.recent.map(({ path }) => ({
    // A single ampersand would mark a shortcut letter.
    label: path.replaceAll('&', '&&'),
    click: () => session.openFiles([path]),
  }))
  return { id: 'recent', label: 'Open &Recent', enabled: submenu.length > 0, submenu }
}

function fileMenu(session: Session): Item[] {
  const item = commandItem.bind(null, session)
  return [
    item('newProject', '&New Project…', 'CmdOrCtrl+N'),
    item('openProject', '&Open Project…', 'CmdOrCtrl+O'),
    recentMenu(session),
    item('openExample', 'Try the &Example'),
    SEPARATOR,
    item('importFiles', '&Import Captures…', 'CmdOrCtrl+I'),
    item('importFolder', 'Import a &Folder…', 'CmdOrCtrl+Shift+I'),
    item('importInventory', 'Import an In&ventory…'),
    SEPARATOR,
    item('saveAs', 'Save &As…', 'CmdOrCtrl+Shift+S'),
    item('savePdf', 'Save the Plan as P&DF…', 'CmdOrCtrl+Shift+P'),
    item('print', '&Print the Plan…', 'CmdOrCtrl+P'),
    SEPARATOR,
    item('closeProject', '&Close Project', 'CmdOrCtrl+W'),
    ...(onMac ? [] : [{ role: 'quit' } as const]),
  ]
}

function editMenu(session: Session): Item[] {
  const item = commandItem.bind(null, session)
  return [
    item('undo', '&Undo', 'CmdOrCtrl+Z'),
    item('redo', '&Redo', process.platform === 'win32' ? 'Ctrl+Y' : 'CmdOrCtrl+Shift+Z'),
    SEPARATOR,
    { role: 'cut' },
    { role: 'copy' },
    { role: 'paste' },
    { role: 'selectAll' },
    SEPARATOR,
    item('find', '&Find a Host', 'CmdOrCtrl+F'),
  ]
}

function viewMenu(session: Session): Item[] {
  const screens = (Object.keys(SCREENS) as Screen[]).map((screen, index) => ({
    id: screen,
    label: SCREENS[screen],
    accelerator: `CmdOrCtrl+${index + 1}`,
    enabled: session.project !== null,
    click: () => session.tell({ type: 'navigate', screen }),
  }))
  const themes = (Object.keys(THEMES) as Theme[]).map((theme) => ({
    id: theme,
    label: THEMES[theme],
    type: 'radio' as const,
    checked: session.preferences.theme === theme,
    click: () => session.setPreferences({ theme }),
  }))
  return [
    ...screens,
    SEPARATOR,
    { label: '&Theme', submenu: themes },
    { role: 'zoomIn', accelerator: 'CmdOrCtrl+=' },
    { role: 'zoomOut' },
    { role: 'resetZoom' },
    { role: 'togglefullscreen' },
    ...(app.isPackaged ? [] : [SEPARATOR, { role: 'toggleDevTools', accelerator: 'F12' } as const]),
  ]
}

/** Built anew whenever what it shows has changed. */
export function showMenu(session: Session): void {
  const glossary = commandItem(session, 'glossary', '&Glossary', 'F1')
  const menus: Item[] = [
    { label: '&File', submenu: fileMenu(session) },
    { label: '&Edit', submenu: editMenu(session) },
    { label: '&View', submenu: viewMenu(session) },
  ]
  const template: Item[] = onMac
    ? [{ role: 'appMenu' }, ...menus, { role: 'windowMenu' }, { role: 'help', submenu: [glossary] }]
    : [...menus, { label: '&Help', submenu: [glossary, { role: 'about' }] }]
  Menu.setApplicationMenu(Menu.buildFromTemplate(template))
}
