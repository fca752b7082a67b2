<script setup lang="ts" generic="Value">
import { useId } from 'vue'
import type { Option } from './types.ts'

defineProps<{ options: readonly Option<Value>[]; label: string; disabled?: boolean }>()
const model = defineModel<Value>({ required: true })
const group = useId()
</script>

<template>
  <div class="segmented" role="radiogroup" :aria-label="label">
    <label v-for="(option, index) in options" :key="index">
      <input
        v-model="model"
        type="radio"
        :name="group"
        :value="option.value"
        :disabled="disabled || option.disabled"
      />
      <span>{{ option.label }}</span>
    </label>
  </div>
</template>

<style scoped>
.segmented {
  display: inline-flex;
  flex: none;
  height: var(--control-height);
  padding: 2px;
  border-radius: 7px;
  background: var(--surface-hover);
}
label {
  position: relative;
  flex: auto;
}
input {
  position: absolute;
  inset: 0;
  z-index: 1;
  width: 100%;
  height: 100%;
  opacity: 0;
  cursor: pointer;
}
span {
  display: grid;
  place-items: center;
  height: 100%;
  padding: 0 10px;
  border-radius: 5px;
  color: var(--text-muted);
  font-weight: 500;
  white-space: nowrap;
}
input:checked + span {
  background: var(--surface);
  box-shadow: var(--shadow);
  color: var(--text);
}
input:focus-visible + span {
  outline: 2px solid var(--accent-text);
}
input:disabled + span {
  opacity: 0.5;
}
</style>
