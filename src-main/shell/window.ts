import { BrowserWindow, Menu, nativeTheme, screen, type Rectangle } from 'electron'
import { once } from '../common/once.ts'
import { ICON, PRELOAD } from './files.ts'
import type { Settings, WindowState } from './core/settings.ts'
import { CONFINED } from './security.ts'

const USUAL_SIZE = { width: 1360, height: 880 }
const FIRST_PAINT_MILLISECONDS = 1000
const LEAST_SIZE = { minWidth: 960, minHeight: 600 }
/** Shown until the page paints. */
const BACKGROUND = { light: '#f4f5f7', dark: '#14171c' }

/** Where the window was, brought within the screens that there are now. */
function boundsFor(remembered: WindowState | null): Partial<Rectangle> {
  const bounds = remembered?.bounds
  const { workArea } = bounds ? screen.getDisplayMatching(bounds) : screen.getPrimaryDisplay()
  const width = Math.min((bounds ?? USUAL_SIZE).width, workArea.width)
  const height = Math.min((bounds ?? USUAL_SIZE).height, workArea.height)
  if (!bounds) return { width, height }
  const x = Math.max(workArea.x, Math.min(bounds.x, workArea.x + workArea.width - width))
  const y = Math.max(workArea.y, Math.min(bounds.y, workArea.y + workArea.height - height))
  return { x, y, width, height }
}

function offerTextMenu(window: BrowserWindow): void {
  window.webContents.on('context-menu', (_, { isEditable, selectionText }) => {
    if (!isEditable && !selectionText) return
    const roles = isEditable ? (['cut', 'copy', 'paste', 'selectAll'] as const) : ['copy' as const]
    Menu.buildFromTemplate(roles.map((role) => ({ role }))).popup({ window })
  })
}

export function createWindow(settings: Settings): BrowserWindow {
  const remembered = settings.values.window
  const window = new BrowserWindow({
    ...boundsFor(remembered),
    ...LEAST_SIZE,
    show: false,
    icon: process.platform === 'linux' ? ICON : undefined,
    backgroundColor: BACKGROUND[nativeTheme.shouldUseDarkColors ? 'dark' : 'light'],
    webPreferences: { ...CONFINED, preload: PRELOAD },
  })

  // On Wayland a hidden window may never paint, and so never be ready to show.
  const show = once(() => {
    if (window.isDestroyed()) return
    if (remembered?.maximised) window.maximize()
    window.show()
  })
  window.once('ready-to-show', show)
  setTimeout(show, FIRST_PAINT_MILLISECONDS)
  window.on('close', () => {
    const state = { bounds: window.getNormalBounds(), maximised: window.isMaximized() }
    settings.update({ window: state })
  })
  // The shell names the window after the project.
  window.on('page-title-updated', (event) => event.preventDefault())
  offerTextMenu(window)
  return window
}
