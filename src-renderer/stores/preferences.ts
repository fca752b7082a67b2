import { defineStore } from 'pinia'
import { computed, ref, watchEffect } from 'vue'
import type { Preferences } from '../../src-main/service/bridge.ts'
import { attempt, desktop, onEvent } from '../api/index.ts'

export const usePreferences = defineStore('preferences', () => {
  const saved = ref<Preferences>({ theme: 'system', paper: 'A4' })
  const theme = computed(() => saved.value.theme)
  const paper = computed(() => saved.value.paper)

  const media = matchMedia('(prefers-color-scheme: dark)')
  const systemIsDark = ref(media.matches)
  media.addEventListener('change', () => (systemIsDark.value = media.matches))
  const dark = computed(() =>
    theme.value === 'system' ? systemIsDark.value : theme.value === 'dark',
  )

  // At once, so that whoever watches `dark` reads the new theme's tokens.
  watchEffect(() => (document.documentElement.dataset.theme = dark.value ? 'dark' : 'light'), {
    flush: 'sync',
  })

  onEvent((event) => {
    if (event.type === 'preferences') saved.value = event.preferences
  })

  async function load(): Promise<void> {
    await attempt(async () => (saved.value = await desktop('preferences')))
  }

  async function set(change: Partial<Preferences>): Promise<void> {
    saved.value = { ...saved.value, ...change }
    await attempt(() => desktop('setPreferences', change))
  }

  return { theme, paper, dark, load, set }
})
