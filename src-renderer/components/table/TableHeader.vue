<script setup lang="ts" generic="Row">
import { ArrowDown, ArrowUp } from '@lucide/vue'
import type { Column, Sort } from './columns.ts'

const { column } = defineProps<{ column: Column<Row> }>()
const sort = defineModel<Sort | null>({ required: true })

function direction(): 'ascending' | 'descending' | undefined {
  if (sort.value?.key !== column.key) return undefined
  return sort.value.descending ? 'descending' : 'ascending'
}

function sortBy(): void {
  const descending = direction() ? direction() === 'ascending' : Boolean(column.numeric)
  sort.value = { key: column.key, descending }
}
</script>

<template>
  <div role="columnheader" :aria-sort="direction()">
    <span v-if="column.hideLabel" class="visually-hidden">{{ column.label }}</span>
    <span v-else-if="column.sortable === false" class="truncate">{{ column.label }}</span>
    <button v-else type="button" class="row" :class="{ sorted: direction() }" @click="sortBy">
      <span class="truncate">{{ column.label }}</span>
      <component :is="sort?.descending ? ArrowDown : ArrowUp" v-if="direction()" />
    </button>
  </div>
</template>

<style scoped>
button {
  gap: 3px;
  border-radius: 3px;
}
button:hover,
.sorted {
  color: var(--text);
}
.lucide {
  width: 12px;
  height: 12px;
}
</style>
