// What the native menu, its shortcuts and the operating system ask of the window.
import { onScopeDispose } from 'vue'
import type { MenuCommand } from '../../src-main/service/bridge.ts'
import { attempt, desktop, onEvent } from '../api/index.ts'
import { useImports } from '../stores/imports.ts'
import {
  useNavigation,
  usePreferences,
  useProject,
  useSelection,
  useToasts,
} from '../stores/index.ts'
import { useTextUndo } from './text-undo.ts'

const RESTARTED =
  'The background service stopped and has been restarted. Everything saved is safe. Work that was running has to be started again.'

/** The search box of the dialog in front, or else of the screen. */
function focusSearch(): boolean {
  const within = document.querySelector('[role=dialog]') ?? document
  const box = within.querySelector<HTMLInputElement>('input[data-find]')
  box?.focus()
  box?.select()
  return box !== null
}

/** These act on the box that has the focus. Any other command may leave it behind. */
const WITHIN_TEXT: MenuCommand[] = ['undo', 'redo', 'find', 'glossary']

/** A box saves its text when it loses the focus, which closing the window or project does not do. */
function finishTyping(): void {
  const box = document.activeElement
  if (box instanceof HTMLInputElement || box instanceof HTMLTextAreaElement) box.blur()
}

export function useDesktopEvents(): void {
  const imports = useImports()
  const navigation = useNavigation()
  const preferences = usePreferences()
  const project = useProject()
  const selection = useSelection()
  const toasts = useToasts()
  const travelInText = useTextUndo()

  function inProject(action: () => unknown): () => unknown {
    return () => (project.summary ? action() : toasts.show('Open a project first.'))
  }

  function withPlan(action: (plan: { id: string; name: string }) => Promise<void>): () => unknown {
    return inProject(() =>
      attempt(async () => {
        if (selection.plan) await action(selection.plan)
        else toasts.show('The report is made from a plan. Make one on the Plan screen first.')
      }),
    )
  }

  function travel(direction: 'undo' | 'redo'): void {
    if (!travelInText(direction) && project.summary) void project.travel(direction)
  }

  const commands: Record<MenuCommand, () => unknown> = {
    newProject: () => project.create(),
    openProject: () => project.open(),
    openExample: () => project.openExample(),
    saveAs: inProject(() => project.saveAs()),
    closeProject: () => project.close(),
    importFiles: () => imports.choose('captures'),
    importFolder: () => imports.choose('captureFolder'),
    importInventory: inProject(() => imports.importInventory()),
    undo: () => travel('undo'),
    redo: () => travel('redo'),
    find: () => focusSearch() || (project.summary && navigation.showNetwork('hosts')),
    print: withPlan(({ id }) => desktop('print', id, preferences.paper)),
    savePdf: withPlan(async ({ id, name }) => {
      const path = await desktop('savePdf', id, preferences.paper, name)
      if (path !== null) toasts.show(`Saved ${path}`, { tone: 'good' })
    }),
    glossary: () => (navigation.glossaryOpen = true),
  }

  const unsubscribe = onEvent((event) => {
    if (event.type === 'command' && !WITHIN_TEXT.includes(event.command)) finishTyping()
    if (event.type === 'openFiles') finishTyping()
    if (event.type === 'command') commands[event.command]()
    else if (event.type === 'navigate') navigation.go(event.screen)
    else if (event.type === 'openFiles') void imports.take(event.paths)
    else if (event.type === 'serviceRestarted') toasts.show(RESTARTED, { tone: 'warn' })
  })
  onScopeDispose(unsubscribe)
  addEventListener('beforeunload', finishTyping)
  onScopeDispose(() => removeEventListener('beforeunload', finishTyping))
}
