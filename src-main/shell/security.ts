// What every page is denied, and the one way in. docs/security.md gives the reasons.
import { app, ipcMain, type Session, type WebContents, type WebPreferences } from 'electron'
import { CHANNELS } from './channels.ts'
import type { Gateway } from './core/gateway.ts'
import { SCHEME, WINDOW_URL } from './scheme.ts'

const LOCAL_SCHEMES = [`${SCHEME}:`, 'data:', 'blob:', 'devtools:']

export const CONFINED: WebPreferences = {
  sandbox: true,
  contextIsolation: true,
  nodeIntegration: false,
  webviewTag: false,
  // It would download dictionaries.
  spellcheck: false,
  devTools: !app.isPackaged,
}

function confineSession(session: Session): void {
  session.setPermissionRequestHandler((_contents, _permission, answer) => answer(false))
  session.setPermissionCheckHandler(() => false)
  session.setSpellCheckerLanguages([])
  session.setSpellCheckerEnabled(false)
  session.on('will-download', (event) => event.preventDefault())
  session.webRequest.onBeforeRequest(({ url }, answer) => {
    answer({ cancel: !LOCAL_SCHEMES.some((scheme) => url.startsWith(scheme)) })
  })
}

/** Before the app is ready. */
export function confinePages(): void {
  // Whatever part of Chromium might ask, no name resolves and no proxy is looked for.
  app.commandLine.appendSwitch('host-resolver-rules', 'MAP * ^NOTFOUND')
  app.commandLine.appendSwitch('no-proxy-server')

  app.on('session-created', confineSession)
  app.on('web-contents-created', (_, contents) => {
    contents.setWindowOpenHandler(() => ({ action: 'deny' }))
    contents.setWebRTCIPHandlingPolicy('disable_non_proxied_udp')
    contents.on('will-frame-navigate', (event) => {
      // The report's preview is a frame whose content the page supplies.
      if (event.isMainFrame || event.url !== 'about:srcdoc') event.preventDefault()
    })
    contents.on('will-attach-webview', (event) => event.preventDefault())
  })
}

/** Answers the top frame of `trusted` while it shows the app, and nobody else. */
export function openGateway(gateway: Gateway, trusted: WebContents): void {
  for (const name of ['call', 'desktop', 'grantDropped'] as const) {
    ipcMain.handle(CHANNELS[name], ({ sender, senderFrame }, first, second) => {
      const isTopFrame = sender === trusted && senderFrame === trusted.mainFrame
      if (!isTopFrame || !senderFrame.url.startsWith(WINDOW_URL)) {
        throw new Error("Only Chokepoint's own window may call.")
      }
      return gateway[name](first, second)
    })
  }
}
