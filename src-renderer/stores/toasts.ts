import { defineStore } from 'pinia'
import { shallowRef } from 'vue'

const LIFETIME_MS = 6000
const MOST_SHOWN = 3

interface ToastOptions {
  tone?: 'info' | 'good' | 'warn' | 'bad'
  action?: { label: string; run: () => unknown }
}

interface Toast extends ToastOptions {
  message: string
}

export const useToasts = defineStore('toasts', () => {
  const toasts = shallowRef<Toast[]>([])

  function dismiss(toast: Toast): void {
    toasts.value = toasts.value.filter((shown) => shown !== toast)
  }

  /** Gives a function that takes away the errors that are showing now, and no later ones. */
  function supersede(): () => void {
    const errors = toasts.value.filter(({ tone }) => tone === 'bad')
    return () => errors.forEach(dismiss)
  }

  /** Warnings stay until they are dismissed, and errors until then or until they are superseded. */
  function show(message: string, options: ToastOptions = {}): void {
    const toast = { message, ...options }
    const others = toasts.value.filter((shown) => shown.message !== message)
    toasts.value = [...others, toast].slice(-MOST_SHOWN)
    if (toast.tone !== 'bad' && toast.tone !== 'warn') setTimeout(() => dismiss(toast), LIFETIME_MS)
  }

  function clear(): void {
    toasts.value = []
  }

  return { toasts, show, dismiss, supersede, clear }
})
