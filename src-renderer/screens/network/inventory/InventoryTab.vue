<script setup lang="ts">
import { ClipboardList, Gem, Pencil, Plus, Trash2, X } from '@lucide/vue'
import { computed, ref, shallowRef } from 'vue'
import { listed } from '../../../../src-main/common/wording.ts'
import type { InventoryEntry, InventorySort } from '../../../../src-main/service/inventory/api.ts'
import { attempt, call, usePagedQuery, useQuery } from '../../../api/index.ts'
import {
  DataTable,
  EmptyState,
  QueryState,
  SearchInput,
  UiBadge,
  UiButton,
  UiCard,
  UiNotice,
  UiSegmented,
  type Column,
  type Option,
  type Sort,
} from '../../../components/index.ts'
import { counted, formatNumber } from '../../../format.ts'
import { useImports } from '../../../stores/imports.ts'
import { useProject } from '../../../stores/index.ts'
import { STATUS_LABELS } from './fields.ts'
import RowDialog from './RowDialog.vue'

type Only = 'all' | 'ranges' | 'unmatched'

const COLUMNS: Column<InventoryEntry>[] = [
  { key: 'host', label: 'Range, address or name', width: '1.2fr' },
  { key: 'name', label: 'Name' },
  { key: 'owner', label: 'Owner' },
  { key: 'group', label: 'Group' },
  {
    key: 'status',
    label: 'Status',
    width: '96px',
    format: ({ status }) => (status ? STATUS_LABELS[status] : ''),
  },
  { key: 'cost', label: 'Cost', width: '72px', numeric: true },
  { key: 'crownJewel', label: 'Jewel', width: '68px', numeric: true },
  { key: 'matches', label: 'Applies to', width: '112px', numeric: true },
  { key: 'actions', label: 'Actions', width: '76px', hideLabel: true, sortable: false },
]
const EMPTY: Record<Only, string> = {
  all: 'The inventory has no rows.',
  ranges: 'No ranges yet. Add one to set the owner, cost or status of many hosts at once.',
  unmatched: 'Every row matches a host of the network.',
}

const emit = defineEmits<{ showUnlisted: [] }>()
const imports = useImports()
const project = useProject()

const only = ref<Only>('all')
const search = ref('')
const sort = ref<Sort | null>(null)
const summary = useQuery('inventory.summary', {}, ['network'])
const rows = usePagedQuery(
  'inventory.rows',
  () => ({
    only: only.value,
    search: search.value,
    sort: sort.value?.key as InventorySort | undefined,
    descending: sort.value?.descending,
  }),
  ['network'],
)
const editing = shallowRef<{ row: InventoryEntry | null } | null>(null)

const views = computed((): Option<Only>[] => [
  { value: 'all', label: `All rows (${formatNumber(summary.data?.rows ?? 0)})` },
  { value: 'ranges', label: 'Ranges' },
  { value: 'unmatched', label: `Matching no host (${formatNumber(summary.data?.unmatched ?? 0)})` },
])

function edit(row: InventoryEntry | null): void {
  if (!project.readOnly) editing.value = { row }
}

function remove({ host }: InventoryEntry): void {
  void attempt(() => call('inventory.remove', { hosts: [host] }))
}
</script>

<template>
  <UiNotice v-if="imports.inventoryOutcome" tone="warn">
    <ul class="warnings" tabindex="0" aria-label="Warnings about the inventory">
      <li v-for="warning in imports.inventoryOutcome.warnings" :key="warning">{{ warning }}</li>
    </ul>
    <template #actions>
      <UiButton
        size="small"
        @click="imports.importInventory(imports.inventoryOutcome.path, { review: true })"
      >
        Choose columns…
      </UiButton>
      <UiButton
        size="small"
        variant="ghost"
        :icon="X"
        label="Dismiss"
        @click="imports.inventoryOutcome = null"
      />
    </template>
  </UiNotice>

  <UiNotice v-if="summary.data?.unmatchedMarked.length" tone="warn">
    No host of the network matches {{ listed(summary.data.unmatchedMarked) }}, so plans take no
    account of the crown jewel or status marked there.
  </UiNotice>

  <QueryState v-slot="{ data }" :query="summary">
    <UiCard v-if="data.rows === 0" class="grow">
      <EmptyState :icon="ClipboardList" title="Give your hosts names, owners and costs">
        Import an export from NetBox, ServiceNow, Lansweeper, Nessus or Nmap, or a CSV or Excel file
        with a <code>host</code> column (an address, range or name) and any of <code>name</code>,
        <code>owner</code>, <code>group</code>, <code>cost</code>, <code>status</code> and
        <code>crown_jewel</code>. Until then every host costs 1.
        <template #actions>
          <UiButton :disabled="project.readOnly" @click="imports.importInventory()"
            >Choose a file…</UiButton
          >
          <UiButton :icon="Plus" :disabled="project.readOnly" @click="edit(null)"
            >Add a range or host…</UiButton
          >
        </template>
      </EmptyState>
    </UiCard>

    <UiCard v-else class="grow" flush>
      <div class="row table-tools">
        <SearchInput v-model="search" class="search" label="Search rows" />
        <UiSegmented v-model="only" :options="views" label="Rows to show" />
        <span class="grow" />
        <UiButton v-if="data.unlisted > 0" variant="ghost" @click="emit('showUnlisted')">
          Show {{ counted(data.unlisted, 'host') }} with no row
        </UiButton>
        <UiButton :icon="Plus" :disabled="project.readOnly" @click="edit(null)"
          >Add a range or host…</UiButton
        >
      </div>
      <DataTable
        v-model:sort="sort"
        label="Inventory"
        :columns="COLUMNS"
        :rows
        :row-key="({ host }) => host"
        :empty="search ? 'No row matches.' : EMPTY[only]"
        @open="edit"
      >
        <template #cell-host="{ row }">
          <span class="truncate" :title="row.host">{{ row.host }}</span>
          <UiBadge v-if="row.aliases?.length" :title="row.aliases.join(', ')"
            >+{{ row.aliases.length }}</UiBadge
          >
        </template>
        <template #cell-crownJewel="{ row }">
          <span v-if="row.crownJewel" class="row jewel" role="img" aria-label="Crown jewel"
            ><Gem
          /></span>
          <span v-else class="muted">{{ row.crownJewel === false ? 'No' : '' }}</span>
        </template>
        <template #cell-matches="{ row }">
          <UiBadge v-if="row.matches === 0" tone="warn">No host</UiBadge>
          <span v-else class="muted truncate">{{ counted(row.matches, 'host') }}</span>
        </template>
        <template #cell-actions="{ row }">
          <UiButton
            size="small"
            variant="ghost"
            :icon="Pencil"
            :label="`Edit ${row.host}`"
            :disabled="project.readOnly"
            @click="edit(row)"
          />
          <UiButton
            size="small"
            variant="ghost"
            :icon="Trash2"
            :label="`Remove ${row.host}`"
            :disabled="project.readOnly"
            @click.stop="remove(row)"
            @dblclick.stop
          />
        </template>
      </DataTable>
    </UiCard>
  </QueryState>

  <RowDialog v-if="editing" :row="editing.row" @close="editing = null" />
</template>

<style scoped>
.warnings {
  max-height: 116px;
  overflow: auto;
}
.search {
  flex: 0 1 200px;
}
.jewel {
  color: var(--warn);
}
</style>
