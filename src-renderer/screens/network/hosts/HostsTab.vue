<script setup lang="ts">
import { computed, ref, useTemplateRef, watch } from 'vue'
import type { HostFilter, HostSort } from '../../../../src-main/service/network/api.ts'
import { attempt, call, usePagedQuery } from '../../../api/index.ts'
import { SearchInput, UiCard, UiSelect, type Option, type Sort } from '../../../components/index.ts'
import { counted } from '../../../format.ts'
import { useSelection } from '../../../stores/index.ts'
import BulkActions from './BulkActions.vue'
import HostPanel from './HostPanel.vue'
import HostTable from './HostTable.vue'

const VIEWS: Option<HostFilter['only']>[] = [
  { value: 'all', label: 'All hosts' },
  { value: 'crownJewels', label: 'Crown jewels' },
  { value: 'hardened', label: 'Hardened' },
  { value: 'required', label: 'Required' },
  { value: 'excluded', label: 'Excluded' },
  { value: 'unlisted', label: 'Not in the inventory' },
]
/** Up to this many, "select all" ticks each host. Beyond it, the filter stands for them. */
const MOST_TICKED = 1000

const filter = defineModel<HostFilter>('filter', { required: true })
const selection = useSelection()
const panel = useTemplateRef('panel')

const sort = ref<Sort>({ key: 'links', descending: true })
const rows = usePagedQuery(
  'network.hosts',
  () => ({
    filter: filter.value,
    sort: sort.value.key as HostSort,
    descending: sort.value.descending,
  }),
  ['network'],
)

/** Ticks outlast a search, so that hosts found by different searches can be merged. */
const checked = ref<string[]>([])
const allMatching = ref(false)
const count = computed(() => (allMatching.value ? (rows.total ?? 0) : checked.value.length))
watch(filter, () => (allMatching.value = false))

function clear(): void {
  checked.value = []
  allMatching.value = false
}

async function toggleAll(): Promise<void> {
  if (count.value > 0) return clear()
  const page = await attempt(() =>
    call('network.hosts', { filter: filter.value, limit: MOST_TICKED }),
  )
  if (page && page.total > MOST_TICKED) allMatching.value = true
  else checked.value = page?.rows.map(({ host }) => host) ?? []
}
</script>

<template>
  <div class="grow hosts">
    <UiCard class="grow" flush>
      <div class="row table-tools">
        <SearchInput
          class="search"
          :model-value="filter.search"
          label="Search hosts"
          placeholder="Name, range, owner, group or role"
          @update:model-value="filter = { ...filter, search: $event }"
        />
        <UiSelect
          :model-value="filter.only"
          :options="VIEWS"
          label="Hosts to show"
          @update:model-value="filter = { ...filter, only: $event }"
        />
        <p v-if="rows.total !== undefined" class="grow muted numeric total" role="status">
          {{ counted(rows.total, 'host') }}
        </p>
      </div>
      <HostTable
        v-model:sort="sort"
        v-model:active="selection.host"
        v-model:checked="checked"
        :rows
        :all-checked="allMatching"
        :narrow="selection.host !== null"
        :empty="
          filter.search || filter.only !== 'all' ? 'No host matches.' : 'The scope leaves no hosts.'
        "
        @open="panel?.focus()"
      >
        <template #check-all>
          <input
            type="checkbox"
            aria-label="Select all hosts shown"
            :checked="count > 0"
            :indeterminate="count > 0 && count !== rows.total"
            :disabled="!rows.total && count === 0"
            @change="toggleAll"
          />
        </template>
      </HostTable>
      <BulkActions v-if="count > 0" :hosts="allMatching ? filter : checked" :count @done="clear" />
    </UiCard>
    <HostPanel v-if="selection.host !== null" ref="panel" class="panel" :host="selection.host" />
  </div>
</template>

<style scoped>
.hosts {
  display: flex;
  gap: var(--space-3);
}
.search {
  flex: 0 1 290px;
}
.total {
  min-width: max-content;
  padding-right: var(--space-1);
  text-align: right;
}
.panel {
  flex: 0 0 330px;
}
</style>
