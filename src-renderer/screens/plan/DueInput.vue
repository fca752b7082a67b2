<script setup lang="ts">
import { UiInput } from '../../components/index.ts'

/** A year that is being typed passes through 0002, 0020 and 0202, none of which is meant. */
const EARLIEST = '2000-01-01'

const due = defineModel<string | null>({ required: true })

function choose(date: string): void {
  if (date === '' || date >= EARLIEST) due.value = date || null
}
</script>

<template>
  <UiInput
    lazy
    type="date"
    :min="EARLIEST"
    max="9999-12-31"
    :model-value="due ?? ''"
    @update:model-value="choose"
  />
</template>
