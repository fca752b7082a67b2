<script setup lang="ts">
import { TriangleAlert } from '@lucide/vue'
import { computed } from 'vue'
import type { Source } from '../../../src-main/service/sources/api.ts'
import { DataTable, UiCard, type Column } from '../../components/index.ts'
import { counted, formatNumber, formatSpan } from '../../format.ts'

const { sources } = defineProps<{ sources: Source[] }>()
const active = defineModel<string | null>('active', { required: true })

const COLUMNS: Column<Source>[] = [
  {
    key: 'name',
    label: 'File',
    width: 'minmax(150px, 1.2fr)',
    value: ({ receipt }) => receipt.name,
  },
  {
    key: 'span',
    label: 'Time span',
    width: 'minmax(110px, 1fr)',
    value: ({ receipt }) => receipt.first,
    format: ({ receipt }) => formatSpan(receipt.first, receipt.last),
  },
  {
    key: 'kept',
    label: 'Kept',
    width: '100px',
    numeric: true,
    value: ({ receipt }) => receipt.kept,
  },
  {
    key: 'skipped',
    label: 'Skipped',
    width: '92px',
    numeric: true,
    value: ({ receipt }) => receipt.read - receipt.kept,
  },
]

const totals = computed(() => {
  const read = sources.reduce((sum, { receipt }) => sum + receipt.read, 0)
  const kept = sources.reduce((sum, { receipt }) => sum + receipt.kept, 0)
  if (read === kept) return `${counted(read, 'record')} read, and none skipped.`
  return `${counted(read, 'record')} read: ${formatNumber(kept)} kept and ${formatNumber(read - kept)} skipped.`
})
</script>

<template>
  <UiCard :title="counted(sources.length, 'source')" :subtitle="totals" flush>
    <DataTable
      v-model:active="active"
      label="Sources"
      :columns="COLUMNS"
      :rows="sources"
      :row-key="({ id }) => String(id)"
      :row-height="44"
      :max-rows="6.5"
    >
      <template #cell-name="{ row: { receipt } }">
        <span class="file">
          <span class="truncate name" :title="receipt.name">{{ receipt.name }}</span>
          <span class="small muted truncate">{{ receipt.format }}</span>
        </span>
        <span
          v-if="receipt.warnings.length > 0"
          class="row warning"
          role="img"
          aria-label="Has warnings"
          title="Has warnings"
        >
          <TriangleAlert />
        </span>
      </template>
    </DataTable>
  </UiCard>
</template>

<style scoped>
.file {
  display: grid;
  line-height: 1.3;
}
.name {
  font-weight: 500;
}
.warning {
  flex: none;
  margin-left: auto;
  color: var(--warn);
}
</style>
