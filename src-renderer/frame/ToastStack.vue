<script setup lang="ts">
import { X } from '@lucide/vue'
import { UiButton, UiNotice } from '../components/index.ts'
import { useToasts } from '../stores/index.ts'

const store = useToasts()
</script>

<template>
  <section class="stack toasts" aria-label="Messages" aria-live="polite" @pointerdown.stop>
    <UiNotice v-for="toast in store.toasts" :key="toast.message" class="toast" :tone="toast.tone">
      {{ toast.message }}
      <template #actions>
        <UiButton
          v-if="toast.action"
          size="small"
          @click="(store.dismiss(toast), toast.action.run())"
        >
          {{ toast.action.label }}
        </UiButton>
        <UiButton
          size="small"
          variant="ghost"
          :icon="X"
          label="Dismiss"
          @click="store.dismiss(toast)"
        />
      </template>
    </UiNotice>
  </section>
</template>

<style scoped>
.toasts {
  position: fixed;
  bottom: var(--space-5);
  left: 50%;
  z-index: 40;
  align-items: center;
  gap: var(--space-2);
  transform: translateX(-50%);
  pointer-events: none;
}
.toasts > .toast {
  max-width: 560px;
  max-height: 200px;
  overflow: auto;
  border-color: var(--border-strong);
  background: var(--surface-raised);
  box-shadow: var(--shadow-raised);
  pointer-events: auto;
}
</style>
