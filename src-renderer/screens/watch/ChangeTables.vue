<script setup lang="ts">
import { computed, ref } from 'vue'
import type { HostLabel } from '../../../src-main/service/network/api.ts'
import type { Bypass, Drift } from '../../../src-main/service/watch/api.ts'
import { DataTable, UiCard, UiTabs, type Column } from '../../components/index.ts'
import { formatDate, formatNumber } from '../../format.ts'

const LISTS = {
  bypasses: 'Bypasses',
  newHosts: 'New hosts',
  vanishedHosts: 'Vanished hosts',
  newLinks: 'New links',
  vanishedLinks: 'Vanished links',
}
type List = keyof typeof LISTS
type Link = [HostLabel, HostLabel]

const nameOf = ({ name, host }: HostLabel): string => name || host
const keyOf = (link: Link): string => JSON.stringify(link)

const BYPASS_COLUMNS: Column<Bypass>[] = [
  { key: 'link', label: 'New link', value: ({ ends }) => nameOf(ends[0]) },
  {
    key: 'joins',
    label: 'Joins clusters of',
    width: '140px',
    numeric: true,
    value: ({ joins }) => joins[0] * joins[1],
    format: ({ joins }) => joins.map(formatNumber).join(' and '),
  },
  { key: 'clusterNow', label: 'Cluster now', width: '116px', numeric: true },
  {
    key: 'firstSeen',
    label: 'First seen',
    width: '112px',
    format: ({ firstSeen }) => (firstSeen === null ? '' : formatDate(firstSeen)),
  },
]
const HOST_COLUMNS: Column<HostLabel>[] = [
  { key: 'host', label: 'Host' },
  { key: 'name', label: 'Name' },
]
const LINK_COLUMNS: Column<Link>[] = [
  { key: 'one', label: 'Between', value: (link) => nameOf(link[0]) },
  { key: 'other', label: 'And', value: (link) => nameOf(link[1]) },
]

const { drift } = defineProps<{ drift: Drift }>()

const list = ref<List>('bypasses')
const tabs = computed(() =>
  (Object.keys(LISTS) as List[]).map((value) => ({
    value,
    label: LISTS[value],
    count: drift[value].total,
  })),
)
</script>

<template>
  <UiCard flush class="changes">
    <UiTabs v-model="list" class="grow" :tabs label="Changes since the plan">
      <template #bypasses>
        <DataTable
          label="New links that join clusters, worst first"
          empty="No new link joins two clusters without crossing a chokepoint."
          :columns="BYPASS_COLUMNS"
          :rows="drift.bypasses.rows"
          :row-key="({ ends }) => keyOf(ends)"
          :row-height="46"
        >
          <template #cell-link="{ row: { ends, ports } }">
            <span class="bypass" :title="`${ends[0].host} → ${ends[1].host}`">
              <span class="truncate">
                <bdi>{{ nameOf(ends[0]) }}</bdi> → <bdi>{{ nameOf(ends[1]) }}</bdi>
              </span>
              <span class="small muted truncate">{{ ports.join(', ') }}</span>
            </span>
          </template>
        </DataTable>
      </template>
      <template v-for="name in ['newHosts', 'vanishedHosts'] as const" :key="name" #[name]>
        <DataTable
          :label="LISTS[name]"
          empty="None."
          :columns="HOST_COLUMNS"
          :rows="drift[name].rows"
          :row-key="({ host }) => host"
        />
      </template>
      <template v-for="name in ['newLinks', 'vanishedLinks'] as const" :key="name" #[name]>
        <DataTable
          :label="LISTS[name]"
          empty="None."
          :columns="LINK_COLUMNS"
          :rows="drift[name].rows"
          :row-key="keyOf"
        />
      </template>
    </UiTabs>
    <p v-if="drift[list].total > drift[list].rows.length" class="small muted limit">
      These are the first {{ formatNumber(drift[list].rows.length) }}.
    </p>
  </UiCard>
</template>

<style scoped>
.changes {
  --tabs-inset: var(--space-4);
}
.bypass {
  display: grid;
  line-height: 1.3;
}
.limit {
  padding: var(--space-2) var(--space-4);
  border-top: 1px solid var(--border);
}
</style>
