<script setup lang="ts">
import { computed, provide, useId } from 'vue'
import { FIELD } from './field.ts'

const { hint = '', error = null } = defineProps<{
  label: string
  hint?: string
  error?: string | null
  /** The label beside the control, as in a toolbar. */
  inline?: boolean
}>()

const id = useId()
provide(
  FIELD,
  computed(() => ({
    id,
    'aria-describedby': error || hint ? `${id}-note` : undefined,
    'aria-invalid': error ? true : undefined,
  })),
)
</script>

<template>
  <div class="field" :class="{ inline }">
    <label :for="id">{{ label }}</label>
    <slot />
    <p v-if="error" :id="`${id}-note`" class="small error" role="alert">{{ error }}</p>
    <p v-else-if="hint" :id="`${id}-note`" class="small muted">{{ hint }}</p>
  </div>
</template>

<style scoped>
.field {
  display: flex;
  flex-direction: column;
  gap: var(--space-1);
  min-width: 0;
}
.inline {
  flex-direction: row;
  align-items: center;
  gap: var(--space-2);
}
label {
  color: var(--text-muted);
  font-size: var(--text-sm);
  font-weight: 500;
  white-space: nowrap;
}
.error {
  color: var(--bad);
}
</style>
