<script setup lang="ts">
import { X } from '@lucide/vue'
import { UiButton } from '../../../components/index.ts'

defineProps<{
  label: string
  entries: readonly { text: string; effect?: string; remove: () => unknown }[]
  /** Side by side, for short entries without effects. */
  chips?: boolean
}>()
</script>

<template>
  <ul v-if="entries.length > 0" :class="chips ? 'row wrap chips' : 'lines'" :aria-label="label">
    <li v-for="{ text, effect, remove } in entries" :key="text" class="row">
      <span class="grow text">{{ text }}</span>
      <span v-if="effect" class="small muted numeric">{{ effect }}</span>
      <UiButton
        size="small"
        variant="ghost"
        :icon="X"
        :label="`Remove ${text}`"
        @click="remove()"
      />
    </li>
  </ul>
</template>

<style scoped>
ul {
  max-height: 210px;
  overflow: auto;
}
.text {
  overflow-wrap: anywhere;
}
.lines {
  border: 1px solid var(--border);
  border-radius: var(--radius);
}
.lines li {
  padding: 3px 3px 3px 10px;
}
.lines li + li {
  border-top: 1px solid var(--border);
}
.chips {
  gap: 6px;
}
.chips li {
  gap: 0;
  padding-left: var(--space-2);
  border-radius: var(--radius);
  background: var(--surface-hover);
  font-size: var(--text-sm);
}
button {
  outline-offset: -2px;
}
</style>
