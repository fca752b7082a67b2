<script setup lang="ts">
import { SwitchRoot, SwitchThumb } from 'reka-ui'
import { useId } from 'vue'

defineProps<{ label: string; hint?: string; disabled?: boolean }>()
const model = defineModel<boolean>({ required: true })
const id = useId()
</script>

<template>
  <div class="switch">
    <SwitchRoot :id v-model="model" class="track" :disabled :aria-label="label">
      <SwitchThumb class="thumb" />
    </SwitchRoot>
    <div>
      <label :for="id">{{ label }}</label>
      <p v-if="hint" class="small muted">{{ hint }}</p>
    </div>
  </div>
</template>

<style scoped>
.switch {
  display: flex;
  gap: 10px;
}
.switch :deep(.track) {
  flex: none;
  width: 28px;
  height: 16px;
  margin-top: 1px;
  padding: 2px;
  border-radius: 8px;
  background: var(--series-grey);
}
.switch :deep(.track[data-state='checked']) {
  background: var(--accent);
}
.switch :deep(.track:disabled) {
  opacity: 0.5;
}
.thumb {
  display: block;
  width: 12px;
  height: 12px;
  border-radius: 50%;
  background: var(--on-accent);
  transition: transform 0.12s;
}
.thumb[data-state='checked'] {
  transform: translateX(12px);
}
</style>
