<script setup lang="ts">
import { ref } from 'vue'
import { UiButton, UiInput } from '../../../components/index.ts'
import { splitEntries } from './entries.ts'

const { add, action = 'Add' } = defineProps<{
  label: string
  placeholder: string
  action?: string
  /** Gives whether they were taken. If not, the text stays to be corrected. */
  add: (entries: string[]) => Promise<boolean>
}>()

const text = ref('')

async function submit(): Promise<void> {
  const typed = text.value
  const entries = splitEntries(typed)
  if (entries.length > 0 && (await add(entries)) && text.value === typed) text.value = ''
}
</script>

<template>
  <form class="row" @submit.prevent="submit">
    <UiInput v-model="text" :aria-label="label" :placeholder />
    <UiButton type="submit" :disabled="!text.trim()">{{ action }}</UiButton>
  </form>
</template>
