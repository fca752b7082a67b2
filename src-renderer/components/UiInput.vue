<script setup lang="ts">
import { ref, watch } from 'vue'
import { useFieldAttributes } from './field.ts'

const { lazy, rows = 1 } = defineProps<{
  /** Gives the text on Enter or on leaving, not at each key. Escape puts the old text back. */
  lazy?: boolean
  rows?: number
}>()
const model = defineModel<string>({ required: true })
const field = useFieldAttributes()

const draft = ref(model.value)
watch(model, (text) => (draft.value = text))

function onInput(event: Event): void {
  draft.value = (event.target as HTMLInputElement).value
  if (!lazy) commit()
}

function commit(): void {
  if (draft.value !== model.value) model.value = draft.value
}
</script>

<template>
  <component
    :is="rows > 1 ? 'textarea' : 'input'"
    v-bind="field"
    class="control"
    :rows="rows > 1 ? rows : undefined"
    :value="draft"
    @input="onInput"
    @change="lazy && commit()"
    @keydown.esc="draft = model"
  />
</template>
