import { onScopeDispose } from 'vue'

/**
 * Undo belongs to a text box only while it holds typing that has not been given yet. Otherwise it
 * belongs to the project. The function gives whether the text box took it.
 */
export function useTextUndo(): (direction: 'undo' | 'redo') => boolean {
  let typingIn: EventTarget | null = null
  const listeners = new AbortController()
  const options = { capture: true, signal: listeners.signal }
  window.addEventListener('input', ({ target }) => (typingIn = target), options)
  for (const type of ['change', 'focusout']) {
    window.addEventListener(type, () => (typingIn = null), options)
  }
  onScopeDispose(() => listeners.abort())

  return (direction) => {
    if (typingIn !== document.activeElement) return false
    document.execCommand(direction)
    return true
  }
}
