<script setup lang="ts">
import UiBadge from './UiBadge.vue'

/** The top of a file. `roleOf` says what a column is read as. */
defineProps<{
  columns: string[]
  rows: string[][]
  roleOf: (column: string) => string | undefined
}>()
</script>

<template>
  <div class="preview" tabindex="0" role="group" aria-label="The first rows of the file">
    <table class="plain-table small">
      <thead>
        <tr>
          <th v-for="(column, index) in columns" :key="index" scope="col">
            <UiBadge v-if="roleOf(column)" tone="info">{{ roleOf(column) }}</UiBadge>
            <UiBadge v-else>Not used</UiBadge>
            <p class="truncate">{{ column }}</p>
          </th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="(row, line) in rows" :key="line">
          <td v-for="(column, index) in columns" :key="index" :class="{ muted: !roleOf(column) }">
            <p class="truncate">{{ row[index] }}</p>
          </td>
        </tr>
      </tbody>
    </table>
  </div>
</template>

<style scoped>
.preview {
  flex: none;
  margin-top: var(--space-1);
  overflow: auto;
  border: 1px solid var(--border);
  border-radius: 8px;
}
thead {
  background: var(--surface-sunken);
}
th p {
  margin-top: var(--space-1);
  color: var(--text);
}
p {
  max-width: 240px;
}
</style>
