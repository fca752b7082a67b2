<script setup lang="ts">
import { FileDown } from '@lucide/vue'
import { onScopeDispose, ref } from 'vue'
import { attempt, grantDropped } from '../api/index.ts'
import { EmptyState } from '../components/index.ts'
import { useImports } from '../stores/imports.ts'
import { useProject } from '../stores/index.ts'

const imports = useImports()
const project = useProject()
const dragging = ref(false)

// The overlay comes up under the pointer, and takes every later event of the drag.
function onEnter(event: DragEvent): void {
  if (event.dataTransfer?.types.includes('Files')) dragging.value = true
}

async function onDrop(event: DragEvent): Promise<void> {
  dragging.value = false
  const files = [...(event.dataTransfer?.files ?? [])]
  if (files.length === 0) return
  event.preventDefault()
  await attempt(async () => imports.take(await grantDropped(files)))
}

const listeners = new AbortController()
window.addEventListener('dragenter', onEnter, listeners)
window.addEventListener('drop', onDrop, listeners)
onScopeDispose(() => listeners.abort())
</script>

<template>
  <div
    v-if="dragging"
    class="drop"
    @dragover.prevent
    @dragleave="dragging = false"
    @pointermove="dragging = false"
  >
    <EmptyState class="target" :icon="FileDown" title="Drop to import">
      Captures, logs and folders go into {{ project.summary?.name ?? 'a new project' }}. A project
      file opens.
    </EmptyState>
  </div>
</template>

<style scoped>
.drop {
  position: fixed;
  inset: 0;
  z-index: 50;
  display: flex;
  padding: var(--space-5);
  background: var(--page);
  opacity: 0.96;
  pointer-events: auto;
}
.target {
  border: 2px dashed var(--accent-text);
  border-radius: 16px;
  pointer-events: none;
}
</style>
