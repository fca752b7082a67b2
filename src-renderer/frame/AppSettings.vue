<script setup lang="ts">
import { BookOpen, Check, Monitor, Moon, Sun } from '@lucide/vue'
import { computed } from 'vue'
import { UiButton, UiMenu, type MenuItem } from '../components/index.ts'
import { useNavigation, usePreferences } from '../stores/index.ts'

const THEMES = [
  { theme: 'light', label: 'Light', icon: Sun },
  { theme: 'dark', label: 'Dark', icon: Moon },
  { theme: 'system', label: 'Same as the system', icon: Monitor },
] as const

const navigation = useNavigation()
const preferences = usePreferences()

const themes = computed((): MenuItem[] =>
  THEMES.map(({ theme, label, icon }) => ({
    label,
    icon: theme === preferences.theme ? Check : icon,
    run: () => preferences.set({ theme }),
  })),
)
</script>

<template>
  <UiButton
    variant="ghost"
    :icon="BookOpen"
    label="Glossary"
    @click="navigation.glossaryOpen = true"
  />
  <UiMenu :items="themes">
    <UiButton variant="ghost" :icon="preferences.dark ? Moon : Sun" label="Theme" />
  </UiMenu>
</template>
