<script setup lang="ts" generic="Value extends number | null">
import { ref, watch } from 'vue'
import { useFieldAttributes } from './field.ts'

const {
  min = 0,
  max = Number.MAX_SAFE_INTEGER,
  integer,
  optional,
  lazy,
} = defineProps<{
  min?: number
  max?: number
  integer?: boolean
  /** An empty box gives null. */
  optional?: boolean
  /** Gives the number on Enter or on leaving, not at each key. */
  lazy?: boolean
}>()
const model = defineModel<Value>({ required: true })
const field = useFieldAttributes()

const draft = ref(String(model.value ?? ''))
watch(model, (value) => {
  if (typed() !== value) draft.value = String(value ?? '')
})

function typed(): number | null {
  return draft.value === '' ? null : Number(draft.value)
}

/** The allowed value that is nearest to what was typed. */
function allowed(): Value {
  const value = typed()
  if (value === null) return optional ? (null as Value) : model.value
  return Math.min(max, Math.max(min, integer ? Math.round(value) : value)) as Value
}

function onInput(event: Event): void {
  draft.value = (event.target as HTMLInputElement).value
  if (!lazy && allowed() === typed()) model.value = allowed()
}

function commit(): void {
  const value = allowed()
  draft.value = String(value ?? '')
  if (value !== model.value) model.value = value
}
</script>

<template>
  <input
    v-bind="field"
    class="control numeric number"
    type="number"
    :min
    :max
    :step="integer ? 1 : 'any'"
    :value="draft"
    @input="onInput"
    @change="commit"
  />
</template>

<style scoped>
:where(.number) {
  width: 96px;
  padding-right: var(--space-1);
}
</style>
