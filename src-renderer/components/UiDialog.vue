<script setup lang="ts">
import { X } from '@lucide/vue'
import {
  DialogContent,
  DialogDescription,
  DialogOverlay,
  DialogPortal,
  DialogRoot,
  DialogTitle,
} from 'reka-ui'
import UiButton from './UiButton.vue'

const { width = 460, description = '' } = defineProps<{
  title: string
  description?: string
  width?: number
}>()
const open = defineModel<boolean>('open', { required: true })
/** The dialog is a form: Enter, or a button of type submit, submits it. */
const emit = defineEmits<{ submit: [] }>()
</script>

<template>
  <DialogRoot v-model:open="open">
    <DialogPortal>
      <DialogOverlay class="dialog-scrim" />
      <DialogContent class="dialog" :style="{ width: `${width}px` }">
        <form @submit.prevent="emit('submit')">
          <div class="heading">
            <DialogTitle class="title">{{ title }}</DialogTitle>
            <DialogDescription class="muted">{{ description }}</DialogDescription>
          </div>
          <div class="stack content"><slot /></div>
          <div v-if="$slots.footer" class="row footer"><slot name="footer" /></div>
          <UiButton class="close" variant="ghost" :icon="X" label="Close" @click="open = false" />
        </form>
      </DialogContent>
    </DialogPortal>
  </DialogRoot>
</template>

<style scoped>
:global(.dialog-scrim) {
  position: fixed;
  inset: 0;
  z-index: 20;
  background: var(--scrim);
}
:global(.dialog) {
  position: fixed;
  inset: 0;
  z-index: 20;
  max-width: calc(100vw - 48px);
  height: fit-content;
  margin: auto;
  border: 1px solid var(--border);
  border-radius: 12px;
  background: var(--surface);
  box-shadow: var(--shadow-raised);
  outline: none;
}
form {
  display: flex;
  flex-direction: column;
  max-height: calc(100vh - 64px);
}
.heading {
  padding: 20px 56px var(--space-3) 20px;
  overflow-wrap: anywhere;
}
.title {
  margin-bottom: 2px;
  font-size: var(--text-lg);
}
.content {
  padding: var(--space-1) 20px 20px;
  overflow: auto;
}
.footer {
  justify-content: flex-end;
  padding: var(--space-3) 20px;
  border-top: 1px solid var(--border);
}
.close {
  position: absolute;
  top: 14px;
  right: 14px;
}
</style>
