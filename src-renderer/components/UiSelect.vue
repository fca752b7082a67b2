<script setup lang="ts" generic="Value">
import { ChevronDown } from '@lucide/vue'
import { useFieldAttributes } from './field.ts'
import type { Option } from './types.ts'

defineProps<{
  options: readonly Option<Value>[]
  /** Needed outside a `UiField`. */
  label?: string
  disabled?: boolean
  /** Without a box until it is pointed at, as in a table. */
  quiet?: boolean
}>()
const model = defineModel<Value>({ required: true })
const field = useFieldAttributes()
</script>

<template>
  <span class="select">
    <select
      v-model="model"
      v-bind="field"
      class="control truncate"
      :class="{ quiet }"
      :aria-label="label"
      :disabled
    >
      <option
        v-for="(option, index) in options"
        :key="index"
        :value="option.value"
        :disabled="option.disabled"
      >
        {{ option.label }}
      </option>
    </select>
    <ChevronDown class="muted" />
  </span>
</template>

<style scoped>
.select {
  position: relative;
  display: inline-flex;
  align-items: center;
  min-width: 0;
}
select {
  padding-right: 28px;
  appearance: none;
}
option {
  background: var(--surface-raised);
}
.lucide {
  position: absolute;
  right: 8px;
  width: 14px;
  pointer-events: none;
}
</style>
